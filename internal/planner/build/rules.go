package build

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Group is a set of billboards that one of the request's rules holds for. The problem has a rule for each, in order.
type Group struct {
	// Rule is an index into the request's rules.
	Rule int
	// Name is the value of the rule's Each column, or that of its zone or place. It is "" for a rule with one group.
	Name string
	// Sites are those for sale, ascending.
	Sites []int32
}

var errRulesTooLarge = fault.New(fault.Unusable, "rules_too_large",
	"The rules cover so many billboards, over and over, that they are more than this server can hold. Remove some rules, filter the billboards first, or choose longer dayparts.")

// group finds each rule's groups. It comes after the locks, which can put a billboard up for sale.
func (f *Filters) group() error {
	if len(f.Request.Rules) == 0 {
		return nil
	}
	forSale, memberships := make([]bool, len(f.closed)), 0
	for site := range forSale {
		forSale[site] = f.IsForSale(site)
	}
	for r, rule := range f.Request.Rules {
		matches, err := f.match(rule.Where)
		if err != nil {
			return err
		}
		var sites []int32
		for site, matched := range matches {
			if matched && forSale[site] {
				sites = append(sites, int32(site))
			}
		}
		before := len(f.Groups)
		if err := f.addGroups(r, sites); err != nil {
			return err
		}
		for _, group := range f.Groups[before:] {
			memberships += len(group.Sites)
		}
		if memberships > mostMemberships {
			return errRulesTooLarge
		}
	}
	return nil
}

func (f *Filters) addGroups(rule int, sites []int32) error {
	switch given := f.Request.Rules[rule]; {
	case given.ForEach == plan.EachZone:
		f.addZoneGroups(rule, sites)
	case given.ForEach == plan.EachPlace:
		return f.addPlaceGroups(rule, sites)
	case given.Each != "":
		return f.addColumnGroups(rule, sites)
	default:
		f.Groups = append(f.Groups, Group{Rule: rule, Sites: sites})
	}
	return nil
}

// addZoneGroups keeps a zone with nothing for sale, as addPlaceGroups does a place: its minimum is then missed.
func (f *Filters) addZoneGroups(rule int, sites []int32) {
	inZone := make([][]int32, len(f.Request.Zones))
	for _, site := range sites {
		for _, z := range f.SiteZones[site] {
			inZone[z] = append(inZone[z], site)
		}
	}
	for z, zone := range f.Request.Zones {
		if !zone.Exclude {
			f.Groups = append(f.Groups, Group{rule, zone.Name, inZone[z]})
		}
	}
}

func (f *Filters) addPlaceGroups(rule int, sites []int32) error {
	places := f.Request.Places
	index, nearPlace := geo.NewIndex(pointsOf(places), f.Request.Rules[rule].WithinM), make([][]int32, len(places))
	memberships := 0
	for _, site := range sites {
		near := index.Near(nil, f.Billboard(int(site)).Place())
		if memberships += len(near); memberships > mostMemberships {
			return errRulesTooLarge
		}
		for _, place := range near {
			nearPlace[place] = append(nearPlace[place], site)
		}
	}
	for i, place := range places {
		f.Groups = append(f.Groups, Group{rule, cmp.Or(place.Name, "store "+format.Integer(i+1)), nearPlace[i]})
	}
	return nil
}

func (f *Filters) addColumnGroups(rule int, sites []int32) error {
	column, err := f.column(f.Request.Rules[rule].Each)
	if err != nil {
		return err
	}
	groupOf := map[string]int{}
	for _, site := range sites {
		key := column.key(column.at(int(site)).Text)
		// Identifiers that differ only by case are still two billboards.
		if column.ours == "id" {
			key = column.at(int(site)).Text
		}
		if key == "" {
			continue
		}
		if _, seen := groupOf[key]; !seen {
			groupOf[key] = len(f.Groups)
			f.Groups = append(f.Groups, Group{Rule: rule, Name: column.at(int(site)).Text})
		}
		group := &f.Groups[groupOf[key]]
		group.Sites = append(group.Sites, site)
	}
	return nil
}

