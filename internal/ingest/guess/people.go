package guess

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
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
		a.report.Ask("person", "Rows with the same "+c.quoted()+" were counted as one person. "+
			"Which column tells people apart?", nil,
			append(a.use("Use", "person_id", found...), a.leave("None: count each row as one trip", "person_id"))...)
	case c == none && isPoints && len(counts) > 0:
		a.report.Column("person_id").Needed = false
		a.report.Warn("The file counts passers-by and does not tell them apart, so plans are in trips: " +
			"someone who passes twice counts twice.")
	case c == none && isPoints:
		a.refuse("missing_column", "The file has no column that says which person each point belongs to, so nobody could "+
			"be counted only once. Choose the column to use for person_id, or leave it unused to count each row as one trip.")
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
		a.report.Ask("household", fmt.Sprintf("The same small numbers in %s come under several values of %s. "+
			"Does the numbering start again each time?", own.quoted(), c.quoted()), nil,
			a.leave("No, each number is one person", "household_id"), a.use("Yes, within each", "household_id", c)[0])
	}
}

// countColumns returns those that may say how many trips a row stands for. Small counts are often withheld, as "<5".
func (a *audience) countColumns() columns {
	return a.chosenOr("count", a.free().where(func(c *column) bool {
		if !c.countsTrips() {
			return false
		}
		filled, numbers := c.count(isCount)
		return numbers > 0 && 3*numbers >= filled
	}))
}

func isNotOne(c cell.Cell) bool { return c.Text != "1" }

func (a *audience) findWeights() {
	if a.m.Kind != dataset.AudienceTable {
		a.m.Count = a.number(a.take("count", a.findCount()))
	}
	a.m.Weight = a.number(a.take("weight", a.findWeight()))
	for _, c := range (columns{a.column(a.m.Weight.Column), a.column(a.m.Count.Column)}).except(none) {
		if a.isMarkOpen(c) {
			a.askOfMark(c, nil)
			return
		}
	}
}

func (a *audience) findWeight() *column {
	sureness := func(c *column) rank { return either(surveyWeight.MatchString(c.text), surely, c.rank(weight)) }
	// The weight that is about what is being counted goes first, and a replicate such as "weight12" last.
	own := either(a.m.Person == 0, "trip", "person")
	found := a.chosenOr("weight", a.free().where(func(c *column) bool { return sureness(c) > 0 }))
	found = found.byMerit(func(c *column) int {
		order := slices.Index([]string{own, "", "person", "trip", "household"}, c.weighs())
		return int(sureness(c)) - 10*order - 100*oneIf(c.lastNumber() != "") + 1000*oneIf(c.isFilled())
	})
	c := found.first()
	rivals := found.where(func(other *column) bool {
		return other == c || (other.isFilled() && (c.weighs() != own || other.weighs() == own || other.weighs() == ""))
	})
	if !a.isChosen("weight") && c != none && (len(rivals) > 1 || sureness(c) < surely) {
		a.report.Ask("weight", fmt.Sprintf("%s may be a weight. Which says how many each row's %s stands for?",
			rivals.quoted(), own), nil, append(a.use("Use", "weight", rivals...), a.leave("None", "weight"))...)
	}
	return c
}

// findCount returns the number of trips in a table of flows. Beside a person it cannot be that, so it is only
// asked about.
func (a *audience) findCount() *column {
	if a.isChosen("count") {
		return a.chosen["count"]
	}
	found, once := a.countColumns().where(some(isNotOne)), a.leave("Count each row once", "count")
	switch {
	case len(found) == 0:
		return a.findPassengers()
	case a.m.Person != 0:
		a.report.Ask("count", found[0].quoted()+" looks like a count. Is each row one visit by its person?", nil, once,
			a.report.Answer("Each row stands for that many trips", "columns.person_id", "", "columns.count", found[0].text))
		return none
	case len(found) > 1:
		a.report.Ask("count", found.quoted()+" could each be the number of trips. Which is it?", nil,
			append(a.use("Use", "count", found...), once)...)
	}
	a.report.Note("Trips", "Each row counts as many times as "+found[0].quoted()+" says.")
	return found[0]
}

// findPassengers leaves a taxi's trip as one trip. More passengers than a car holds make a table of flows.
func (a *audience) findPassengers() *column {
	const seats = 9
	c := a.free().named(passengers).where(mostly(isCount)).first()
	if c == none || a.m.Person != 0 {
		return none
	}
	if filled, many := c.count(func(c cell.Cell) bool { return read.Quantity(c) > seats }); 10*many > filled {
		a.report.Note("Trips", "Each row counts as many times as "+c.quoted()+" says.")
		return c
	}
	a.report.Note("Trips", "Each counts once, whatever "+c.quoted()+" says.", a.use("Count each of", "count", c)...)
	return none
}

