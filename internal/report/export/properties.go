package export

import (
	"bytes"
	"encoding/json"
	"slices"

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

func (s *source) planProperties() properties {
	p, warnings := s.plan, []string{}
	for _, warning := range p.Result.Warnings {
		warnings = append(warnings, warning.Message)
	}
	list := properties{
		{"summary", report.Sentence(p, report.ShowPrices)}, {"basis", report.Basis(p)}, {"costs", report.Costs(p, s.dataset)},
		{"cost", p.Result.Cost}, {"currency", p.Currency},
		{"influence", p.Result.Influence}, {"unit", p.Result.Basis.Unit}, {"warnings", warnings},
	}
	if span := p.Result.InfluenceRange; span != nil {
		list = append(list, property{"influence_range", span})
	}
	var rules []properties
	for _, rule := range report.Standings(p) {
		rules = append(rules, properties{{"name", rule.Name}, {"rule", rule.Sentence}, {"value", rule.Value}, {"met", rule.Met}, {"status", rule.Status}})
	}
	if rules != nil {
		list = append(list, property{"rules", rules})
	}
	return list
}

// lineProperties returns a function that describes a billboard.
func (s *source) lineProperties() func(*plan.Line) properties {
	p, added := s.plan, s.addedColumns()
	ours := []string{
		"kind", "billboard_id", "name", "zones", "bookings", "days_on_air", "slots",
		"cost", "currency", "cost_basis", "fixed_cost_not_included", "influence", "unit", "locked",
	}
	names := slices.Concat(ours, s.laterNames(ours, added))
	return func(line *plan.Line) properties {
		sum := plan.Total(line.Purchases...)
		values := append([]any{
			"billboard", line.ID, line.Name, zoneNames(line), plainHours(line.Bookings...),
			dayCodes(line.Purchases[0].DaysOnAir(&p.Request)), len(line.Purchases),
			line.Cost, p.Currency, costBasis(sum), line.FixedCostNotIncluded, line.Influence, p.Result.Basis.Unit, sum.Locked,
		}, s.laterValues(line.Purchases, added)...)
		list := make(properties, len(names))
		for i, name := range names {
			list[i] = property{name, values[i]}
		}
		return list
	}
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
	if reached := result.ResidentsReached; reached != nil {
		list = append(list, property{"zone_residents_reached", *reached})
	}
	return append(list, properties{
		{"zone_minimum", result.MinInfluence}, {"zone_influence", result.Influence}, {"unit", p.Result.Basis.Unit},
		{"zone_cost", result.Cost}, {"currency", p.Currency}, {"status", report.ZoneStatus(result, p.Result.Basis.Unit)},
	}...)
}
