package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
	"zonereach/internal/plan"
)

func (s Services) readZones(c echo.Context) error {
	var file *catalog.SpooledFile
	defer func() { file.Close() }()
	err := s.readForm(c, map[string]**catalog.SpooledFile{"file": &file}, func(name, _ string) error {
		return fault.New(fault.Malformed, "unknown_field", "There is no part %s here. Send the zones as the part named file.", format.Quote(name))
	})
	if err != nil {
		return err
	}
	if file == nil {
		return fault.New(fault.Unusable, "missing_file", "There is no zone file. Choose one, and send it as the part named file.")
	}
	zones, warnings, err := ingest.Zones(c.Request().Context(), file.File, s.Limits)
	return answer(c, http.StatusOK, echo.Map{"zones": zones, "warnings": append([]dataset.Warning{}, warnings...)}, err)
}

func (s Services) preview(c echo.Context) error {
	request, err := s.readRequest(c, plan.ForLooking)
	if err != nil {
		return err
	}
	preview, err := s.Planner.Preview(c.Request().Context(), request)
	return answer(c, http.StatusOK, preview, err)
}
