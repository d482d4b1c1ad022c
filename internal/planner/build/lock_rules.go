package build

import (
	"errors"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/report"
)

// checkLocksKeepRules refuses locks that pass a maximum, or that begin a minimum order which cannot be completed.
// What only a search can tell is left to it, and comes back through LockFault.
func (f *Filters) checkLocksKeepRules() error {
	spend := f.lockedSpend()
	if len(spend) == 0 {
		return nil
	}
	spare := f.Budget()
	for _, cost := range spend {
		spare -= cost
	}
	for g, group := range f.Groups {
		rule, locked := Limits(f.Request.Rules[group.Rule]), lockedIn(group, spend)
		if len(locked) == 0 {
			continue
		}
		value := int64(len(locked))
		if rule.Measure == problem.Spend {
			value = 0
			for _, cost := range locked {
				value += int64(cost)
			}
		}
		if f.Request.Target != nil {
			// Its shares are of a cost that is not known yet.
			rule.MinShare, rule.MaxShare = 0, problem.NoMaxShare
		}
		least, most := rule.Limits(int64(f.Budget()))
		if value > most {
			return f.locksBreak(g, "That is already over its maximum")
		}
		tooDear := rule.Measure == problem.Spend && least-value > int64(spare)
		if rule.OrNone && value < least && (tooDear || least > most || f.mostForSale(group, rule.Measure) < least) {
			return f.locksBreak(g, incompleteOrder)
		}
	}
	return nil
}

const incompleteOrder = "No way was found to bring that up to its minimum, within the budget and the other rules"

func lockedIn(group Group, spend map[int]dataset.Cents) map[int]dataset.Cents {
	var locked map[int]dataset.Cents
	for _, site := range group.Sites {
		if cost, isLocked := spend[int(site)]; isLocked {
			if locked == nil {
				locked = map[int]dataset.Cents{}
			}
			locked[int(site)] = cost
		}
	}
	return locked
}

// mostForSale is a group's measure with every slot bought, also those that reach nobody.
func (f *Filters) mostForSale(group Group, measure problem.Measure) int64 {
	if measure == problem.Billboards {
		return int64(len(group.Sites))
	}
	var total dataset.Cents
	for _, site := range group.Sites {
		total = addCosts(total, f.FixedCost(int(site)))
		for _, window := range f.Schedule.Slots(int(site)) {
			if slot := (Slot{int(site), window}); f.mayBuy(slot) {
				total = addCosts(total, f.Price(slot, false).Paid())
			}
		}
	}
	return int64(total)
}

func (f *Filters) locksBreak(g int, reason string) error {
	group := f.Groups[g]
	name := format.Quote(report.LocalIn(f.Dataset.Inventory).RuleName(f.Request.Rules[group.Rule]))
	if group.Name != "" {
		name += ", for " + format.Quote(group.Name)
	}
	return fault.New(fault.Unusable, "locks_break_rule", "The locks cannot keep the rule %s. Locked in: %s. %s. Remove a lock, or loosen the rule.",
		name, f.describeSpend(lockedIn(group, f.lockedSpend())), reason)
}

// LockFault words a solver's finding that the locks leave no plan. Any other error comes back as it is.
func (f *Filters) LockFault(err error) error {
	stuck, is := errors.AsType[*problem.LockError](err)
	switch {
	case !is:
		return err
	case stuck.Rule >= 0:
		return f.locksBreak(stuck.Rule, incompleteOrder)
	}
	return fault.New(fault.Unusable, "locks_over_budget",
		"What is locked in fits the budget only with a vendor's discount, and no plan was found that earns it. Raise the budget, or remove a lock.")
}
