package catalog

import (
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

func TestAnAudienceIsReplacedAndRemovedAndLeavesTheDisk(t *testing.T) {
	c := open(t)
	first, err := c.Import(t.Context(), spool(t, c, boards, points), Options{Population: new(5000.0)})
	must(t, err)
	old, err := c.Dataset(t.Context(), first.ID)
	must(t, err)
	more := spool(t, c, "", points+"r,10,1,2026-05-04T09:00:00Z\n")
	replaced, err := c.Import(t.Context(), more, Options{DatasetID: first.ID, ReplaceAudience: true})
	if err != nil || replaced.People != 3 || replaced.Population != 5000 {
		t.Fatalf("got %+v, %v", replaced, err)
	}
	if _, err := c.db.Audience(t.Context(), old.AudienceID); !fault.Is(err, fault.NotFound) {
		t.Errorf("the first audience is still stored: %v", err)
	}
	if d := patch(t, c, first.ID, `{"remove_audience": true}`); d.Audience != "" || d.Population != 5000 || d.Revision != 2 {
		t.Errorf("got %+v", d)
	}
}

func TestAReadingMovesWithItsTimeZone(t *testing.T) {
	berlin, err := loadTimezone("Europe/Berlin")
	must(t, err)
	for reading, want := range map[string]string{"2026-05-04 22:30": "2026-05-05 00:30", "2026-01-04 22:30": "2026-01-04 23:30"} {
		moment, err := time.Parse("2006-01-02 15:04", reading)
		must(t, err)
		moved := convertTime(dataset.LocalTime(moment.Unix()), time.UTC, berlin)
		if got := moved.Date().String() + " " + moved.Clock().String(); got != want {
			t.Errorf("%s became %s, want %s", reading, got, want)
		}
	}
}
