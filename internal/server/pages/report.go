package pages

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/report"
	"zonereach/web/templates"
	"zonereach/web/view"
)

func (h *handlers) printView(c echo.Context, p *plan.Plan) error {
	d, err := h.Planner.DatasetOf(c.Request().Context(), p)
	if err != nil {
		return err
	}
	doc := newReport(p, d, c.QueryParam("prices") != "hide")
	doc.Map = view.NewStaticMap(p, d.Inventory.Places())
	return render(c, templates.PrintView(h.page(doc.Plan.Name, templates.PlansSection), doc))
}

// sharedPlan needs no sign-in. It shows the plan and nothing else of the dataset, not even the other billboards.
func (h *handlers) sharedPlan(c echo.Context) error {
	ctx := c.Request().Context()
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
	doc := newReport(p, d, report.Prices(!link.HidePrices))
	doc.Map = view.NewStaticMap(p, nil)
	return render(c, templates.SharedPlan(h.page(doc.Plan.Name, templates.NoSection), doc))
}

func newReport(p *plan.Plan, d *dataset.Dataset, prices report.Prices) templates.Report {
	doc := templates.Report{Plan: p, Prices: prices}
	if prices {
		doc.Costs = report.Costs(p, d)
	} else {
		doc.Plan = p.WithoutPrices()
	}
	doc.Assumptions = report.Assumptions(doc.Plan, d, prices, report.FewNamed)
	return doc
}
