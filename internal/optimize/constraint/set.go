// Package constraint knows what a change to a plan costs and whether it is allowed. Every method asks here.
//
// A Set is a problem's budget, fixed costs, rules and spacing in the form that methods need, and a Ledger follows
// one plan against it. The evaluator in package problem checks the same things with none of this code.
package constraint

import (
	"slices"

	"zonereach/internal/optimize/problem"
)

// Set holds a problem's constraints at one budget. It is only read, so any number of goroutines may share it.
type Set struct {
	Problem *problem.Problem
	Budget  int64
	// Sites has one entry per billboard. It is nil when the budget is the only constraint.
	Sites []Site
	// Groups holds the rules that Sites does not: those on several billboards, and plain minimums.
	Groups []Group
	// SiteRules lists the rules that Sites holds.
	SiteRules []int
	// Grid is nil without spacing.
	Grid *Grid
}

// Site is what holds for one billboard by itself.
type Site struct {
	// Its slots are those from First up to, but not including, End.
	First, End problem.Slot
	FixedCost  int64
	// Order and Max limit its spend once it is bought. Max is negative when it cannot be bought at all.
	Order, Max int64
	// Groups lists the groups that it is in.
	Groups []int32

	locked             bool
	orderRule, maxRule int
}

// Group is a rule with its limits worked out.
type Group struct {
	// Rule indexes Problem.Rules.
	Rule    int
	Sites   []int32
	Measure problem.Measure
	// Min is a plain minimum, and Order a minimum order. At most one is above 0.
	Min, Order, Max int64
}

// Change is what adding or dropping a slot does to a plan's spend and to its number of billboards.
type Change struct{ Cents, Billboards int64 }

// Amount returns what a change at one of the group's billboards adds to its value.
func (g *Group) Amount(c Change) int64 {
	if g.Measure == problem.Spend {
		return c.Cents
	}
	return c.Billboards
}

// New returns a problem's constraints at its budget.
func New(p *problem.Problem) *Set {
	set := &Set{Problem: p, Budget: min(p.Budget, problem.MostBudget)}
	spaced := p.Spacing != nil && p.Spacing.Distance > 0
	if spaced || len(p.Rules) > 0 || slices.ContainsFunc(p.FixedCost, func(cost int64) bool { return cost > 0 }) {
		set.listSites()
	}
	for r := range p.Rules {
		set.addRule(r)
	}
	if spaced {
		set.Grid = newGrid(p.Spacing, set.Sites)
		set.barAroundLocks()
	}
	return set
}

// BudgetOnly reports whether a slot always costs the same, and the budget alone limits what is bought.
func (set *Set) BudgetOnly() bool { return set.Sites == nil }

// SiteOf returns a slot's billboard. The set must not be BudgetOnly.
func (set *Set) SiteOf(s problem.Slot) *Site { return &set.Sites[set.Problem.Site[s]] }

// IsFree reports whether a slot can join any plan at no cost and without touching a rule.
func (set *Set) IsFree(s problem.Slot) bool {
	if free := set.Problem.Cost[s] == 0; !free || set.BudgetOnly() {
		return free
	}
	site := set.SiteOf(s)
	return site.locked || site.FixedCost == 0 && site.Order == 0 && site.Max >= 0 && len(site.Groups) == 0 && set.Grid == nil
}

// HelpsMinimum reports whether a slot counts towards a rule's minimum or minimum order.
func (set *Set) HelpsMinimum(s problem.Slot) bool {
	if set.BudgetOnly() {
		return false
	}
	site := set.SiteOf(s)
	return site.Order > 0 || slices.ContainsFunc(site.Groups, func(g int32) bool { return set.Groups[g].Min+set.Groups[g].Order > 0 })
}

// WithMinimums returns the set with each group's plain minimum changed.
func (set *Set) WithMinimums(minimum func(g int) int64) *Set {
	changed := *set
	changed.Groups = slices.Clone(set.Groups)
	for g := range changed.Groups {
		changed.Groups[g].Min = minimum(g)
	}
	return &changed
}

