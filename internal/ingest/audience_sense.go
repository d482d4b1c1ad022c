package ingest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/locale"
)

// checkSense raises doubts about a result that real people would not give, whatever in the file caused it.
func (a *audienceReading) checkSense(gathered *collector, audience *dataset.Audience) {
	a.doubtUnknownWords()
	if audience.Kind == dataset.AudienceTable {
		return
	}
	isConverted := gathered.seen.converted > 0
	if !isConverted || !a.doubtTimezone(audience) {
		a.doubtHours(gathered.perHour, isConverted)
	}
	if a.person != none && !a.isChosen("person_id") && !a.table.HoldsTracks {
		a.doubtPeople(audience, gathered.how)
	}
	a.doubtUnusedNumbers(gathered.how)
	a.doubtElapsed(gathered.how)
	a.doubtRounding(audience.SamplePlaces)
	a.doubtAccuracy()
	a.doubtEpoch(audience)
}

// doubtEpoch looks for dates from before phones gave their place. Apple's seconds since 2001 read as the 1990s.
func (a *audienceReading) doubtEpoch(audience *dataset.Audience) {
	if year := audience.Dates[len(audience.Dates)-1].Date.Time().Year(); year < 2000 && a.mostly(isQuantity)(a.ends[0].time.column) && a.ends[0].time.date == none {
		a.report.doubt("old_dates", fmt.Sprintf("The numbers in %s were read as times up to %d. If they do not count from 1970, as Apple's and .NET's do not, the times are wrong: "+
			"write them like 2026-05-04 08:15.", a.quoted(a.ends[0].time.column), year))
	}
}

func (a *audienceReading) doubtTimezone(audience *dataset.Audience) bool {
	// Real zones stray from the sun's time by up to three hours.
	const strayHours = 3.5
	centre := middle(audience.SamplePlaces)
	_, offset := audience.Dates[0].Date.Time().In(a.options.Location).Zone()
	if math.Abs(math.Remainder(float64(offset)/3600-centre.Lon()/15, 24)) <= strayHours {
		return false
	}
	var answers []Answer
	if own := locale.Of(audience.SamplePlaces).Timezone; own != "" {
		answers = append(answers, answer("Use "+own, "timezone", own))
	}
	a.report.doubt("timezone_mismatch", fmt.Sprintf("The times were converted to the time zone %s, which is hours away from where the people are, "+
		"so slots would be bought at the wrong time of day. Set the time zone to the city's own.", a.options.Location), answers...)
	return true
}

// doubtHours looks for a day whose small hours are busy.
func (a *audienceReading) doubtHours(perHour [24]int, isConverted bool) {
	const fewestPoints, nightStart, stretch = 24, 1, 4
	between := func(first, end int) (points float64) {
		for _, count := range perHour[first:end] {
			points += float64(count)
		}
		return points
	}
	all, night, quietest := between(0, 24), between(nightStart, nightStart+stretch), math.Inf(1)
	for hour := 7; hour+stretch <= 21; hour++ {
		quietest = min(quietest, between(hour, hour+stretch))
	}
	// The margin is what chance could give.
	if all < fewestPoints || night < 0.08*all || night <= 2*quietest+2*math.Sqrt(night) || a.options.TimesIn != "" {
		return
	}
	busy := fmt.Sprintf("%.0f%% of the points are between 1 and 5 at night, when streets are emptiest, and the busiest hour is at %02d:00. ",
		100*night/all, slices.Index(perHour[:], slices.Max(perHour[:])))
	switch {
	case between(1, 13) == all && perHour[12] > 0 && !isConverted:
		a.report.doubt("twelve_hour_clock", busy+"No time is after 12:59, so the file seems to have lost its AM and PM. Export it again with a 24-hour clock.")
	case isConverted:
		a.report.doubt("night_rush_hour", busy+"The times were converted to "+a.options.Location.String()+", and may have been local already.",
			timesAreLocal, answer("They are right as converted", "audience_timezone", cmp.Or(a.ends[0].time.zone.Zone, "UTC")))
	default:
		a.report.doubt("night_rush_hour", busy+"The times were taken as local, and may be in UTC.", timesAreUTC, timesAreLocal)
	}
}