// Limits returns a request's rule as the problem has it, for no group yet. Amounts are rounded into the range.
func Limits(rule plan.Rule) problem.Rule {
	limits := problem.Rule{Measure: problem.Billboards, Max: problem.NoMax, MaxShare: problem.NoMaxShare, OrNone: rule.OrNone}
	if rule.Measure == plan.MeasureSpend {
		limits.Measure = problem.Spend
	}
	// The slack forgives a float such as 0.29 × 100.
	const slack = 1e-6
	if rule.Min != nil {
		limits.Min = int64(math.Ceil(*rule.Min*perUnit(rule.Measure) - slack))
	}
	if rule.Max != nil {
		limits.Max = int64(math.Floor(*rule.Max*perUnit(rule.Measure) + slack))
	}
	if rule.MinShare != nil {
		limits.MinShare = *rule.MinShare
	}
	if rule.MaxShare != nil {
		limits.MaxShare = *rule.MaxShare
	}
	return limits
}

// perUnit is how many of the problem's units make one of the request's: cents, or billboards.
func perUnit(measure plan.Measure) float64 {
	if measure == plan.MeasureSpend {
		return 100
	}
	return 1
}

// Amount turns a rule's value in the problem into money or billboards.
func Amount(measure plan.Measure, value int64) float64 { return float64(value) / perUnit(measure) }

// WithRules returns the problem with other limits on the same groups, and another spacing. There is a rule for each of the request's.
func (b *Built) WithRules(rules []plan.Rule, spacingM float64) *problem.Problem {
	p := *b.Problem
	p.Rules, p.Spacing = nil, nil
	limits := make([]problem.Rule, len(rules))
	for r, rule := range rules {
		limits[r] = Limits(rule)
	}
	for _, group := range b.Groups {
		rule := limits[group.Rule]
		rule.Sites = group.Sites
		p.Rules = append(p.Rules, rule)
	}
	if spacingM > 0 {
		p.Spacing = &problem.Spacing{Points: b.pointsInSpace(), Distance: chord(spacingM)}
	}
	return &p
}

// WithoutRule returns the problem with one of the request's rules left out.
func (b *Built) WithoutRule(index int) *problem.Problem {
	rules := slices.Clone(b.Request.Rules)
	rules[index] = plan.Rule{Measure: rules[index].Measure}
	return b.WithRules(rules, b.Request.SpacingM)
}

// pointsInSpace puts the billboards on the globe, where straight lines order pairs just as distances on the ground do.
func (f *Filters) pointsInSpace() [][3]float64 {
	points := make([][3]float64, len(f.closed))
	for site := range points {
		points[site] = geo.PositionOf(f.Billboard(site).Place())
	}
	return points
}

// chord returns the straight line under a distance on the ground.
func chord(metres float64) float64 { return 2 * orb.EarthRadius * math.Sin(metres/(2*orb.EarthRadius)) }

// Capacity returns the most that each group could have of its rule's measure, whatever the budget.
func (b *Built) Capacity() []int64 {
	p := b.Problem
	spend, sold := make([]dataset.Cents, len(b.closed)), make([]bool, len(b.closed))
	for s := range problem.Slot(p.Slots()) {
		if site := p.Site[s]; !p.IsBanned(s) {
			if !sold[site] && p.FixedCost != nil {
				spend[site] = dataset.Cents(p.FixedCost[site])
			}
			spend[site], sold[site] = addCosts(spend[site], dataset.Cents(p.Cost[s])), true
		}
	}
	capacity := make([]int64, len(b.Groups))
	for g, group := range b.Groups {
		for _, site := range group.Sites {
			if p.Rules[g].Measure == problem.Spend {
				capacity[g] = int64(addCosts(dataset.Cents(capacity[g]), spend[site]))
			} else if sold[site] {
				capacity[g]++
			}
		}
	}
	return capacity
}
