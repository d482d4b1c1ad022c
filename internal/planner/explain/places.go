package explain

import (
	"github.com/paulmach/orb"

	"zonereach/internal/geo"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// addPlaces tells what the plan buys near each of the request's places. A billboard near two counts for each.
func (e *explainer) addPlaces(result *plan.Result) {
	if len(e.Request.Places) == 0 {
		return
	}
	points := make([]orb.Point, len(result.Billboards))
	for i, board := range result.Billboards {
		points[i] = orb.Point{board.Lon, board.Lat}
	}
	result.NearPlacesM = e.nearPlacesM()
	near, nearest := geo.NewIndex(points, result.NearPlacesM), geo.NewPlaces(points)
	for _, place := range e.Request.Places {
		own := plan.PlaceResult{Name: place.Name}
		for _, i := range near.Near(nil, place.Point()) {
			own.Billboards, own.Cost = own.Billboards+1, own.Cost+result.Billboards[i].Cost
		}
		if i, metres := nearest.Nearest(place.Point()); i >= 0 {
			board := &result.Billboards[i]
			own.Nearest = &plan.NearestBillboard{
				ID: board.ID, Number: board.Number, Name: board.Name, DistanceM: metres,
			}
		}
		result.Places = append(result.Places, own)
	}
}

// nearPlacesM is what the brief means by near, so that the table agrees with its rules, or else a short walk.
func (e *explainer) nearPlacesM() float64 {
	var selectors []plan.Selector
	for _, rule := range e.Request.Rules {
		if rule.ForEach == plan.EachPlace {
			return rule.WithinM
		}
		selectors = append(selectors, rule.Where...)
	}
	for _, selector := range append(selectors, e.Request.Only...) {
		if selector.NearPlaces && !selector.Not && *selector.WithinM > 0 {
			return *selector.WithinM
		}
	}
	if report.LocalIn(e.Dataset.Inventory).Miles {
		return report.MetresPerMile / 4
	}
	return 500
}
