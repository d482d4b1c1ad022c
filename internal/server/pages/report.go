package pages

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/wording"
	"zonereach/web/templates"
	"zonereach/web/view"
)

func (h *handlers) printView(c echo.Context, p *plan.Plan) error {
	d, err := h.Planner.DatasetOf(c.Request().Context(), p)
	if err != nil {
		return err
	}
	report := newReport(p, d, c.QueryParam("prices") != "hide")
	report.Map = view.NewStaticMap(p, d.Inventory.Places())
	return render(c, templates.PrintView(h.page(report.Plan.Name, templates.PlansSection), report))
}

// sharedPlan needs no sign-in. It shows the plan and nothing else of the dataset, not even the other billboards.
func (h *handlers) sharedPlan(c echo.Context) error {
	ctx := c.Request().Context()
	link, err := h.DB.Link(ctx, c.Param("token"))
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
	report := newReport(p, d, wording.Prices(!link.HidePrices))
	report.Map = view.NewStaticMap(p, nil)
	return render(c, templates.SharedPlan(h.page(report.Plan.Name, templates.NoSection), report))
}

func newReport(p *plan.Plan, d *dataset.Dataset, prices wording.Prices) templates.Report {
	report := templates.Report{Plan: p, Prices: prices}
	if prices {
		report.Costs = wording.Costs(p, d)
	} else {
		report.Plan = p.WithoutPrices()
	}
	report.Assumptions = wording.Assumptions(report.Plan, d, prices)
	return report
}
