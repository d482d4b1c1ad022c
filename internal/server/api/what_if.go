package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/plan"
)

func (s Services) whatIfEdited(c echo.Context) error {
	var edits plan.Edits
	if err := s.readInto(c, &edits); err != nil {
		return err
	}
	found, err := s.Planner.WhatIfEdited(c.Request().Context(), c.Param("id"), edits)
	return answer(c, http.StatusOK, found, err)
}

func (s Services) whatIfRequested(c echo.Context) error {
	request, err := s.readRequest(c, plan.ForSolving)
	if err != nil {
		return err
	}
	found, err := s.Planner.WhatIfRequested(c.Request().Context(), c.Param("id"), request)
	return answer(c, http.StatusOK, found, err)
}
