package pages

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/caller"
	"zonereach/internal/team"
	"zonereach/web/templates"
)

// registerTeam adds the pages that the account menu leads to.
func (h *handlers) registerTeam(e *echo.Echo) {
	e.GET("/account", h.showAccount)
	e.GET("/people", h.listPeople)
	e.GET("/workspaces", h.listWorkspaces)
	e.GET("/links", h.listLiveLinks)
	e.GET("/bin", h.showBin)
}

func (h *handlers) listLiveLinks(c echo.Context) error {
	links, err := h.Planner.LiveLinks(c.Request().Context())
	if err != nil {
		return err
	}
	return render(c, templates.LiveLinksPage(h.page("Live links", templates.AnySection), links))
}

func (h *handlers) showBin(c echo.Context) error {
	bin, err := h.Planner.Bin(c.Request().Context())
	if err != nil {
		return err
	}
	return render(c, templates.BinPage(h.page("Bin", templates.AnySection), bin))
}

func (h *handlers) showAccount(c echo.Context) error {
	ctx := c.Request().Context()
	person, err := h.Access.Person(ctx, caller.From(ctx).ID)
	if err != nil {
		return err
	}
	tokens, err := h.Access.Tokens(ctx, person.ID)
	if err != nil {
		return err
	}
	return render(c, templates.AccountPage(h.page("Your account", templates.AnySection), *person, tokens))
}

// peopleForAdmin lists everyone, and refuses anyone but an administrator.
func (h *handlers) peopleForAdmin(c echo.Context) ([]team.Person, error) {
	if err := caller.RequireAdmin(c.Request().Context()); err != nil {
		return nil, err
	}
	return h.Access.People(c.Request().Context())
}

func (h *handlers) listPeople(c echo.Context) error {
	people, err := h.peopleForAdmin(c)
	if err != nil {
		return err
	}
	return render(c, templates.PeoplePage(h.page("People", templates.AnySection), people))
}

func (h *handlers) listWorkspaces(c echo.Context) error {
	people, err := h.peopleForAdmin(c)
	if err != nil {
		return err
	}
	return render(c, templates.WorkspacesPage(h.page("Workspaces", templates.AnySection), people))
}
