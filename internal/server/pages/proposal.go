package pages

import (
	"cmp"
	"context"

	"github.com/labstack/echo/v4"

	"zonereach/internal/caller"
	"zonereach/internal/campaign"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/server/turn"
	"zonereach/web/templates"
)

// campaignProposal shows the options until a version is approved, and otherwise the current version.
func (h *handlers) campaignProposal(c echo.Context, found *campaign.Campaign) error {
	if found.Current == nil {
		return render(c, templates.NoProposal(h.page(found.Name, templates.CampaignsSection), found))
	}
	if options := found.Options(); len(options) > 0 && found.Approval == nil {
		return h.printView(c, found, options)
	}
	return h.printView(c, found, []plan.Option{{PlanID: found.Current.PlanID}})
}

func (h *handlers) optionsProposal(c echo.Context, found *campaign.Campaign) error {
	if options := found.Options(); len(options) > 0 {
		return h.printView(c, found, options)
	}
	return h.campaignProposal(c, found)
}

func (h *handlers) versionProposal(c echo.Context, p *plan.Plan) error {
	found, err := h.Planner.Campaign(c.Request().Context(), p.CampaignID)
	if err != nil {
		return err
	}
	return h.printView(c, found, []plan.Option{{PlanID: p.ID}})
}

func (h *handlers) printView(c echo.Context, found *campaign.Campaign, shown []plan.Option) error {
	ctx := c.Request().Context()
	tools := templates.ProposalTools{Shown: shown, State: templates.ReadPrintState(c.Request().URL)}
	var err error
	if tools.Details, err = h.details(c, found); err != nil {
		return err
	}
	if link := found.LastingLink(); link != nil {
		if tools.Published, err = h.Planner.LinkProposal(ctx, link.Token); err != nil {
			return err
		}
	}
	offered, plans, err := h.offered(ctx, shown, "")
	if err != nil {
		return err
	}
	return turn.Take(c, h.Catalog.Memory, func() error {
		for i := range offered {
			offered[i].Others = offered[i].Dataset.Inventory.Places()
		}
		doc := templates.NewPresentation(offered, tools.Details.Saved, tools.State.Disclosure)
		return render(c, templates.PrintView(h.page(doc.Title(), templates.CampaignsSection), doc, tools))
	}, plans...)
}

func (h *handlers) details(c echo.Context, found *campaign.Campaign) (templates.Details, error) {
	saved, suggested, err := h.Planner.ProposalWithSuggestion(c.Request().Context(), found)
	if err != nil {
		return templates.Details{}, err
	}
	return templates.Details{Campaign: found, Saved: *saved, Suggested: *suggested}, nil
}

// offered takes the token of the link that the plans are read through, or "".
func (h *handlers) offered(ctx context.Context, shown []plan.Option, token string,
) ([]templates.Offered, []*plan.Plan, error) {
	offered, plans := make([]templates.Offered, len(shown)), make([]*plan.Plan, len(shown))
	for i, option := range shown {
		p, d, err := h.solvedWithDataset(ctx, option.PlanID)
		if err != nil {
			return nil, nil, err
		}
		p.Name = cmp.Or(option.PlanName, p.Name)
		offered[i], plans[i] = templates.Offered{Name: option.Name, Plan: p, Dataset: d}, p
		if offered[i].Photos, err = h.photoAddresses(ctx, d.ID, token); err != nil {
			return nil, nil, err
		}
	}
	return offered, plans, nil
}

// sharedProposal needs no sign-in. It shows its plans and nothing else of the dataset, not even the other billboards.
func (h *handlers) sharedProposal(c echo.Context) error {
	// The link itself is the permission.
	ctx := caller.AsServer(c.Request().Context())
	link, err := h.Planner.Link(ctx, c.Param("token"))
	if fault.Is(err, fault.NotFound) || (err == nil && len(link.Shows) == 0) {
		return fault.New(fault.NotFound, "not_found",
			"This link no longer works, or is incomplete. Ask whoever sent it for a new one.")
	}
	if err != nil {
		return err
	}
	details, err := h.Planner.LinkProposal(ctx, link.Token)
	if err != nil {
		return err
	}
	offered, plans, err := h.offered(ctx, link.Shows, link.Token)
	if err != nil {
		return err
	}
	return turn.Take(c, h.Catalog.Memory, func() error {
		doc := templates.NewPresentation(offered, *details, link.Disclosure)
		return render(c, templates.SharedProposal(h.page(doc.Title(), templates.NoSection), doc))
	}, plans...)
}
