package export

import (
	"bytes"
	"encoding/json"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// properties describe a feature of a map file. They keep their order, which a GIS shows as the order of columns.
type properties []property

type property struct {
	name  string
	value any
}

// MarshalJSON writes an object.
func (list properties) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(list))
	for i, p := range list {
		member, err := json.Marshal(map[string]any{p.name: p.value})
		if err != nil {
			return nil, err
		}
		members[i] = member[1 : len(member)-1]
	}
	return append(append([]byte("{"), bytes.Join(members, []byte(","))...), '}'), nil
}

func planProperties(p *plan.Plan, d *dataset.Dataset) properties {
	warnings := []string{}
	for _, warning := range p.Result.Warnings {
		warnings = append(warnings, warning.Message)
	}
	return properties{
		{"summary", report.Sentence(p, report.ShowPrices)}, {"basis", report.Basis(p)}, {"costs", report.Costs(p, d)},
		{"cost", p.Result.Cost}, {"currency", p.Currency},
		{"influence", p.Result.Influence}, {"unit", p.Result.Basis.Unit}, {"warnings", warnings},
	}
}

func (l *buyList) boardProperties(p *plan.Plan, board *boughtBoard) properties {
	list := properties{
		{"kind", "billboard"}, {"billboard_id", board.ID}, {"name", board.Name}, {"zones", board.zoneNames},
		{"bookings", board.hours()}, {"days_on_air", daysOnAir(&p.Request)}, {"slots", len(board.slots)},
		{"cost", board.Cost}, {"currency", p.Currency}, {"cost_basis", costBasis(board.slots...)},
		{"fixed_cost_not_included", board.FixedCostNotIncluded},
		{"influence", board.Influence}, {"unit", p.Result.Basis.Unit}, {"locked", anyLocked(board.slots...)},
	}
	ours := make([]string, len(list))
	for i := range list {
		ours[i] = list[i].name
	}
	cells := vendorCellsOf(board.slots)
	for i, header := range l.vendorHeaders(ours) {
		list = append(list, property{header, cells[i]})
	}
	return list
}

// zoneProperties keeps what was asked of a zone under the names that an import reads. Its results have names of their own,
// so that the columns "cost" and "influence" add up to the plan's.
func zoneProperties(p *plan.Plan, index int) properties {
	zone, result := p.Request.Zones[index], p.Result.Zones[index]
	list := properties{{"kind", "zone"}, {"name", zone.Name}}
	switch {
	case zone.Exclude:
		list = append(list, property{"exclude", true})
	case zone.MinShare != nil:
		list = append(list, property{"min_share", *zone.MinShare})
	case zone.MinInfluence != nil:
		list = append(list, property{"min_influence", *zone.MinInfluence})
	}
	return append(list, properties{
		{"zone_minimum", result.MinInfluence}, {"zone_influence", result.Influence}, {"unit", p.Result.Basis.Unit},
		{"zone_cost", result.Cost}, {"currency", p.Currency}, {"status", report.ZoneStatus(result, p.Result.Basis.Unit)},
	}...)
}
