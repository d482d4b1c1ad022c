package api

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

func (s Services) listLinks(c echo.Context) error {
	ctx, id := c.Request().Context(), c.Param("id")
	if _, err := s.DB.PlanState(ctx, id); err != nil {
		return err
	}
	links, err := s.DB.Links(ctx, id)
	return answer(c, http.StatusOK, echo.Map{"links": links}, err)
}

func (s Services) createLink(c echo.Context) error {
	var body struct {
		HidePrices bool `json:"hide_prices"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	link, err := s.DB.CreateLink(c.Request().Context(), c.Param("id"), body.HidePrices)
	return answer(c, http.StatusCreated, link, err)
}
