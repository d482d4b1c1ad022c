package pages

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/labstack/echo/v4"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/team"
	"zonereach/web/templates"
)

// lastDraftCookie is set by the planner's script.
const lastDraftCookie = "zonereach_draft"

// home opens the browser's last campaign if it is in this workspace, else the sample's, else the list or a new one.
func (h *handlers) home(c echo.Context) error {
	candidates := []string{plan.SampleDraftID}
	if cookie, err := c.Cookie(lastDraftCookie); err == nil {
		candidates = slices.Insert(candidates, 0, cookie.Value)
	}
	for _, id := range candidates {
		_, err := h.Planner.Campaign(c.Request().Context(), id)
		if err == nil {
			return c.Redirect(http.StatusSeeOther, "/campaigns/"+url.PathEscape(id))
		}
		if !fault.Is(err, fault.NotFound) {
			return err
		}
	}
	campaigns, err := h.Planner.Campaigns(c.Request().Context(), "")
	if err != nil {
		return err
	}
	if len(campaigns) > 0 || team.VisitOf(c.Request().Context()).Workspace.Role == team.Viewer {
		return c.Redirect(http.StatusSeeOther, "/campaigns")
	}
	return h.newCampaign(c)
}

func (h *handlers) newCampaign(c echo.Context) error {
	data := templates.PlannerData{DatasetID: c.QueryParam("dataset")}
	if objective := dataset.Unit(c.QueryParam("objective")); objective == dataset.UnitArea || objective == dataset.UnitBillboards {
		data.Request = fmt.Appendf(nil, `{"objective": %q}`, objective)
	}
	return h.renderPlanner(c, data)
}

// openCampaign shows a campaign's draft or, where it has none, its latest version.
func (h *handlers) openCampaign(c echo.Context, found *campaign.Campaign) error {
	ctx := c.Request().Context()
	draft, err := h.Planner.Draft(ctx, found.ID)
	if fault.Is(err, fault.NotFound) && len(found.Versions) > 0 {
		return c.Redirect(http.StatusSeeOther, "/plans/"+url.PathEscape(found.Versions[0].ID))
	}
	if err != nil {
		return err
	}
	data := templates.PlannerData{DatasetID: draft.DatasetID, PlanID: draft.PlanID, Request: draft.Request}
	if draft.PlanID != "" {
		solved, err := h.Planner.Plan(ctx, draft.PlanID)
		if err != nil && !fault.Is(err, fault.NotFound) {
			return err
		}
		data.PlanUnit = unitOf(solved)
	}
	// Everyone starts from the sample, so each gets a copy of it with their first change.
	if found.ID != plan.SampleDraftID {
		data.CampaignID, data.Campaign, data.Revision = found.ID, found.Summary, draft.Revision
	}
	return h.renderPlanner(c, data)
}

// openVersion shows a plan in the planner. It never changes: a change to its inputs goes into the campaign's draft.
func (h *handlers) openVersion(c echo.Context) error {
	ctx := c.Request().Context()
	p, err := h.Planner.Plan(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	found, err := h.Planner.Campaign(ctx, p.CampaignID)
	if err != nil {
		return err
	}
	data := templates.PlannerData{
		CampaignID: found.ID, Campaign: found.Summary, DatasetID: p.DatasetID, PlanID: p.ID, PlanUnit: unitOf(p),
	}
	if data.Request, err = json.Marshal(p.Request); err != nil {
		return err
	}
	if p.DatasetChanged {
		latest, err := h.Catalog.Dataset(ctx, p.DatasetID)
		if err != nil {
			return err
		}
		data.Request, _ = plan.FollowRenames(data.Request, latest.Inventory.RenamesAfter(p.DatasetRevision))
	}
	draft, err := h.Planner.Draft(ctx, found.ID)
	if err == nil {
		data.Revision, data.ReplacesWork = draft.Revision, !draft.IsSolved
	} else if !fault.Is(err, fault.NotFound) {
		return err
	}
	return h.renderPlanner(c, data)
}

func unitOf(p *plan.Plan) dataset.Unit {
	if p == nil || p.Result == nil {
		return ""
	}
	return p.Result.Basis.Unit
}

func (h *handlers) renderPlanner(c echo.Context, data templates.PlannerData) error {
	datasets, err := h.Catalog.List(c.Request().Context())
	if err != nil {
		return err
	}
	page := h.page(cmp.Or(data.Campaign.Name, "New campaign"), templates.CampaignsSection)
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
