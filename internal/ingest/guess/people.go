package guess

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
)

func (a *audience) findPerson() {
	isPoints, counts := a.report.Kind == dataset.AudiencePoints, a.countColumns()
	// A bare "Member" or "Subscriber" column says yes or no, and would make the whole city two people.
	found := a.candidates("person_id", person, func(c *column) bool {
		return c.isFilled() && !c.countsTrips() && (c.is(numbered) || isPoints || !a.isCategory(c))
	})
	isGuess := len(found) == 0 && isPoints && !a.isChosen("person_id") &&
		(len(counts) == 0 || len(a.free().named(mover).named(vehicle)) > 0)
	if isGuess {
		if found = a.candidates("person_id", mover, (*column).isFilled); len(found) == 0 {
			found = a.free().where(a.holdsRepeatedIdentifiers)
		}
	}
	found = oursFirst(found, "person_id")
	c := a.take("person_id", found.first())
	a.m.Person = c.at
	switch {
	case a.isChosen("person_id") || c.isOurs("person_id"):
	case a.source.HoldsTracks:
		a.m.IsOfTracks = true
		a.report.Note("People", "Each track counts as one person.")
	case len(found) > 1 || (c != none && isGuess) || (len(a.m.Ends) == 2 && c.is(device)):
		a.askColumn("person_id", c, found...)
	case c == none && isPoints && len(counts) > 0:
		a.report.Column("person_id").Needed = false
		a.report.Warn("The file counts passers-by and does not tell them apart, so plans are in trips: " +
			"someone who passes twice counts twice.")
	case c == none && isPoints:
		a.refuse("missing_column", "The file has no column that says which person each point belongs to, so nobody could "+
			"be counted only once. Choose the person's column%s, or leave it unused to count each row as one trip.",
			fault.Field("person_id"))
	}
}

func (a *audience) isCategory(c *column) bool {
	// People who are numbered within their households need few numbers.
	isNumbered := c.mostly(isCount) && len(a.all.named(household)) > 0
	return c.some(isYesOrNo) || (len(a.Rows) >= 100 && len(c.values(4)) <= 3 && !isNumbered)
}

func (c *column) distinct() int { return len(c.values(math.MaxInt)) }

// holdsRepeatedIdentifiers is for a column whose header does not say whose identifiers it holds.
// One that is different in every row of a longer file numbers the rows.
func (a *audience) holdsRepeatedIdentifiers(c *column) bool {
	const fewRows = 10
	if c.is(ofAPoint) || c.is(demographic) || c.is(ofAPlace) || !c.isFilled() {
		return false
	}
	isCode := c.isIdentifier() || c.mostly(func(written cell.Cell) bool {
		_, isStamp := cell.ParseStamp(written)
		return !isStamp && len(written.Text) >= 8 && !strings.ContainsAny(written.Text, " .,") && read.IsPrivate(written.Text)
	})
	return isCode && (len(a.Rows) < fewRows || c.distinct() < len(a.Rows))
}

// findHousehold takes the household when people are numbered within it, so that every "person 1" is not one person.
func (a *audience) findHousehold() {
	own, c := a.column(a.m.Person), a.candidates("household_id", household, (*column).isFilled).first()
	isNamed := c != none
	// Whatever people are numbered within stands just before their number.
	before := a.column(max(own.at-1, 0))
	mayBeGroup := (before.is(numbered) || before.isIdentifier()) && !before.is(ofAPoint) && !before.is(ofTrips)
	if !isNamed && !a.isChosen("household_id") && !a.taken[before] && mayBeGroup {
		c = before
	}
	if own == none || c == none {
		return
	}
	households, isShared := map[string]string{}, false
	for _, row := range a.Rows {
		who, where := own.at.In(row).Text, c.at.In(row).Text
		households[who] = cmp.Or(households[who], where)
		isShared = isShared || (who != "" && where != "" && where != households[who])
	}
	// The first rows may all be one household's.
	isShort := own.mostly(func(c cell.Cell) bool { return len(c.Text) <= 2 })
	switch {
	case isNamed && (isShared || isShort || a.isChosen("household_id")):
		a.m.Household = a.take("household_id", c).at
		a.report.Note("People", "They are told apart by "+columns{c, own}.quoted()+" together.")
	case isShared && isShort && c.distinct() < len(a.Rows):
		a.askColumn("household_id", none, c)
	}
}

// askOfManyPeople looks for a column that was taken for the person, and only numbers the rows.
func (a *audience) askOfManyPeople() {
	const fewestRows = 50
	own := a.column(a.m.Person)
	isSettled := a.isChosen("person_id") || a.report.Asks("audience_columns.person_id")
	if isSettled || len(a.m.Ends) > 1 || a.m.Billboard != 0 || own.distinct() < max(len(a.Rows), fewestRows) {
		return
	}
	coarser := a.free().where(func(c *column) bool {
		return a.holdsRepeatedIdentifiers(c) && c.distinct() > 3 && 2*c.distinct() <= len(a.Rows)
	})
	if len(coarser) > 0 {
		a.askColumn("person_id", own, coarser...)
	}
}

// findHome takes where each person lives, from two columns or from one that holds both coordinates.
func (a *audience) findHome() {
	// A commuter's home is also where the trip starts.
	homes := a.all.named(residence)
	axis := func(name, term string) *column {
		own := homes.where(func(c *column) bool { return c.has(term) && c.has("lat") != c.has("lon") })
		return a.take(name, a.chosenOr(name, append(own, homes.where((*column).holdsPairs)...)).first())
	}
	if lat, lon := axis("home_lat", "lat"), axis("home_lon", "lon"); lat != none && lon != none {
		p := newPlace(lat, lon)
		a.settleAxes(p)
		a.m.Home = p.Place
	}
}

var yesOrNo = cell.Set("yes no y n true false subscriber customer member casual")

func isYesOrNo(c cell.Cell) bool { return yesOrNo[strings.ToLower(c.Text)] }

// findAttributes picks the unused columns that, going by the header and the first rows, may describe the people.
func (a *audience) findAttributes() {
	const most = 24
	var leftOut columns
	for _, text := range a.options.LeaveOut {
		leftOut = append(leftOut, a.headed(text, "leaving out of the attributes"))
	}
	// Those that surely describe people come first, since the limits drop from the end.
	found := a.free().where(func(c *column) bool {
		values := c.values(dataset.MaxAttributeValues + 1)
		pointsToSomeone := c.isIdentifier() && (c.is(numbered) || !slices.ContainsFunc(values, isYesOrNo))
		return !pointsToSomeone && !c.is(ofAPoint) && len(values) <= dataset.MaxAttributeValues &&
			!slices.ContainsFunc(values, func(c cell.Cell) bool { return read.IsPrivate(c.Text) })
	}).byMerit(func(c *column) int { return oneIf(c.is(demographic)) })
	if len(found) > most {
		a.report.Note("Attributes", "At most 24 are kept, so "+found[most:].quoted()+" were not. "+
			"To keep those, remove other columns from the file.")
	}
	for _, c := range found[:min(len(found), most)] {
		a.m.Attributes = append(a.m.Attributes,
			mapping.Attribute{Column: c.at, IsDemographic: c.is(demographic), IsLeftOut: slices.Contains(leftOut, c)})
	}
}
