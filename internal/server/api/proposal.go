package api

import (
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

func (s Services) saveProposal(c echo.Context) error {
	var body struct {
		plan.Proposal
		Revision *int `json:"revision"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	err := s.Planner.SaveProposal(c.Request().Context(), c.Param("id"), body.Revision, &body.Proposal)
	return answer(c, http.StatusOK, body.Proposal, err)
}

// withOrders hands a handler the orders of the solved plan that the address names.
func (s Services) withOrders(handle func(echo.Context, export.OrderSet) error) echo.HandlerFunc {
	return s.withSolvedPlan(func(c echo.Context, solved *plan.Plan, d *dataset.Dataset) error {
		details, err := s.Planner.Proposal(c.Request().Context(), solved.ID)
		if err != nil {
			return err
		}
		orders, err := s.Planner.Orders(c.Request().Context(), solved, d)
		if err != nil {
			return err
		}
		return handle(c, export.OrderSet{Plan: solved, Details: details, Orders: orders, Timezone: d.Timezone})
	})
}

func listOrders(c echo.Context, set export.OrderSet) error {
	return c.JSON(http.StatusOK, echo.Map{"orders": set.Orders})
}

func exportOrder(c echo.Context, set export.OrderSet) error {
	vendor := c.QueryParam("vendor")
	at := slices.IndexFunc(set.Orders, func(order campaign.Order) bool { return order.IsFor(vendor) })
	if at < 0 {
		return fault.New(fault.NotFound, "not_found",
			"This plan buys nothing from the vendor %s. Pick one from its list of orders.", format.Quote(vendor))
	}
	return download(c, set.Names()[at], workbookType, func(w io.Writer) error { return set.Write(w, set.Orders[at]) })
}

func exportOrders(c echo.Context, set export.OrderSet) error {
	name := strings.TrimSuffix(export.FileName(set.Plan, "zip"), ".zip") + "-orders.zip"
	return download(c, name, "application/zip", set.WriteAll)
}
