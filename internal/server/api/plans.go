package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/plan"
)

func (s Services) listPlans(c echo.Context) error {
	plans, err := s.Planner.Plans(c.Request().Context(), c.QueryParam("dataset_id"))
	return answer(c, http.StatusOK, echo.Map{"plans": plans}, err)
}

func (s Services) createPlan(c echo.Context) error {
	request, err := s.readRequest(c, plan.ForSolving)
	if err != nil {
		return err
	}
	queued, err := s.Planner.Submit(c.Request().Context(), request)
	return answer(c, http.StatusAccepted, queued, err)
}

func (s Services) showPlan(c echo.Context) error {
	if c.QueryParam("brief") == "true" {
		return byID(http.StatusOK, s.Planner.State)(c)
	}
	return byID(http.StatusOK, s.Planner.Plan)(c)
}

func (s Services) renamePlan(c echo.Context) error {
	var body struct {
		Name     string `json:"name"`
		Revision *int   `json:"revision"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	renamed, err := s.Planner.Rename(c.Request().Context(), c.Param("id"), body.Name, body.Revision)
	return answer(c, http.StatusOK, renamed, err)
}

func (s Services) compareMethods(c echo.Context) error {
	request, err := s.readRequest(c, plan.ForSolving)
	if err != nil {
		return err
	}
	comparison, err := s.Planner.Compare(c.Request().Context(), request)
	return answer(c, http.StatusAccepted, comparison, err)
}
