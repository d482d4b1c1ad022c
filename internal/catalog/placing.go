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
	"zonereach/internal/geocode"
	"zonereach/internal/ingest"
)

// A row with no coordinates takes its place from the first of these that has one: the planner's choice in this
// import, the stored dataset, and the geocoder. The file is then read again with those places.

// The values of BillboardOptions.Unsure. The first is also a value of Places.
const (
	LeaveOut = "leave_out"
	takeBest = "take_best"
)

// The codes of the questions.
const (
	CityNeeded      = "city_needed"
	UnsureAddresses = "unsure_addresses"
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
		p.takeStored(im.stored.Inventory, o.Vendor)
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

// takeStored keeps the places that the same billboards were given for an earlier file.
func (p *placing) takeStored(stored *dataset.Inventory, vendor string) {
	byHand, byAddress := map[string][]*dataset.Billboard{}, map[string]orb.Point{}
	for i := range stored.Billboards {
		board := &stored.Billboards[i]
		own := cmp.Or(board.Uncorrected, board)
		if board.PlacedBy == dataset.ByHand || board.Place() != own.Place() {
			byHand[board.VendorUnit] = append(byHand[board.VendorUnit], board)
		} else if board.PlacedBy == dataset.ByGeocoder {
			byAddress[geocode.Folded(board.Address)] = board.Place()
		}
	}
	for i := range p.rows {
		row := &p.rows[i]
		if !row.IsOpen() {
			continue
		}
		owner := stored.PresentName(cmp.Or(vendor, row.board.Vendor))
		if board := row.sameAmong(byHand[row.board.VendorUnit], owner); board != nil {
			row.PlacedBy, row.Place, row.Why = dataset.ByHand, board.Place(), ""
			if board.Address != "" && geocode.Folded(board.Address) != geocode.Folded(row.Address) {
				p.warn("%s was at %s in the last file. It keeps the place that you gave it, so check that on the map.",
					row.title(), format.Quote(board.Address))
			}
		} else if place, isKnown := byAddress[geocode.Folded(row.Address)]; isKnown {
			row.PlacedBy, row.Place, row.Why = dataset.ByGeocoder, place, ""
		}
	}
}

// sameAmong picks the row's billboard from those with its unit number. Without a number, or without knowing whose the
// file is, the name and the address must agree too.
func (u Unplaced) sameAmong(boards []*dataset.Billboard, vendor string) *dataset.Billboard {
	boards = slices.DeleteFunc(slices.Clone(boards), func(board *dataset.Billboard) bool {
		isOwnNumber := board.VendorUnit != "" && dataset.SameName(board.Vendor, vendor)
		isAlike := board.Name == u.board.Name &&
			(board.Address == "" || geocode.Folded(board.Address) == geocode.Folded(u.Address))
		isNamed := board.VendorUnit+board.Name+board.Address != ""
		return !isOwnNumber && (vendor != "" && !dataset.SameName(board.Vendor, vendor) || !isAlike || !isNamed)
	})
	if len(boards) > 1 {
		boards = slices.DeleteFunc(boards, func(board *dataset.Billboard) bool { return board.ID != u.board.ID })
	}
	if len(boards) != 1 {
		return nil
	}
	return boards[0]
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

// whyNonePlaced explains a table that cannot be used for want of places.
func (im *importer) whyNonePlaced(table *tableReading) error {
	p := &table.placing
	if !im.Geocoder.IsOn() {
		return withAddressHint(table.err, p.rows)
	}
	questions := slices.Concat(im.askForCity(), im.askIfUnsure(table))
	if err := cmp.Or(p.stopped, im.unanswered(questions)); err != nil {
		return err
	}
	if !slices.ContainsFunc(p.rows, func(u Unplaced) bool { return u.address.CanBeFound() }) {
		return table.err
	}
	return fault.New(fault.Unusable, "no_places", "None of the file's addresses has a sure place, so there is nothing "+
		"to save. Give their city, take their matches or place them on the map.")
}

// askForCity asks once for all of an import's files.
func (im *importer) askForCity() []fault.Question {
	var streets []string
	for _, table := range im.tablesInUse() {
		city := im.options.ForFile(table.number).City
		for _, row := range those(table.placing.rows, func(u Unplaced) bool { return u.awaitsCity(city) }) {
			streets = append(streets, row.Address)
		}
	}
	if len(streets) == 0 || !im.Geocoder.IsOn() || !im.options.looksUp() || im.options.Confirm[CityNeeded] != "" {
		return nil
	}
	question := newQuestion(CityNeeded,
		fmt.Sprintf("Which city is this in? %s no city, and cannot be looked up until you give one.",
			format.Count(len(streets), "address names", "addresses name")),
		newAnswer("Leave these rows out", "confirm."+CityNeeded, "yes"))
	question.Values = streets[:min(len(streets), 8)]
	return []fault.Question{question}
}

// askIfUnsure never suggests a guess.
func (im *importer) askIfUnsure(table *tableReading) []fault.Question {
	const mostListed = 200
	unsure := those(table.placing.rows, func(u Unplaced) bool { return u.IsOpen() && u.isUnsure() })
	if len(unsure) == 0 || im.options.ForFile(table.number).Unsure != "" {
		return nil
	}
	question := newQuestion(UnsureAddresses,
		fmt.Sprintf("%s no sure match. Give each its place, or say what to do with all.",
			format.Count(len(unsure), "address has", "addresses have")),
		newAnswer("Leave out what is not sure", "unsure", LeaveOut))
	if slices.ContainsFunc(unsure, func(u Unplaced) bool { return len(u.Matches) > 0 }) {
		question.Answers = append(question.Answers, newAnswer("Take each one's best match", "unsure", takeBest))
	}
	for _, row := range unsure[:min(len(unsure), mostListed)] {
		value := row.title() + ": " + row.Why
		if len(row.Matches) > 0 {
			best := row.Matches[0]
			value += fmt.Sprintf(" The best match is %s, at %.5f,%.5f.", format.Quote(best.Name), best.Lat, best.Lon)
		}
		question.Values = append(question.Values, value)
	}
	return []fault.Question{im.about(table, question)}
}
