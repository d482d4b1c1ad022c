package pages

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/web/templates"
)

// lastDraftCookie is set by the planner's script.
const lastDraftCookie = "zonereach_draft"

// home opens the browser's last draft, else the sample's, else a new one.
func (h *handlers) home(c echo.Context) error {
	candidates := []string{plan.SampleDraftID}
	if cookie, err := c.Cookie(lastDraftCookie); err == nil {
		candidates = slices.Insert(candidates, 0, cookie.Value)
	}
	for _, id := range candidates {
		_, err := h.Planner.Draft(c.Request().Context(), id)
		if err == nil {
			return c.Redirect(http.StatusSeeOther, "/drafts/"+url.PathEscape(id))
		}
		if !fault.Is(err, fault.NotFound) {
			return err
		}
	}
	return h.newDraft(c)
}

func (h *handlers) newDraft(c echo.Context) error {
	data := templates.PlannerData{DatasetID: c.QueryParam("dataset")}
	if objective := dataset.Unit(c.QueryParam("objective")); objective == dataset.UnitArea || objective == dataset.UnitBillboards {
		data.Request = fmt.Appendf(nil, `{"objective": %q}`, objective)
	}
	return h.renderPlanner(c, "Planner", data)
}

func (h *handlers) openDraft(c echo.Context) error {
	draft, err := h.Planner.Draft(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	data := templates.PlannerData{DatasetID: draft.DatasetID, PlanID: draft.PlanID, Request: draft.Request}
	if draft.PlanID != "" {
		solved, err := h.Planner.Plan(c.Request().Context(), draft.PlanID)
		if err != nil && !fault.Is(err, fault.NotFound) {
			return err
		}
		data.PlanUnit = unitOf(solved)
	}
	// Everyone starts from the sample, so each gets a copy of it with their first change.
	if draft.ID != plan.SampleDraftID {
		data.DraftID, data.Revision = draft.ID, draft.Revision
	}
	return h.renderPlanner(c, "Planner", data)
}

// openPlan shows a saved plan in the planner. It never changes: a change to its inputs starts a draft.
func (h *handlers) openPlan(c echo.Context) error {
	p, err := h.Planner.Plan(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	request, err := json.Marshal(p.Request)
	if err != nil {
		return err
	}
	if p.DatasetChanged {
		latest, err := h.Catalog.Dataset(c.Request().Context(), p.DatasetID)
		if err != nil {
			return err
		}
		request, _ = plan.FollowRenames(request, latest.Inventory.RenamesAfter(p.DatasetRevision))
	}
	return h.renderPlanner(c, p.Name, templates.PlannerData{DatasetID: p.DatasetID, PlanID: p.ID, PlanUnit: unitOf(p), Request: request})
}

func unitOf(p *plan.Plan) dataset.Unit {
	if p == nil || p.Result == nil {
		return ""
	}
	return p.Result.Basis.Unit
}

func (h *handlers) renderPlanner(c echo.Context, title string, data templates.PlannerData) error {
	datasets, err := h.Catalog.List(c.Request().Context())
	if err != nil {
		return err
	}
	page := h.page(title, templates.PlannerSection)
	if len(datasets) == 0 {
		return render(c, templates.NoDatasets(page))
	}
	if !slices.ContainsFunc(datasets, func(d dataset.Summary) bool { return d.ID == data.DatasetID }) {
		data.DatasetID, data.PlanID = datasets[0].ID, ""
	}
	for _, summary := range datasets {
		summary.Warnings = nil
		data.Datasets = append(data.Datasets, templates.PlannedDataset{Summary: summary, Choices: plan.ChoicesFor(summary)})
		if summary.ID == data.DatasetID {
			data.Defaults = plan.DefaultsBeside(data.Request, summary)
		}
	}
	return render(c, templates.Planner(page, data))
}
