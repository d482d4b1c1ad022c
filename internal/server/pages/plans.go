package pages

import (
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/web/templates"
	"zonereach/web/view"
)

const (
	mostDraftsListed = 20
	mostCompared     = 4
)

func (h *handlers) listPlans(c echo.Context) error {
	ctx := c.Request().Context()
	list := templates.PlanList{DatasetID: c.QueryParam("dataset"), Search: strings.TrimSpace(c.QueryParam("q"))}
	plans, err := h.Planner.Plans(ctx, list.DatasetID)
	if err != nil {
		return err
	}
	drafts, err := h.Planner.Drafts(ctx)
	if err != nil {
		return err
	}
	if list.Datasets, err = h.Catalog.List(ctx); err != nil {
		return err
	}
	plans = slices.DeleteFunc(plans, func(p plan.Summary) bool {
		return !strings.Contains(strings.ToLower(p.Name), strings.ToLower(list.Search))
	})
	drafts = slices.DeleteFunc(drafts, func(d plan.Draft) bool { return list.DatasetID != "" && d.DatasetID != list.DatasetID })
	list.Plans, list.Paging = view.Paginate(plans, pageNumber(c), pageSize)
	list.Drafts = drafts[:min(len(drafts), mostDraftsListed)]
	return render(c, templates.Plans(h.page("Plans", templates.PlansSection), list))
}

func (h *handlers) comparePlans(c echo.Context) error {
	ids := c.QueryParams()["plan"]
	if len(ids) < 2 || len(ids) > mostCompared {
		return fault.New(fault.Unusable, "bad_value", "A comparison takes two to four plans. Tick them in the list of plans, then press Compare.")
	}
	plans, inventories := make([]*plan.Plan, len(ids)), make([]*dataset.Inventory, len(ids))
	for i, id := range ids {
		p, err := h.solvedPlan(c.Request().Context(), id)
		if err != nil {
			return err
		}
		d, err := h.Planner.DatasetOf(c.Request().Context(), p)
		if err != nil {
			return err
		}
		plans[i], inventories[i] = p, d.Inventory
	}
	compared := view.Compare(plans, inventories)
	rows, paging := view.Paginate(compared.Different, pageNumber(c), pageSize)
	return render(c, templates.Compare(h.page("Compare plans", templates.PlansSection), compared, rows, paging))
}
