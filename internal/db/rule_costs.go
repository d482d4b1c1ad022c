package db

import (
	"context"

	"zonereach/internal/plan"
)

// SaveRuleCosts stores what a plan's rules cost it.
func (db *DB) SaveRuleCosts(ctx context.Context, planID string, costs *plan.RuleCosts) error {
	packed, err := packJSON(costs)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.mustFindPlan(planID)
		c.savePlanPart(planID, "rule_costs", packed)
	})
}

// RuleCosts returns what a plan's rules cost it.
func (db *DB) RuleCosts(ctx context.Context, planID string) (*plan.RuleCosts, error) {
	return readOne(ctx, db, "list of rule costs", scanPacked[plan.RuleCosts],
		`SELECT packed FROM plan_parts WHERE plan_id = ? AND kind = 'rule_costs'`, planID)
}
