package templates

import (
	"fmt"
	"net/url"
	"strconv"

	"github.com/a-h/templ"

	"zonereach/internal/plan"
)

// planAddress is a plan's own page, or something under it.
func planAddress(id, rest string) templ.SafeURL {
	return templ.SafeURL("/plans/" + url.PathEscape(id) + rest)
}

func exportAddress(id, extension string) templ.SafeURL {
	return "/api/v1" + planAddress(id, "/export."+extension)
}

func orderAddress(planID, vendor string) templ.SafeURL {
	return "/api/v1" + planAddress(planID, "/order.xlsx?vendor="+url.QueryEscape(vendor))
}

// share writes a part of a whole as an SVG length, from 0% to 100%.
func share(part, whole float64) string {
	if whole <= 0 {
		return "0%"
	}
	return fmt.Sprintf("%.2f%%", 100*min(part/whole, 1))
}

// coordinate writes a number for an SVG attribute.
func coordinate(value float64) string { return strconv.FormatFloat(value, 'f', 1, 64) }

// zoneScale is the influence that fills a zone's bar. All zones share it, and a minimum that is out of reach does not stretch it.
func zoneScale(zones []plan.ZoneResult) (scale float64) {
	for _, zone := range zones {
		scale = max(scale, zone.Influence, min(zone.MinInfluence, zone.MaxInfluence))
	}
	return scale * 1.04
}
