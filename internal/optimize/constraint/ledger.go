package constraint

import (
	"slices"

	"zonereach/internal/optimize/problem"
)

// Ledger follows what a plan spends, and how it stands against each constraint. It takes any change, allowed or not,
// so that a search can pass through plans that break a limit. The caller knows which slots are in the plan.
type Ledger struct {
	*Set
	Spend int64
	cost  []int64

	sites  []account
	groups []account
	// spaced holds the billboards bought, other than the locked ones.
	spaced Occupancy
	// broken counts the maximums, minimum orders and distances that are not kept, and unmet the plain minimums.
	broken, unmet int
	shortfall     float64
}

// account is a billboard's spend and slots, or a group's value and billboards.
type account struct{ value, members int64 }

func (a account) breaks(order, most int64) bool {
	return a.members > 0 && (a.value < order || a.value > most)
}

// NewLedger returns the ledger of a plan. It stops counting at a cost that no budget allows.
func (set *Set) NewLedger(plan []problem.Slot) *Ledger {
	l := &Ledger{Set: set, cost: set.Problem.Cost, sites: make([]account, len(set.Sites)), groups: make([]account, len(set.Groups))}
	if set.Grid != nil {
		l.spaced = set.Grid.NewOccupancy()
	}
	l.Recount()
	for _, s := range plan {
		if l.Spend <= problem.MostBudget {
			l.Add(s)
		}
	}
	return l
}

// Left returns what is left of the budget.
func (l *Ledger) Left() int64 { return l.Budget - l.Spend }

// Price returns what adding a slot would cost, with its billboard's fixed cost if that is not yet paid.
func (l *Ledger) Price(s problem.Slot) int64 {
	if l.Sites == nil {
		return l.cost[s]
	}
	return l.Adding(s).Cents
}

// Adding returns what adding a slot would change. The set must not be BudgetOnly.
func (l *Ledger) Adding(s problem.Slot) Change {
	if j := l.Problem.Site[s]; l.sites[j].members == 0 {
		return Change{l.cost[s] + l.Sites[j].FixedCost, 1}
	}
	return Change{l.cost[s], 0}
}

// Dropping returns what dropping a slot would change. The set must not be BudgetOnly.
func (l *Ledger) Dropping(s problem.Slot) Change {
	if j := l.Problem.Site[s]; l.sites[j].members == 1 {
		return Change{-l.sites[j].value, -1}
	}
	return Change{-l.cost[s], 0}
}

// Allows reports whether adding a slot keeps the budget, the maximums and the spacing.
// Once it is false, it stays so until a slot is dropped.
func (l *Ledger) Allows(s problem.Slot) bool {
	if l.Sites == nil {
		return l.cost[s] <= l.Budget-l.Spend
	}
	return l.rulesAllow(s)
}

func (l *Ledger) rulesAllow(s problem.Slot) bool {
	j, change := l.Problem.Site[s], l.Adding(s)
	if change.Cents > l.Left() || l.sites[j].value+change.Cents > l.Sites[j].Max {
		return false
	}
	for _, g := range l.Sites[j].Groups {
		if l.groups[g].value+l.Groups[g].Amount(change) > l.Groups[g].Max {
			return false
		}
	}
	return change.Billboards == 0 || !l.Blocked(j)
}

// Add puts a slot in the plan.
func (l *Ledger) Add(s problem.Slot) {
	if l.Sites == nil {
		l.Spend += l.cost[s]
		return
	}
	l.book(s, 1)
}

// Drop takes a slot out of the plan.
func (l *Ledger) Drop(s problem.Slot) {
	if l.Sites == nil {
		l.Spend -= l.cost[s]
		return
	}
	l.book(s, -1)
}

