package report

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/plan"
)

// Local is how amounts and distances are written where some billboards stand.
type Local struct {
	Currency string
	// Miles is set where distances are in feet and miles.
	Miles bool
}

// The lengths of a foot and a mile.
const (
	MetresPerFoot = 0.3048
	MetresPerMile = 1609.344
)

// countriesWithMiles are the United States with its territories, the United Kingdom, Liberia and Myanmar.
var countriesWithMiles = []string{"US", "PR", "VI", "GU", "AS", "MP", "GB", "LR", "MM"}

// LocalIn goes by the country in which most of an inventory stands.
func LocalIn(inventory *dataset.Inventory) Local {
	boards := inventory.Billboards
	return localAt(inventory.Currency, len(boards), func(i int) orb.Point { return boards[i].Place() })
}

// LocalTo goes by the country in which most of a plan's billboards stand.
func LocalTo(p *plan.Plan) Local {
	boards := p.Result.Billboards
	return localAt(p.Currency, len(boards), func(i int) orb.Point { return orb.Point{boards[i].Lon, boards[i].Lat} })
}

func localAt(currency string, count int, place func(int) orb.Point) Local {
	const mostAsked = 25
	var places []orb.Point
	for i := 0; i < count; i += 1 + count/mostAsked {
		places = append(places, place(i))
	}
	return Local{currency, slices.Contains(countriesWithMiles, locale.Of(places).Country)}
}

// DistanceUnit is "mi" or "km", as the API and the pages' scripts name it.
func (l Local) DistanceUnit() string {
	if l.Miles {
		return "mi"
	}
	return "km"
}

// Distance writes "300 m" or "1.25 km", or else "500 ft" or "0.25 mi".
func (l Local) Distance(metres float64) string {
	feet := math.Round(metres / MetresPerFoot)
	// A round number of feet was typed as one.
	isRoundInFeet := math.Mod(feet, 50) == 0 && metres < MetresPerMile
	switch {
	case l.Miles && (feet < 1000 || isRoundInFeet):
		return format.Figure(feet) + " ft"
	case l.Miles:
		return format.Figure(metres/MetresPerMile) + " mi"
	case metres >= 1000 && math.Mod(metres, 10) == 0:
		return format.Figure(metres/1000) + " km"
	}
	return format.Figure(metres) + " m"
}
