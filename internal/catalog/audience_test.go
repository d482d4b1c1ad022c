package catalog

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/fault"
)

func TestAnAudienceIsReplacedAndRemovedAndLeavesTheDisk(t *testing.T) {
	c := open(t)
	first, err := c.Import(asServer(t), spool(t, c, boards, points), Options{Population: new(5000.0)})
	must(t, err)
	old, err := c.Dataset(asServer(t), first.ID)
	must(t, err)
	more := spool(t, c, "", points+"r,10,1,2026-05-04T09:00:00Z\n")
	replaced, err := c.Import(asServer(t), more, Options{DatasetID: first.ID, ReplaceAudience: true})
	if err != nil || replaced.People != 3 || replaced.Population != 5000 {
		t.Fatalf("got %+v, %v", replaced, err)
	}
	if _, err := c.db.Audience(asServer(t), old.AudienceID); !fault.Is(err, fault.NotFound) {
		t.Errorf("the first audience is still stored: %v", err)
	}
	if d := patch(t, c, first.ID, `{"remove_audience": true}`); d.Audience != "" || d.Population != 5000 || d.Revision != 2 {
		t.Errorf("got %+v", d)
	}
}

func TestACorrectedTimeZoneGivesWhatAnImportWithItDoes(t *testing.T) {
	c := open(t)
	timesOf := func(id string) string {
		d, err := c.Dataset(asServer(t), id)
		must(t, err)
		chunk, err := d.Audience.Chunks.Chunk(asServer(t), 0)
		must(t, err)
		return fmt.Sprint(d.Timezone, d.Audience.Dates, chunk.Time, chunk.Lat)
	}
	importIn := func(zone, audience string) string {
		changed, err := c.Import(asServer(t), spool(t, c, boards, audience), Options{Timezone: zone, Answers: "suggested"})
		must(t, err)
		return changed.ID
	}
	for _, audience := range []string{points, strings.ReplaceAll(points, "Z", "")} {
		id := importIn("Pacific/Honolulu", audience)
		sharing, err := c.Import(asServer(t), spool(t, c, boards, ""), Options{AudienceFrom: id})
		must(t, err)
		before := timesOf(id)
		patch(t, c, id, `{"timezone": "Africa/Lagos"}`)
		if got, want := timesOf(id), timesOf(importIn("Africa/Lagos", audience)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if got := timesOf(sharing.ID); got != before {
			t.Errorf("a dataset that shares the audience changed to %s", got)
		}
	}
}
