package db

import (
	"cmp"
	"context"
	"database/sql"

	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// CreatePlans stores queued plans, all or none, as the next versions of the first one's campaign or of a new one.
// It sets their campaign, version and any name that is missing.
// It gives ErrDatasetChanged when the revision that one names is gone.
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
	first := *plans[0]
	campaignID := cmp.Or(first.CampaignID, NewID())
	return db.write(ctx, func(c *change) {
		if c.mustFindDataset(first.DatasetID); first.CampaignID == "" {
			c.startCampaign(campaignID, first.Request.Name)
		}
		for i, p := range plans {
			c.addVersion(campaignID, p)
			c.savePlanPart(p.ID, "request", requests[i])
			if p.Revised != nil {
				c.savePlanPart(p.ID, "revised", revised[i])
			}
		}
	})
}

func (c *change) addVersion(campaignID string, p *plan.Plan) {
	c.mustEdit(Campaign, campaignID)
	c.exec(`UPDATE campaigns SET last_version = last_version + 1, updated_at = ? WHERE id = ?`,
		p.CreatedAt.UnixMilli(), campaignID)
	var title string
	if c.err == nil {
		c.err = c.tx.QueryRow(`SELECT last_version, `+campaignName+` FROM campaigns c JOIN datasets d ON d.id = ?
			LEFT JOIN campaign_details t ON campaign_id = c.id WHERE c.id = ?`, p.DatasetID, campaignID).Scan(&p.Version, &title)
	}
	p.CampaignID, p.Name = campaignID, cmp.Or(p.Name, plan.VersionName(title, p.Version))
	p.Request.Name = p.Name
	c.mustChange(ErrDatasetChanged, `INSERT INTO plans (id, dataset_id, dataset_revision, currency, name, status,
			comparison_id, created_at, created_by, method, budget_cents, campaign_id, version, revises)
		SELECT ?, dataset_id, revision, currency, ?, ?, ?, ?, ?, ?, ?, ?, ?, ? FROM `+everyRevision+`
		WHERE dataset_id = ? AND revision = ?`,
		p.ID, p.Name, plan.Queued, p.ComparisonID, p.CreatedAt.UnixMilli(), c.by, p.Request.Method, p.Request.Budget,
		campaignID, p.Version, p.Request.Revises, p.DatasetID, p.DatasetRevision)
}

func (c *change) mustFindPlan(id string) { c.mustEdit(Plan, id) }

func (c *change) savePlanPart(planID, kind string, packed []byte) {
	c.exec(`INSERT OR REPLACE INTO plan_parts (plan_id, kind, packed) VALUES (?, ?, ?)`, planID, kind, packed)
}

// Plan returns a plan with its request and, once it is done, its result.
func (db *DB) Plan(ctx context.Context, id string) (*plan.Plan, error) {
	return readOne(ctx, db, "plan", func(rows *sql.Rows, p *plan.Plan) error {
		err := rows.Scan(&p.ID, &p.Name, &p.DatasetID, &p.Currency, &p.Status, plainJSON{&p.Error}, &p.ComparisonID,
			&p.DatasetRevision, &p.DatasetChanged, unixMillis{&p.CreatedAt}, packedJSON{&p.Request}, packedJSON{&p.Result},
			packedJSON{&p.Revised}, &p.CampaignID, &p.Version)
		p.Request.Name = p.Name
		return err
	}, `SELECT p.id, p.name, dataset_id, p.currency, status, error, comparison_id, dataset_revision, dataset_revision != d.revision, created_at,
			(SELECT packed FROM plan_parts WHERE plan_id = p.id AND kind = 'request'),
			(SELECT packed FROM plan_parts WHERE plan_id = p.id AND kind = 'result'),
			(SELECT packed FROM plan_parts WHERE plan_id = p.id AND kind = 'revised'), campaign_id, version
		FROM plans p JOIN datasets d ON d.id = dataset_id WHERE p.id = ?`, id)
}

// PlanState returns how far a plan has come, without its request or result.
func (db *DB) PlanState(ctx context.Context, id string) (*plan.State, error) {
	return readOne(ctx, db, "plan", func(rows *sql.Rows, state *plan.State) error {
		return rows.Scan(&state.ID, &state.Status, plainJSON{&state.Error})
	}, `SELECT id, status, error FROM plans WHERE id = ?`, id)
}

// CampaignOf returns the ID of a plan's campaign.
func (db *DB) CampaignOf(ctx context.Context, planID string) (string, error) {
	id, err := readOne(ctx, db, "plan", scanColumn[string], `SELECT campaign_id FROM plans WHERE id = ?`, planID)
	if err != nil {
		return "", err
	}
	return *id, nil
}

var selectPlanSummaries = `SELECT p.id, p.name, dataset_id, d.name, p.currency, status, comparison_id, created_at, method, budget_cents, headline,
	campaign_id, version, revises, option, sent_at, ` + nameOf("created_by") + `
	FROM plans p JOIN datasets d ON d.id = dataset_id `

func scanPlanSummary(rows *sql.Rows, s *plan.Summary) error {
	return rows.Scan(&s.ID, &s.Name, &s.DatasetID, &s.DatasetName, &s.Currency, &s.Status, &s.ComparisonID,
		unixMillis{&s.CreatedAt}, &s.Method, &s.Budget, plainJSON{&s.Headline},
		&s.CampaignID, &s.Version, &s.Revises, &s.Option, unixMillis{&s.SentAt}, &s.CreatedBy)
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

// RenamePlan changes a plan's name. A revision that is given must be its campaign's latest.
func (db *DB) RenamePlan(ctx context.Context, id, name string, revision *int) error {
	campaignID, err := db.CampaignOf(ctx, id)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.reviseCampaign(campaignID, revision)
		c.exec(`UPDATE plans SET name = ? WHERE id = ?`, name, id)
	})
}

var errUnfinished = fault.New(fault.Conflict, "plan_unfinished", "This plan is still being solved. Wait until it ends, or stop it.")

// CopyPlan starts a campaign with a copy of an ended plan, its result and its details.
func (db *DB) CopyPlan(ctx context.Context, id, copyID, name string) error {
	campaignID := NewID()
	return db.write(ctx, func(c *change) {
		c.mustFindPlan(id)
		c.startCampaign(campaignID, name)
		c.exec(`UPDATE campaigns SET last_version = 1 WHERE id = ?`, campaignID)
		c.mustChange(errUnfinished, `INSERT INTO plans (id, dataset_id, dataset_revision, currency, name, status,
				comparison_id, created_at, created_by, method, budget_cents, headline, error, campaign_id, version)
			SELECT ?, dataset_id, dataset_revision, currency, ?, status, '', ?, ?, method, budget_cents, headline, error, ?, 1
			FROM plans WHERE id = ? AND status IN ('done', 'failed')`,
			copyID, name, now().UnixMilli(), c.by, campaignID, id)
		c.exec(`INSERT INTO campaign_details SELECT ?, advertiser, title, agency, notes, logo FROM campaign_details
			WHERE campaign_id = (SELECT campaign_id FROM plans WHERE id = ?)`, campaignID, id)
		c.exec(`INSERT INTO plan_parts SELECT ?, kind, packed FROM plan_parts WHERE plan_id = ?`, copyID, id)
		c.exec(`INSERT INTO witnesses SELECT ?, exposure_key, cost_cents, packed FROM witnesses WHERE plan_id = ?`, copyID, id)
	})
}
