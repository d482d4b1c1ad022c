package planner

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"zonereach/internal/db"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

func (a *Assembly) witness(slots []problem.Slot) db.Witness {
	return db.Witness{Key: a.key(), Slots: slots, Cost: a.costOf(slots)}
}

// key names the assembly's exposure, and so the numbering of its slots.
func (a *Assembly) key() string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %s %v", a.dataset.ID, a.dataset.AudienceID, a.spec))
	return hex.EncodeToString(sum[:16])
}

// settingsFor turns a request into a method's settings.
//
// A fix such as "raise the budget to $75,300" promises a plan that meets the minimums, and a new search is not
// sure to find one. So the plan behind the promise was stored, and auto is given it wherever it meets this request.
func (p *Planner) settingsFor(ctx context.Context, a *Assembly) (problem.Settings, error) {
	request := a.request
	settings := problem.Settings{
		Method: request.Method, Theta: request.Theta, Epsilon: request.Epsilon, Seed: request.Seed,
		TimeLimit: request.TimeLimit(), Workers: parallel.Cores(),
	}
	if request.Method != problem.Auto || !a.hasMinimums() {
		return settings, nil
	}
	earlier, err := p.db.WitnessPlans(ctx, a.key(), request.Budget)
	for _, slots := range earlier {
		if a.Problem.Check(slots) == nil && a.Problem.Evaluate(slots).Met() {
			settings.Known = [][]problem.Slot{slots}
			break
		}
	}
	return settings, err
}

func (a *Assembly) hasMinimums() bool {
	for _, minimum := range a.Problem.Minimums {
		if minimum > 0 {
			return true
		}
	}
	return false
}
