package planner

import (
	"bytes"
	"context"

	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// Drafts lists the drafts, the latest first.
func (p *Planner) Drafts(ctx context.Context) ([]plan.Draft, error) { return p.db.Drafts(ctx) }

// Draft returns one draft.
func (p *Planner) Draft(ctx context.Context, id string) (*plan.Draft, error) {
	return p.db.Draft(ctx, id)
}

// CreateDraft stores a new draft, and gives it its identifier.
func (p *Planner) CreateDraft(ctx context.Context, draft *plan.Draft) error {
	if err := checkDraft(draft); err != nil {
		return err
	}
	draft.ID = db.NewID()
	return p.db.CreateDraft(ctx, draft)
}

// UpdateDraft saves a draft, unless it has changed since the revision that it names.
func (p *Planner) UpdateDraft(ctx context.Context, draft *plan.Draft) error {
	if err := checkDraft(draft); err != nil {
		return err
	}
	return p.db.UpdateDraft(ctx, draft)
}

// DeleteDraft removes a draft.
func (p *Planner) DeleteDraft(ctx context.Context, id string) error { return p.db.DeleteDraft(ctx, id) }

func checkDraft(draft *plan.Draft) error {
	if !bytes.HasPrefix(draft.Request, []byte("{")) {
		return fault.New(fault.Unusable, "bad_value", "A draft's request must be an object with the fields of a plan request. Send {} for an empty one.")
	}
	return nil
}
