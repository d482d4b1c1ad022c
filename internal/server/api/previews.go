package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/plan"
)

func (s Services) readZones(c echo.Context) error {
	file, err := s.readOneFile(c, "zones", nil)
	if err != nil {
		return err
	}
	defer file.Close()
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

func (s Services) flightCosts(c echo.Context) error {
	request, err := s.readRequest(c, plan.ForLooking)
	if err != nil {
		return err
	}
	costs, err := s.Planner.FlightCosts(c.Request().Context(), request)
	return answer(c, http.StatusOK, echo.Map{"costs": costs}, err)
}
