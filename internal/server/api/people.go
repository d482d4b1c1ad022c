package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/access"
	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/team"
)

// adminOnly keeps a route to administrators.
func adminOnly(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if err := caller.RequireAdmin(c.Request().Context()); err != nil {
			return err
		}
		return next(c)
	}
}

func (s Services) registerPeople(v1 *echo.Group) {
	v1.GET("/users", s.listPeople, adminOnly)
	v1.POST("/users", s.invite, adminOnly)
	v1.GET("/users/:id", s.withPerson(func(c echo.Context, p *team.Person) error { return c.JSON(http.StatusOK, p) }))
	v1.PATCH("/users/:id", s.withPerson(s.changePerson))
	v1.POST("/users/:id/link", s.withPerson(s.newPasswordLink), adminOnly)
	v1.PUT("/users/:id/password", s.withPerson(s.changePassword))
	v1.GET("/users/:id/tokens", s.withPerson(s.listTokens))
	v1.POST("/users/:id/tokens", s.withPerson(s.createToken))
	v1.DELETE("/users/:id/tokens/:token", s.withPerson(s.deleteToken))
}

// withPerson hands a handler the person in the path, where "me" is the caller.
func (s Services) withPerson(handle func(echo.Context, *team.Person) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx, id := c.Request().Context(), c.Param("id")
		if id == "me" {
			id = caller.From(ctx).ID
		}
		person, err := s.Access.Person(ctx, id)
		if err != nil {
			return err
		}
		return handle(c, person)
	}
}

func (s Services) listPeople(c echo.Context) error {
	people, err := s.Access.People(c.Request().Context())
	return answer(c, http.StatusOK, echo.Map{"users": people}, err)
}

func (s Services) invite(c echo.Context) error {
	var body struct {
		Email string `json:"email"`
		Name  string `json:"name"`
		Admin bool   `json:"admin"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	invited := team.Person{Email: body.Email, Name: body.Name, Admin: body.Admin}
	invitation, err := s.Access.Invite(c.Request().Context(), invited, access.Origin(c.Request()))
	return answer(c, http.StatusCreated, invitation, err)
}

func (s Services) changePerson(c echo.Context, person *team.Person) error {
	var change team.PersonChange
	if err := s.readInto(c, &change); err != nil {
		return err
	}
	changed, err := s.Access.ChangePerson(c.Request().Context(), person.ID, change)
	return answer(c, http.StatusOK, changed, err)
}

func (s Services) newPasswordLink(c echo.Context, person *team.Person) error {
	invitation, err := s.Access.NewLink(c.Request().Context(), person.ID, access.Origin(c.Request()))
	return answer(c, http.StatusCreated, invitation, err)
}

func (s Services) changePassword(c echo.Context, person *team.Person) error {
	if person.ID != caller.From(c.Request().Context()).ID {
		return fault.New(fault.Forbidden, "not_yours", "People choose their own password. Make them a link instead.")
	}
	var body struct {
		Current string `json:"current"`
		New     string `json:"new"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	return answerDone(c, s.Access.ChangePassword(c.Response(), c.Request(), body.Current, body.New))
}

func (s Services) listTokens(c echo.Context, person *team.Person) error {
	tokens, err := s.Access.Tokens(c.Request().Context(), person.ID)
	return answer(c, http.StatusOK, echo.Map{"tokens": tokens}, err)
}

func (s Services) createToken(c echo.Context, person *team.Person) error {
	name, err := s.readName(c)
	if err != nil {
		return err
	}
	token, err := s.Access.CreateToken(c.Request().Context(), person.ID, name)
	return answer(c, http.StatusCreated, token, err)
}

func (s Services) deleteToken(c echo.Context, person *team.Person) error {
	return answerDone(c, s.Access.DeleteToken(c.Request().Context(), person.ID, c.Param("token")))
}
