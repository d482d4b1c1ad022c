package revise

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// placeField moves a billboard. One that its file gives no place has no vendor's value to go back to.
var placeField = field{
	get: func(b *dataset.Billboard, _ *dataset.Offer) dataset.Values {
		if b.PlacedBy == dataset.ByHand {
			return dataset.Values{}
		}
		return placeValue(b.Place())
	},
	set: func(b *dataset.Billboard, _ *dataset.Offer, v dataset.Values) {
		b.Lat, b.Lon = *v.Lat, *v.Lon
		if b.PlacedBy == dataset.ByHand {
			b.Uncorrected.Lat, b.Uncorrected.Lon = b.Lat, b.Lon
		}
	},
}

func placeValue(place orb.Point) dataset.Values {
	return dataset.Values{Lat: new(place.Lat()), Lon: new(place.Lon())}
}

// CheckPlace refuses what is not on the globe, and the 0,0 that stands for a missing place.
func CheckPlace(place orb.Point) error {
	if math.Abs(place.Lat()) <= 90 && math.Abs(place.Lon()) <= 180 && place != (orb.Point{}) {
		return nil
	}
	return badValue("%g, %g is no place. Give a latitude from -90 to 90, and then a longitude from -180 to 180.",
		place.Lat(), place.Lon())
}

func (r BillboardRequest) place() (dataset.Values, error) {
	switch {
	case r.Lat == nil && r.Lon == nil:
		return dataset.Values{}, nil
	case r.Lat == nil || r.Lon == nil:
		return dataset.Values{}, badValue("lat and lon go together. Give both.")
	}
	return dataset.Values{Lat: r.Lat, Lon: r.Lon}, CheckPlace(orb.Point{*r.Lon, *r.Lat})
}

// checkWithdrawal refuses to take away the only place that a billboard has.
func checkWithdrawal(inv *dataset.Inventory, c dataset.Correction) error {
	hasNoOther := func(b dataset.Billboard) bool { return b.ID == c.BillboardID && b.PlacedBy == dataset.ByHand }
	if c.Field == dataset.FieldPlace && slices.ContainsFunc(inv.Billboards, hasNoOther) {
		return fault.New(fault.Unusable, "no_other_place",
			"The vendor's file gives this billboard no place to go back to. Move it on the map instead.")
	}
	return nil
}

func isPlacedByHand(board dataset.Billboard) bool { return board.PlacedBy == dataset.ByHand }

// correctPlaces gives an uncorrected inventory a correction for each place that was set by hand, in its review or
// for a row with no coordinates. It returns the identifiers of those billboards.
func correctPlaces(inv *dataset.Inventory, terms Terms) (map[string]bool, error) {
	at := map[string]int{}
	for i, c := range inv.Corrections {
		if c.Field == dataset.FieldPlace {
			at[c.BillboardID] = i
		}
	}
	placed := map[string]bool{}
	for i := range inv.Billboards {
		board := &inv.Billboards[i]
		place, isMoved := terms.Moves[board.ID]
		if !isMoved && board.PlacedBy != dataset.ByHand {
			continue
		}
		if !isMoved {
			place = board.Place()
		}
		placed[board.ID] = true
		c := dataset.Correction{
			ID: newCorrectionID(), Vendor: board.Vendor, BillboardID: board.ID,
			Field: dataset.FieldPlace, Value: placeValue(place),
		}
		if earlier, hasOne := at[board.ID]; !hasOne {
			inv.Corrections = append(inv.Corrections, c)
		} else if !isSameValue(inv.Corrections[earlier].Value, c.Value) {
			inv.Corrections[earlier] = c
		}
	}
	for _, id := range slices.Sorted(maps.Keys(terms.Moves)) {
		if !placed[id] {
			return nil, fault.New(fault.Unusable, "unknown_billboard",
				"The billboard %s was moved, and is no longer among those that are read. Undo that move.", format.Quote(id))
		}
	}
	return placed, nil
}
