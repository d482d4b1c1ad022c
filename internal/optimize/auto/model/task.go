// Package model restates a problem in the compact form that the searches and the relaxation work on.
package model

import (
	"iter"
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Goal says what a task optimises. Each goal gives a plan a score, and more is always better.
type Goal int

// The goals.
const (
	MostInfluence  Goal = iota // within the budget and at the needs; the score is the influence
	LeastShortfall             // within the budget; the score is minus the total shortfall
	LeastCost                  // at the needs, budget aside; the score is minus the cost
)

// Total is the scope of the whole plan. A scope is a set of slots whose influence is counted: zone z is scope z+1.
const Total = 0

// MostCost is the most that any plan may cost. It keeps sums of costs far from overflow.
const MostCost = 1 << 62

// MostSize limits the Size of a model's items, and with it the memory and the time of one pass.
const MostSize = 6 << 20

// Task is a problem with a goal, and with the choices that need no search already made.
type Task struct {
	Problem *problem.Problem
	Goal    Goal
	// Budget is MostCost when the goal sets it aside.
	Budget int64
	// Needs holds the influence that each scope must reach. It is 0 for Total.
	Needs []float64
	// Forced slots are locked or free of charge, so some best plan holds them all. Open slots are the choices.
	Forced, Open []problem.Slot
	ForcedCost   int64
}

// Needs returns the influence, by scope, at which a problem's minimums count as met.
func Needs(p *problem.Problem) []float64 {
	needs := make([]float64, 1+len(p.Minimums))
	for z, minimum := range p.Minimums {
		needs[z+1] = minimum * (1 - problem.Tolerance)
	}
	return needs
}

// NewTask sorts a problem's slots into forced, open and of no use.
func NewTask(p *problem.Problem, goal Goal, needs []float64) *Task {
	t := &Task{Problem: p, Goal: goal, Budget: min(p.Budget, MostCost), Needs: needs, Forced: slices.Clone(p.Locked)}
	if goal == LeastCost {
		t.Budget = MostCost
	}
	locked := make([]bool, p.Slots())
	for _, s := range p.Locked {
		locked[s] = true
		t.ForcedCost += p.Cost[s]
	}
	for s := range problem.Slot(p.Slots()) {
		switch {
		case locked[s] || p.IsBanned(s) || p.Cost[s] > t.Budget-t.ForcedCost || t.Size(s) == 0:
		case p.Cost[s] == 0:
			t.Forced = append(t.Forced, s)
		default:
			t.Open = append(t.Open, s)
		}
	}
	return t
}

// ScopesOf yields the scopes that a slot counts in and that matter to the goal.
func (t *Task) ScopesOf(s problem.Slot) iter.Seq[int] {
	return func(yield func(int) bool) {
		if t.Goal == MostInfluence && !yield(Total) {
			return
		}
		for _, z := range t.Problem.ZonesOf(s) {
			if t.Needs[z+1] > 0 && !yield(int(z)+1) {
				return
			}
		}
	}
}

// ByScope returns, for each scope, the places in slots of those that count in it.
func (t *Task) ByScope(slots []problem.Slot) [][]int32 {
	places := make([][]int32, len(t.Needs))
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
	if t.Problem.EntryChance != nil {
		size *= runSize // at worst, each person is a run
	}
	return size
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
	if t.Goal != MostInfluence || slices.ContainsFunc(p.SlotChance, unsure) || slices.ContainsFunc(p.EntryChance, unsure) {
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
func (t *Task) Score(influence []float64, cost int64) (score float64, allowed bool) {
	if cost > t.Budget {
		return 0, false
	}
	for scope, need := range t.Needs {
		if influence[scope] >= need || need == 0 {
			continue
		}
		if t.Goal != LeastShortfall {
			return 0, false
		}
		score -= 1 - influence[scope]/need
	}
	switch t.Goal {
	case MostInfluence:
		return influence[Total], true
	case LeastCost:
		return -float64(cost), true
	default:
		return score, true
	}
}
