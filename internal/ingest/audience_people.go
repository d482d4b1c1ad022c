package ingest

import (
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
)

var eachRowIsATrip = answer("Count each row as one trip", "audience_columns.person_id", "")

func (a *audienceReading) findPerson() {
	isPoints, isFilled := a.report.Kind == dataset.AudiencePoints, holding(a.table.Sample, anyCell)
	// A bare "Member" or "Subscriber" column says yes or no, and would make the whole city two people.
	namesPeople := func(column int) bool {
		return isFilled(column) && !a.headers[column].CountsTrips() && (a.headers[column].Has("id number") || isPoints || !a.isCategory(column))
	}
	found, isGuess := a.candidates("person_id", header.Person, namesPeople), false
	if len(found) == 0 && isPoints && !a.isChosen("person_id") && (len(a.countColumns()) == 0 || len(a.ranked(header.Mover, a.namesVehicle)) > 0) {
		if found, isGuess = a.candidates("person_id", header.Mover, isFilled), true; len(found) == 0 {
			found = a.columnsWith(a.holdsRepeatedIdentifiers)
		}
	}
	a.person = none
	if len(found) > 0 {
		a.person = a.take("person_id", found[max(slices.IndexFunc(found, func(column int) bool { return a.headers[column].Is("person_id") }), 0)])
	}
	var answers []Answer
	for _, column := range found {
		answers = append(answers, a.useColumn("person_id", column))
	}
	switch {
	case a.isChosen("person_id"):
	case len(found) > 1 && !a.headers[a.person].Is("person_id"):
		a.report.doubt("person_assumed", fmt.Sprintf("%s could each identify a person, and %s was used. Choose another column if that is wrong.",
			a.quoted(found...), a.quoted(a.person)), answers...)
	case a.table.HoldsTracks:
		a.report.note("People", "Each track counts as one person.")
	case isGuess && len(found) == 1:
		a.report.doubt("person_assumed", fmt.Sprintf("Rows with the same %s were counted as one person. Choose another column for person_id if that is wrong.",
			a.quoted(a.person)), answers[0], eachRowIsATrip)
	case len(found) == 1 && len(a.ends) == 2 && strings.Contains(strings.ToLower(a.headers[a.person].Text), "device"):
		a.report.doubt("person_assumed", fmt.Sprintf("Trips with the same %s were counted as one person. If it names a scooter or a bike, leave person_id unused.",
			a.quoted(a.person)), answers[0], eachRowIsATrip)
	case a.person == none && isPoints && len(a.countColumns()) > 0:
		a.report.column("person_id").Needed = false
		a.report.doubt("counts_without_people", "The file counts passers-by and does not tell them apart, so plans are in trips: someone who passes twice counts twice.", eachRowIsATrip)
	case a.person == none && isPoints:
		a.refuse("missing_column", "The file has no column that says which person each point belongs to, so nobody could be counted only once. "+
			"Choose the column to use for person_id, or leave it unused to count each row as one trip.")
	}
}

func (a *audienceReading) namesVehicle(column int) bool { return a.headers[column].Has("vehicle") }

func (a *audienceReading) isCategory(column int) bool {
	values := distinctValues(a.table.Sample, column)
	// People who are numbered within their households need few numbers.
	isNumbered := a.mostly(isQuantity)(column) && slices.ContainsFunc(a.headers, header.Household.Names)
	return slices.ContainsFunc(values, isYesOrNo) || (len(a.table.Sample) >= 100 && len(values) <= 3 && !isNumbered)
}

// holdsRepeatedIdentifiers is for a column whose header does not say whose identifiers it holds.
// One that is different in every row of a longer file numbers the rows.
func (a *audienceReading) holdsRepeatedIdentifiers(column int) bool {
	const fewRows = 10
	h, rows := a.headers[column], a.table.Sample
	if h.IsAboutAPoint() || h.IsDemographic() || h.Has("district") || (h.Has("billboard") && !h.Is("unit_id")) {
		return false
	}
	isCode := a.mostly(func(c cell.Cell) bool {
		_, isStamp := cell.ParseStamp(c)
		return !isStamp && len(c.Text) >= 8 && !strings.ContainsAny(c.Text, " .,") && isPrivateValue(c.Text)
	})
	return (h.IsIdentifier() || isCode(column)) && a.mostly(anyCell)(column) && (len(rows) < fewRows || len(distinctValues(rows, column)) < len(rows))
}

// findHousehold takes the household when people are numbered within it, so that every "person 1" is not one person.
func (a *audienceReading) findHousehold() {
	a.household = none
	found := a.candidates("household_id", header.Household, holding(a.table.Sample, anyCell))
	if a.person == none {
		return
	}
	isNamed := len(found) > 0
	// Whatever people are numbered within stands just before their number.
	if before := a.person - 1; !isNamed && !a.isChosen("household_id") && before >= 0 && !a.taken[before] && !a.headers[before].IsAboutAPoint() &&
		(a.headers[before].Has("id number") || a.headers[before].IsIdentifier()) && len(distinctValues(a.table.Sample, before)) < len(a.table.Sample) {
		found = []int{before}
	}
	if len(found) == 0 {
		return
	}
	households, isShared := map[string]string{}, false
	for _, row := range a.table.Sample {
		person, household := row.At(a.person).Text, row.At(found[0]).Text
		if first := households[person]; first == "" {
			households[person] = household
		} else if household != "" && household != first && person != "" {
			isShared = true
		}
	}
	// The first rows may all be one household's.
	isShort := a.mostly(func(c cell.Cell) bool { return len(c.Text) <= 2 })(a.person)
	switch {
	case !isNamed && isShared && isShort && !a.headers[found[0]].Has("trip vehicle"):
		a.report.doubt("household_unused", fmt.Sprintf("The same small numbers in %s come under several values of %s. Each number was counted as one person, "+
			"which is too few if the numbering starts again each time.", a.quoted(a.person), a.quoted(found[0])),
			answer("Tell people apart by both", "audience_columns.household_id", a.table.Headers[found[0]]), answer("It is right", "audience_columns.household_id", ""))
	case isNamed && (isShared || isShort || a.isChosen("household_id")):
		a.household = a.takeRare("household_id", found[0])
		a.report.note("People", "They are told apart by %s together.", a.quoted(a.household, a.person))
	}
}

