package db

import (
	"context"

	"zonereach/internal/plan"
)

// SaveProposal stores what a planner has added to a solved plan.
func (db *DB) SaveProposal(ctx context.Context, planID string, proposal *plan.Proposal) error {
	packed, err := packJSON(proposal)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.mustFindPlan(planID)
		c.mustFind(plan.ErrNoResult, `SELECT 1 FROM plans WHERE id = ? AND status = 'done'`, planID)
		c.savePlanPart(planID, "proposal", packed)
	})
}

// Proposal returns a plan's proposal, which is blank until one is saved.
func (db *DB) Proposal(ctx context.Context, planID string) (*plan.Proposal, error) {
	return readOne(ctx, db, "plan", scanPacked[plan.Proposal],
		`SELECT (SELECT packed FROM plan_parts WHERE plan_id = plans.id AND kind = 'proposal') FROM plans WHERE id = ?`, planID)
}

// LatestProposal returns the proposal that was last saved for any plan of a dataset, or a blank one.
func (db *DB) LatestProposal(ctx context.Context, datasetID string) (*plan.Proposal, error) {
	return readOne(ctx, db, "proposal", scanPacked[plan.Proposal], `SELECT (SELECT packed FROM plan_parts JOIN plans ON plans.id = plan_id
		WHERE dataset_id = ? AND kind = 'proposal' ORDER BY plan_parts.rowid DESC LIMIT 1)`, datasetID)
}