// doubtPeople looks for a person column that tells too few people apart, or too many.
func (a *audienceReading) doubtPeople(audience *dataset.Audience, how parseOptions) {
	rows, people, name := a.report.UsedRows, audience.People, a.quoted(a.person)
	distinct := len(distinctValues(a.table.Sample, a.person))
	others := func(suits func(values int) bool) (answers []Answer) {
		for _, column := range a.columnsWith(a.holdsRepeatedIdentifiers) {
			if suits(len(distinctValues(a.table.Sample, column))) && len(answers) < 3 {
				answers = append(answers, a.useColumn("person_id", column))
			}
		}
		return answers
	}
	finer, isRight := append(others(func(values int) bool { return values > distinct }), eachRowIsATrip), answer("It is right", "audience_columns.person_id", a.table.Headers[a.person])
	switch coarser := others(func(values int) bool { return values > 3 && 2*values <= distinct }); {
	case (people <= 3 && rows >= 50) || (people < 10 && rows >= 1000):
		a.report.doubt("few_people", fmt.Sprintf("The file's %s rows are of only %s, so %s may name a kind of person or a source, not a person.",
			format.Integer(rows), format.Count(people, "person", "people"), name), append(finer, isRight)...)
	case a.movesImpossibly(how):
		a.report.doubt("shared_identifier", fmt.Sprintf("Many people are in two distant places at once, so several seem to share each value of %s. "+
			"They may be numbered within a household, a day or a source: if so, choose that column as household_id.", name), append(finer, isRight)...)
	case people == rows && rows >= 50 && audience.Kind == dataset.AudiencePoints && len(coarser) > 0:
		a.report.doubt("many_people", fmt.Sprintf("Every row is a different person, so %s may number the rows, not the people.", name), append(coarser, isRight)...)
	}
}

// movesImpossibly reports whether, in the first rows, people often get from one point to their next faster than a plane.
func (a *audienceReading) movesImpossibly(how parseOptions) bool {
	const fewestSteps, fastest, blurMetres = 20, 300.0, 2000
	points := a.firstPoints(how)
	// Times that are rounded to the hour put a person in many places at once.
	if len(a.ends) > 1 || !slices.ContainsFunc(points, func(point record) bool { return point.time%900 != 0 }) {
		return false
	}
	slices.SortFunc(points, func(one, other record) int {
		return cmp.Or(cmp.Compare(one.person[0], other.person[0]), cmp.Compare(one.time, other.time))
	})
	steps, impossible := 0, 0
	for i := 1; i < len(points); i++ {
		if from, to := points[i-1], points[i]; from.person == to.person {
			if steps++; geo.Distance(from.place, to.place) > blurMetres+fastest*float64(to.time-from.time) {
				impossible++
			}
		}
	}
	return steps >= fewestSteps && 3*impossible > steps
}

// doubtUnusedNumbers looks, by its values, for a count or a weight whose header we do not know.
func (a *audienceReading) doubtUnusedNumbers(how parseOptions) {
	isNumeric := a.mostly(isQuantity)
	if hinted := leftmost(a.columnsWith(func(column int) bool { return a.headers[column].HintsAtWeight() && isNumeric(column) })); hinted != none && a.weight == none && !a.isChosen("weight") {
		a.report.doubt("weight_unused", fmt.Sprintf("The column %s may say how many people each stands for, and was not used. "+
			"If it is a share that was sampled, give one divided by it as the weight.", a.quoted(hinted)),
			a.useColumn("weight", hinted), answer("Leave it unused", "audience_columns.weight", ""))
		return
	}
	if a.weight != none || a.count != none || a.isChosen("weight") || a.isChosen("count") {
		return
	}
	numbers := a.columnsWith(func(column int) bool {
		h := a.headers[column]
		return !h.IsIdentifier() && !h.IsAboutAPoint() && !h.IsDemographic() && h.TimePart() == 0 && !h.CountsPassengers() && !h.Has("district home start end number price amount type") &&
			isNumeric(column) && !slices.Equal(distinctValues(a.table.Sample, column), []string{"1"})
	})
	name, message := "weight", "The column %s has one number with decimals for each person, as a weight does. It was not used, so everyone counts as 1."
	if a.person == none {
		// Single trips start at any minute, and tables of flows on the hour or not at all.
		name, message = "count", "The rows look like sums of trips, and %s may say how many. It was not used, so each row counts as one trip."
		if slices.ContainsFunc(a.firstPoints(how), func(point record) bool { return point.time%3600 != 0 }) {
			return
		}
	} else {
		numbers = slices.DeleteFunc(numbers, func(column int) bool { return !a.variesLikeAWeight(column) })
	}
	if len(numbers) > 0 {
		answers := []Answer{}
		for _, column := range numbers[:min(len(numbers), 3)] {
			answers = append(answers, a.useColumn(name, column))
		}
		a.report.doubt(name+"_unused", fmt.Sprintf(message, a.quoted(numbers[0])), append(answers, answer("Leave it unused", "audience_columns."+name, ""))...)
	}
}

