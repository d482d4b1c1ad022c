package pages

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/server/turn"
	"zonereach/web/templates"
	"zonereach/web/view"
)

func (h *handlers) registerCampaigns(e *echo.Echo) {
	e.GET("/campaigns", h.listCampaigns)
	e.GET("/campaigns/new", h.newCampaign)
	e.GET("/campaigns/:id", h.withCampaign(h.openCampaign))
	e.GET("/campaigns/:id/versions", h.withCampaign(h.listVersions))
	e.GET("/campaigns/:id/proposal", h.withCampaign(h.campaignProposal))
	e.GET("/campaigns/:id/options", h.withCampaign(h.optionsProposal))
	e.GET("/campaigns/:id/booking", h.withCampaign(h.booking))
	e.GET("/plans/:id", h.openVersion)
	e.GET("/plans/:id/print", h.withPlan(h.versionProposal))
	e.GET("/plans/:id/orders", h.inTurn(h.orders))
	e.GET(sharedPrefix+":token", h.sharedProposal)
	// People have bookmarked these.
	for _, address := range []string{"/plans", "/drafts/new", "/drafts/:id"} {
		e.GET(address, toCampaigns)
	}
}

func toCampaigns(c echo.Context) error {
	moved := url.URL{Path: "/campaigns", RawQuery: c.QueryString()}
	if rest, isDraft := strings.CutPrefix(c.Request().URL.Path, "/drafts"); isDraft {
		moved.Path += rest
	}
	return c.Redirect(http.StatusSeeOther, moved.String())
}

// withCampaign hands a handler the campaign that the address names.
func (h *handlers) withCampaign(handle func(echo.Context, *campaign.Campaign) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		found, err := h.Planner.Campaign(c.Request().Context(), c.Param("id"))
		if err != nil {
			return err
		}
		return handle(c, found)
	}
}

func (h *handlers) listCampaigns(c echo.Context) error {
	list := templates.CampaignList{DatasetID: c.QueryParam("dataset"), Search: c.QueryParam("q"), Now: time.Now()}
	found, err := h.Planner.Campaigns(c.Request().Context(), list.Search)
	if err != nil {
		return err
	}
	found = slices.DeleteFunc(found, func(s campaign.Summary) bool {
		return list.DatasetID != "" && s.DatasetID != list.DatasetID
	})
	list.Campaigns, list.Paging = view.Paginate(found, pageNumber(c), pageSize)
	return render(c, templates.Campaigns(h.page("Campaigns", templates.CampaignsSection), list))
}

func (h *handlers) listVersions(c echo.Context, found *campaign.Campaign) error {
	versions, paging := view.Paginate(found.Versions, pageNumber(c), pageSize)
	return render(c, templates.Versions(h.page(found.Name, templates.CampaignsSection), found, versions, paging))
}

// placementsOnAPage lets most campaigns be ticked at once.
const placementsOnAPage = 500

func (h *handlers) booking(c echo.Context, found *campaign.Campaign) error {
	page := h.page(found.Name, templates.CampaignsSection)
	if found.Approval == nil {
		return render(c, templates.NotApproved(page, found))
	}
	approved, d, err := h.solvedWithDataset(c.Request().Context(), found.Approval.PlanID)
	if err != nil {
		return err
	}
	booking := templates.Booking{Search: c.QueryParam("q"), Today: dataset.DateIn(d.Timezone, time.Now())}
	placements := slices.DeleteFunc(slices.Clone(found.Approval.Placements), func(p campaign.Placement) bool {
		return !format.Matches(p.Vendor+" "+p.Unit+" "+p.Name+" "+templates.StatusName(p.Status), booking.Search)
	})
	// Vendors answer for their own billboards together.
	slices.SortStableFunc(placements, func(a, b campaign.Placement) int { return strings.Compare(a.Vendor, b.Vendor) })
	booking.Placements, booking.Paging = view.Paginate(placements, pageNumber(c), placementsOnAPage)
	return turn.Take(c, h.Catalog.Memory, func() error {
		if booking.OrderList, err = h.orderList(c, found, approved, d); err != nil {
			return err
		}
		return render(c, templates.BookingPage(page, booking))
	}, approved)
}

func (h *handlers) orders(c echo.Context, p *plan.Plan, d *dataset.Dataset) error {
	found, err := h.Planner.Campaign(c.Request().Context(), p.CampaignID)
	if err != nil {
		return err
	}
	list, err := h.orderList(c, found, p, d)
	if err != nil {
		return err
	}
	return render(c, templates.Orders(h.page("Orders", templates.CampaignsSection), list))
}

func (h *handlers) orderList(
	c echo.Context, found *campaign.Campaign, p *plan.Plan, d *dataset.Dataset,
) (list templates.OrderList, err error) {
	list.Plan = p
	if list.Details, err = h.details(c, found); err == nil {
		list.Orders, err = h.Planner.Orders(c.Request().Context(), p, d)
	}
	return list, err
}
