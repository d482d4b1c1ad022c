package api

import (
	"net/http"
	"time"

	"zonereach/internal/plan"

	"github.com/labstack/echo/v4"
)

func (s Services) listLinks(c echo.Context) error {
	links, err := s.Planner.Links(c.Request().Context(), c.Param("id"))
	return answer(c, http.StatusOK, echo.Map{"links": links}, err)
}

func (s Services) createLink(c echo.Context) error {
	var body plan.Disclosure
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	link, err := s.Planner.CreateLink(c.Request().Context(), c.Param("id"), body)
	return answer(c, http.StatusCreated, link, err)
}

func (s Services) listLiveLinks(c echo.Context) error {
	links, err := s.Planner.LiveLinks(c.Request().Context())
	return answer(c, http.StatusOK, echo.Map{"links": links}, err)
}

func (s Services) setLinkExpiry(c echo.Context) error {
	var body struct {
		ExpiresAt time.Time `json:"expires_at"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	link, err := s.Planner.SetLinkExpiry(c.Request().Context(), c.Param("id"), body.ExpiresAt)
	return answer(c, http.StatusOK, link, err)
}
