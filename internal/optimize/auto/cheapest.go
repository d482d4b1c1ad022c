package auto

import (
	"cmp"
	"context"
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

// Cheap is the plan found that meets every minimum at the least budget.
type Cheap struct {
	// Slots is nil when none was found. A plan without slots is not nil.
	Slots []problem.Slot
	// CostBound is a proven lower limit on the cost of any such plan.
	CostBound  float64
	StopReason problem.StopReason
}

// Cheapest tries for a first plan even past the time limit, unless ctx ends.
func Cheapest(ctx context.Context, p *problem.Problem, settings problem.Settings) Cheap {
	schedule, cancel := newSchedule(ctx, settings)
	defer cancel()
	b := newBudgetSearch(ctx, schedule, p, model.NewTask(p, model.LeastCost, model.Minimums(p)))
	if p.HasShares() {
		b.tryBudgets(1)
	}
	for !p.HasShares() && b.goesOn() {
		b.step(1)
	}
	found := Cheap{Slots: b.result(settings.Known), StopReason: cmp.Or(b.limitReached(), problem.StopConverged)}
	if b.lowering != nil {
		// Costs are whole cents, so a bound of half a cent less is as good as the next cent.
		found.CostBound = min(max(math.Ceil(-b.lowering.proof.bound-1e-6), 0), float64(b.lowering.incumbent.figures.Cost))
		if !p.HasShares() {
			found.StopReason = b.lowering.ended
		}
	}
	return found
}

// budgetSearch looks for the least budget at which a problem's minimums can be met.
type budgetSearch struct {
	*schedule
	// patient may outlast the time limit.
	patient context.Context
	problem *problem.Problem
	// task is the least cost, with neither the budget nor its shares.
	task *model.Task
	// finding seeks any plan that the task allows, where greedy has none. Then lowering takes over.
	finding, lowering *phase

	// plan is the best that tryBudgets has seen, and least its budget. Budgets under from are of no interest.
	plan        []problem.Slot
	least, from int64
}

func newBudgetSearch(ctx context.Context, s *schedule, p *problem.Problem, t *model.Task) *budgetSearch {
	b := &budgetSearch{schedule: s, patient: ctx, problem: p, task: t}
	if !t.Constraints.BudgetOnly() {
		if b.finding = b.seekAny(t.Problem); b.finding != nil {
			b.lowerFrom(b.finding.incumbent.plan)
		}
		return b
	}
	meter := work.Unlimited(ctx)
	if plan := cover(t, meter); !meter.Halted() {
		b.lowerFrom(plan)
	}
	return b
}

// seekAny starts a search for the least shortfall from greedy's plan. It returns nil if the locks leave none.
func (b *budgetSearch) seekAny(p *problem.Problem) *phase {
	start := bestOf(p, greedy.Cover(b.patient, p, b.settings.Workers), nil)
	if start == nil {
		return nil
	}
	return newPhase(b.schedule, model.NewTask(p, model.LeastShortfall, b.task.Minimums), start, 0)
}

// lowerFrom starts on the least cost, if the plan meets the minimums.
func (b *budgetSearch) lowerFrom(plan []problem.Slot) {
	start := cheapestIncumbent(b.task.Problem)
	if start.offer(plan); start.plan != nil {
		b.finding, b.lowering = nil, newPhase(b.schedule, b.task, start, -float64(b.task.ForcedCost))
	}
}

func (b *budgetSearch) goesOn() bool {
	return b.lowering != nil && b.lowering.ended == "" || b.finding != nil && b.finding.mayMeet()
}

// mayMeet reports whether a search for the least shortfall is under way and can still meet the minimums.
func (c *phase) mayMeet() bool {
	return c.ended == "" && c.proof.bound >= 0 && !c.incumbent.figures.Met()
}

// step runs one round, if goesOn.
func (b *budgetSearch) step(share float64) {
	if b.lowering != nil {
		b.lowering.step(share)
		return
	}
	b.finding.step(share)
	b.lowerFrom(b.finding.incumbent.plan)
}

// nextUnits returns the length of the next round, if goesOn.
func (b *budgetSearch) nextUnits() int64 {
	if b.lowering != nil {
		return b.lowering.units
	}
	return b.finding.units
}

// offer keeps a plan if it needs the least budget so far.
func (b *budgetSearch) offer(plan []problem.Slot) {
	least, most, ok := b.problem.BudgetRange(plan)
	if ok && most >= b.from && (b.plan == nil || least < b.least) {
		b.plan, b.least = sorted(plan), least
	}
}

// result returns the best of the plans found and known, or nil.
func (b *budgetSearch) result(known [][]problem.Slot) []problem.Slot {
	if b.lowering != nil {
		b.offer(b.lowering.incumbent.plan)
	}
	for _, plan := range known {
		b.offer(plan)
	}
	return b.plan
}

// trialUnits is the longest round of each of the many short searches that tryBudgets makes.
const trialUnits = 10_000_000

// tryBudgets is for limits that are shares of the budget. From the least cost without them, it tries ever larger
// budgets until one is enough, and then bisects. It takes up to a share of what is left.
//
// A minimum share grows with the budget, so a budget that fails does not rule out the smaller ones. The result is
// a budget that works, with no proof that none is less.
func (b *budgetSearch) tryBudgets(share float64) {
	const precision = 10_000
	end := b.progress() + share*(1-b.progress())
	for first := true; b.goesOn() && (first || b.lowering == nil || b.nextUnits() <= 10*trialUnits); first = false {
		b.step(0.2 * share)
	}
	if b.lowering == nil {
		return
	}
	b.offer(b.lowering.incumbent.plan)
	start := max(b.lowering.incumbent.figures.Cost, b.from+min(b.from, 1))
	failed, ample := start-1, b.ampleBudget()
	for extra := int64(0); b.patient.Err() == nil && failed < ample && (b.plan == nil || start+extra < b.least && b.progress() < end); {
		if budget := min(start+extra, ample); !b.try(budget) {
			failed = budget
		}
		extra = min(max(2*extra, start/10, 1), ample-start)
	}
	for b.plan != nil && b.least-failed > max(b.least/precision, 1) && b.progress() < end && b.limitReached() == "" {
		if budget := failed + (b.least-failed)/2; !b.try(budget) {
			failed = budget
		}
	}
}

// ampleBudget returns a budget beyond which more cannot help: no maximum share then limits anything.
func (b *budgetSearch) ampleBudget() int64 {
	everything, leastShare := float64(b.task.Constraints.NewLedger(slices.Concat(b.task.Forced, b.task.Open)).Spend), 1.0
	for _, rule := range b.problem.Rules {
		if rule.HasShare() && rule.MaxShare > 0 {
			leastShare = min(leastShare, rule.MaxShare)
		}
	}
	return int64(min(everything/leastShare+1, model.MostCost))
}

// try reports whether a short search meets the minimums at a budget.
func (b *budgetSearch) try(budget int64) bool {
	at := *b.problem
	at.Budget = budget
	c := b.seekAny(&at)
	if c == nil {
		return false
	}
	for first := true; c.mayMeet() && (first || c.units <= trialUnits); first = false {
		c.step(0.1)
	}
	if c.incumbent.figures.Met() {
		b.offer(c.incumbent.plan)
	}
	return c.incumbent.figures.Met()
}

// stepCheapest takes the search for the least cost one round further, and reports whether it should go on.
func (s *solver) stepCheapest(t *model.Task) bool {
	if s.impossible && s.settings.SkipBudgetSearch {
		return false
	}
	if s.cheapest == nil {
		s.cheapest = newBudgetSearch(s.ctx, s.schedule, s.problem, t)
	}
	b := s.cheapest
	affordable := func() bool { return b.lowering != nil && b.lowering.incumbent.figures.Cost <= s.problem.Budget }
	if b.goesOn() && !affordable() {
		b.step(0.5)
	}
	if affordable() {
		s.best.offer(b.lowering.incumbent.plan)
	}
	s.impossible = s.impossible || b.lowering != nil && b.lowering.proof.bound < -float64(s.problem.Budget)
	return b.goesOn()
}
