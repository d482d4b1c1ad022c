package db

import (
	"context"
	"database/sql"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// UnfinishedPlan is a plan that was queued or running when the server last ended.
type UnfinishedPlan struct {
	ID string
	// Attempts counts its runs that a crash cut short.
	Attempts int
}

// RequeuePlans marks every running plan as queued, and lists all that are queued, oldest first.
func (db *DB) RequeuePlans(ctx context.Context) ([]UnfinishedPlan, error) {
	// A full disk must not keep the server from starting.
	err := db.writeEvenIfFull(ctx, func(c *change) { c.exec(`UPDATE plans SET status = 'queued' WHERE status = 'running'`) })
	if err != nil && !fault.Is(err, fault.DiskFull) {
		return nil, err
	}
	return readAll(ctx, db, func(rows *sql.Rows, p *UnfinishedPlan) error { return rows.Scan(&p.ID, &p.Attempts) },
		`SELECT id, attempts FROM plans WHERE status IN ('queued', 'running') ORDER BY rowid`)
}

// StartPlan records an attempt before it begins, so that it counts if the server dies.
func (db *DB) StartPlan(ctx context.Context, id string) error {
	return db.write(ctx, func(c *change) {
		c.mustChange(notFound("plan"), `UPDATE plans SET status = 'running', attempts = attempts + 1 WHERE id = ?`, id)
	})
}

// SuspendPlan takes back the attempt of a plan that a graceful shutdown cut short.
func (db *DB) SuspendPlan(ctx context.Context, id string) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.exec(`UPDATE plans SET status = 'queued', attempts = attempts - 1 WHERE id = ? AND status = 'running'`, id)
	})
}

// FailPlan ends a plan with an error.
func (db *DB) FailPlan(ctx context.Context, id string, failure *fault.Error) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		// A plan that failed because it went to the bin is solved when it comes back.
		c.exec(confine(c.who, `UPDATE main.plans SET status = 'failed', error = ?
			WHERE id = (SELECT id FROM plans WHERE id = ?)`), plainJSON{failure}, id)
	})
}

// Witness is a plan kept because it backs a promise, such as a budget_needed.
type Witness struct {
	// Key names the exposure that numbers the slots.
	Key   string
	Slots []problem.Slot
	Cost  dataset.Cents
}

// FinishPlan stores a plan's result.
func (db *DB) FinishPlan(ctx context.Context, id string, result *plan.Result, witnesses []Witness) error {
	packed, err := packJSON(result)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.mustChange(notFound("plan"), `UPDATE plans SET status = 'done', headline = ? WHERE id = ?`, plainJSON{result.Headline()}, id)
		c.savePlanPart(id, "result", packed)
		c.exec(`DELETE FROM plan_parts WHERE plan_id = ? AND kind = 'revised'`, id)
		c.saveWitnesses(id, witnesses)
	})
}

func (c *change) saveWitnesses(planID string, witnesses []Witness) {
	for _, witness := range witnesses {
		c.exec(`INSERT INTO witnesses (plan_id, exposure_key, cost_cents, packed) VALUES (?, ?, ?, ?)`,
			planID, witness.Key, witness.Cost, appendInts([]byte{}, witness.Slots))
	}
}

// WitnessPlans returns plans kept under a key that are within a budget: the latest few, and the few that come closest to it.
func (db *DB) WitnessPlans(ctx context.Context, key string, budget dataset.Cents) ([][]problem.Slot, error) {
	return readAll(ctx, db, func(rows *sql.Rows, slots *[]problem.Slot) error {
		var packed sql.RawBytes
		err := rows.Scan(&packed)
		*slots = readInts[problem.Slot](packed)
		return err
	}, `WITH affordable AS (SELECT rowid AS id, cost_cents FROM witnesses WHERE exposure_key = ? AND cost_cents <= ?)
		SELECT packed FROM witnesses WHERE rowid IN (SELECT id FROM affordable ORDER BY id DESC LIMIT 32)
			OR rowid IN (SELECT id FROM affordable ORDER BY cost_cents DESC, id DESC LIMIT 32) ORDER BY rowid DESC`, key, budget)
}

// PlansWithUnkeyedWitnesses lists the plans whose witnesses have a blank key.
func (db *DB) PlansWithUnkeyedWitnesses(ctx context.Context) ([]string, error) {
	return readAll(ctx, db, func(rows *sql.Rows, id *string) error { return rows.Scan(id) },
		`SELECT DISTINCT plan_id FROM witnesses WHERE exposure_key = ''`)
}

// KeyWitnesses keeps all of a plan's witnesses under a key.
func (db *DB) KeyWitnesses(ctx context.Context, planID, key string) error {
	return db.write(ctx, func(c *change) {
		c.exec(`UPDATE witnesses SET exposure_key = ? WHERE plan_id = ?`, key, planID)
	})
}

// SaveCurve stores a plan's finished budget curve.
func (db *DB) SaveCurve(ctx context.Context, planID string, curve *plan.Curve, witnesses []Witness) error {
	packed, err := packJSON(curve)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.mustFindPlan(planID)
		c.savePlanPart(planID, "curve", packed)
		c.saveWitnesses(planID, witnesses)
	})
}

// Curve returns a plan's budget curve.
func (db *DB) Curve(ctx context.Context, planID string) (*plan.Curve, error) {
	return readOne(ctx, db, "budget curve", scanPacked[plan.Curve], `SELECT packed FROM plan_parts WHERE plan_id = ? AND kind = 'curve'`, planID)
}
