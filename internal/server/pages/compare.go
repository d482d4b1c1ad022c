package pages

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/web/templates"
	"zonereach/web/view"
)

const mostCompared = 4

func (h *handlers) comparePlans(c echo.Context) error {
	ids := c.QueryParams()["plan"]
	if len(ids) < 2 || len(ids) > mostCompared {
		return fault.New(fault.Unusable, "bad_value", "A comparison takes two to four plans. Tick them in a list of campaigns or versions, then press Compare.")
	}
	plans, inventories := make([]*plan.Plan, len(ids)), make([]*dataset.Inventory, len(ids))
	for i, id := range ids {
		p, d, err := h.solvedWithDataset(c.Request().Context(), id)
		if err != nil {
			return err
		}
		plans[i], inventories[i] = p, d.Inventory
	}
	compared := view.Compare(plans, inventories)
	rows, paging := view.Paginate(compared.Different, pageNumber(c), pageSize)
	return render(c, templates.Compare(h.page("Compare plans", templates.CampaignsSection), compared, rows, paging))
}
