package guess

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
)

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
			a.askOfMark(c)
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
		a.askColumn("weight", c, rivals...)
	}
	return c
}

// findCount returns the number of trips in a table of flows. Beside a person it cannot be that, so it is only
// asked about.
func (a *audience) findCount() *column {
	if a.isChosen("count") {
		return a.chosen["count"]
	}
	found := a.countColumns().where(some(isNotOne))
	switch {
	case len(found) == 0:
		return a.findPassengers()
	case a.m.Person != 0:
		a.askColumn("count", none, found[0])
		a.lastAnswers()[1].Options["audience_columns.person_id"] = ""
		return none
	case len(found) > 1:
		a.askColumn("count", found[0], found...)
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
	a.report.Note("Trips", "Each counts once, whatever "+c.quoted()+" says.", a.use("Count each of", "count", c))
	return none
}

// askOfUnusedNumbers looks for a count or a weight whose header we do not know.
func (a *audience) askOfUnusedNumbers() {
	numbers := a.free().where(func(c *column) bool { return c.mostly(isCount) && c.some(isNotOne) })
	name, found := "weight", numbers.where(func(c *column) bool { return weightStems.MatchString(c.text) })
	others := numbers.where(func(c *column) bool {
		return !c.isIdentifier() && !c.is(ofAPoint) && !c.is(demographic) && !c.is(passengers) && !c.is(neverACount)
	})
	switch {
	case a.m.Weight.Column != 0 || a.isChosen("weight") || a.m.Billboard != 0:
		return
	case len(found) > 0 || a.m.Count.Column != 0 || a.isChosen("count"):
	case a.m.Person != 0:
		found = others.where(a.looksLikeWeights)
	case !a.someTime(&a.m.Ends[0].Time, func(stamp cell.Stamp) bool { return stamp.Second%3600 != 0 }):
		// Single trips start at any minute, and tables of flows on the hour or not at all.
		name, found = "count", others
	}
	if len(found) > 0 {
		a.askColumn(name, none, found...)
	}
}

// looksLikeWeights reports whether a column that we do not know has no more values than there are people, and those
// have decimals. Without a second row of anyone, a fraction could be any measurement.
func (a *audience) looksLikeWeights(c *column) bool {
	people := a.column(a.m.Person).distinct()
	return c.isUnknown() && c.distinct() <= people && people < len(a.Rows) &&
		c.some(func(written cell.Cell) bool { return isAboveOne(written) && !isWhole(written) })
}
