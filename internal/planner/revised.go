package planner

import (
	"cmp"
	"context"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// addRevised copies what a new plan needs of the one that it revises, whose campaign it joins unless it names its own.
func (p *Planner) addRevised(ctx context.Context, queued *plan.Plan) error {
	request := &queued.Request
	if request.Revises == "" {
		return nil
	}
	refuse := func(code, problem string) error {
		return fault.New(fault.Unusable, code, "The plan to revise%s %s", fault.Field("revises"), problem)
	}
	earlier, err := p.db.Plan(ctx, request.Revises)
	switch {
	case fault.Is(err, fault.NotFound):
		return refuse("revises_unknown", "does not exist, or has been deleted. Name another, or start afresh.")
	case err != nil:
		return err
	case earlier.DatasetID != request.DatasetID:
		return refuse("revises_other_dataset",
			"is "+format.Quote(earlier.Name)+", of another dataset. Choose that dataset, or start afresh.")
	case earlier.Result == nil:
		return refuse("revises_unfinished", "has no result. Wait until it is solved or, if it failed, start afresh.")
	}
	queued.Revised, queued.CampaignID = earlier.AsRevised(), cmp.Or(queued.CampaignID, earlier.CampaignID)
	return nil
}