// Ceiling returns a value that the group exceeds in no plan, whatever the budget.
func (set *Set) Ceiling(g *Group) int64 {
	total := int64(0)
	for _, j := range g.Sites {
		total = min(total+g.Amount(set.mostOf(j)), problem.MostBudget)
	}
	return min(total, g.Max)
}

// mostOf returns what buying all that can be bought of a billboard would add to a plan.
func (set *Set) mostOf(j int32) (most Change) {
	p, site := set.Problem, &set.Sites[j]
	for s := site.First; s < site.End && site.Max >= 0; s++ {
		if !p.IsBanned(s) && (site.locked || !p.ReachesNobody(s)) {
			most = Change{Cents: min(max(most.Cents, site.FixedCost)+p.Cost[s], site.Max, problem.MostBudget-1), Billboards: 1}
		}
	}
	return most
}

func (set *Set) listSites() {
	p := set.Problem
	set.Sites = make([]Site, p.Sites())
	for j := range set.Sites {
		set.Sites[j].Max = problem.NoMax
		if p.FixedCost != nil {
			set.Sites[j].FixedCost = p.FixedCost[j]
		}
	}
	for s, j := range p.Site {
		site := &set.Sites[j]
		if site.End == 0 {
			site.First = problem.Slot(s)
		}
		site.End = problem.Slot(s + 1)
	}
	for _, s := range p.Locked {
		set.SiteOf(s).locked = true
	}
}

func (set *Set) addRule(r int) {
	rule := &set.Problem.Rules[r]
	withSlots, _ := slices.BinarySearch(rule.Sites, int32(len(set.Sites)))
	g := Group{Rule: r, Sites: rule.Sites[:withSlots], Measure: rule.Measure}
	if g.Min, g.Max = rule.Limits(set.Problem.Budget); rule.OrNone {
		g.Min, g.Order = 0, g.Min
	}
	switch {
	case g.Order > 0 && g.Order > min(set.Ceiling(&g), g.Amount(Change{set.Budget, problem.NoMax})):
		for _, j := range g.Sites {
			set.Sites[j].limit(r, 0, -1)
		}
		set.SiteRules = append(set.SiteRules, r)
	case len(g.Sites) == 1 && g.Min == 0 && g.Measure == problem.Spend:
		set.Sites[g.Sites[0]].limit(r, g.Order, g.Max)
		set.SiteRules = append(set.SiteRules, r)
	case g.Min > 0 || g.Order > 0 || g.Max < g.Amount(Change{set.Budget, int64(len(g.Sites))}):
		for _, j := range g.Sites {
			set.Sites[j].Groups = append(set.Sites[j].Groups, int32(len(set.Groups)))
		}
		set.Groups = append(set.Groups, g)
	}
}

func (site *Site) limit(rule int, order, most int64) {
	if order > site.Order {
		site.Order, site.orderRule = order, rule
	}
	if most < site.Max {
		site.Max, site.maxRule = most, rule
	}
}

// barAroundLocks rules out what stands too close to a locked billboard. Spacing can then forget the locked ones.
func (set *Set) barAroundLocks() {
	locked := set.Grid.NewOccupancy()
	for j := range set.Sites {
		if set.Sites[j].locked {
			locked.Add(int32(j))
		}
	}
	for j := range set.Sites {
		if site := &set.Sites[j]; !site.locked && locked.AnyNear(int32(j)) {
			site.Max = -1
		}
	}
}

// RoomForBillboards estimates how many billboards a plan can have, and reports whether the spacing or a maximum
// on their number kept any out.
func (set *Set) RoomForBillboards() (room int, limited bool) {
	l := set.NewLedger(nil)
	for j := range set.Sites {
		site := &set.Sites[j]
		if site.End == 0 || site.Max < 0 {
			continue
		}
		full := func(g int32) bool {
			return set.Groups[g].Measure == problem.Billboards && l.Value(g) >= set.Groups[g].Max
		}
		if l.Blocked(int32(j)) || slices.ContainsFunc(site.Groups, full) {
			limited = true
			continue
		}
		l.Add(site.First)
		room++
	}
	return room, limited
}
