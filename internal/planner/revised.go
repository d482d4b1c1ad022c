package planner

import (
	"context"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// revisedBy copies what a request needs of the plan that it revises, or returns nil where it revises none.
func (p *Planner) revisedBy(ctx context.Context, request *plan.Request) (*plan.Revised, error) {
	if request.Revises == "" {
		return nil, nil
	}
	refuse := func(code, problem string) error {
		return fault.New(fault.Unusable, code, "The plan to revise%s %s", fault.Field("revises"), problem)
	}
	earlier, err := p.db.Plan(ctx, request.Revises)
	switch {
	case fault.Is(err, fault.NotFound):
		return nil, refuse("revises_unknown", "does not exist, or has been deleted. Name another, or start afresh.")
	case err != nil:
		return nil, err
	case earlier.DatasetID != request.DatasetID:
		return nil, refuse("revises_other_dataset",
			"is "+format.Quote(earlier.Name)+", which was made on another dataset. Choose that dataset, or start afresh.")
	case earlier.Result == nil:
		return nil, refuse("revises_unfinished", "has no result. Wait until it is solved or, if it failed, start afresh.")
	}
	return earlier.AsRevised(), nil
}
