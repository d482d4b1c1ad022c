package guess

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
)

var (
	pointColumns = []review.Column{
		{Name: "person_id", Label: "Person", Needed: true},
		{Name: "lat", Label: "Latitude", Needed: true},
		{Name: "lon", Label: "Longitude", Needed: true},
		{Name: "time", Label: "Time", Needed: true},
		{Name: "date", Label: "Date, if in its own column"},
		{Name: "weight", Label: "Weight"},
		{Name: "end_lat", Label: "Trip's end latitude"},
		{Name: "end_lon", Label: "Trip's end longitude"},
		{Name: "end_time", Label: "Trip's end time"},
		{Name: "end_date", Label: "Trip's end date, if in its own column"},
		{Name: "billboard_id", Label: "Billboard, in an exposure table"},
	}
	exposureColumns = []review.Column{
		{Name: "billboard_id", Label: "Billboard", Needed: true},
		{Name: "person_id", Label: "Person", Needed: true},
		{Name: "probability", Label: "Chance of being noticed", Needed: true},
		{Name: "time", Label: "Time of day"},
		{Name: "weight", Label: "Weight"},
	}
	// rareColumns are shown only when the file has them, or the planner chose them.
	rareColumns = []review.Column{
		{Name: "household_id", Label: "Household, if people are numbered within it"},
		{Name: "count", Label: "Number of trips in a row"},
		{Name: "am_pm", Label: "AM or PM"},
		{Name: "end_am_pm", Label: "AM or PM at the trip's end"},
		{Name: "time_zone", Label: "Time zone of each row"},
		{Name: "home_lat", Label: "Home's latitude"},
		{Name: "home_lon", Label: "Home's longitude"},
	}
)

// audience works out the mapping of an audience file. No message may quote its cells.
type audience struct {
	*guesser
	options *review.AudienceOptions
	m       *mapping.Audience
	clock   *cell.Clock
	// contents remembers what each column holds by way of times.
	contents map[*column]content
}

// Audience maps an audience file from its first rows.
func Audience(sheet *Sheet, options *review.AudienceOptions, report *review.Report) (*mapping.Audience, error) {
	a := &audience{
		guesser: newGuesser(sheet, report), options: options, m: &mapping.Audience{Table: sheet.Table},
		clock: cell.NewClock(options.Location), contents: map[*column]content{},
	}
	report.Kind, report.Columns = dataset.AudiencePoints, slices.Concat(pointColumns, rareColumns)
	defer func() {
		report.Columns = slices.DeleteFunc(report.Columns, func(c review.Column) bool {
			isRare := slices.ContainsFunc(rareColumns, func(rare review.Column) bool { return rare.Name == c.Name })
			return isRare && c.Header == "" && !a.isChosen(c.Name)
		})
	}()
	a.choose(options.Columns, slices.Concat(pointColumns, exposureColumns[2:3], rareColumns))
	if a.refusal != nil {
		return nil, a.refusal
	}
	if a.isExposureTable() {
		a.findExposures()
	} else {
		a.findPoints()
	}
	a.m.Kind = report.Kind
	a.findHome()
	a.findHousehold()
	a.findWeights()
	a.findAttributes()
	if a.refusal == nil {
		a.settleDates()
		a.askOfUnusedNumbers()
		a.askOfManyPeople()
		a.askOfGaps(a.gaps()...)
	}
	return a.m, a.refusal
}

// isExposureTable goes by the planner, and then by whether rows name a billboard and give a probability or no place.
func (a *audience) isExposureTable() bool {
	if a.isChosen("billboard_id") {
		return a.chosen["billboard_id"] != none
	}
	isPlaced := a.isChosen("lat") || len(placesIn(a.free())) > 0
	hasProbability := len(a.free().named(probability)) > 0 || a.isChosen("probability")
	return (len(a.free().named(billboardID)) > 0 && (hasProbability || !isPlaced)) || (hasProbability && !isPlaced)
}

func (a *audience) findExposures() {
	a.report.Kind, a.report.Columns = dataset.AudienceTable, slices.Concat(exposureColumns, rareColumns)
	a.m.Billboard = a.find("billboard_id", billboardID, anyColumn).at
	a.m.Person = a.find("person_id", person, anyColumn).at
	chance := a.find("probability", probability, anyColumn)
	a.m.Probability = mapping.Share{Column: chance.at, InPercent: chance.is(percent)}
	for _, ours := range a.report.Columns {
		if ours.Needed && ours.Header == "" {
			a.refuse("missing_column", "The file looks like an exposure table, but has no %s column that we recognise. "+
				"Choose the column to use for it. An exposure table needs billboard_id, person_id and probability.", ours.Name)
		}
	}
	a.m.Ends = []mapping.End{{Time: a.findTime("", anyColumn)}}
	a.settleMark(a.options.DecimalMark, chance.at)
}