func (a *audienceReading) variesLikeAWeight(column int) bool {
	firsts, repeats, fractions := map[string]string{}, 0, 0
	for _, row := range a.table.Sample {
		person, written := row.At(a.household).Text+" "+row.At(a.person).Text, row.At(column)
		if first, isKnown := firsts[person]; isKnown && first != written.Text {
			return false
		} else if isKnown {
			repeats++
			continue
		}
		number, _ := cell.ParseNumber(written)
		if value, _ := number.Decimal(); value > 1 && value != math.Trunc(value) {
			fractions++
		}
		firsts[person] = written.Text
	}
	// Without a second row of anyone, a fraction could be any measurement.
	return repeats > 0 && 2*fractions > len(firsts) && a.headers[column].IsUnknown()
}

func (a *audienceReading) firstPoints(how parseOptions) []record {
	p := a.newParser(how)
	p.sample(a.table.Sample)
	return p.out.records
}

// doubtElapsed looks for tracks whose points all carry the track's start, with the time since then in another column.
func (a *audienceReading) doubtElapsed(how parseOptions) {
	column := leftmost(a.columnsWith(func(column int) bool { return a.headers[column].NamesElapsed() && a.mostly(isQuantity)(column) }))
	if column == none || len(a.ends) > 1 {
		return
	}
	points, steps, still := a.firstPoints(how), 0, 0
	for i := 1; i < len(points); i++ {
		if points[i].person == points[i-1].person {
			if steps++; points[i].time == points[i-1].time {
				still++
			}
		}
	}
	if 2*still > steps {
		a.report.doubt("elapsed_unused", fmt.Sprintf("Most points have the same time as the one before, and %s may say how much later they are. "+
			"It was not used: add it to the times.", a.quoted(column)))
	}
}

// doubtRounding looks for places that were rounded, often for privacy, to a grid far coarser than a billboard is seen from.
func (a *audienceReading) doubtRounding(places []orb.Point) {
	const fewestPlaces = 30
	seen := map[orb.Point]bool{}
	for _, point := range places {
		if seen[point] = true; math.Abs(math.Remainder(point[0], 0.01))+math.Abs(math.Remainder(point[1], 0.01)) > 1e-5 {
			return
		}
	}
	if len(seen) >= fewestPlaces {
		a.report.doubt("rounded_places", "Every place has at most two decimals, which is about a kilometre, so who passes a billboard cannot be told. "+
			"Export the file again with at least four.")
	}
}

// doubtAccuracy looks, in the first rows, for fixes that the feed itself says are too rough to tell who passes a billboard.
func (a *audienceReading) doubtAccuracy() {
	const roughMetres = 200
	column := leftmost(a.columnsWith(func(column int) bool { return header.Accuracy.Names(a.headers[column]) }))
	if column == none {
		return
	}
	metres := float64(cmp.Or(a.headers[column].Unit(), cell.Metre) / cell.Metre)
	_, rough := count(a.table.Sample, column, func(c cell.Cell) bool { return metres*quantityIn(c) > roughMetres })
	if rows := len(a.table.Sample); 10*rough > rows {
		a.report.doubt("rough_places", fmt.Sprintf("%s says that %d of the first %s points may be over %d m out. They count as if they were exact, "+
			"so people may be put at billboards that they never passed. Export the file again without them.", a.quoted(column), rough, format.Integer(rows), roughMetres))
	}
}

// doubtUnknownWords reports what a used column's header says in brackets, and was not understood.
func (a *audienceReading) doubtUnknownWords() {
	clock := cell.NewClock(a.options.Location)
	for _, column := range []int{a.ends[0].time.column, a.ends[0].time.date, a.weight, a.count} {
		if column == none {
			continue
		}
		if words := a.headers[column].UnknownInBrackets(clock); len(words) > 0 {
			a.report.doubt("unknown_words", fmt.Sprintf("The header %s says %s, which was not understood and may change what its cells mean. Check the first rows.",
				a.quoted(column), format.Quote(strings.Join(words, " "))))
		}
	}
}
