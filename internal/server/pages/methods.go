package pages

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/plan"
	"zonereach/internal/report"
	"zonereach/web/templates"
)

func (h *handlers) methodsForm(c echo.Context, p *plan.Plan) error {
	return render(c, templates.MethodsForm(h.page("The paper’s methods", templates.CampaignsSection), p))
}

func (h *handlers) compareMethods(c echo.Context) error {
	comparison, basis, err := h.comparison(c)
	if err != nil {
		return err
	}
	return render(c, templates.Methods(h.page("Compare methods", templates.CampaignsSection), comparison, basis))
}

func (h *handlers) methodResults(c echo.Context) error {
	comparison, basis, err := h.comparison(c)
	if err != nil {
		return err
	}
	return render(c, templates.MethodResults(comparison, basis))
}

// comparison gives the basis only at the end, so that polling never loads a whole plan.
func (h *handlers) comparison(c echo.Context) (comparison *plan.Comparison, basis string, err error) {
	ctx := c.Request().Context()
	if comparison, err = h.Planner.Comparison(ctx, c.Param("id")); err != nil {
		return nil, "", err
	}
	for _, summary := range comparison.Plans {
		if comparison.Status.Ended() && summary.Headline != nil {
			p, err := h.solvedPlan(ctx, summary.ID)
			if err != nil {
				return nil, "", err
			}
			return comparison, report.Basis(p), nil
		}
	}
	return comparison, "", nil
}
