package pages

import (
	"context"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/web/templates"
)

func (h *handlers) registerPlaces(e *echo.Echo) {
	e.GET("/settings", h.showSettings)
	e.GET(sharedPrefix+":token/photos/:photo", h.sharedPhoto)
}

func (h *handlers) showSettings(c echo.Context) error {
	if err := caller.RequireAdmin(c.Request().Context()); err != nil {
		return err
	}
	return render(c, templates.SettingsPage(h.page("Settings", templates.AnySection), h.Catalog.Geocoder.Settings()))
}

// photoAddresses has the address of each of a dataset's photos, by its billboard's identifier.
// With a token, they are those of that read-only link.
func (h *handlers) photoAddresses(ctx context.Context, datasetID, token string) (map[string]string, error) {
	folder := "/api/v1/datasets/" + datasetID
	if token != "" {
		folder = sharedPrefix + token
	}
	photos, err := h.Catalog.Photos(ctx, datasetID)
	addresses := make(map[string]string, len(photos))
	for _, photo := range photos {
		addresses[photo.BillboardID] = folder + "/photos/" + photo.ID
	}
	return addresses, err
}

// sharedPhoto needs no sign-in. It gives only the photo of a billboard that one of the link's plans buys.
func (h *handlers) sharedPhoto(c echo.Context) error {
	ctx := caller.AsServer(c.Request().Context())
	link, err := h.Planner.Link(ctx, c.Param("token"))
	if err != nil {
		return err
	}
	for _, shown := range link.Shows {
		jpeg, err := h.photoInPlan(ctx, shown.PlanID, c.Param("photo"))
		if err != nil {
			return err
		}
		if jpeg != nil {
			return c.Blob(http.StatusOK, "image/jpeg", jpeg)
		}
	}
	return echo.ErrNotFound
}

// photoInPlan returns nil unless the plan buys the photo's billboard.
func (h *handlers) photoInPlan(ctx context.Context, planID, photoID string) ([]byte, error) {
	p, err := h.solvedPlan(ctx, planID)
	if err != nil {
		return nil, err
	}
	file, err := h.Catalog.PhotoFile(ctx, p.DatasetID, photoID)
	if fault.Is(err, fault.NotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(p.Result.Billboards, func(b plan.ChosenBillboard) bool { return b.ID == file.BillboardID }) {
		return nil, nil
	}
	return file.JPEG, nil
}
