package planner

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// look assembles a request without its locks. The exposure is empty when the dataset has nothing to count.
func (p *Planner) look(ctx context.Context, request *plan.Request) (*Assembly, error) {
	if err := p.previews.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer p.previews.Release(1)
	d, err := p.datasetFor(ctx, request)
	if err != nil {
		return nil, err
	}
	s, err := survey(d, request)
	if err != nil {
		return nil, err
	}
	if d.Unit() == "" {
		return s.assemble(ctx, &exposure.Exposure{}, p.limits)
	}
	return p.assemble(ctx, s, func(float64) {})
}

// Preview tells what each of a request's zones holds.
func (p *Planner) Preview(ctx context.Context, request *plan.Request) (*plan.Preview, error) {
	a, err := p.look(ctx, request)
	if err != nil {
		return nil, err
	}
	preview := &plan.Preview{Unit: a.dataset.Unit(), Zones: make([]plan.ZonePreview, len(request.Zones))}
	all, available := a.zoneBillboards()
	for z, zone := range request.Zones {
		preview.Zones[z] = plan.ZonePreview{Name: zone.Name, Billboards: all[z], Available: available[z], MaxInfluence: a.ceilings[z]}
	}
	return preview, nil
}

// Billboard describes one billboard under a request's radius, slot length, flight and dates.
func (p *Planner) Billboard(ctx context.Context, id string, request plan.Request) (*plan.BillboardDetail, error) {
	request.Zones = nil
	a, err := p.look(ctx, &request)
	if err != nil {
		return nil, err
	}
	site, known := a.positions[id]
	if !known {
		return nil, fault.New(fault.NotFound, "not_found", "This dataset has no billboard %s. Check its identifier.", format.Quote(id))
	}
	inventory := a.dataset.Inventory
	detail := &plan.BillboardDetail{Listing: inventory.Listing(site), Unit: a.dataset.Unit(), Columns: []plan.Column{}}
	for i, value := range inventory.Billboards[site].Offers[0].Extra {
		detail.Columns = append(detail.Columns, plan.Column{Name: inventory.ExtraColumns[i], Value: value})
	}
	for _, window := range a.allHours().Slots(site) {
		forSale := plan.SlotDetail{Window: window, Cost: a.schedule.Cost(site, window), Available: a.spec.Hours.Hold(window)}
		if slot, reaches := a.find(slotForSale{site, window}); reaches {
			for i, u := range a.Problem.PeopleOf(slot) {
				forSale.Influence += a.Problem.Weights[u] * a.Problem.Chance(slot, i)
			}
		}
		detail.Slots = append(detail.Slots, forSale)
	}
	detail.ByHour, err = p.passersByHour(ctx, a, site)
	return detail, err
}

// passersByHour builds the exposure of one billboard, as if it were digital, sold by the hour and seen by all who pass.
func (p *Planner) passersByHour(ctx context.Context, a *Assembly, site int) ([]float64, error) {
	board := a.dataset.Inventory.Billboards[site]
	alone := *a.dataset
	alone.Inventory = &dataset.Inventory{Billboards: []dataset.Billboard{{ID: board.ID, Lat: board.Lat, Lon: board.Lon, Probability: 1}}}
	if !alone.DerivesSlots() {
		return nil, nil
	}
	spec := a.spec
	spec.SlotMinutes, spec.Hours = 60, exposure.Hours{}
	hourly, err := exposure.Build(ctx, &alone, spec, p.limits, func(float64) {})
	if err != nil {
		return nil, err
	}
	byHour := make([]float64, 24)
	for slot, window := range hourly.Windows {
		for _, u := range hourly.People[hourly.Start[slot]:hourly.Start[slot+1]] {
			byHour[window.Start/60] += hourly.Weights[u]
		}
	}
	return byHour, nil
}