func isQuantity(c cell.Cell) bool {
	_, _, ok := cell.ParseCount(c)
	return ok
}

// countColumns returns those that may say how many trips a row stands for. Small counts are often withheld, as "<5".
func (a *audienceReading) countColumns() []int {
	return a.chosenOr("count", func(column int) bool {
		filled, numbers := count(a.table.Sample, column, isQuantity)
		return a.headers[column].CountsTrips() && numbers > 0 && 3*numbers >= filled
	})
}

func (a *audienceReading) findWeight() {
	a.findCount()
	found := a.chosenOr("weight", func(column int) bool { return a.headers[column].WeightRank() != header.No })
	// The weight that is about what is being counted goes first, and a replicate such as "weight12" last.
	own := map[bool]string{true: "trip", false: "person"}[a.person == none]
	merit := func(column int) int {
		h := a.headers[column]
		order := slices.Index([]string{own, "", "person", "trip", "household"}, h.Weighs())
		return int(h.WeightRank()) - 10*order - 100*min(len(h.Numbered()), 1)
	}
	if filled := slices.DeleteFunc(slices.Clone(found), func(column int) bool { return !holding(a.table.Sample, anyCell)(column) }); len(filled) > 0 {
		found = filled
	}
	slices.SortStableFunc(found, func(one, other int) int { return merit(other) - merit(one) })
	if a.weight = a.take("weight", leftmost(found)); a.weight == none {
		return
	}
	h := a.headers[a.weight]
	a.weightPower = h.Power()
	switch {
	case a.isChosen("weight"):
	case len(found) > 1 && h.Weighs() == own && a.headers[found[1]].Weighs() != own && a.headers[found[1]].Weighs() != "":
		a.report.note("Weights", "%s was used, and not %s, since plans count each %s.", a.quoted(a.weight), a.quoted(found[1:]...), own)
	case len(found) > 1:
		var answers []Answer
		for _, column := range found[:min(len(found), 4)] {
			answers = append(answers, a.useColumn("weight", column))
		}
		a.report.doubt("weight_assumed", fmt.Sprintf("The file has more than one weight: %s. %s was used.", a.quoted(found...), a.quoted(a.weight)), answers...)
	case h.WeightRank() < header.Surely:
		a.report.doubt("weight_assumed", fmt.Sprintf("%s was taken as a weight: how many each row's %s stands for.", a.quoted(a.weight), own),
			a.useColumn("weight", a.weight), answer("It is no weight", "audience_columns.weight", ""))
	}
}

// findCount takes the number of trips in a table of flows. Beside a person it cannot be that, so it is only asked about.
func (a *audienceReading) findCount() {
	found := slices.DeleteFunc(a.countColumns(), func(column int) bool {
		return !a.isChosen("count") && slices.Equal(distinctValues(a.table.Sample, column), []string{"1"})
	})
	unused := answer("Count each row once", "audience_columns.count", "")
	switch {
	case a.report.Kind == dataset.AudienceTable:
	case len(found) == 0:
		if a.offerPassengers(); a.count == none {
			a.takeRare("count", none)
		}
	case a.person != none && !a.isChosen("count"):
		a.report.doubt("count_unused", fmt.Sprintf("The column %s looks like a count, and was not used: each row counts as one visit by its person.", a.quoted(found[0])),
			unused, answer("Each row stands for that many trips", "audience_columns.person_id", "", "audience_columns.count", a.table.Headers[found[0]]))
	default:
		a.count = a.takeRare("count", found[0])
		a.countPower = a.headers[a.count].Power()
		if a.report.note("Trips", "Each row counts as many times as %s says.", a.quoted(a.count)); len(found) > 1 {
			a.report.doubt("count_assumed", fmt.Sprintf("%s could each be the number of trips, and %s was used.", a.quoted(found...), a.quoted(a.count)),
				a.useColumn("count", found[0]), a.useColumn("count", found[1]), unused)
		}
	}
}

// offerPassengers leaves a taxi's trip as one trip. More passengers than a car holds make a table of flows.
func (a *audienceReading) offerPassengers() {
	const seats = 9
	column := leftmost(a.columnsWith(func(column int) bool { return a.headers[column].CountsPassengers() && a.mostly(isQuantity)(column) }))
	if column == none || a.person != none || a.isChosen("count") {
		return
	}
	filled, many := count(a.table.Sample, column, func(c cell.Cell) bool {
		number, ok := cell.WholeIn(c)
		return !ok || number > seats
	})
	if 10*many > filled {
		a.count = a.takeRare("count", column)
		a.report.note("Trips", "Each row counts as many times as %s says.", a.quoted(column))
		return
	}
	a.report.Notes = append(a.report.Notes, Note{Topic: "Trips", Text: fmt.Sprintf("Each counts once, whatever %s says.", a.quoted(column)),
		Answers: []Answer{answer("Count each passenger", "audience_columns.count", a.table.Headers[column])}})
}
