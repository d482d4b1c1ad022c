package api

import (
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

func (s Services) saveProposal(c echo.Context) error {
	var proposal plan.Proposal
	if err := s.readInto(c, &proposal); err != nil {
		return err
	}
	saved, err := s.Planner.SaveProposal(c.Request().Context(), c.Param("id"), &proposal)
	return answer(c, http.StatusOK, saved, err)
}

// withOrders hands a handler the orders of the solved plan that the address names.
func (s Services) withOrders(handle func(echo.Context, *plan.Plan, *plan.Proposal, []plan.Order) error) echo.HandlerFunc {
	return s.withSolvedPlan(func(c echo.Context, solved *plan.Plan, _ *dataset.Dataset) error {
		proposal, err := s.Planner.Proposal(c.Request().Context(), solved.ID)
		if err != nil {
			return err
		}
		orders, err := s.Planner.Orders(c.Request().Context(), solved)
		if err != nil {
			return err
		}
		return handle(c, solved, proposal, orders)
	})
}

func listOrders(c echo.Context, _ *plan.Plan, _ *plan.Proposal, orders []plan.Order) error {
	return c.JSON(http.StatusOK, echo.Map{"orders": orders})
}

func exportOrder(c echo.Context, solved *plan.Plan, proposal *plan.Proposal, orders []plan.Order) error {
	vendor := c.QueryParam("vendor")
	at := slices.IndexFunc(orders, func(order plan.Order) bool { return order.IsFor(vendor) })
	if at < 0 {
		return fault.New(fault.NotFound, "not_found", "This plan buys nothing from the vendor %s. Pick one from its list of orders.", format.Quote(vendor))
	}
	return download(c, export.OrderNames(orders)[at], workbookType, func(w io.Writer) error { return export.Order(w, solved, proposal, orders[at]) })
}

func exportOrders(c echo.Context, solved *plan.Plan, proposal *plan.Proposal, orders []plan.Order) error {
	name := strings.TrimSuffix(export.FileName(solved, "zip"), ".zip") + "-orders.zip"
	return download(c, name, "application/zip", func(w io.Writer) error { return export.Orders(w, solved, proposal, orders) })
}
