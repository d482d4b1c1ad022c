package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/plan"
)

func (s Services) listDrafts(c echo.Context) error {
	drafts, err := s.Planner.Drafts(c.Request().Context())
	return answer(c, http.StatusOK, echo.Map{"drafts": drafts}, err)
}

func (s Services) createDraft(c echo.Context) error {
	var draft plan.Draft
	if err := s.readInto(c, &draft); err != nil {
		return err
	}
	return answer(c, http.StatusCreated, &draft, s.Planner.CreateDraft(c.Request().Context(), &draft))
}

func (s Services) updateDraft(c echo.Context) error {
	var draft plan.Draft
	if err := s.readInto(c, &draft); err != nil {
		return err
	}
	draft.ID = c.Param("id")
	return answer(c, http.StatusOK, &draft, s.Planner.UpdateDraft(c.Request().Context(), &draft))
}