// askOfUnused asks about the columns and words that were not used, and look as if they change what the others mean.
func (a *audience) askOfUnused() {
	first := a.m.Ends[0].Time
	for _, c := range (columns{a.column(first.Column), a.column(first.Date), a.column(a.m.Weight.Column),
		a.column(a.m.Count.Column)}).except(none) {
		if words := a.unknownInBrackets(c); words != nil {
			a.report.Confirm("unknown_words", fmt.Sprintf("The header %s says %s, which was not understood and may "+
				"change what its cells mean. Check the first rows.", c.quoted(), review.Quoted(strings.Join(words, " "))), nil)
			break
		}
	}
	if a.m.Kind == dataset.AudienceTable {
		return
	}
	a.askOfUnusedNumbers()
	a.askOfAccuracy()
	if len(a.m.Ends) == 1 {
		a.askOfElapsed()
		a.askOfManyPeople()
	}
}

// askOfElapsed looks for tracks whose points all carry the track's start, with the time since then in another column.
func (a *audience) askOfElapsed() {
	c := a.free().named(elapsed).except(a.all.named(timeZone)...).where(mostly(isCount)).first()
	t, people := a.m.Ends[0].Time, a.column(a.m.Person).distinct()
	if c != none && t.Date == 0 && a.column(t.Column).distinct() <= people && 2*people <= len(a.Rows) {
		a.report.Confirm("elapsed_unused", "Most points have the same time as the one before, and "+c.quoted()+
			" may say how much later they are. It was not used: add it to the times.", nil)
	}
}

func (a *audience) askOfManyPeople() {
	const fewestRows = 50
	own := a.column(a.m.Person)
	if a.isChosen("person_id") || own.distinct() < max(len(a.Rows), fewestRows) {
		return
	}
	coarser := a.free().where(func(c *column) bool {
		return a.holdsRepeatedIdentifiers(c) && c.distinct() > 3 && 2*c.distinct() <= len(a.Rows)
	})
	if len(coarser) > 0 {
		a.report.Confirm("many_people", "Each of the first rows is a different person, so "+own.quoted()+" may number "+
			"the rows, not the people.", nil, a.use("Use", "person_id", coarser...)...)
	}
}

// askOfUnusedNumbers looks for a count or a weight whose header we do not know.
func (a *audience) askOfUnusedNumbers() {
	numbers := a.free().where(func(c *column) bool { return c.mostly(isCount) && c.some(isNotOne) })
	name, found := "weight", numbers.where(func(c *column) bool { return weightStems.MatchString(c.text) })
	others := numbers.where(func(c *column) bool {
		return !c.isIdentifier() && !c.is(ofAPoint) && !c.is(demographic) && !c.is(passengers) && !c.is(neverACount)
	})
	switch {
	case a.m.Weight.Column != 0 || a.isChosen("weight"):
		return
	case len(found) > 0 || a.m.Count.Column != 0 || a.isChosen("count"):
	case a.m.Person != 0:
		found = others.where(a.variesLikeAWeight)
	case !a.someTime(&a.m.Ends[0].Time, func(stamp cell.Stamp) bool { return stamp.Second%3600 != 0 }):
		// Single trips start at any minute, and tables of flows on the hour or not at all.
		name, found = "count", others
	}
	if len(found) > 0 {
		a.report.Ask(name, found.quoted()+" may say how many people or trips each row stands for. Does it? "+
			"A share that was sampled must first be turned into a weight.", nil,
			append([]review.Answer{a.leave("No, count each once", name)}, a.use("Use", name, found...)...)...)
	}
}

// variesLikeAWeight reports whether a column has one number with decimals for each person.
// Without a second row of anyone, a fraction could be any measurement.
func (a *audience) variesLikeAWeight(c *column) bool {
	firsts, fractions := map[string]string{}, 0
	for _, row := range a.Rows {
		who, written := a.m.Household.In(row).Text+" "+a.m.Person.In(row).Text, c.at.In(row)
		if first, isKnown := firsts[who]; isKnown && first != written.Text {
			return false
		} else if !isKnown {
			firsts[who], fractions = written.Text, fractions+oneIf(isAboveOne(written) && !isWhole(written))
		}
	}
	return len(firsts) < len(a.Rows) && 2*fractions > len(firsts) && c.isUnknown()
}

// askOfAccuracy looks for points that the feed itself says are too rough to tell who passes a billboard.
func (a *audience) askOfAccuracy() {
	const roughMetres = 200
	c := a.free().named(accuracy).first()
	metres := float64(cmp.Or(c.unit(), cell.Metre))
	_, rough := c.count(func(c cell.Cell) bool { return metres*read.Quantity(c) > roughMetres })
	if 10*rough > len(a.Rows) {
		a.report.Confirm("rough_places", fmt.Sprintf("%s says that %d of the first %d points may be over %d m out. "+
			"They count as if they were exact. To leave them out, export the file again without them.",
			c.quoted(), rough, len(a.Rows), roughMetres), nil)
	}
}
