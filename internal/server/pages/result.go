package pages

import (
	"context"
	"slices"
	"strconv"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/server/turn"
	"zonereach/web/templates"
	"zonereach/web/view"
)

// pageSize keeps a list quick to draw, however large the plan.
const pageSize = 100

func pageNumber(c echo.Context) int {
	number, _ := strconv.Atoi(c.QueryParam("page"))
	return number
}

// solvedPlan returns a plan that has a result.
func (h *handlers) solvedPlan(ctx context.Context, id string) (*plan.Plan, error) {
	p, err := h.Planner.Plan(ctx, id)
	if err != nil {
		return nil, err
	}
	if p.Result == nil {
		return nil, fault.New(fault.Conflict, "not_solved", "The plan %s has no result. Open it in the planner to see how it stands.", format.Quote(p.Name))
	}
	return p, nil
}

// withPlan hands a handler the solved plan that the address names.
func (h *handlers) withPlan(handle func(echo.Context, *plan.Plan) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		p, err := h.solvedPlan(c.Request().Context(), c.Param("id"))
		if err != nil {
			return err
		}
		return handle(c, p)
	}
}

// withDataset is withPlan for a handler that also needs the dataset, as the plan knew it.
func (h *handlers) withDataset(handle func(echo.Context, *plan.Plan, *dataset.Dataset) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		p, d, err := h.solvedWithDataset(c.Request().Context(), c.Param("id"))
		if err != nil {
			return err
		}
		return handle(c, p, d)
	}
}

func (h *handlers) solvedWithDataset(ctx context.Context, id string) (*plan.Plan, *dataset.Dataset, error) {
	p, err := h.solvedPlan(ctx, id)
	if err != nil {
		return nil, nil, err
	}
	d, err := h.Planner.DatasetOf(ctx, p)
	return p, d, err
}

// inTurn is withDataset for a page that holds the whole plan.
func (h *handlers) inTurn(handle func(echo.Context, *plan.Plan, *dataset.Dataset) error) echo.HandlerFunc {
	return h.withDataset(func(c echo.Context, p *plan.Plan, d *dataset.Dataset) error {
		return turn.Take(c, h.Catalog.Memory, func() error { return handle(c, p, d) }, p)
	})
}

// result shows a plan's result or, while it is being solved, the best so far.
func (h *handlers) result(c echo.Context) error {
	ctx := c.Request().Context()
	p, err := h.Planner.Interim(ctx, c.Param("id"))
	switch {
	case err != nil:
		return err
	case p.Result == nil:
		return plan.ErrNoResult
	case !p.Status.Ended():
		return render(c, templates.InterimResult(p))
	}
	d, err := h.Planner.DatasetOf(ctx, p)
	if err != nil {
		return err
	}
	costs, err := h.ruleCostsIfAny(ctx, p)
	if err != nil {
		return err
	}
	return render(c, templates.Result(p, d, costs))
}

func (h *handlers) ruleCosts(c echo.Context, p *plan.Plan) error {
	costs, err := h.ruleCostsIfAny(c.Request().Context(), p)
	if err != nil {
		return err
	}
	return render(c, templates.RuleCosts(p, costs))
}

// ruleCostsIfAny gives nil until they are asked for.
func (h *handlers) ruleCostsIfAny(ctx context.Context, p *plan.Plan) (*plan.RuleCosts, error) {
	costs, err := h.Planner.RuleCosts(ctx, p.ID)
	if fault.Is(err, fault.NotFound) {
		return nil, nil
	}
	return costs, err
}

func buyListPage(c echo.Context, p *plan.Plan, d *dataset.Dataset) templates.BuyListPage {
	page := templates.BuyListPage{Plan: p, Order: view.Order(c.QueryParam("sort"))}
	page.List = view.NewBuyList(p, d.Inventory).Matching(c.QueryParam("q")).Sorted(page.Order)
	page.Lines, page.Paging = view.Paginate(page.List.Lines, pageNumber(c), pageSize)
	return page
}

func buyList(c echo.Context, p *plan.Plan, d *dataset.Dataset) error {
	return render(c, templates.BuyList(buyListPage(c, p, d)))
}

func hourGrid(c echo.Context, p *plan.Plan, d *dataset.Dataset) error {
	return render(c, templates.HourGrid(buyListPage(c, p, d)))
}

func slotRows(c echo.Context, p *plan.Plan, d *dataset.Dataset) error {
	list, id := view.NewBuyList(p, d.Inventory), c.QueryParam("billboard")
	at := slices.IndexFunc(list.Lines, func(line view.Line) bool { return line.ID == id })
	if at < 0 {
		return fault.New(fault.NotFound, "not_found", "This plan does not buy the billboard %s.", format.Quote(id))
	}
	return render(c, templates.SlotRows(p, list, list.Lines[at]))
}

func (h *handlers) budgetCurve(c echo.Context, p *plan.Plan) error {
	curve, err := h.Planner.Curve(c.Request().Context(), p.ID)
	if fault.Is(err, fault.NotFound) {
		return render(c, templates.BudgetCurve(p, nil))
	}
	if err != nil {
		return err
	}
	return render(c, templates.BudgetCurve(p, curve))
}
