package db

import (
	"context"
	"database/sql"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// CreatePlans stores queued plans, all or none. It gives ErrDatasetChanged when the revision that one names is gone.
func (db *DB) CreatePlans(ctx context.Context, plans ...*plan.Plan) error {
	requests, revised := make([][]byte, len(plans)), make([][]byte, len(plans))
	for i, p := range plans {
		var err error
		if requests[i], err = packJSON(p.Request); err != nil {
			return err
		}
		if revised[i], err = packJSON(p.Revised); err != nil {
			return err
		}
	}
	return db.write(ctx, func(c *change) {
		for i, p := range plans {
			c.mustFindDataset(p.DatasetID)
			c.mustChange(ErrDatasetChanged, `INSERT INTO plans
				(id, dataset_id, dataset_revision, currency, name, status, comparison_id, created_at, method, budget_cents)
				SELECT ?, dataset_id, revision, currency, ?, ?, ?, ?, ?, ? FROM `+everyRevision+` WHERE dataset_id = ? AND revision = ?`,
				p.ID, p.Name, plan.Queued, p.ComparisonID, p.CreatedAt.UnixMilli(), p.Request.Method, p.Request.Budget, p.DatasetID, p.DatasetRevision)
			c.savePlanPart(p.ID, "request", requests[i])
			if p.Revised != nil {
				c.savePlanPart(p.ID, "revised", revised[i])
			}
		}
	})
}

func (c *change) mustFindPlan(id string) {
	c.mustFind(notFound("plan"), `SELECT 1 FROM plans WHERE id = ?`, id)
}

func (c *change) savePlanPart(planID, kind string, packed []byte) {
	c.exec(`INSERT OR REPLACE INTO plan_parts (plan_id, kind, packed) VALUES (?, ?, ?)`, planID, kind, packed)
}

// Plan returns a plan with its request and, once it is done, its result.
func (db *DB) Plan(ctx context.Context, id string) (*plan.Plan, error) {
	return readOne(ctx, db, "plan", func(rows *sql.Rows, p *plan.Plan) error {
		err := rows.Scan(&p.ID, &p.Name, &p.DatasetID, &p.Currency, &p.Status, plainJSON{&p.Error}, &p.ComparisonID,
			&p.DatasetRevision, &p.DatasetChanged, unixMillis{&p.CreatedAt}, packedJSON{&p.Request}, packedJSON{&p.Result},
			packedJSON{&p.Revised})
		p.Request.Name = p.Name
		return err
	}, `SELECT p.id, p.name, dataset_id, p.currency, status, error, comparison_id, dataset_revision, dataset_revision != d.revision, created_at,
			(SELECT packed FROM plan_parts WHERE plan_id = p.id AND kind = 'request'),
			(SELECT packed FROM plan_parts WHERE plan_id = p.id AND kind = 'result'),
			(SELECT packed FROM plan_parts WHERE plan_id = p.id AND kind = 'revised')
		FROM plans p JOIN datasets d ON d.id = dataset_id WHERE p.id = ?`, id)
}

// PlanState returns how far a plan has come, without its request or result.
func (db *DB) PlanState(ctx context.Context, id string) (*plan.State, error) {
	return readOne(ctx, db, "plan", func(rows *sql.Rows, state *plan.State) error {
		return rows.Scan(&state.ID, &state.Status, plainJSON{&state.Error})
	}, `SELECT id, status, error FROM plans WHERE id = ?`, id)
}

const selectPlanSummaries = `SELECT p.id, p.name, dataset_id, d.name, p.currency, status, comparison_id, created_at, method, budget_cents, headline
	FROM plans p JOIN datasets d ON d.id = dataset_id `

func scanPlanSummary(rows *sql.Rows, s *plan.Summary) error {
	return rows.Scan(&s.ID, &s.Name, &s.DatasetID, &s.DatasetName, &s.Currency, &s.Status, &s.ComparisonID,
		unixMillis{&s.CreatedAt}, &s.Method, &s.Budget, plainJSON{&s.Headline})
}

// Plans lists a dataset's plans, or every plan when datasetID is "", newest first.
func (db *DB) Plans(ctx context.Context, datasetID string) ([]plan.Summary, error) {
	return readAll(ctx, db, scanPlanSummary, selectPlanSummaries+`WHERE ?1 IN ('', dataset_id) ORDER BY p.rowid DESC`, datasetID)
}

// ComparedPlans lists the plans of a comparison, in the order of the methods.
func (db *DB) ComparedPlans(ctx context.Context, comparisonID string) ([]plan.Summary, error) {
	plans, err := readAll(ctx, db, scanPlanSummary, selectPlanSummaries+`WHERE comparison_id = ?1 AND ?1 != '' ORDER BY p.rowid`, comparisonID)
	if err == nil && len(plans) == 0 {
		return nil, notFound("comparison")
	}
	return plans, err
}

// RenamePlan changes a plan's name.
func (db *DB) RenamePlan(ctx context.Context, id, name string) error {
	return db.write(ctx, func(c *change) { c.mustChange(notFound("plan"), `UPDATE plans SET name = ? WHERE id = ?`, name, id) })
}

var errUnfinished = fault.New(fault.Conflict, "plan_unfinished", "This plan is still being solved. Wait until it ends, or stop it.")

// CopyPlan stores an ended plan again, with its result, under a new identifier and name.
func (db *DB) CopyPlan(ctx context.Context, id, copyID, name string) error {
	return db.write(ctx, func(c *change) {
		c.mustFindPlan(id)
		c.mustChange(errUnfinished, `INSERT INTO plans
			(id, dataset_id, dataset_revision, currency, name, status, comparison_id, created_at, method, budget_cents, headline, error)
			SELECT ?, dataset_id, dataset_revision, currency, ?, status, '', ?, method, budget_cents, headline, error
			FROM plans WHERE id = ? AND status IN ('done', 'failed')`,
			copyID, name, time.Now().UnixMilli(), id)
		c.exec(`INSERT INTO plan_parts SELECT ?, kind, packed FROM plan_parts WHERE plan_id = ?`, copyID, id)
		c.exec(`INSERT INTO witnesses SELECT ?, exposure_key, cost_cents, packed FROM witnesses WHERE plan_id = ?`, copyID, id)
	})
}

// DeletePlan removes a plan, its links, and a past revision of its dataset that no other plan was solved on.
func (db *DB) DeletePlan(ctx context.Context, id string) error {
	err := db.writeEvenIfFull(ctx, func(c *change) {
		c.mustChange(notFound("plan"), `DELETE FROM plans WHERE id = ?`, id)
		c.dropUnusedRevisions()
	})
	if err != nil {
		return err
	}
	// That revision may have been the last with an audience that was replaced.
	return db.Sweep(ctx)
}
