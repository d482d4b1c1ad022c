package greedy

import (
	"cmp"
	"slices"

	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// openSite buys a billboard's first slot, and gives its others the scores that they have now that it is open.
func (b *Builder) openSite(first problem.Slot) {
	site := b.Ledger.SiteOf(first)
	b.Closed[first] = true
	b.Ledger.Add(first)
	others, filled := b.restOfOrder(b.Inventory.Site[first])
	b.Ledger.Drop(first)
	if b.Closed[first] = false; filled {
		b.add(first)
		for _, s := range others {
			b.add(s)
		}
	}
	b.Queue.rescore(site.First, site.End, func(s problem.Slot) float64 {
		if !filled || b.Closed[s] {
			return 0
		}
		return b.firstScore(s)
	})
}

// restOfOrder picks, by gain per cost, the slots that would bring an open billboard up to its minimum order.
func (b *Builder) restOfOrder(j int32) (picked []problem.Slot, filled bool) {
	l, site := b.Ledger, &b.Ledger.Sites[j]
	if lacks := site.Order - l.SiteSpend(j); lacks <= 0 || lacks > l.Left() {
		return nil, lacks <= 0
	}
	for _, offer := range b.Inventory.byRate(nil, site, b.Gain) {
		if l.SiteSpend(j) < site.Order && !b.Closed[offer.slot] && l.Allows(offer.slot) {
			l.Add(offer.slot)
			picked = append(picked, offer.slot)
		}
	}
	filled = l.SiteSpend(j) >= site.Order
	for _, s := range picked {
		l.Drop(s)
	}
	return picked, filled
}

// fillRules fills the minimum orders that the given slots have begun or that are committed, then the plain minimums.
func (b *Builder) fillRules(fill Filler) {
	l := b.Ledger
	if l.BudgetOnly() || !slices.ContainsFunc(b.Inventory.Rules, func(r problem.Rule) bool { return r.HasMinimum() }) {
		return
	}
	b.enterZone(anywhere)
	for _, given := range b.Slots {
		if others, filled := b.restOfOrder(b.Inventory.Site[given]); filled {
			for _, s := range others {
				b.add(s)
			}
		}
	}
	for _, orders := range []bool{true, false} {
		for b.group = 0; int(b.group) < len(l.Groups); b.group++ {
			if (l.Groups[b.group].Order > 0) == orders && b.WantsMore() {
				fill(b)
			}
		}
	}
	b.group = noGroup
	b.forEachInZone(b.audience.restore)
}

func (b *Builder) wantsGroup(g int32) bool {
	return b.Ledger.Lacks(g) > 0 || b.committed[g] && b.Ledger.OpenIn(g) == 0
}

// completeWithOrders makes a feasible plan from the locks. A pass shows which groups would fall under their minimum
// order. The next pass fills the closest of them first, and buys nothing of the others.
func (b *Builder) completeWithOrders(fill Filler) {
	const passes = 3
	shut := make([]bool, len(b.Ledger.Groups))
	b.Complete(b.Inventory.Locked, fill)
	for pass := 1; pass < passes && !b.Ledger.Feasible() && b.ctx.Err() == nil; pass++ {
		b.commitOrShut(shut)
		b.restart(b.Inventory.Locked, shut, fill)
	}
	if b.Ledger.Feasible() {
		return
	}
	given := b.withoutUnfilledOrders()
	kept := b.Ledger.NewLedger(given)
	for g := range shut {
		b.committed[g], shut[g] = false, kept.Groups[g].Order > 0 && kept.OpenIn(int32(g)) == 0
	}
	b.restart(given, shut, fill)
}

func (b *Builder) restart(given []problem.Slot, shut []bool, fill Filler) {
	b.Empty()
	clear(b.Closed)
	for g, group := range b.Ledger.Groups {
		for i := 0; shut[g] && i < len(group.Sites); i++ {
			site := &b.Ledger.Sites[group.Sites[i]]
			for s := site.First; s < site.End; s++ {
				b.Closed[s] = true
			}
		}
	}
	b.Complete(given, fill)
}

// commitOrShut commits to as many of the unfilled orders as what they hold together would about pay for.
func (b *Builder) commitOrShut(shut []bool) {
	l, locks := b.Ledger, b.Ledger.NewLedger(b.Inventory.Locked)
	done := func(g int32) float64 { return float64(l.Value(g)) / float64(l.Groups[g].Order) }
	var unfilled []int32
	orders := 0.0
	for g := range int32(len(l.Groups)) {
		switch {
		case l.Groups[g].Order == 0 || l.Lacks(g) == 0 || locks.OpenIn(g) > 0:
		case b.committed[g]:
			b.committed[g], shut[g] = false, true
		default:
			unfilled, orders = append(unfilled, g), orders+done(g)
		}
	}
	slices.SortStableFunc(unfilled, func(g, h int32) int { return cmp.Compare(done(h), done(g)) })
	for place, g := range unfilled {
		b.committed[g] = float64(place)+0.5 <= orders
		shut[g] = !b.committed[g]
	}
}

// withoutUnfilledOrders returns the plan less its groups that are under their minimum order.
// Where the locks are in the way, it returns the least that they need.
func (b *Builder) withoutUnfilledOrders() []problem.Slot {
	inv, plan := b.Inventory, slices.Clone(b.Slots)
	for before := -1; len(plan) != before; {
		l := inv.Constraints.NewLedger(plan)
		if l.Feasible() {
			return plan
		}
		before = len(plan)
		// The locks come first in a plan.
		rest := slices.DeleteFunc(plan[len(inv.Locked):], func(s problem.Slot) bool { return inUnfilledOrder(l, s) })
		plan = plan[:len(inv.Locked)+len(rest)]
	}
	if plan, err := inv.Constraints.CompleteLocks(); err == nil {
		return plan
	}
	return inv.Locked
}

func inUnfilledOrder(l *constraint.Ledger, s problem.Slot) bool {
	return !l.BudgetOnly() && slices.ContainsFunc(l.SiteOf(s).Groups, func(g int32) bool { return l.Groups[g].Order > 0 && l.Lacks(g) > 0 })
}
