package plan

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
)

// Remedy is a change to a request. Only the fields to change are set.
type Remedy struct {
	Label       string         `json:"label"`
	Budget      *dataset.Cents `json:"budget,omitempty"`
	SlotMinutes int            `json:"slot_minutes,omitempty"`
	ReachBasis  ReachBasis     `json:"reach_basis,omitempty"`
	Method      problem.Method `json:"method,omitempty"`
	Minimums    []NewMinimum   `json:"minimums,omitempty"`
	// Rules and Terms replace all of the request's.
	Rules      *[]Rule        `json:"rules,omitempty"`
	Terms      *[]VendorTerms `json:"terms,omitempty"`
	SpacingM   *float64       `json:"spacing_m,omitempty"`
	FixedCosts FixedCosts     `json:"fixed_costs,omitempty"`
	PlanFor    Aim            `json:"plan_for,omitempty"`
	// An empty Target takes the request's away, and an empty Buy its buy and the package's price.
	Target *Target    `json:"target,omitempty"`
	Buy    *[]SlotRef `json:"buy,omitempty"`
}

// NewMinimum replaces the minimum of the zone at an index of the request.
type NewMinimum struct {
	Zone         int     `json:"zone"`
	MinInfluence float64 `json:"min_influence"`
}

// AppliedTo returns the changed request.
func (m Remedy) AppliedTo(r Request) Request {
	r.Budget, r.SpacingM = *cmp.Or(m.Budget, &r.Budget), *cmp.Or(m.SpacingM, &r.SpacingM)
	r.Rules, r.Terms, r.Buy = *cmp.Or(m.Rules, &r.Rules), *cmp.Or(m.Terms, &r.Terms), *cmp.Or(m.Buy, &r.Buy)
	r.SlotMinutes, r.ReachBasis = cmp.Or(m.SlotMinutes, r.SlotMinutes), cmp.Or(m.ReachBasis, r.ReachBasis)
	r.Method, r.FixedCosts, r.PlanFor = cmp.Or(m.Method, r.Method), cmp.Or(m.FixedCosts, r.FixedCosts), cmp.Or(m.PlanFor, r.PlanFor)
	if r.Target = cmp.Or(m.Target, r.Target); r.Target != nil && *r.Target == (Target{}) {
		r.Target = nil
	}
	if len(r.Buy) == 0 {
		r.PackagePrice = 0
	}
	r.Zones = slices.Clone(r.Zones)
	for _, minimum := range m.Minimums {
		r.Zones[minimum.Zone].MinInfluence, r.Zones[minimum.Zone].MinShare = &minimum.MinInfluence, nil
	}
	return r
}
