package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// The codes of the questions about addresses.
const (
	CityNeeded      = "city_needed"
	UnsureAddresses = "unsure_addresses"
)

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
		fmt.Sprintf("Which city is this in? %s no city, and cannot be looked up until you give the city.",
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
		value := "In " + row.title() + ": " + row.Why
		if len(row.Matches) > 0 {
			best := row.Matches[0]
			value += fmt.Sprintf(" The best match is %s, at %.5f,%.5f.", format.Quote(best.Name), best.Lat, best.Lon)
		}
		question.Values = append(question.Values, value)
	}
	return []fault.Question{im.about(table, question)}
}
