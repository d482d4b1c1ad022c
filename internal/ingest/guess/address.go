package guess

import (
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// findAddress takes the parts of an address. They stay among the vendor's own columns, and may name the rows too.
func (g *guesser) findAddress(p *place) mapping.Address {
	isNeeded := len(p.Given) > 0 || slices.ContainsFunc(g.Rows, func(row source.Row) bool {
		_, _, problem := read.Place(&p.Place, row)
		return problem != nil && read.NoData(&g.Table, row, false) == ""
	})
	var found [5]mapping.Column
	for i, part := range addressParts {
		c := g.chosenOr(part.name, g.all.byRank(part.role).where(func(c *column) bool {
			return c.isFilled() && !c.holdsPairs() && !c.some(isLink) && !slices.Contains(found[:], c.at)
		})).first()
		found[i] = c.at
		if isNeeded || g.isChosen(part.name) {
			g.report.Columns = append(g.report.Columns, review.Column{Name: part.name, Label: part.label, Header: c.text})
		}
	}
	if len(g.all) == 1 {
		g.Enough = found[0]
	}
	m := mapping.Address{Street: found[0], City: found[1], State: found[2], Postcode: found[3], Country: found[4]}
	street := g.column(m.Street)
	if others := g.all.except(street); street != none {
		m.House = others.named(houseNumber).first().at
		m.SecondLine = others.where(func(c *column) bool { return c.has("address") && c.lastNumber() == "2" }).first().at
	}
	return m
}

func (g *guesser) hasAddresses() bool {
	return slices.ContainsFunc(g.all, func(c *column) bool { return c.is(addressParts[0].role) })
}

func addressColumns() (ours []review.Column) {
	for _, part := range addressParts {
		ours = append(ours, review.Column{Name: part.name})
	}
	return ours
}

func isLink(c cell.Cell) bool { return cell.WebLink(c) != "" }
