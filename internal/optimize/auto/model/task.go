// Package model restates a problem in the compact form that the searches and the relaxation work on.
package model

import (
	"iter"
	"math"
	"slices"

	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// Goal says what a task optimises. Each goal gives a plan a score, and more is always better.
type Goal int

// The goals.
const (
	MostInfluence  Goal = iota // within the budget and at the minimums; the score is the influence
	LeastShortfall             // within the budget; the score is minus the total shortfall
	LeastCost                  // at the minimums, budget aside; the score is minus the cost
)

// Total is the scope of the whole plan. A scope is a set of slots whose influence is counted: zone z is scope z+1.
const Total = 0

// MostCost is the most that any plan may cost. It keeps sums of costs far from overflow.
const MostCost = problem.MostBudget

// MostSize limits the Size of a model's items, and with it the memory and the time of one pass.
const MostSize = 6 << 20

// Task is a problem with a goal, and with the choices that need no search already made.
type Task struct {
	Problem *problem.Problem
	Goal    Goal
	// When the goal sets the budget aside, Budget is MostCost and Constraints lacks the limits that are shares of it.
	Constraints *constraint.Set
	Budget      int64
	// Minimums holds the influence that each scope must reach. It is 0 for Total.
	Minimums []float64
	// Forced slots are locked or free of charge, so some best plan holds them all. Open slots are the choices.
	Forced, Open []problem.Slot
	ForcedCost   int64

	runsPerEntry float64
}

// GroupMultipliers are the prices, in the units of a score, of a unit of a group's value at its maximum,
// and at its minimum or minimum order.
type GroupMultipliers struct{ Max, Min float64 }

// Minimums returns the influence, by scope, at which a problem's minimums count as met.
func Minimums(p *problem.Problem) []float64 {
	minimums := make([]float64, 1+len(p.Minimums))
	for z, minimum := range p.Minimums {
		minimums[z+1] = minimum * (1 - problem.Tolerance)
	}
	return minimums
}

// NewTask sorts a problem's slots into forced, open and of no use.
func NewTask(p *problem.Problem, goal Goal, minimums []float64) *Task {
	if goal == LeastCost {
		p = WithoutBudget(p)
	}
	return NewTaskUnder(constraint.New(p), goal, minimums)
}

// NewTaskUnder is NewTask for constraints whose minimums may be lower than their problem's.
func NewTaskUnder(set *constraint.Set, goal Goal, minimums []float64) *Task {
	p, t := set.Problem, NewBareTask(set, goal, minimums)
	locked, ledger := t.Mark(p.Locked), set.NewLedger(p.Locked)
	t.ForcedCost = ledger.Spend
	for s := range problem.Slot(p.Slots()) {
		switch {
		case locked[s] || p.IsBanned(s) || !ledger.Allows(s) || t.Size(s) == 0 || !set.BudgetOnly() && p.ReachesNobody(s):
		case set.IsFree(s):
			t.Forced = append(t.Forced, s)
		default:
			t.Open = append(t.Open, s)
		}
	}
	return t
}

// NewBareTask returns a task with only the locks forced and no open slots, for a caller that picks a model's items itself.
func NewBareTask(set *constraint.Set, goal Goal, minimums []float64) *Task {
	p := set.Problem
	return &Task{
		Problem: p, Goal: goal, Constraints: set, Budget: set.Budget, Minimums: minimums,
		Forced: slices.Clone(p.Locked), runsPerEntry: runsPerEntry(p),
	}
}

// WithoutBudget returns a problem with neither a budget nor the limits that are shares of it.
func WithoutBudget(p *problem.Problem) *problem.Problem {
	free := *p
	free.Budget, free.Rules = MostCost, slices.Clone(p.Rules)
	for r := range free.Rules {
		free.Rules[r].MinShare, free.Rules[r].MaxShare = 0, problem.NoMaxShare
	}
	return &free
}

// ScopesOf yields the scopes that a slot counts in and that matter to the goal.
func (t *Task) ScopesOf(s problem.Slot) iter.Seq[int] {
	return func(yield func(int) bool) {
		if t.Goal == MostInfluence && !yield(Total) {
			return
		}
		for _, z := range t.Problem.ZonesOf(s) {
			if t.Minimums[z+1] > 0 && !yield(int(z)+1) {
				return
			}
		}
	}
}

// ByScope returns, for each scope, the places in slots of those that count in it.
func (t *Task) ByScope(slots []problem.Slot) [][]int32 {
	places := make([][]int32, len(t.Minimums))
	for i, s := range slots {
		for scope := range t.ScopesOf(s) {
			places[scope] = append(places[scope], int32(i))
		}
	}
	return places
}

// Size estimates the room that a slot takes in a model, in entries. It is 0 for a slot that can add nothing.
func (t *Task) Size(s problem.Slot) int {
	const runSize = 4
	people, size := len(t.Problem.PeopleOf(s)), 0
	if people == 0 {
		return 0
	}
	for range t.ScopesOf(s) {
		size += people + runSize
	}
	if size == 0 && t.Constraints.HelpsMinimum(s) {
		return runSize
	}
	return size + int(t.runsPerEntry*(runSize-1)*float64(size))
}

// runsPerEntry estimates from some slots how many runs an entry adds, beyond the one that each slot has.
func runsPerEntry(p *problem.Problem) float64 {
	const samples = 64
	runs, entries := 0, 1
	for s := 0; s < p.Slots() && p.EntryChance != nil; s += 1 + p.Slots()/samples {
		runs, entries = runs+max(len(groupByChance(p, problem.Slot(s)))-1, 0), entries+len(p.PeopleOf(problem.Slot(s)))
	}
	return float64(runs) / float64(entries)
}

// TotalSize adds up the sizes of some slots.
func (t *Task) TotalSize(slots []problem.Slot) int {
	size := 0
	for _, s := range slots {
		size += t.Size(s)
	}
	return size
}

// HasWholeInfluence reports whether the score is the influence, and that is always an exact whole number.
func (t *Task) HasWholeInfluence() bool {
	const mostWeight = 1e12
	p, total := t.Problem, 0.0
	unsure := func(chance float64) bool { return chance != 1 }
	if t.Goal != MostInfluence || p.EntryFactor != nil {
		return false
	}
	if slices.ContainsFunc(p.SlotChance, unsure) || slices.ContainsFunc(p.EntryChance, unsure) {
		return false
	}
	for _, weight := range p.Weights {
		if total += weight; weight != math.Floor(weight) || total > mostWeight {
			return false
		}
	}
	return true
}

// Score returns the score of a plan with these figures, and whether the task allows the plan.
func (t *Task) Score(influence []float64, ledger *constraint.Ledger) (score float64, allowed bool) {
	if score = -ledger.Shortfall(); !ledger.Feasible() || score < 0 && t.Goal != LeastShortfall {
		return 0, false
	}
	for scope, minimum := range t.Minimums {
		if influence[scope] >= minimum || minimum == 0 {
			continue
		}
		if t.Goal != LeastShortfall {
			return 0, false
		}
		score -= 1 - influence[scope]/minimum
	}
	switch t.Goal {
	case MostInfluence:
		return influence[Total], true
	case LeastCost:
		return -float64(ledger.Spend), true
	default:
		return score, true
	}
}
