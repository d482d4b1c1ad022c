package planner

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
)

// look builds a request's problem without its locks and rules, for the billboards in its zones and one other, or "".
func (p *Planner) look(ctx context.Context, request *plan.Request, billboardID string) (*build.Built, error) {
	if err := p.previews.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer p.previews.Release(1)
	d, err := p.datasetFor(ctx, request)
	if err != nil {
		return nil, err
	}
	f, err := build.ForLooking(d, request)
	if err != nil {
		return nil, err
	}
	return p.LookAt(ctx, f, func(site int) bool {
		return len(f.SiteZones[site]) > 0 || f.Billboard(site).ID == billboardID
	})
}

// Preview tells what a request leaves for sale, and what each of its zones holds.
func (p *Planner) Preview(ctx context.Context, request *plan.Request) (*plan.Preview, error) {
	// A rule that is still being written must not blank the zones' rows.
	unruled := *request
	unruled.Rules, unruled.SpacingM = nil, 0
	b, err := p.look(ctx, &unruled, "")
	if err != nil {
		return nil, err
	}
	return explain.Preview(b), nil
}

// Billboard describes one billboard under a request's way of counting, slot length, flight and dates.
func (p *Planner) Billboard(ctx context.Context, id string, request plan.Request) (*plan.BillboardDetail, error) {
	request.Zones, request.Only, request.Rules, request.SpacingM = request.HomeZones(), nil, nil, 0
	b, err := p.look(ctx, &request, id)
	if err != nil {
		return nil, err
	}
	detail, err := explain.Billboard(b, id)
	if err != nil {
		return nil, err
	}
	detail.ByHour, err = p.PassersByHour(ctx, b.Filters, b.Sites[id])
	return detail, err
}

// Choices returns a dataset's defaults, and what else it can be planned on.
func (p *Planner) Choices(ctx context.Context, datasetID string) (*plan.Choices, error) {
	summary, err := p.catalog.Summary(ctx, datasetID)
	if err != nil {
		return nil, err
	}
	return new(plan.ChoicesFor(*summary)), nil
}

// FlightCosts returns what each billboard costs for a request's flight, which is what a filter on price compares.
func (p *Planner) FlightCosts(ctx context.Context, request *plan.Request) (map[string]dataset.Cents, error) {
	d, err := p.datasetFor(ctx, request)
	if err != nil {
		return nil, err
	}
	costs := make(map[string]dataset.Cents, len(d.Inventory.Billboards))
	for site := range d.Inventory.Billboards {
		board := &d.Inventory.Billboards[site]
		costs[board.ID] = request.TariffOf(board.Vendor).FlightCost(board)
	}
	return costs, nil
}
