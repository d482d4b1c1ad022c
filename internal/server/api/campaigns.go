package api

import (
	"context"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"zonereach/internal/campaign"
	"zonereach/web/view"
)

func (s Services) registerCampaigns(v1 *echo.Group) {
	v1.GET("/campaigns", s.listCampaigns)
	v1.GET("/campaigns/:id", s.showCampaign)
	v1.PATCH("/campaigns/:id", changeCampaign(s, s.Planner.PatchCampaign))
	v1.PUT("/campaigns/:id/link", changeCampaign(s, s.Planner.Publish))
	v1.POST("/campaigns/:id/approve", changeCampaign(s, s.Planner.Approve))
	v1.POST("/campaigns/:id/statuses", changeCampaign(s, s.Planner.SetStatus))
	v1.POST("/campaigns/:id/replace", byID(http.StatusAccepted, s.Planner.ReplaceDeclined))
	v1.POST("/plans/:id/sent", byID(http.StatusOK, s.Planner.MarkSent))
}

func (s Services) listCampaigns(c echo.Context) error {
	const pageSize = 100
	found, err := s.Planner.Campaigns(c.Request().Context(), c.QueryParam("q"))
	number, _ := strconv.Atoi(c.QueryParam("page"))
	listed, paging := view.Paginate(found, number, pageSize)
	return answer(c, http.StatusOK, echo.Map{"campaigns": listed, "page": paging.Number, "total": paging.Total}, err)
}

func (s Services) showCampaign(c echo.Context) error {
	from := campaign.Draft{PlanID: c.QueryParam("plan_id"), DatasetID: c.QueryParam("dataset_id")}
	found, err := s.Planner.CampaignFrom(c.Request().Context(), c.Param("id"), from)
	return answer(c, http.StatusOK, found, err)
}

// changeCampaign makes a handler that reads a change, and answers with the campaign as it then is.
func changeCampaign[Change any](
	s Services, apply func(context.Context, string, Change) (*campaign.Campaign, error),
) echo.HandlerFunc {
	return func(c echo.Context) error {
		var change Change
		if err := s.readInto(c, &change); err != nil {
			return err
		}
		changed, err := apply(c.Request().Context(), c.Param("id"), change)
		return answer(c, http.StatusOK, changed, err)
	}
}
