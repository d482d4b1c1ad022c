package api

import (
	"bytes"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

type exportFormat struct {
	extension, contentType string
	write                  func(io.Writer, *plan.Plan, *dataset.Dataset) error
}

var exportFormats = []exportFormat{
	{"csv", csvType, export.CSV},
	{"xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", export.XLSX},
	{"geojson", "application/geo+json", export.GeoJSON},
	{"kml", "application/vnd.google-earth.kml+xml", export.KML},
}

func (s Services) registerHandOver(v1 *echo.Group) {
	for _, format := range exportFormats {
		v1.GET("/plans/:id/export."+format.extension, s.export(format))
	}
	v1.GET("/plans/:id/links", s.listLinks)
	v1.POST("/plans/:id/links", s.createLink)
	v1.DELETE("/links/:id", deleteByID(s.Planner.DeleteLink))
}

func (s Services) export(format exportFormat) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx := c.Request().Context()
		solved, err := s.Planner.Plan(ctx, c.Param("id"))
		if err != nil {
			return err
		}
		if solved.Result == nil {
			return plan.ErrNoResult
		}
		d, err := s.Planner.DatasetOf(ctx, solved)
		if err != nil {
			return err
		}
		// Written whole before it is sent, so that a failure can never look like a shorter buy list.
		var file bytes.Buffer
		if err := format.write(&file, solved, d); err != nil {
			return err
		}
		offerAs(c, export.FileName(solved, format.extension))
		return c.Blob(http.StatusOK, format.contentType, file.Bytes())
	}
}
