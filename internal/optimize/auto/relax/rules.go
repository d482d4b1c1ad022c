package relax

import (
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// ruleRows restates a task's constraints as the rows of a projection, over the free items of one model at a time.
//
// Its first variables are the model's items. Then come the billboards that are not open and have several of them,
// and the groups whose minimum order is not begun. A billboard with one item shares that item's variable.
type ruleRows struct {
	projection
	task *model.Task
	// centValue and slotValue are the order of size of what a cent and a slot add to the score.
	centValue, slotValue float64
	// power, when above 0, makes each step that many times its share.
	power float64

	// These multipliers tie a variable to its parent, or hold a billboard within its own limits. They only steer
	// the shares, since the subproblem finds the best ones by itself. They are kept from model to model.
	ofSlot []float64
	ofSite []siteMultipliers

	model *model.Model
	// free is what the rows were built for, and slots its slots.
	free  []int32
	slots []problem.Slot
	sites []siteItems
	// place is each billboard's place in sites plus one, or 0.
	place []int32
	// links lists each variable that has a parent, children before parents.
	links []link
}

type siteMultipliers struct{ anySlot, order, max, group float64 }

// siteItems is a billboard's free items. Its variable is noVariable when it is open.
type siteItems struct {
	site, variable int32
	items          []int32
}

const noVariable = -1

type link struct{ child, parent int32 }

func newRuleRows(t *model.Task, gains []float64) *ruleRows {
	sites := len(t.Constraints.Sites)
	r := &ruleRows{task: t, ofSlot: make([]float64, t.Problem.Slots()), ofSite: make([]siteMultipliers, sites), place: make([]int32, sites)}
	gain, cost, forced := 0.0, 1.0, t.Constraints.NewLedger(t.Forced)
	for _, s := range t.Open {
		gain, cost = gain+gains[s], cost+float64(forced.Price(s))
	}
	switch r.centValue = max(gain/cost, 1e-100); t.Goal {
	case model.LeastCost:
		r.centValue = 1
	case model.LeastShortfall:
		r.centValue = max(r.centValue, 1/min(cost, float64(t.Budget)+1))
	}
	r.slotValue = r.centValue * cost / float64(max(len(t.Open), 1))
	return r
}

// build writes the rows for the free items of a primal-dual search, on top of what its ledger has bought.
func (r *ruleRows) build(s *primalDual) (units int) {
	l := s.ledger
	r.listSites(s)
	if r.task.Goal != model.LeastCost {
		for _, site := range r.sites {
			r.addSpend(site, 1, 0)
		}
		r.endRow(float64(l.Left()), &s.OfBudget, r.centValue)
	}
	for g := range l.Groups {
		r.addGroup(l, int32(g), &s.OfGroup[g])
	}
	for i := range s.cliques {
		c := &s.cliques[i]
		r.addGroupTerms(&constraint.Group{Sites: c.sites, Measure: problem.Billboards}, 1)
		r.endRow(float64(max(c.room(l), 0)), &c.multiplier, r.slotValue)
		units += 2 * len(c.sites)
	}
	for _, site := range r.sites {
		r.addSite(l, site)
	}
	return units + 4*len(r.terms) + 10*len(r.rows) + len(r.variables)
}

func (r *ruleRows) listSites(s *primalDual) {
	for _, site := range r.sites {
		r.place[site.site] = 0
	}
	r.model, r.free = s.Model, append(r.free[:0], s.free...)
	r.slots, r.sites, r.links, r.rows, r.terms = r.slots[:0], r.sites[:0], r.links[:0], r.rows[:0], r.terms[:0]
	r.variables = slices.Grow(r.variables[:0], s.Items())[:s.Items()]
	for _, item := range r.free {
		r.slots, r.variables[item].share = append(r.slots, s.Slots[item]), s.share[item]
	}
	siteOf := r.task.Problem.Site
	for from, to := 0, 0; from < len(r.free); from = to {
		site := siteItems{site: siteOf[r.slots[from]], variable: r.free[from]}
		for to < len(r.free) && siteOf[r.slots[to]] == site.site {
			to++
		}
		if site.items = r.free[from:to]; s.ledger.IsOpen(site.site) {
			site.variable = noVariable
		} else if len(site.items) > 1 {
			site.variable = r.addParent()
			for _, item := range site.items {
				r.addLink(item, site.variable)
			}
		}
		r.sites = append(r.sites, site)
		r.place[site.site] = int32(len(r.sites))
	}
}

func (r *ruleRows) addParent() int32 {
	r.variables = append(r.variables, variable{})
	return int32(len(r.variables) - 1)
}

func (r *ruleRows) addLink(child, parent int32) {
	r.links = append(r.links, link{child, parent})
	r.variables[parent].share = max(r.variables[parent].share, r.variables[child].share)
}

// addAtMost adds the row that one share is at most another.
func (r *ruleRows) addAtMost(child, parent int32, multiplier *float64) {
	r.addTerm(child, 1)
	r.addTerm(parent, -1)
	r.endRow(0, multiplier, 100*r.slotValue)
}

// addSpend adds the terms of sign × (a billboard's spend − allowance × its share).
func (r *ruleRows) addSpend(site siteItems, sign float64, allowance int64) {
	opening := r.task.Constraints.Sites[site.site].FixedCost - allowance
	for _, item := range site.items {
		if item == site.variable {
			r.addTerm(item, sign*float64(r.model.Cost[item]+opening))
			return
		}
		r.addTerm(item, sign*float64(r.model.Cost[item]))
	}
	if site.variable != noVariable {
		r.addTerm(site.variable, sign*float64(opening))
	}
}

func (r *ruleRows) addGroupTerms(group *constraint.Group, sign float64) {
	for _, j := range group.Sites {
		if r.place[j] == 0 {
			continue
		}
		if site := r.sites[r.place[j]-1]; group.Measure == problem.Spend {
			r.addSpend(site, sign, 0)
		} else if site.variable != noVariable {
			r.addTerm(site.variable, sign)
		}
	}
}

func (r *ruleRows) typical(group *constraint.Group) float64 {
	if group.Measure == problem.Spend {
		return r.centValue
	}
	return r.slotValue
}

func (r *ruleRows) addGroup(l *constraint.Ledger, g int32, multipliers *model.GroupMultipliers) {
	group := &l.Groups[g]
	if group.Max != problem.NoMax {
		r.addGroupTerms(group, 1)
		r.endRow(float64(max(group.Max-l.Value(g), 0)), &multipliers.Max, r.typical(group))
	}
	if group.Min+group.Order == 0 {
		return
	}
	r.addGroupTerms(group, -1)
	if group.Order == 0 || l.OpenIn(g) > 0 {
		row := r.endRow(float64(l.Value(g)-group.Min-group.Order), &multipliers.Min, r.typical(group))
		if group.Min > 0 && r.task.Goal == model.LeastShortfall {
			row.most = 1 / float64(group.Min) // falling short costs no more than this
		}
		return
	}
	begun := r.addParent()
	r.addTerm(begun, float64(group.Order))
	r.endRow(0, &multipliers.Min, r.typical(group))
	for _, j := range group.Sites {
		if r.place[j] > 0 && awaitedOrder(l, j) == g {
			child := r.sites[r.place[j]-1].variable
			r.addLink(child, begun)
			r.addAtMost(child, begun, &r.ofSite[j].group)
		}
	}
}

func (r *ruleRows) addSite(l *constraint.Ledger, site siteItems) {
	limits, multipliers := &l.Sites[site.site], &r.ofSite[site.site]
	// A billboard that is not open has its limits only as far as it is bought.
	addLimit := func(sign float64, limit int64, multiplier *float64) {
		r.addSpend(site, sign, limit)
		if site.variable != noVariable {
			limit = 0
		}
		r.endRow(sign*float64(limit-l.SiteSpend(site.site)), multiplier, r.centValue)
	}
	if limits.Order > 0 {
		addLimit(-1, limits.Order, &multipliers.order)
	}
	if limits.Max < l.Budget {
		addLimit(1, limits.Max, &multipliers.max)
	}
	if site.variable == noVariable || len(site.items) == 1 {
		return
	}
	for _, item := range site.items {
		r.addAtMost(item, site.variable, &r.ofSlot[r.model.Slots[item]])
	}
	if l.HelpsMinimum(r.model.Slots[site.items[0]]) {
		r.addTerm(site.variable, 1)
		for _, item := range site.items {
			r.addTerm(item, -1)
		}
		r.endRow(0, &multipliers.anySlot, r.slotValue)
	}
}
