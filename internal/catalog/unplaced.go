package catalog

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geocode"
	"zonereach/internal/ingest"
)

// Unplaced is a billboard or a store that its file gives no usable coordinates, with what has come of it.
type Unplaced struct {
	Row     int    `json:"row"`
	Name    string `json:"name"`
	Address string `json:"address"`
	// PlacedBy is "" while it has no place.
	PlacedBy dataset.PlaceSource `json:"placed_by,omitempty"`
	Place    orb.Point           `json:"place,omitzero"`
	// LeftOut is set when the planner has said so of this row.
	LeftOut bool `json:"left_out,omitempty"`
	// Doubt is "" unless the geocoder could not settle it, and Why says that or what is wrong with its coordinates.
	Doubt   geocode.Doubt   `json:"doubt,omitempty"`
	Why     string          `json:"why,omitempty"`
	Matches []geocode.Match `json:"matches,omitempty"`

	address geocode.Address
	// board is nil for a store. A billboard with listed slots has several rows.
	board *dataset.Billboard
	rows  []int
}

// IsOpen reports whether it has no place, and nobody has said to leave it out.
func (u Unplaced) IsOpen() bool { return u.PlacedBy == "" && !u.LeftOut }

func (u Unplaced) isUnsure() bool { return u.Doubt != "" && u.Doubt != geocode.NotLookedUp }

func (u Unplaced) title() string {
	return "row " + format.Integer(u.Row) + " (" + format.Quote(cmp.Or(u.Address, u.Name)) + ")"
}

// unplacedIn lists each billboard or store once.
func unplacedIn(report *ingest.Report) (all []Unplaced) {
	type identity struct{ id, vendor, address string }
	at := map[identity]int{}
	for _, row := range cmp.Or(report, &ingest.Report{}).Unplaced {
		one := Unplaced{
			Row: row.Row, Name: row.Name, Why: row.Reason,
			address: geocode.Address(row.Address), board: row.Billboard, rows: []int{row.Row},
		}
		one.Address = one.address.String()
		if board := row.Billboard; board != nil {
			key := identity{board.ID, board.Vendor, one.Address}
			if first, isListed := at[key]; isListed {
				all[first].rows = append(all[first].rows, row.Row)
				continue
			}
			at[key] = len(all)
			one.Name = cmp.Or(board.VendorUnit, board.Name)
			if board.VendorUnit != "" && !strings.Contains(one.Address, board.Name) {
				one.Name += " · " + board.Name
			}
		}
		all = append(all, one)
	}
	return all
}

// take places a row by a sure finding, and else notes the doubt.
func (u *Unplaced) take(finding geocode.Finding) {
	u.Doubt, u.Matches = finding.Doubt, finding.Matches
	switch finding.Doubt {
	case "":
		u.PlacedBy, u.Place, u.Why = dataset.ByGeocoder, finding.Matches[0].Place(), ""
	case geocode.NotLookedUp:
	default:
		u.Why = finding.Doubt.Words()
	}
}

// awaitsCity reports whether the row cannot be looked up until its city is given.
func (u Unplaced) awaitsCity(city string) bool { return u.IsOpen() && u.address.In(city).LacksCity() }

// toLookUp returns the open rows that name their city, with their addresses.
func toLookUp(all []Unplaced, city string) (rows []*Unplaced, addresses []geocode.Address) {
	for i := range all {
		if row := &all[i]; row.IsOpen() && !row.awaitsCity(city) {
			rows, addresses = append(rows, row), append(addresses, row.address.In(city))
		}
	}
	return rows, addresses
}

func those(all []Unplaced, passes func(Unplaced) bool) []Unplaced {
	return slices.DeleteFunc(slices.Clone(all), func(u Unplaced) bool { return !passes(u) })
}

func titles(rows []Unplaced) string {
	named := make([]string, len(rows))
	for i, row := range rows {
		named[i] = row.title()
	}
	return format.List(named, 5)
}

// withAddressHint adds the way on to the refusal of a file that has addresses in place of coordinates.
func withAddressHint(refusal error, rows []Unplaced) error {
	if !slices.ContainsFunc(rows, func(u Unplaced) bool { return u.address.CanBeFound() }) {
		return refusal
	}
	return fault.Between("", refusal,
		" Its addresses can be looked up instead, once an administrator has turned that on under Settings.")
}

// parsePlace reads "40.719, -74.002".
func parsePlace(text string) (orb.Point, error) {
	latText, lonText, _ := strings.Cut(text, ",")
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(latText), 64)
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(lonText), 64)
	if latErr != nil || lonErr != nil {
		return orb.Point{}, fault.New(fault.Unusable, "bad_value",
			"%s is no place. Give a latitude and a longitude, such as 40.719,-74.002.", format.Quote(text))
	}
	return orb.Point{lon, lat}, revise.CheckPlace(orb.Point{lon, lat})
}
