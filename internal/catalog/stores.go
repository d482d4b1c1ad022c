package catalog

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geocode"
	"zonereach/internal/ingest"
	"zonereach/internal/plan"
)

// Stores is a file of stores or other places, as read. Nothing of it is kept.
type Stores struct {
	Places []plan.Place `json:"places"`
	// Unplaced are the rows with no coordinates and no sure match.
	Unplaced []Unplaced `json:"unplaced"`
	// NeedsCity is set when some of those could be looked up if their city were given.
	NeedsCity bool `json:"needs_city"`
	// Pending are the addresses that have not been looked up, as they would be sent.
	Pending  []string          `json:"pending"`
	Warnings []dataset.Warning `json:"warnings"`
}

// ReadStores reads a file of places. Without looksUp, a row takes only a match that the geocoder has found before.
func (c *Catalog) ReadStores(ctx context.Context, file ingest.File, city string, looksUp bool) (*Stores, error) {
	places, report, err := ingest.Places(ctx, file, c.limits)
	rows := unplacedIn(report)
	hasAddresses := slices.ContainsFunc(rows, func(u Unplaced) bool { return u.address.CanBeFound() })
	if err != nil && (!hasAddresses || !c.Geocoder.IsOn()) {
		return nil, withAddressHint(err, rows)
	}
	stores := &Stores{Places: append([]plan.Place{}, places...), Pending: []string{}}
	if c.Geocoder.IsOn() {
		if err := c.lookUpStores(ctx, stores, rows, city, looksUp); err != nil {
			return nil, err
		}
	}
	stores.Unplaced = append([]Unplaced{}, those(rows, Unplaced.IsOpen)...)
	stores.Warnings = slices.DeleteFunc(ingest.Unanswered(report), func(warning dataset.Warning) bool {
		return slices.ContainsFunc(rows, func(u Unplaced) bool { return u.Row == warning.Row })
	})
	if len(stores.Unplaced) > 0 {
		stores.Warnings = append(stores.Warnings, dataset.Warning{
			File: report.File, Row: stores.Unplaced[0].Row, About: "unplaced",
			Message: "Left out, with no coordinates and no sure address: " + titles(stores.Unplaced) + ".",
		})
	}
	return stores, nil
}

func (c *Catalog) lookUpStores(ctx context.Context, stores *Stores, all []Unplaced, city string, looksUp bool) error {
	rows, addresses := toLookUp(all, city)
	stores.NeedsCity = len(rows) < len(all)
	if looksUp {
		if err := c.Geocoder.LookUp(ctx, addresses, func(int, int) {}); err != nil {
			return err
		}
	}
	others := make([]orb.Point, len(stores.Places))
	for i, place := range stores.Places {
		others[i] = place.Point()
	}
	findings, err := c.Geocoder.Known(ctx, addresses, others)
	if err != nil {
		return err
	}
	for i, row := range rows {
		row.take(findings[i])
		if !row.IsOpen() {
			stores.Places = append(stores.Places, plan.Place{Name: row.Name, Lat: row.Place.Lat(), Lon: row.Place.Lon()})
		} else if !row.isUnsure() && addresses[i].CanBeFound() {
			stores.Pending = append(stores.Pending, addresses[i].String())
		}
	}
	if len(stores.Pending) > geocode.MostLookups {
		return geocode.ErrTooMany
	}
	return nil
}
