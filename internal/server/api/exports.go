package api

import (
	"bytes"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
	"zonereach/internal/server/turn"
)

type exportFormat struct {
	extension, contentType string
	write                  func(io.Writer, *plan.Plan, *dataset.Dataset) error
}

const workbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

var exportFormats = []exportFormat{
	{"xlsx", workbookType, export.XLSX},
	{"geojson", "application/geo+json", export.GeoJSON},
	{"kml", "application/vnd.google-earth.kml+xml", export.KML},
}

func (s Services) registerHandOver(v1 *echo.Group) {
	for _, format := range exportFormats {
		v1.GET("/plans/:id/export."+format.extension, s.export(format))
	}
	v1.GET("/plans/:id/export.csv", s.exportCSV)
	v1.GET("/plans/:id/proposal", byID(http.StatusOK, s.Planner.Proposal))
	v1.PUT("/plans/:id/proposal", s.saveProposal)
	v1.GET("/plans/:id/orders", s.withOrders(listOrders))
	v1.GET("/plans/:id/orders.zip", s.withOrders(exportOrders))
	v1.GET("/plans/:id/order.xlsx", s.withOrders(exportOrder))
	v1.GET("/plans/:id/links", s.listLinks)
	v1.POST("/plans/:id/links", s.createLink)
	v1.GET("/workspaces/:id/links", s.listLiveLinks)
	v1.PUT("/links/:id/expiry", s.setLinkExpiry)
	v1.DELETE("/links/:id", deleteByID(s.Planner.DeleteLink))
}

// withSolvedPlan hands a handler the plan that the address names, if it has a result, and its dataset, once there is memory to export it.
func (s Services) withSolvedPlan(handle func(echo.Context, *plan.Plan, *dataset.Dataset) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		solved, err := s.Planner.Plan(c.Request().Context(), c.Param("id"))
		if err != nil {
			return err
		}
		if solved.Result == nil {
			return plan.ErrNoResult
		}
		d, err := s.Planner.DatasetOf(c.Request().Context(), solved)
		if err != nil {
			return err
		}
		if err := s.Planner.AddStatuses(c.Request().Context(), solved); err != nil {
			return err
		}
		return turn.Take(c, s.Catalog.Memory, func() error { return handle(c, solved, d) }, solved)
	}
}

func (s Services) export(format exportFormat) echo.HandlerFunc {
	return s.withSolvedPlan(func(c echo.Context, solved *plan.Plan, d *dataset.Dataset) error {
		return download(c, export.FileName(solved, format.extension), format.contentType, func(w io.Writer) error { return format.write(w, solved, d) })
	})
}

func (s Services) exportCSV(c echo.Context) error {
	switch c.QueryParam("decimal") {
	case "", "point":
		return s.export(exportFormat{"csv", csvType, export.CSV})(c)
	case "comma":
		return s.export(exportFormat{"csv", csvType, export.CSVWithDecimalCommas})(c)
	}
	return fault.New(fault.Malformed, "invalid_option", "decimal must be “point” or “comma”.")
}

// download writes a file whole before it is sent, so that a failure can never look like a shorter buy list.
func download(c echo.Context, name, contentType string, write func(io.Writer) error) error {
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return err
	}
	offerAs(c, name)
	return c.Blob(http.StatusOK, contentType, file.Bytes())
}
