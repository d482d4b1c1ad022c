package plan

import (
	"cmp"
	"maps"
	"slices"

	"zonereach/internal/dataset"
)

// Changes say how a plan differs from the one that it revises. They hold all that they tell of that plan,
// which may since have been deleted.
type Changes struct {
	// These are billboards' identifiers, in order of number. A rescheduled billboard stays, with other dayparts.
	Dropped     []string `json:"dropped"`
	Added       []string `json:"added"`
	Rescheduled []string `json:"rescheduled"`
	// DroppedBillboards follows Dropped.
	DroppedBillboards []FormerBillboard `json:"dropped_billboards"`
	Before            FormerFigures     `json:"before"`
	Fresh
	// RetiredNumbers has, by identifier, the numbers of the billboards that any earlier plan of the chain had and
	// this one lacks.
	RetiredNumbers map[string]int `json:"retired_numbers"`
}

// Count returns how many billboards are dropped or added.
func (c *Changes) Count() int { return len(c.Dropped) + len(c.Added) }

// Fresh is what the same request gives when it revises nothing.
type Fresh struct {
	FreshInfluence float64       `json:"fresh_influence"`
	FreshCost      dataset.Cents `json:"fresh_cost"`
	// FreshEffectiveReach is set with a min_frequency.
	FreshEffectiveReach *float64 `json:"fresh_effective_reach,omitempty"`
	// FreshChanges counts the billboards that it would drop or add.
	FreshChanges int `json:"fresh_changes"`
}

// FormerFigures are the revised plan's, as it stated them.
type FormerFigures struct {
	Name      string        `json:"name"`
	Influence float64       `json:"influence"`
	Unit      dataset.Unit  `json:"unit"`
	Cost      dataset.Cents `json:"cost"`
	Currency  string        `json:"currency"`
}

// FormerBillboard is one of the revised plan's, as that plan had it.
type FormerBillboard struct {
	ID     string        `json:"id"`
	Number int           `json:"number"`
	Name   string        `json:"name"`
	Lat    float64       `json:"lat"`
	Lon    float64       `json:"lon"`
	Cost   dataset.Cents `json:"cost"`
	// Windows are in order of start.
	Windows []dataset.Window `json:"windows"`
}

// Revised is what a new plan needs of the one that it revises. It is copied when the new plan is created.
type Revised struct {
	Figures FormerFigures `json:"figures"`
	// Billboards are in order of number.
	Billboards     []FormerBillboard `json:"billboards"`
	RetiredNumbers map[string]int    `json:"retired_numbers"`
}

// AsRevised needs a plan that has a result.
func (p *Plan) AsRevised() *Revised {
	result := p.Result
	revised := &Revised{Figures: FormerFigures{p.Name, result.Influence, result.Basis.Unit, result.Cost, p.Currency}}
	if result.Changes != nil {
		revised.RetiredNumbers = result.Changes.RetiredNumbers
	}
	windows := result.windowsByBillboard()
	for _, b := range result.byNumber() {
		former := FormerBillboard{b.ID, b.Number, b.Name, b.Lat, b.Lon, b.Cost, windows[b.ID]}
		revised.Billboards = append(revised.Billboards, former)
	}
	return revised
}

// NumberBillboards counts from 1 or, where the result revises a plan, goes on from that plan's numbers and lists
// the changes.
func (r *Result) NumberBillboards(revised *Revised) {
	numbers, last := revised.numbers(), 0
	for _, number := range numbers {
		last = max(last, number)
	}
	for i := range r.Billboards {
		board := &r.Billboards[i]
		if board.Number = numbers[board.ID]; board.Number == 0 {
			last++
			board.Number = last
		}
		delete(numbers, board.ID)
	}
	if revised != nil {
		r.Changes = r.changesFrom(revised)
		r.Changes.RetiredNumbers = numbers
	}
}

// numbers has every number that the chain of revisions has given out.
func (r *Revised) numbers() map[string]int {
	numbers := map[string]int{}
	if r != nil {
		maps.Copy(numbers, r.RetiredNumbers)
		for _, former := range r.Billboards {
			numbers[former.ID] = former.Number
		}
	}
	return numbers
}

func (r *Result) changesFrom(revised *Revised) *Changes {
	changes := &Changes{
		Dropped: []string{}, Added: []string{}, Rescheduled: []string{}, DroppedBillboards: []FormerBillboard{},
		Before: revised.Figures,
	}
	windows, wasBought := r.windowsByBillboard(), map[string]bool{}
	for _, former := range revised.Billboards {
		wasBought[former.ID] = true
		switch now := windows[former.ID]; {
		case now == nil:
			changes.Dropped = append(changes.Dropped, former.ID)
			changes.DroppedBillboards = append(changes.DroppedBillboards, former)
		case !slices.Equal(now, former.Windows):
			changes.Rescheduled = append(changes.Rescheduled, former.ID)
		}
	}
	for _, board := range r.byNumber() {
		if !wasBought[board.ID] {
			changes.Added = append(changes.Added, board.ID)
		}
	}
	return changes
}

func (r *Result) byNumber() []ChosenBillboard {
	return slices.SortedStableFunc(slices.Values(r.Billboards), func(a, b ChosenBillboard) int {
		return cmp.Compare(a.Number, b.Number)
	})
}

func (r *Result) windowsByBillboard() map[string][]dataset.Window {
	windows := make(map[string][]dataset.Window, len(r.Billboards))
	for _, slot := range r.Slots {
		windows[slot.BillboardID] = append(windows[slot.BillboardID], slot.Window)
	}
	for _, own := range windows {
		slices.SortFunc(own, func(a, b dataset.Window) int { return cmp.Compare(a.Start, b.Start) })
	}
	return windows
}
