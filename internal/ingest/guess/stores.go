package guess

import (
	"cmp"
	"slices"

	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
)

// Places maps a table of named points, such as stores. It has no review, so a refusal asks for no choice of columns.
func Places(sheet *Sheet, report *review.Report) (*mapping.Places, error) {
	g := newGuesser(sheet, report)
	p := g.findPlace("", anyColumn)
	if g.refusal != nil {
		return nil, review.Refusal("ambiguous_column",
			"The file gives more than one place in each row. Keep one latitude and one longitude.")
	}
	p = cmp.Or(p, newPlace(none, none))
	m := &mapping.Places{Address: g.findAddress(p)}
	g.keepPlaced(p)
	g.askOfPlace(p, []string{}, false)
	m.Table, m.Place = g.Table, p.Place
	labels := g.free().where(func(c *column) bool { return c.some(isWords) && !c.holdsPairs() })
	for _, c := range slices.Concat(labels.byRank(storeName), g.free().byRank(identifier), labels) {
		m.Names, m.Enough = append(m.Names, c.at), cmp.Or(m.Enough, c.at)
	}
	return m, nil
}
