package pages

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/caller"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/server/turn"
	"zonereach/web/templates"
)

// inTurn is withDataset for a page that holds the whole plan.
func (h *handlers) inTurn(handle func(echo.Context, *plan.Plan, *dataset.Dataset) error) echo.HandlerFunc {
	return h.withDataset(func(c echo.Context, p *plan.Plan, d *dataset.Dataset) error {
		return turn.Take(c, h.Catalog.Memory, p.Result, func() error { return handle(c, p, d) })
	})
}

func (h *handlers) printView(c echo.Context, p *plan.Plan, d *dataset.Dataset) error {
	details, suggested, err := h.Planner.ProposalWithSuggestion(c.Request().Context(), p)
	if err != nil {
		return err
	}
	state := templates.ReadPrintState(c.QueryParams())
	doc := templates.NewProposal(p, d, *details, state.Disclosure, d.Inventory.Places())
	return render(c, templates.PrintView(h.page(doc.Title(), templates.PlansSection), doc, state, *details, *suggested))
}

func (h *handlers) orders(c echo.Context, p *plan.Plan, _ *dataset.Dataset) error {
	details, suggested, err := h.Planner.ProposalWithSuggestion(c.Request().Context(), p)
	if err != nil {
		return err
	}
	orders, err := h.Planner.Orders(c.Request().Context(), p)
	if err != nil {
		return err
	}
	return render(c, templates.Orders(h.page("Orders", templates.PlansSection), p, orders, *details, *suggested))
}

// sharedPlan needs no sign-in. It shows the plan and nothing else of the dataset, not even the other billboards.
func (h *handlers) sharedPlan(c echo.Context) error {
	// The link itself is the permission.
	ctx := caller.AsServer(c.Request().Context())
	link, err := h.Planner.Link(ctx, c.Param("token"))
	if fault.Is(err, fault.NotFound) {
		return fault.New(fault.NotFound, "not_found", "This link no longer works, or is incomplete. Ask whoever sent it for a new one.")
	}
	if err != nil {
		return err
	}
	p, err := h.solvedPlan(ctx, link.PlanID)
	if err != nil {
		return err
	}
	d, err := h.Planner.DatasetOf(ctx, p)
	if err != nil {
		return err
	}
	details, err := h.Planner.Proposal(ctx, p.ID)
	if err != nil {
		return err
	}
	return turn.Take(c, h.Catalog.Memory, p.Result, func() error {
		doc := templates.NewProposal(p, d, *details, link.Disclosure, nil)
		return render(c, templates.SharedPlan(h.page(doc.Title(), templates.NoSection), doc))
	})
}
