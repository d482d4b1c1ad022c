package server

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"zonereach/internal/access"
	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/server/api"
	"zonereach/internal/server/pages"
	"zonereach/internal/team"
)

// The database hides what is not the caller's in any case. Asking it before the handler runs means that a refusal
// comes before the body is read, and that the rest of the request is kept to one workspace. It also covers what lives
// only in memory: running jobs and uploads under review.

// isOpen reports whether a route needs no sign-in. Its context then has no caller.
func isOpen(route string) bool {
	switch firstSegment(route) {
	case "healthz", "static", "sign-in", "welcome", "s":
		return !isAPI(route)
	}
	return false
}

// kindsInPaths says what the :id after a route's first segment names.
var kindsInPaths = map[string]team.Kind{
	"workspaces": team.KindWorkspace, "datasets": team.KindDataset, "campaigns": team.KindCampaign,
	"drafts": team.KindCampaign, "plans": team.KindPlan, "comparisons": team.KindComparison, "links": team.KindLink,
}

// kindsInQueries has the parameters that show which workspace a page is about.
var kindsInQueries = []struct {
	name string
	kind team.Kind
}{
	{"workspace", team.KindWorkspace},
	{"dataset", team.KindDataset},
	{"audience_from", team.KindDataset},
	{"plan", team.KindPlan},
}

// readingPosts change nothing, so a viewer may use them.
var readingPosts = []string{
	"/previews", "/previews/costs", "/zones/read", "/places/read", "/datasets/:id/billboard", "/datasets/:id/units",
	"/plans/:id/what-if/edits", "/plans/:id/what-if/request", "/addresses/search",
}

// formPages exist only to change something, so a viewer is refused before filling them in.
var formPages = []string{"/datasets/new", "/datasets/:id/audience", "/datasets/:id/vendor", "/plans/:id/methods"}

// pagesWithoutWork are open to someone who is in no workspace.
var pagesWithoutWork = []string{"account", "help", "sign-out"}

// workspaceCookie holds the workspace that a browser last showed, for the pages whose address names none.
const workspaceCookie = "zonereach_workspace"

func isAPI(route string) bool { return strings.HasPrefix(route, api.Prefix) }

func firstSegment(route string) string {
	segment, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(route, api.Prefix), "/"), "/")
	return segment
}

// changesWork reports whether a call of the API is for planners. People's accounts are in no workspace.
func changesWork(c echo.Context) bool {
	route := strings.TrimPrefix(c.Path(), api.Prefix)
	isRead := c.Request().Method == http.MethodGet || slices.Contains(readingPosts, route)
	return !isRead && firstSegment(route) != "users"
}

type admission struct{ pages.Services }

func (a admission) guard(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if isOpen(c.Path()) {
			return next(c)
		}
		r := c.Request()
		ctx, err := a.Access.Admit(r)
		if fault.Is(err, fault.Unauthorized) && wantsPage(r) {
			return c.Redirect(http.StatusSeeOther, signInAddress(r))
		}
		if err != nil {
			return err
		}
		if isAPI(c.Path()) {
			ctx, err = a.enterForScript(ctx, c)
		} else {
			ctx, err = a.enterForPage(ctx, c)
		}
		c.SetRequest(r.WithContext(ctx))
		if err != nil {
			return err
		}
		return next(c)
	}
}

func signInAddress(r *http.Request) string {
	if r.Method != http.MethodGet {
		return "/sign-in"
	}
	return "/sign-in?next=" + url.QueryEscape(r.URL.RequestURI())
}

// workspaceInPath returns nil when the path names nothing.
func (a admission) workspaceInPath(ctx context.Context, c echo.Context) (*team.Workspace, error) {
	segment, id := firstSegment(c.Path()), c.Param("id")
	kind := kindsInPaths[segment]
	switch {
	case !strings.Contains(c.Path(), "/"+segment+"/:id"):
		return nil, nil
	case segment == "uploads":
		workspaceID, err := a.Catalog.WorkspaceOfUpload(ctx, id)
		if err != nil {
			return nil, err
		}
		return a.Access.WorkspaceOf(ctx, team.KindWorkspace, workspaceID)
	case kind == "":
		return nil, nil
	}
	workspace, err := a.Access.WorkspaceOf(ctx, kind, id)
	if fault.Is(err, fault.NotFound) && reachesBin(c) {
		return a.Access.WorkspaceOf(ctx, team.KindBinned, id)
	}
	return workspace, err
}

func reachesBin(c echo.Context) bool {
	return strings.HasSuffix(c.Path(), "/restore") || c.QueryParam("for_good") == "true"
}

// enterForScript leaves a request that names no workspace with all of the caller's.
func (a admission) enterForScript(ctx context.Context, c echo.Context) (context.Context, error) {
	workspace, err := a.workspaceInPath(ctx, c)
	if id := c.QueryParam("workspace_id"); id != "" && workspace == nil && err == nil {
		workspace, err = a.Access.WorkspaceOf(ctx, team.KindWorkspace, id)
	}
	if err != nil {
		return ctx, err
	}
	if workspace != nil {
		ctx = caller.Within(ctx, workspace.ID)
	}
	if changesWork(c) {
		err = a.Access.RequirePlanner(ctx)
	}
	return ctx, err
}

// enterForPage keeps a page to one workspace, so that it never shows one client's work beside another's.
// The context is fit for the error's page too.
func (a admission) enterForPage(ctx context.Context, c echo.Context) (context.Context, error) {
	all, err := a.Access.Workspaces(ctx)
	if err != nil {
		return ctx, err
	}
	named, err := a.workspaceInPath(ctx, c)
	for _, parameter := range kindsInQueries {
		if id := c.QueryParam(parameter.name); id != "" && named == nil {
			// What the query names may be gone, which is the page's to say.
			named, _ = a.Access.WorkspaceOf(ctx, parameter.kind, id)
		}
	}
	if len(all) == 0 && err == nil && !slices.Contains(pagesWithoutWork, firstSegment(c.Path())) {
		err = team.ErrNoWorkspace
	}
	visit := team.Visit{Workspaces: all, Workspace: lastShown(c, all)}
	if named != nil && named.ID != visit.Workspace.ID {
		visit.Workspace = *named
		if wantsPage(c.Request()) {
			access.SetCookie(c.Response(), c.Request(), workspaceCookie, named.ID, 365*24*time.Hour)
		}
	}
	if err == nil && slices.Contains(formPages, c.Path()) {
		err = visit.Workspace.CheckEditable()
	}
	return team.WithVisit(caller.Within(ctx, visit.Workspace.ID), visit), err
}

func lastShown(c echo.Context, all []team.Workspace) team.Workspace {
	if len(all) == 0 {
		return team.Workspace{}
	}
	cookie, err := c.Cookie(workspaceCookie)
	at := slices.IndexFunc(all, func(w team.Workspace) bool { return err == nil && w.ID == cookie.Value })
	return all[max(at, 0)]
}
