package model

import (
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Model is a task narrowed to some free slots, on top of a base of slots that are taken as bought.
// The free slots are its items, numbered from 0 in ascending order.
//
// People appear as terms. A term stands for all the people of one scope whom the items reach in just the same way,
// so a scope's influence is its base plus, over its terms, weight × (1 − Π (1 − chance)).
type Model struct {
	*Task
	Slots []problem.Slot
	Cost  []int64

	Base          []problem.Slot
	BaseInfluence []float64

	// Weight is the weight of each term's people that the base leaves uninfluenced.
	Weight []float64
	// FirstTerm[scope] to FirstTerm[scope+1] are the terms of a scope, and Members[scope] its people.
	FirstTerm []int32
	Members   [][]Member

	// Runs[FirstRun[i]:FirstRun[i+1]] are item i's, in order of scope.
	Runs     []Run
	FirstRun []int32
	terms    []int32
}

// Run is the terms of one scope that an item reaches with one chance.
type Run struct {
	Chance float64
	// Hazard is −ln(1 − Chance), which adds up over the slots of a plan.
	Hazard   float64
	Scope    int32
	from, to int32
}

// Member ties a person to a term.
type Member struct {
	Person problem.Person
	Term   int32
}

// Hazard returns −ln(1 − chance), which is +Inf for a chance of 1.
func Hazard(chance float64) float64 { return -math.Log1p(-chance) }

// Items returns the number of free slots.
func (m *Model) Items() int { return len(m.Slots) }

// Entries returns the number of pairs of an item and a term.
func (m *Model) Entries() int { return len(m.terms) }

// RunsOf returns an item's runs.
func (m *Model) RunsOf(item int32) []Run { return m.Runs[m.FirstRun[item]:m.FirstRun[item+1]] }

// TermsOf returns a run's terms.
func (m *Model) TermsOf(run *Run) []int32 { return m.terms[run.from:run.to] }

// Plan returns the base with the chosen items.
func (m *Model) Plan(chosen []bool) []problem.Slot {
	plan := slices.Clone(m.Base)
	for item, s := range m.Slots {
		if chosen[item] {
			plan = append(plan, s)
		}
	}
	return plan
}

// Choice marks the items that are in a plan.
func (m *Model) Choice(plan []problem.Slot) []bool {
	inPlan := m.Mark(plan)
	chosen := make([]bool, m.Items())
	for item, s := range m.Slots {
		chosen[item] = inPlan[s]
	}
	return chosen
}

// Mark returns a flag for each of the problem's slots, set for those in any of the lists.
func (t *Task) Mark(lists ...[]problem.Slot) []bool {
	marked := make([]bool, t.Problem.Slots())
	for _, slots := range lists {
		for _, s := range slots {
			marked[s] = true
		}
	}
	return marked
}
