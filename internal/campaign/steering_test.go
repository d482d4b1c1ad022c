package campaign

import (
	"testing"
	"time"

	"zonereach/internal/plan"
)

func TestWhichVersionIsRevised(t *testing.T) {
	at := func(minute int) time.Time { return time.Unix(int64(60*minute), 0) }
	// Good and best are sent together. Then come a revision of good, one of a deleted version, and a fresh start.
	versions := []plan.Summary{
		{ID: "fresh", CreatedAt: at(7)}, {ID: "orphan", CreatedAt: at(6), Revises: "deleted"}, {ID: "tweak", CreatedAt: at(5), Revises: "good"},
		{ID: "best", CreatedAt: at(3), SentAt: at(4)}, {ID: "unsent", CreatedAt: at(2)}, {ID: "good", CreatedAt: at(1), SentAt: at(4)},
	}
	approval := &Approval{PlanID: "tweak", ApprovedAt: at(8)}
	for _, c := range []struct {
		from     Draft
		approval *Approval
		want     string
	}{
		{Draft{PlanID: "good"}, nil, "good"}, {Draft{PlanID: "unsent"}, nil, "best"}, {Draft{}, nil, "best"},
		{Draft{PlanID: "tweak"}, nil, "good"}, {Draft{PlanID: "orphan"}, nil, "best"}, {Draft{PlanID: "fresh"}, nil, ""},
		{Draft{PlanID: "good"}, approval, "tweak"}, {Draft{PlanID: "fresh"}, approval, "tweak"},
		{Draft{PlanID: "good", DatasetID: "another"}, approval, ""},
	} {
		if got := (&Campaign{Versions: versions, Approval: c.approval}).Steer(c.from).Revises; got != c.want {
			t.Errorf("from %+v with %+v: got %q, want %q", c.from, c.approval, got, c.want)
		}
	}
}
