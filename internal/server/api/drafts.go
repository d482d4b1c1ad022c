package api

import (
	"bytes"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

func (s Services) listDrafts(c echo.Context) error {
	drafts, err := s.DB.Drafts(c.Request().Context())
	return answer(c, http.StatusOK, echo.Map{"drafts": drafts}, err)
}

func (s Services) readDraft(c echo.Context, id string) (*plan.Draft, error) {
	var draft plan.Draft
	if err := s.readInto(c, &draft); err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(draft.Request, []byte("{")) {
		return nil, fault.New(fault.Unusable, "bad_value", "A draft's request must be an object with the fields of a plan request. Send {} for an empty one.")
	}
	draft.ID = id
	return &draft, nil
}

func (s Services) createDraft(c echo.Context) error {
	draft, err := s.readDraft(c, db.NewID())
	if err == nil {
		err = s.DB.CreateDraft(c.Request().Context(), draft)
	}
	return answer(c, http.StatusCreated, draft, err)
}

func (s Services) updateDraft(c echo.Context) error {
	draft, err := s.readDraft(c, c.Param("id"))
	if err == nil {
		err = s.DB.UpdateDraft(c.Request().Context(), draft)
	}
	return answer(c, http.StatusOK, draft, err)
}
