package model

import "zonereach/internal/optimize/constraint"

// State is a choice of items whose figures are kept up to date as items come and go.
type State struct {
	*Model
	Chosen []bool
	// Influence is by scope. It and Ledger include the base.
	Influence []float64
	Ledger    *constraint.Ledger

	// booked is what the ledger holds. It differs from Chosen only when a caller has changed that for Load.
	booked []bool
	// missed is each term's weight that is not yet influenced.
	missed []float64
	// A chance of 1 cannot be undone by division. So sure counts those, and unsure is missed without them.
	sure   []int32
	unsure []float64
}

// NewState returns the state of a choice.
func NewState(m *Model, chosen []bool) *State {
	terms := len(m.Weight)
	s := &State{
		Model: m, Chosen: make([]bool, m.Items()), Influence: make([]float64, len(m.Minimums)),
		Ledger: m.Constraints.NewLedger(m.Base), booked: make([]bool, m.Items()),
		missed: make([]float64, terms), sure: make([]int32, terms), unsure: make([]float64, terms),
	}
	s.Load(chosen)
	return s
}

// Load works out a choice from scratch, which also clears the rounding errors that flips gather.
// It may be given s.Chosen. It returns the work done.
func (s *State) Load(chosen []bool) int {
	copy(s.missed, s.Weight)
	copy(s.unsure, s.Weight)
	clear(s.sure)
	copy(s.Influence, s.BaseInfluence)
	units := len(s.Weight) + s.Items() + len(s.Ledger.Groups)
	for item, booked := range s.booked {
		if booked {
			s.booked[item] = false
			s.Ledger.Drop(s.Slots[item])
		}
	}
	for item, wanted := range chosen {
		s.Chosen[item] = false
		if wanted {
			units += s.Flip(int32(item))
		}
	}
	s.Ledger.Recount()
	return units
}

// Score returns the choice's score, and whether the task allows it.
func (s *State) Score() (score float64, allowed bool) { return s.Task.Score(s.Influence, s.Ledger) }

// Gain returns the influence that a run of an item that is not chosen would add.
func (s *State) Gain(run *Run) float64 { return run.Chance * sum(s.missed, s.TermsOf(run)) }

// Loss returns the influence that would go with a run of a chosen item.
func (s *State) Loss(run *Run) float64 {
	if run.Chance < 1 {
		return run.Chance / (1 - run.Chance) * sum(s.missed, s.TermsOf(run))
	}
	loss, sure := 0.0, s.sure
	unsure := s.unsure[:len(sure)]
	for _, term := range s.TermsOf(run) {
		loss += unsure[term] * only(sure[term] == 1)
	}
	return loss
}

// Flip adds an item that is not chosen, or drops one that is. It returns the work done.
func (s *State) Flip(item int32) int {
	units, runs := 0, s.RunsOf(item)
	sign := int32(1)
	if s.Chosen[item] {
		sign = -1
		s.Ledger.Drop(s.Slots[item])
	} else {
		s.Ledger.Add(s.Slots[item])
	}
	if !s.Ledger.BudgetOnly() {
		units += 30
	}
	s.Chosen[item], s.booked[item] = sign > 0, sign > 0
	for r := range runs {
		run := &runs[r]
		terms := s.TermsOf(run)
		units += 4 + len(terms)
		switch {
		case run.Chance == 1:
			s.Influence[run.Scope] += s.countSure(terms, sign)
		case sign > 0:
			s.Influence[run.Scope] += run.Chance * s.scale(terms, 1-run.Chance)
		default:
			factor := 1 / (1 - run.Chance)
			s.Influence[run.Scope] -= run.Chance * factor * s.scale(terms, factor)
		}
	}
	return units
}

// scale multiplies the terms' missed weight, and returns what it added up to before.
func (s *State) scale(terms []int32, factor float64) float64 {
	before, missed := 0.0, s.missed
	unsure := s.unsure[:len(missed)]
	for _, term := range terms {
		before += missed[term]
		missed[term] *= factor
		unsure[term] *= factor
	}
	return before
}

// countSure adds to the terms' count of sure items, and returns the change in influence.
func (s *State) countSure(terms []int32, step int32) float64 {
	change, sure := 0.0, s.sure
	missed, unsure := s.missed[:len(sure)], s.unsure[:len(sure)]
	for _, term := range terms {
		count := sure[term] + step
		left := unsure[term] * only(count == 0)
		change += missed[term] - left
		sure[term], missed[term] = count, left
	}
	return change
}

// sum keeps two totals, so that each addition need not wait for the one before.
func sum(values []float64, places []int32) float64 {
	var even, odd float64
	i := 1
	for ; i < len(places); i += 2 {
		even += values[places[i-1]]
		odd += values[places[i]]
	}
	if i == len(places) {
		even += values[places[i-1]]
	}
	return even + odd
}

// only returns 1 or 0 without a branch, which the processor could not predict.
func only(condition bool) float64 {
	var flag int
	if condition {
		flag = 1
	}
	return float64(flag)
}
