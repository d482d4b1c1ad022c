package planner

import (
	"context"

	"zonereach/internal/plan"
)

// Proposal returns what a planner has added to a plan for the client and the vendors.
func (p *Planner) Proposal(ctx context.Context, planID string) (*plan.Proposal, error) {
	return p.db.Proposal(ctx, planID)
}

// SaveProposal checks and stores a plan's proposal, and returns it as stored.
func (p *Planner) SaveProposal(ctx context.Context, planID string, proposal *plan.Proposal) (*plan.Proposal, error) {
	if err := proposal.Clean(); err != nil {
		return nil, err
	}
	return proposal, p.db.SaveProposal(ctx, planID, proposal)
}

// ProposalWithSuggestion returns a plan's proposal, and what a form should start from. Solving again makes a new plan,
// so a blank proposal is offered the dataset's latest, without the notes, which were about another plan.
func (p *Planner) ProposalWithSuggestion(ctx context.Context, solved *plan.Plan) (own, suggested *plan.Proposal, err error) {
	if own, err = p.db.Proposal(ctx, solved.ID); err != nil || *own != (plan.Proposal{}) {
		return own, own, err
	}
	if suggested, err = p.db.LatestProposal(ctx, solved.DatasetID); err == nil {
		suggested.Notes = ""
	}
	return own, suggested, err
}

// Orders splits a plan by vendor.
func (p *Planner) Orders(ctx context.Context, solved *plan.Plan) ([]plan.Order, error) {
	d, err := p.DatasetOf(ctx, solved)
	if err != nil {
		return nil, err
	}
	return plan.NewBuyList(solved, d.Inventory).Orders(), nil
}
