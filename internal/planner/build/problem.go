package build

import (
	"context"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate"
	"zonereach/internal/estimate/population"
	"zonereach/internal/exposure"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/whereabouts"
)

// Built is a request turned into a problem, with what it takes to turn a solution back into a result.
type Built struct {
	*Filters
	Problem  *problem.Problem
	Exposure *exposure.Exposure
	// Scales turn the problem's figures into the reported ones.
	Scales estimate.Scales
	// Minimums and Ceilings are each zone's, as reported. A ceiling is the most influence that the zone can have.
	Minimums, Ceilings []float64
	// Population is set when a plan is solved for the population.
	Population *population.Model
	// Homes is set when the result is to tell of its zones' residents.
	Homes *whereabouts.Homes

	// modelledCeilings is nil for the population.
	modelledCeilings []float64
	// entries counts those of the exposure, or of its zones or rules if they have more.
	entries int
	numbering
}

// FromScratch builds a request's exposure and problem, for programs that run without a server.
func FromScratch(ctx context.Context, d *dataset.Dataset, request *plan.Request, limit limits.Limits) (*Built, error) {
	f, err := ForSolving(d, request)
	if err != nil {
		return nil, err
	}
	reach, err := f.BuildExposure(ctx, limit)
	if err != nil {
		return nil, err
	}
	return f.Build(ctx, reach, limit)
}

// BuildExposure works out whom each slot reaches. It depends only on what ExposureKey names.
func (f *Filters) BuildExposure(ctx context.Context, limit limits.Limits) (*exposure.Exposure, error) {
	if model := f.Overlap(); model != nil {
		return model.Exposure(ctx)
	}
	if err := f.Locate(ctx, uncached{}); err != nil {
		return nil, err
	}
	return exposure.Build(ctx, f.Dataset, f.Spec, limit)
}

// Build makes the problem on an exposure, whose lists it shares without copying.
func (f *Filters) Build(ctx context.Context, reach *exposure.Exposure, limit limits.Limits) (*Built, error) {
	entries, err := f.sizeOf(reach, limit)
	if err != nil {
		return nil, err
	}
	b := &Built{Filters: f, Exposure: reach, entries: entries, numbering: numberSlots(reach, f.Locks)}
	p := &problem.Problem{
		Reach: b.reach, Goal: f.Request.Goal(), Budget: int64(f.Budget()),
		Minimums: make([]float64, len(f.Request.Zones)), SiteZones: f.SiteZones,
	}
	b.Problem = p
	f.setCosts(p, b.Slot)
	for s := range problem.Slot(p.Slots()) {
		if !f.mayBuy(b.Slot(s)) {
			if p.Banned == nil {
				p.Banned = make([]bool, p.Slots())
			}
			p.Banned[s] = true
		}
	}
	for _, lock := range f.Locks {
		s, _ := b.Find(lock)
		p.Locked = append(p.Locked, s)
	}
	if err := b.setScales(ctx); err != nil {
		return nil, err
	}
	b.Problem = b.WithRules(f.Request.Rules, f.Request.SpacingM)
	b.setMinimums()
	b.Problem.Target = b.Scales.Modelled(b.Target())
	return b, nil
}

func (b *Built) setMinimums() {
	b.Minimums = make([]float64, len(b.Ceilings))
	for z, zone := range b.Request.Zones {
		switch {
		case zone.MinInfluence != nil:
			b.Minimums[z] = *zone.MinInfluence
		case zone.MinShare != nil:
			b.Minimums[z] = *zone.MinShare * b.Ceilings[z]
		}
		b.Problem.Minimums[z] = b.modelledMinimum(z)
	}
}

// Unit returns what the plan's influence counts.
func (b *Built) Unit() dataset.Unit {
	if b.Request.Overlap != nil {
		return dataset.UnitPeople
	}
	return b.Dataset.Unit()
}

// HasMinimums reports whether a plan could fall short of anything.
func (b *Built) HasMinimums() bool {
	return slices.ContainsFunc(b.Problem.Minimums, func(minimum float64) bool { return minimum > 0 }) ||
		slices.ContainsFunc(b.Request.Rules, plan.Rule.HasPlainMinimum)
}

// SlotsOf finds a stored result's slots in the problem.
func (b *Built) SlotsOf(result *plan.Result) []problem.Slot {
	var slots []problem.Slot
	for _, bought := range result.Slots {
		if s, found := b.Find(Slot{b.Sites[bought.BillboardID], bought.Window}); found {
			slots = append(slots, s)
		}
	}
	return slots
}

// RevisedSlots finds the revised plan in the problem: the slots that overlap its hours or, for a billboard that has
// none for sale in those, all that it has. Billboards that are gone or ruled out have no part in it.
func (b *Built) RevisedSlots() []problem.Slot {
	slots := []problem.Slot{}
	for _, former := range b.Revised.Billboards {
		site, exists := b.Sites[former.ID]
		if !exists {
			continue
		}
		var forSale, overlapping []problem.Slot
		for _, window := range b.Schedule.Slots(site) {
			s, reaches := b.Find(Slot{site, window})
			if !reaches || b.Problem.IsBanned(s) {
				continue
			}
			if forSale = append(forSale, s); slices.ContainsFunc(former.Windows, window.Overlaps) {
				overlapping = append(overlapping, s)
			}
		}
		if overlapping == nil {
			overlapping = forSale
		}
		slots = append(slots, overlapping...)
	}
	return slots
}
