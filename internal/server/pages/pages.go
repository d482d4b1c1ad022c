// Package pages serves the HTML pages, the fragments that their scripts fetch, and the static files.
// Handlers only read: every change goes through the JSON API.
package pages

import (
	"bytes"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"zonereach/internal/access"
	"zonereach/internal/caller"
	"zonereach/internal/catalog"
	"zonereach/internal/planner"
	"zonereach/web/templates"
)

// Services are what the pages read from.
type Services struct {
	Catalog *catalog.Catalog
	Planner *planner.Planner
	Access  *access.Guard
	Tiles   Tiles
	Version string
}

// Tiles says where street maps come from.
type Tiles struct {
	// URL is "" when tiles are off.
	URL string
	// Attribution is plain text.
	Attribution string
}

type handlers struct{ Services }

// Register adds every page route, and /static/*.
func Register(e *echo.Echo, s Services) {
	h := &handlers{s}
	e.GET("/static/*", staticFile)
	e.GET("/", h.home)
	e.GET("/plans/:id/methods", h.withPlan(h.methodsForm))
	e.GET("/compare", h.comparePlans)
	e.GET("/help", h.help)
	e.GET("/help/:topic", h.help)
	e.GET("/comparisons/:id", h.compareMethods)
	h.registerCampaigns(e)
	h.registerDatasets(e)
	h.registerPlaces(e)
	h.registerSignIn(e)
	h.registerTeam(e)

	// Fragments, which the pages' scripts fetch.
	e.GET("/plans/:id/result", h.result)
	e.GET("/plans/:id/rule-costs", h.withPlan(h.ruleCosts))
	e.GET("/plans/:id/buy-list", h.withDataset(buyList))
	e.GET("/plans/:id/slots", h.withDataset(slotRows))
	e.GET("/plans/:id/grid", h.withDataset(hourGrid))
	e.GET("/plans/:id/curve", h.withPlan(h.budgetCurve))
	e.GET("/comparisons/:id/results", h.methodResults)
}

// RenderError answers with a page that shows the message.
func RenderError(c echo.Context, status int, message string) error {
	page := templates.Page{Title: errorTitle(status), Section: templates.AnySection}
	if caller.From(c.Request().Context()) == (caller.Caller{}) {
		page.Section = templates.NoSection
	}
	if c.Path() == "/uploads/:id" && status == http.StatusNotFound {
		page.Title = "Upload not found"
		return renderStatus(c, status, templates.UploadGonePage(page, message))
	}
	return renderStatus(c, status, templates.ErrorPage(page, message))
}

// sharedPrefix begins the address of a read-only link.
const sharedPrefix = "/s/"

func errorTitle(status int) string {
	switch {
	case status == http.StatusNotFound:
		return "Not found"
	case status >= http.StatusInternalServerError:
		return "Something went wrong"
	default:
		return "That cannot be done"
	}
}

func (h *handlers) page(title string, section templates.Section) templates.Page {
	return templates.Page{
		Title: title, Section: section, Version: h.Version,
		TileURL: h.Tiles.URL, TileAttribution: h.Tiles.Attribution, CanLookUp: h.Catalog.Geocoder.IsOn(),
	}
}

func render(c echo.Context, component templ.Component) error {
	return renderStatus(c, http.StatusOK, component)
}

// renderStatus renders before it answers, so that a failure gives an error page and not half of this one.
func renderStatus(c echo.Context, status int, component templ.Component) error {
	var html bytes.Buffer
	if err := component.Render(c.Request().Context(), &html); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return c.HTMLBlob(status, html.Bytes())
}
