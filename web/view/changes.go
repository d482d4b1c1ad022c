package view

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// ChangeKind is what a revision does to a billboard.
type ChangeKind string

// The kinds.
const (
	Dropped     ChangeKind = "Dropped"
	Added       ChangeKind = "Added"
	Rescheduled ChangeKind = "Other hours"
)

// ChangedBillboard is one line of what a revision changed.
type ChangedBillboard struct {
	Kind      ChangeKind
	ID, Title string
	Number    int
	Cost      dataset.Cents
	Currency  string
}

// ChangedBillboards lists the dropped, the added and then the rescheduled billboards of a revision.
func ChangedBillboards(p *plan.Plan) (lines []ChangedBillboard) {
	changes, formerCurrency := p.Result.Changes, p.Result.Changes.Before.Currency
	for _, b := range changes.DroppedBillboards {
		lines = append(lines, ChangedBillboard{Dropped, b.ID, cmp.Or(b.Name, b.ID), b.Number, b.Cost, formerCurrency})
	}
	bought := map[string]plan.ChosenBillboard{}
	for _, b := range p.Result.Billboards {
		bought[b.ID] = b
	}
	for i, id := range slices.Concat(changes.Added, changes.Rescheduled) {
		b, kind := bought[id], Added
		if i >= len(changes.Added) {
			kind = Rescheduled
		}
		lines = append(lines, ChangedBillboard{kind, id, cmp.Or(b.Name, id), b.Number, b.Cost, p.Currency})
	}
	return lines
}
