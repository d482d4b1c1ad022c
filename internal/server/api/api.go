// Package api serves the JSON API, which openapi.yaml describes. A handler reads, calls and answers.
package api

import (
	_ "embed"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/access"
	"zonereach/internal/catalog"
	"zonereach/internal/limits"
	"zonereach/internal/planner"
)

// Prefix begins every route's path.
const Prefix = "/api/v1"

// OpenAPI describes every route.
//
//go:embed openapi.yaml
var OpenAPI []byte

// Services are what the handlers call.
type Services struct {
	Access  *access.Guard
	Catalog *catalog.Catalog
	Planner *planner.Planner
	Limits  limits.Limits
}

// Register adds the API's routes.
func Register(e *echo.Echo, s Services) {
	v1 := e.Group(Prefix)
	v1.GET("/openapi.yaml", func(c echo.Context) error { return c.Blob(http.StatusOK, "application/yaml", OpenAPI) })

	s.registerPeople(v1)
	s.registerWorkspaces(v1)
	s.registerBin(v1)
	s.registerDatasets(v1)
	s.registerHandOver(v1)
	s.registerCampaigns(v1)
	s.registerPlaces(v1)
	s.registerPhotos(v1)

	v1.POST("/zones/read", s.readZones)
	v1.GET("/datasets/:id/choices", byID(http.StatusOK, s.Planner.Choices))
	v1.POST("/datasets/:id/units", s.findUnits)
	v1.POST("/previews", s.preview)
	v1.POST("/previews/costs", s.flightCosts)

	v1.GET("/plans", s.listPlans)
	v1.POST("/plans", s.createPlan)
	v1.GET("/plans/:id", s.showPlan)
	v1.PATCH("/plans/:id", s.renamePlan)
	v1.POST("/plans/:id/stop", byID(http.StatusOK, s.Planner.Stop))
	v1.GET("/plans/:id/interim", byID(http.StatusOK, s.Planner.Interim))
	v1.POST("/plans/:id/duplicate", byID(http.StatusCreated, s.Planner.Duplicate))
	v1.POST("/plans/:id/what-if/edits", s.whatIfEdited)
	v1.POST("/plans/:id/what-if/request", s.whatIfRequested)
	v1.POST("/plans/:id/curve", byID(http.StatusAccepted, s.Planner.StartCurve))
	v1.GET("/plans/:id/curve", byID(http.StatusOK, s.Planner.Curve))
	v1.POST("/plans/:id/rule-costs", byID(http.StatusAccepted, s.Planner.StartRuleCosts))
	v1.GET("/plans/:id/rule-costs", byID(http.StatusOK, s.Planner.RuleCosts))

	v1.POST("/comparisons", s.compareMethods)
	v1.GET("/comparisons/:id", byID(http.StatusOK, s.Planner.Comparison))
	v1.POST("/comparisons/:id/stop", byID(http.StatusOK, s.Planner.StopComparison))

	v1.GET("/drafts", s.listDrafts)
	v1.POST("/drafts", s.createDraft)
	v1.GET("/drafts/:id", byID(http.StatusOK, s.Planner.Draft))
	v1.PUT("/drafts/:id", s.updateDraft)
	v1.DELETE("/drafts/:id", deleteByID(s.Planner.DeleteDraft))
}
