package pages

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/web/templates"
)

// registerDatasets adds the dataset and upload pages.
func (h *handlers) registerDatasets(e *echo.Echo) {
	e.GET("/datasets", h.listDatasets)
	e.GET("/datasets/new", h.uploadDataset)
	e.GET("/datasets/:id", h.showDataset)
	e.GET("/datasets/:id/audience", h.uploadAudience)
	e.GET("/datasets/:id/vendor", h.uploadVendor)
	e.GET("/datasets/:id/billboard", h.showBillboardDialog)
	e.GET("/datasets/:id/gap", h.showGap)
	e.GET("/uploads/:id", h.showUpload)
	e.GET("/uploads/:id/review", h.showReview)
}

func (h *handlers) listDatasets(c echo.Context) error {
	datasets, err := h.Catalog.List(c.Request().Context())
	if err != nil {
		return err
	}
	return render(c, templates.DatasetsPage(h.page("Datasets", templates.DatasetsSection), datasets))
}

func (h *handlers) showDataset(c echo.Context) error {
	ctx := c.Request().Context()
	summary, err := h.Catalog.Summary(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	// A correction names the revision in the summary, so a later inventory can only make it fail safely.
	stored, err := h.Catalog.Dataset(ctx, summary.ID)
	if err != nil {
		return err
	}
	drafts, err := h.Planner.Drafts(ctx)
	if err != nil {
		return err
	}
	view := templates.DatasetView{Summary: *summary, Inventory: stored.Inventory}
	if at := slices.IndexFunc(drafts, func(d plan.Draft) bool { return d.DatasetID == summary.ID && d.ID != plan.SampleDraftID }); at >= 0 {
		view.DraftID = drafts[at].ID
	}
	return render(c, templates.DatasetPage(h.page(summary.Name, templates.DatasetsSection), view))
}

func (h *handlers) showBillboardDialog(c echo.Context) error {
	d, err := h.Catalog.Dataset(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	boards, id := d.Inventory.Billboards, c.QueryParam("id")
	at := slices.IndexFunc(boards, func(board dataset.Billboard) bool { return board.ID == id })
	if at < 0 {
		return fault.New(fault.NotFound, "not_found", "This billboard is no longer in the dataset. Reload the page.")
	}
	return render(c, templates.BillboardDialog(&boards[at], d.Inventory.Currency))
}

func (h *handlers) showGap(c echo.Context) error {
	seconds, err := h.Catalog.TypicalGap(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return render(c, templates.DatasetGap(seconds))
}

func (h *handlers) uploadVendor(c echo.Context) error {
	target, err := h.Catalog.Summary(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	form, title := templates.UploadForm{Target: target, ForVendor: true}, "Add a vendor"
	if c.QueryParams().Has("vendor") {
		form.Vendor = new(c.QueryParam("vendor"))
		title = "Replace the file of " + cmp.Or(*form.Vendor, "the unnamed vendor")
	}
	return render(c, templates.UploadPage(h.page(title, templates.DatasetsSection), form))
}

func (h *handlers) uploadDataset(c echo.Context) error {
	return h.renderUploadForm(c, "Upload a dataset", nil)
}

func (h *handlers) uploadAudience(c echo.Context) error {
	target, err := h.Catalog.Summary(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	if target.Audience != "" {
		return h.renderUploadForm(c, "Replace the audience", target)
	}
	return h.renderUploadForm(c, "Add an audience", target)
}

func (h *handlers) renderUploadForm(c echo.Context, title string, target *dataset.Summary) error {
	datasets, err := h.Catalog.List(c.Request().Context())
	if err != nil {
		return err
	}
	return render(c, templates.UploadPage(h.page(title, templates.DatasetsSection), templates.UploadForm{
		Target:    target,
		Audiences: slices.DeleteFunc(datasets, func(d dataset.Summary) bool { return d.Audience == "" || d.ID == c.Param("id") }),
		Reused:    c.QueryParam("audience_from"),
	}))
}

func (h *handlers) showUpload(c echo.Context) error {
	upload, err := h.Catalog.Upload(c.Param("id"))
	if err != nil {
		return err
	}
	if upload.Status == catalog.Saved {
		return c.Redirect(http.StatusSeeOther, "/datasets/"+upload.DatasetID)
	}
	return render(c, templates.ReviewPage(h.page("Check before saving", templates.DatasetsSection), upload))
}

func (h *handlers) showReview(c echo.Context) error {
	upload, err := h.Catalog.Upload(c.Param("id"))
	if err != nil {
		return err
	}
	if upload.Review == nil {
		return fault.New(fault.Conflict, "no_review", "This upload is still being read, or has been saved. Reload its page.")
	}
	return render(c, templates.Review(upload, h.Catalog.Geocoder.IsOn()))
}
