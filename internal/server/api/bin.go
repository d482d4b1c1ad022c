package api

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/fault"
	"zonereach/internal/team"
)

func (s Services) registerBin(v1 *echo.Group) {
	v1.DELETE("/datasets/:id", s.remove(team.KindDataset))
	v1.DELETE("/campaigns/:id", s.remove(team.KindCampaign))
	v1.DELETE("/plans/:id", s.remove(team.KindPlan))
	v1.POST("/datasets/:id/restore", restore(s, team.KindDataset, s.Catalog.Summary))
	v1.POST("/campaigns/:id/restore", restore(s, team.KindCampaign, s.Planner.Campaign))
	v1.POST("/plans/:id/restore", restore(s, team.KindPlan, s.Planner.Plan))
	v1.GET("/workspaces/:id/bin", s.listBin)
	v1.DELETE("/workspaces/:id/bin", deleteByID(s.Planner.EmptyBin))
}

func (s Services) remove(kind team.Kind) echo.HandlerFunc {
	return func(c echo.Context) error {
		switch c.QueryParam("for_good") {
		case "", "false":
			return answerDone(c, s.Planner.Delete(c.Request().Context(), kind, c.Param("id")))
		case "true":
			return answerDone(c, s.Planner.Erase(c.Request().Context(), kind, c.Param("id")))
		}
		return fault.New(fault.Unusable, "bad_value", "for_good must be true or false. Nothing was deleted.")
	}
}

// restore answers with the thing as find gives it.
func restore[T any](s Services, kind team.Kind, find func(context.Context, string) (T, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		if err := s.Planner.Restore(c.Request().Context(), kind, c.Param("id")); err != nil {
			return err
		}
		return byID(http.StatusOK, find)(c)
	}
}

func (s Services) listBin(c echo.Context) error {
	binned, err := s.Planner.Bin(c.Request().Context())
	return answer(c, http.StatusOK, echo.Map{"bin": binned}, err)
}