func (l *Ledger) book(s problem.Slot, slots int64) {
	j, change := l.Problem.Site[s], l.Adding(s)
	if slots < 0 {
		change = l.Dropping(s)
	}
	site := &l.Sites[j]
	l.Spend += change.Cents
	l.post(&l.sites[j], account{change.Cents, slots}, site.Order, site.Max)
	for _, g := range site.Groups {
		group := &l.Groups[g]
		l.countShortfall(g, -1)
		l.post(&l.groups[g], account{group.Amount(change), change.Billboards}, group.Order, group.Max)
		l.countShortfall(g, 1)
	}
	if change.Billboards == 0 || l.Grid == nil || site.locked {
		return
	}
	for range l.spaced.Near(j) {
		l.broken += int(slots)
	}
	if slots > 0 {
		l.spaced.Add(j)
	} else {
		l.spaced.Remove(j)
	}
}

func (l *Ledger) post(a *account, entry account, order, most int64) {
	if a.breaks(order, most) {
		l.broken--
	}
	a.value, a.members = a.value+entry.value, a.members+entry.members
	if a.breaks(order, most) {
		l.broken++
	}
}

func (l *Ledger) countShortfall(g int32, sign int) {
	if least := l.Groups[g].Min; l.groups[g].value < least {
		l.unmet += sign
		l.shortfall += float64(sign) * float64(least-l.groups[g].value) / float64(least)
	}
}

// Recount clears the rounding errors that changes leave in Shortfall.
func (l *Ledger) Recount() {
	l.unmet, l.shortfall = 0, 0
	for g := range l.Groups {
		l.countShortfall(int32(g), 1)
	}
}

// Feasible reports whether the plan keeps the budget, the maximums, the minimum orders and the spacing.
func (l *Ledger) Feasible() bool { return l.Spend <= l.Budget && l.broken == 0 }

// Shortfall adds up what each plain minimum lacks, as a share of it. It is 0 exactly when all are met.
func (l *Ledger) Shortfall() float64 {
	if l.unmet == 0 {
		return 0
	}
	return max(l.shortfall, 1/float64(problem.NoMax))
}

// SiteSpend returns what the plan spends on a billboard.
func (l *Ledger) SiteSpend(j int32) int64 { return l.sites[j].value }

// IsOpen reports whether a slot of a billboard is in the plan.
func (l *Ledger) IsOpen(j int32) bool { return l.sites[j].members > 0 }

// SiteKeeps reports whether a billboard would be within its own limits after a change.
func (l *Ledger) SiteKeeps(j int32, c Change) bool {
	spend := l.sites[j].value + c.Cents
	closed := c.Billboards < 0 || c.Billboards == 0 && !l.IsOpen(j)
	return closed || spend >= l.Sites[j].Order && spend <= l.Sites[j].Max
}

// Blocked reports whether a billboard is too close to another in the plan.
func (l *Ledger) Blocked(j int32) bool { return l.Grid != nil && l.spaced.AnyNear(j) }

// Blockers appends the billboards of the plan that are too close to one.
func (l *Ledger) Blockers(list []int32, j int32) []int32 {
	if l.Grid != nil {
		for other := range l.spaced.Near(j) {
			list = append(list, other)
		}
	}
	return list
}

// Value returns a group's measure of the plan.
func (l *Ledger) Value(g int32) int64 { return l.groups[g].value }

// OpenIn returns how many of a group's billboards are in the plan.
func (l *Ledger) OpenIn(g int32) int64 { return l.groups[g].members }

// Lacks returns what a group still needs for its minimum, or for a minimum order that the plan has begun.
func (l *Ledger) Lacks(g int32) int64 {
	least := l.Groups[g].Min
	if l.groups[g].members > 0 {
		least += l.Groups[g].Order
	}
	return max(least-l.groups[g].value, 0)
}

// FallsShortAt reports whether a slot counts towards a plain minimum that is not met.
func (l *Ledger) FallsShortAt(s problem.Slot) bool {
	return l.unmet > 0 && slices.ContainsFunc(l.SiteOf(s).Groups, func(g int32) bool { return l.Value(g) < l.Groups[g].Min })
}

// AllowsAll reports whether some more slots can join a plan within the budget, the maximums and the spacing.
func (set *Set) AllowsAll(plan, more []problem.Slot) bool {
	l := set.NewLedger(plan)
	for _, s := range more {
		if !l.Allows(s) {
			return false
		}
		l.Add(s)
	}
	return true
}