func (a *audience) findPoints() {
	a.refuseOtherLayouts()
	a.chooseHomeAndWork()
	isEnd := a.endFilter()
	isStart := func(c *column) bool { return !isEnd(c) }
	start, end := a.findPlace("", isStart), a.findPlace("end_", isEnd)
	if start == nil {
		a.refuse("missing_column", "The file has no latitude and longitude that we recognise. Choose their columns%s, "+
			"or head them “Latitude” and “Longitude”.", fault.Field("lat and lon"))
		start = newPlace(none, none)
	}
	a.settleMark(a.options.DecimalMark, start.lat.at, start.lon.at)
	if end != nil || start.lat.isStart() {
		a.report.Kind, a.report.Column("person_id").Needed = dataset.AudienceTrips, false
	} else if len(a.free().named(arrival)) > 0 && len(a.free().where((*column).isStart)) > 0 {
		// A stay at one place begins with the arrival.
		isStart = func(c *column) bool { return !c.isStart() }
	}
	a.m.Ends = []mapping.End{{Place: start.Place, Time: a.findTime("", isStart)}}
	first := &a.m.Ends[0].Time
	// Tables of flows and travel surveys often describe a typical day, and name none.
	mayLackDate := end != nil || a.isChosen("date") || a.chosen["time"] == none
	if mayLackDate && first.Date == 0 && (first.Column == 0 || a.contentOf(a.column(first.Column)) == onlyClocks) {
		a.settleUndated(first)
	} else if first.Column == 0 {
		a.refuse("missing_column", "The file has no date and time that we recognise. "+
			"Choose the column to use for time, or head it “Timestamp”.")
	}
	if end != nil {
		last := a.findTime("end_", isEnd)
		if last.Column == 0 {
			last = *first
			if first.Column != 0 {
				a.report.Warn("The trips have no end time, so each end was placed at its trip's start time.")
			}
		}
		last.IsUndated, last.Weekday = first.IsUndated, first.Weekday
		a.m.Ends = append(a.m.Ends, mapping.End{Place: end.Place, Time: last})
	} else if lone := append(a.free().named(latitude), a.free().named(longitude)...).where(isEnd); len(lone) == 1 {
		a.report.Warn("The column %s has no partner, so the trips' ends were not used. "+
			"Choose the columns for their latitude and longitude.", lone.quoted())
	}
	a.findPerson()
}

// endFilter tells the columns about a trip's end, which "stop_lat" and "lat2" are only beside "start_lat" and "lat1".
func (a *audience) endFilter() func(*column) bool {
	some := func(matches func(*column) bool) bool { return slices.ContainsFunc(a.all.named(latitude), matches) }
	numbered := func(number string) func(*column) bool {
		return func(c *column) bool { return c.lastNumber() == number }
	}
	hasOnlyStart := some((*column).isStart) && !some((*column).isEnd)
	isNumbered := some(numbered("1")) && some(numbered("2"))
	return func(c *column) bool {
		return c.isEnd() || (hasOnlyStart && c.is(stop)) || (isNumbered && numbered("2")(c))
	}
}

// chooseHomeAndWork reads commuters as trips from home to work, when the file gives no other place.
func (a *audience) chooseHomeAndWork() {
	homes := a.free().named(home).where(func(c *column) bool { return c.has("lat") != c.has("lon") })
	isChosen := a.isChosen("lat") || a.isChosen("lon") || a.isChosen("end_lat")
	if isChosen || len(homes) != 4 || len(homes.named(workplace)) != 2 || len(placesIn(a.free().except(homes...))) > 0 {
		return
	}
	for _, c := range homes {
		a.chosen[either(c.is(workplace), "end_", "")+either(c.has("lat"), "lat", "lon")] = c
	}
	a.report.Note("Places", "Each row was read as a trip from home to work.")
}

var pathInCell = regexp.MustCompile(`(?i)LINESTRING|\[\s*\[\s*-?\d+\.\d+\s*,|(?:-?\d+\.\d{3,}[ ,;|()]+){5}`)

// refuseOtherLayouts names the cause when a file has its hours across the top, or whole paths for places.
func (a *audience) refuseOtherLayouts() {
	const fewestHours = 6
	hours := a.free().where(func(c *column) bool { return hourHeader.MatchString(c.text) })
	if len(hours) >= fewestHours && !a.isChosen("time") {
		a.refuse("missing_column", "The file has a column for each hour, such as %s. "+
			"Give a row for each place and hour instead, with its time and its count.", hours[0].quoted())
	}
	if a.isChosen("lat") || len(placesIn(a.free())) > 0 {
		return
	}
	for _, c := range a.free() {
		filled, paths := c.count(func(written cell.Cell) bool {
			isEncoded := c.is(route) && len(written.Text) > 12 && !strings.Contains(written.Text, " ")
			return isEncoded || pathInCell.MatchString(written.Text[:min(len(written.Text), 200)])
		})
		if 2*paths > filled {
			a.refuse("missing_column", "The file has a whole route in each cell of %s, and a line does not say when each "+
				"of its points was passed. Give a row for each point with its own time, or each trip's start and end "+
				"in columns of their own.", c.quoted())
		}
	}
}

// settleUndated puts rows that have no date on a typical day, or in a typical week if they name their weekday.
func (a *audience) settleUndated(t *mapping.Time) {
	weekday := a.free().where(mostly(func(c cell.Cell) bool {
		_, ok := cell.ParseWeekday(c)
		return ok
	})).first()
	t.IsUndated, t.Weekday, a.taken[weekday] = true, weekday.at, true
	lacks, covers, advice := "date", "one day's, shown as", ""
	if weekday != none {
		covers = "one week's, by " + weekday.quoted() + ", shown from"
	}
	if t.Column == 0 {
		lacks, advice = "date or time", " Plan with whole-flight slots."
	}
	a.report.Warn("The file gives no %s, so its rows were counted as %s Monday 1 January 2001.%s", lacks, covers, advice)
}
