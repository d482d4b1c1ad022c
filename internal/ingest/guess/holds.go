package guess

import (
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/review"
)

// Addresses is what a sheet holds whose billboards have no coordinates.
const Addresses = "addresses"

// Holds tells what a sheet's first rows are of: review.Billboards, review.Audience, review.Places, Addresses or "".
func Holds(sheet *Sheet) string {
	g := newGuesser(sheet, review.NewReport("", nil))
	has := func(role role) bool { return len(g.all.named(role)) > 0 }
	found := placesIn(g.all.where(func(c *column) bool { return !c.is(home) }))
	if len(found) == 0 {
		found = g.placeByValues(g.all)
	}
	isPlaced := len(found) > 0 && found[0].usable() > 0
	isTimed := (has(person) || has(mover)) && len(g.all.named(timeOfRow).where(some(func(c cell.Cell) bool {
		stamp, ok := cell.ParseStamp(c)
		return ok && stamp.HasClock && (stamp.HasDate || has(person))
	}))) > 0
	isTrips := len(g.all.named(latitude).where(func(c *column) bool { return c.isEnd() })) > 0
	isPriced := slices.ContainsFunc(g.all, func(c *column) bool { return c.rank(price) > perhaps })
	switch {
	case len(sheet.Rows) == 0:
	case isPlaced && isPriced && !isTrips && !has(person):
		return review.Billboards
	case isPlaced && (isTrips || isTimed), has(billboardID) && has(person) && has(probability):
		return review.Audience
	case isPlaced:
		return review.Places
	case isPriced && g.hasAddresses():
		return Addresses
	}
	return ""
}
