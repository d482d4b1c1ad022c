package catalog

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// A row with no coordinates takes its place from the first of these that has one: the planner's choice in this
// import, the stored dataset, and the geocoder. The file is then read again with those places.

// The values of BillboardOptions.Unsure. The first is also a value of Places.
const (
	LeaveOut = "leave_out"
	takeBest = "take_best"
)

// placing is what has come of a table's rows without coordinates.
type placing struct {
	// asRead are the rows as the file has them, and rows are the same with their places.
	asRead, rows []Unplaced
	// options are those that the table is read with, and given are the places that it last had, by row.
	options ingest.BillboardOptions
	given   map[int]orb.Point
	// stopped says why some addresses could not be looked up.
	stopped  error
	warnings []dataset.Warning
}

func (o *Options) looksUp() bool { return o.LookUp == nil || *o.LookUp }

// checkPlacing tests the options that place rows and move billboards.
func (o *Options) checkPlacing() error {
	for number := range max(len(o.Files), 1) {
		file := o.ForFile(number)
		if file.Unsure != "" && file.Unsure != LeaveOut && file.Unsure != takeBest {
			return fault.New(fault.Unusable, "bad_value", "unsure is %s. Give %s or %s.",
				format.Quote(file.Unsure), LeaveOut, takeBest)
		}
		for _, text := range file.Places {
			if _, err := parsePlace(text); err != nil && text != "" && text != LeaveOut {
				return err
			}
		}
	}
	_, err := o.moves()
	return err
}

func (o *Options) moves() (moves map[string]orb.Point, err error) {
	moves = map[string]orb.Point{}
	for id, text := range o.Moves {
		if text != "" && err == nil {
			moves[id], err = parsePlace(text)
		}
	}
	return moves, err
}

// placeRows finds places for a table's rows without coordinates, and reads it again if they are not the last ones.
func (im *importer) placeRows(ctx context.Context, table *tableReading) {
	p, o := &table.placing, im.options.ForFile(table.number)
	p.rows, p.stopped, p.warnings = slices.Clone(p.asRead), nil, nil
	if len(p.rows) == 0 {
		return
	}
	p.takeChoices(o.Places)
	if im.stored != nil {
		p.takeStored(im.stored.Inventory, o)
	}
	if im.Geocoder.IsOn() {
		p.stopped = im.lookUp(ctx, table, o)
	}
	given := map[int]orb.Point{}
	for _, one := range those(p.rows, func(u Unplaced) bool { return u.PlacedBy != "" }) {
		for _, row := range one.rows {
			given[row] = one.Place
		}
	}
	if !maps.Equal(given, p.given) {
		options := p.options
		options.Placed, p.given = given, given
		im.ingestTable(ctx, table, options)
	}
	if table.inventory != nil {
		table.inventory = p.marked(table.inventory)
	} else if len(given) == 0 {
		table.err = im.whyNonePlaced(table)
	}
}

func (p *placing) takeChoices(choices map[string]string) {
	for i := range p.rows {
		row := &p.rows[i]
		choice := choices[strconv.Itoa(row.Row)]
		row.LeftOut = choice == LeaveOut
		if place, err := parsePlace(choice); err == nil {
			row.PlacedBy, row.Place, row.Why = dataset.ByHand, place, ""
		}
	}
}

func (p *placing) warn(text string, args ...any) {
	p.warnings = append(p.warnings, dataset.Warning{File: "billboards", Message: fmt.Sprintf(text, args...)})
}

// lookUp takes what the geocoder has found, even when it then fails.
func (im *importer) lookUp(ctx context.Context, table *tableReading, o FileOptions) (stopped error) {
	p := &table.placing
	rows, addresses := toLookUp(p.rows, o.City)
	if im.options.looksUp() {
		stopped = im.outOfTurn(ctx, func() error { return im.Geocoder.LookUp(ctx, addresses, im.lookupProgress) })
	}
	findings, err := im.Geocoder.Known(ctx, addresses, im.placesSoFar(table))
	if err != nil {
		return err
	}
	for i, row := range rows {
		row.take(findings[i])
		if o.Unsure == takeBest && row.isUnsure() && len(row.Matches) > 0 {
			row.PlacedBy, row.Place = dataset.ByGeocoder, row.Matches[0].Place()
		}
	}
	if taken := those(p.rows, func(u Unplaced) bool { return u.isUnsure() && !u.IsOpen() }); len(taken) > 0 {
		p.warn("The best match was taken for %s, though it was not sure. Check the map.", titles(taken))
	}
	if lost := those(p.rows, func(u Unplaced) bool { return u.isUnsure() && u.IsOpen() }); len(lost) > 0 {
		p.warn("Left out, with no sure match for the address: %s.", titles(lost))
	}
	return stopped
}

// placesSoFar lists the places that a table's matches are expected to lie among.
func (im *importer) placesSoFar(table *tableReading) (places []orb.Point) {
	if im.stored != nil {
		places = im.stored.Inventory.Places()
	}
	for _, board := range cmp.Or(table.inventory, &dataset.Inventory{}).Billboards {
		if board.PlacedBy == "" {
			places = append(places, board.Place())
		}
	}
	for _, row := range table.placing.rows {
		if row.PlacedBy != "" {
			places = append(places, row.Place)
		}
	}
	return places
}

// marked returns a copy in which the billboards that were given their places say so. A review may be showing the
// original.
func (p *placing) marked(inventory *dataset.Inventory) *dataset.Inventory {
	type likeness struct {
		place      orb.Point
		unit, name string
	}
	placed := map[likeness]Unplaced{}
	for _, row := range those(p.rows, func(u Unplaced) bool { return u.PlacedBy != "" }) {
		placed[likeness{row.Place, row.board.VendorUnit, row.board.Name}] = row
	}
	if len(placed) == 0 {
		return inventory
	}
	marked := *inventory
	marked.Billboards = slices.Clone(inventory.Billboards)
	for i := range marked.Billboards {
		board := &marked.Billboards[i]
		row := placed[likeness{board.Place(), board.VendorUnit, board.Name}]
		board.PlacedBy, board.Address = row.PlacedBy, row.Address
	}
	return &marked
}
