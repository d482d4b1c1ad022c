package planner

import (
	"context"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Assembly is a request turned into a problem, with what it takes to turn a solution back into a result.
type Assembly struct {
	Problem *problem.Problem

	*steering
	exposure *exposure.Exposure
	// ceilings holds the most influence that each zone can have.
	ceilings []float64
	// idle are the locked slots that reach nobody. They are outside the problem, whose budget is less their cost.
	idle     []slotForSale
	idleCost dataset.Cents
}

// Assemble builds a request's problem from scratch, for programs that run without a server.
func Assemble(ctx context.Context, d *dataset.Dataset, request *plan.Request, limit limits.Limits) (*Assembly, error) {
	steering, err := steer(d, request)
	if err != nil {
		return nil, err
	}
	reach, err := exposure.Build(ctx, d, steering.spec, limit, func(float64) {})
	if err != nil {
		return nil, err
	}
	return steering.assemble(ctx, reach, limit)
}

// specOf picks out what decides the exposure. Settings that the dataset makes no use of are
// left at fixed values, so that changing them does not build it again.
func specOf(d *dataset.Dataset, request *plan.Request) exposure.Spec {
	spec := exposure.Spec{
		SlotMinutes: dataset.DayMinutes, Flight: request.Flight(), PerFlight: request.ReachBasis == plan.BasisFlight,
		From: math.MinInt32, To: math.MaxInt32, Weekdays: request.DaysOnAir(), Hours: exposure.NewHours(request.Hours),
	}
	if d.Audience != nil && d.Audience.Kind != dataset.AudienceTable {
		spec.RadiusM = request.RadiusM
	}
	if d.DerivesSlots() {
		spec.SlotMinutes = request.SlotMinutes
	}
	if request.DateFrom != nil {
		spec.From = *request.DateFrom
	}
	if request.DateTo != nil {
		spec.To = *request.DateTo
	}
	return spec
}

// checkOverlap refuses zones that lie so thickly on each other that their own figures would outgrow the exposure's limit.
func (s *steering) checkOverlap(reach *exposure.Exposure, limit limits.Limits) error {
	var entries int64
	for slot, site := range reach.Site {
		entries += int64(reach.Start[slot+1]-reach.Start[slot]) * int64(len(s.siteZones[site]))
	}
	if entries > 2*limit.Exposure {
		return errOverlap
	}
	return nil
}

func (s *steering) assemble(ctx context.Context, reach *exposure.Exposure, limit limits.Limits) (*Assembly, error) {
	err := s.checkOverlap(reach, limit)
	if err != nil {
		return nil, err
	}
	p := &problem.Problem{
		Reach: reach.Reach, Cost: make([]int64, reach.Slots()),
		Minimums: make([]float64, len(s.request.Zones)), SiteZones: s.siteZones,
	}
	a := &Assembly{Problem: p, steering: s, exposure: reach}
	for slot, site := range reach.Site {
		p.Cost[slot] = int64(s.schedule.Cost(int(site), reach.Windows[slot]))
		if s.rulesOut(slotForSale{int(site), reach.Windows[slot]}) {
			if p.Banned == nil {
				p.Banned = make([]bool, reach.Slots())
			}
			p.Banned[slot] = true
		}
	}
	for _, lock := range s.locks {
		if slot, reaches := a.find(lock); reaches {
			p.Locked = append(p.Locked, slot)
		} else {
			a.idle = append(a.idle, lock)
			a.idleCost += s.schedule.Cost(lock.site, lock.window)
		}
	}
	p.Budget = int64(s.request.Budget - a.idleCost)
	if a.ceilings, err = p.Ceilings(ctx); err != nil {
		return nil, err
	}
	for z, zone := range s.request.Zones {
		switch {
		case zone.MinInfluence != nil:
			p.Minimums[z] = *zone.MinInfluence
		case zone.MinShare != nil:
			p.Minimums[z] = *zone.MinShare * a.ceilings[z]
		}
	}
	return a, nil
}

// find returns the problem's slot for one that is for sale, if it reaches anybody.
func (a *Assembly) find(wanted slotForSale) (problem.Slot, bool) {
	sites := a.exposure.Site
	slot, _ := slices.BinarySearch(sites, int32(wanted.site))
	for ; slot < len(sites) && int(sites[slot]) == wanted.site; slot++ {
		if a.exposure.Windows[slot] == wanted.window {
			return problem.Slot(slot), true
		}
	}
	return 0, false
}

// costOf returns what a plan costs with the idle locks.
func (a *Assembly) costOf(slots []problem.Slot) dataset.Cents {
	cost := a.idleCost
	for _, slot := range slots {
		cost += dataset.Cents(a.Problem.Cost[slot])
	}
	return cost
}
