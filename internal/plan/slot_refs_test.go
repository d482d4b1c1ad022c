package plan

import (
	"encoding/json"
	"os"
	"testing"

	"zonereach/internal/dataset"
)

// The planner's script is tested on the same cases, so that a padlock shows what the server will lock.
func TestASlotRefNamesTheSlotsThatThePageShows(t *testing.T) {
	text, err := os.ReadFile("../../web/jstest/testdata/slot-refs.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Ref   SlotRef
		Slot  dataset.Window
		Names bool
	}
	if err := json.Unmarshal(text, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("read %d cases: %v", len(cases), err)
	}
	for _, c := range cases {
		if got := c.Ref.Names(c.Slot); got != c.Names {
			t.Errorf("a lock%s names the slot %v: %t, want %t", c.Ref.When(), c.Slot, got, c.Names)
		}
	}
}
