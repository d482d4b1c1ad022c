package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/team"
)

func (s Services) registerWorkspaces(v1 *echo.Group) {
	v1.GET("/workspaces", s.listWorkspaces)
	v1.POST("/workspaces", s.createWorkspace, adminOnly)
	v1.PATCH("/workspaces/:id", s.renameWorkspace, adminOnly)
	v1.DELETE("/workspaces/:id", deleteByID(s.Access.DeleteWorkspace), adminOnly)
	v1.PUT("/workspaces/:id/members/:user", s.setRole, adminOnly)
	v1.DELETE("/workspaces/:id/members/:user", s.removeMember, adminOnly)
}

func (s Services) listWorkspaces(c echo.Context) error {
	workspaces, err := s.Access.Workspaces(c.Request().Context())
	return answer(c, http.StatusOK, echo.Map{"workspaces": workspaces}, err)
}

func (s Services) createWorkspace(c echo.Context) error {
	name, err := s.readName(c)
	if err != nil {
		return err
	}
	workspace, err := s.Access.CreateWorkspace(c.Request().Context(), name)
	return answer(c, http.StatusCreated, workspace, err)
}

func (s Services) renameWorkspace(c echo.Context) error {
	name, err := s.readName(c)
	if err != nil {
		return err
	}
	workspace, err := s.Access.RenameWorkspace(c.Request().Context(), c.Param("id"), name)
	return answer(c, http.StatusOK, workspace, err)
}

func (s Services) setRole(c echo.Context) error {
	var body struct {
		Role team.Role `json:"role"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	return answerDone(c, s.Access.SetRole(c.Request().Context(), c.Param("id"), c.Param("user"), body.Role))
}

func (s Services) removeMember(c echo.Context) error {
	return answerDone(c, s.Access.RemoveMember(c.Request().Context(), c.Param("id"), c.Param("user")))
}
