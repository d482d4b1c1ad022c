package ingest

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// tripEnd is where and when a point is: the only one of a row, or either end of a trip.
type tripEnd struct {
	place *placeColumns
	time  timeColumns
	// isPlain is set when the place can be taken from the numbers that the file stores.
	isPlain bool
}

func audienceColumns(kind dataset.AudienceKind) []Column {
	if kind == dataset.AudienceTable {
		return []Column{
			{Name: "billboard_id", Label: "Billboard", Needed: true},
			{Name: "person_id", Label: "Person", Needed: true},
			{Name: "probability", Label: "Probability", Needed: true},
			{Name: "time", Label: "Time of day"},
			{Name: "weight", Label: "Weight"},
		}
	}
	return []Column{
		{Name: "person_id", Label: "Person", Needed: kind == dataset.AudiencePoints},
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
}

var rareAudienceColumns = []Column{
	{Name: "household_id", Label: "Household, if people are numbered within it"},
	{Name: "count", Label: "Number of trips in a row"},
	{Name: "am_pm", Label: "AM or PM"},
	{Name: "end_am_pm", Label: "AM or PM at the trip's end"},
	{Name: "time_zone", Label: "Time zone of each row"},
}

func audienceColumnNames() []string {
	return slices.Concat(columnNames(audienceColumns(dataset.AudiencePoints)), []string{"probability"}, columnNames(rareAudienceColumns))
}

func (a *audienceReading) findColumns() {
	a.billboard, a.probability, a.count = none, none, none
	if a.isExposureTable() {
		a.findExposureColumns()
	} else {
		a.findPointColumns()
	}
	a.findHousehold()
	a.findWeight()
}

// isExposureTable goes by the planner, and then by whether rows name a billboard and give a probability or no place.
func (a *audienceReading) isExposureTable() bool {
	if a.isChosen("billboard_id") {
		return a.chosen["billboard_id"] != none
	}
	has := func(role header.Role) bool { return len(a.ranked(role, anyColumn)) > 0 }
	isPlaced := a.isChosen("lat") || len(a.placeCandidates(a.table.Sample, anyColumn)) > 0
	hasProbability := has(header.Probability) || a.isChosen("probability")
	return (has(header.BillboardID) && (hasProbability || !isPlaced)) || (hasProbability && !isPlaced)
}

func (a *audienceReading) findExposureColumns() {
	a.report.Kind, a.report.Columns = dataset.AudienceTable, audienceColumns(dataset.AudienceTable)
	a.billboard = a.find("billboard_id", header.BillboardID, anyColumn)
	a.person = a.find("person_id", header.Person, anyColumn)
	a.probability = a.find("probability", header.Probability, anyColumn)
	for _, needed := range a.report.Columns {
		if needed.Needed && needed.Header == "" {
			a.refuse("missing_column", "The file looks like an exposure table, but has no %s column that we recognise. "+
				"Choose the column to use for it. An exposure table needs billboard_id, person_id and probability.", needed.Name)
		}
	}
	a.inPercent = a.probability != none && a.headers[a.probability].Has("percent")
	a.ends = []tripEnd{{time: a.findTime("", anyColumn, noTime())}}
	a.style = a.numberStyle(a.options.DecimalMark, a.table.Sample, a.probability)
}

func (a *audienceReading) findPointColumns() {
	rows := a.table.Sample
	a.refuseHourColumns()
	a.chooseHomeAndWork()
	isEnd := a.endFilter()
	isStart := func(column int) bool { return !isEnd(column) }
	start, end := tripEnd{place: a.findPlace("", rows, isStart)}, tripEnd{place: a.findPlace("end_", rows, isEnd)}
	if start.place == nil {
		a.refuseRoutes()
		a.refuseNoPlace()
	} else {
		a.style = a.numberStyle(a.options.DecimalMark, rows, start.place.lat, start.place.lon)
	}
	if end.place != nil || (start.place != nil && a.headers[start.place.lat].IsStart()) {
		a.report.Kind, a.report.column("person_id").Needed = dataset.AudienceTrips, false
	}
	start.time = a.findTime("", isStart, noTime())
	// Tables of flows and travel surveys often describe a typical day, and name none.
	mayLackDate := end.place != nil || a.isChosen("date") || (a.isChosen("time") && a.chosen["time"] == none)
	switch start.time.isUndated = mayLackDate && !a.hasDates(&start.time); {
	case start.time.isUndated:
		a.settleUndated(&start.time)
	case start.time.column == none:
		a.refuse("missing_column", "The file has no date and time that we recognise. Choose the column to use for time, or head it “Timestamp”.")
	}
	a.ends = []tripEnd{start}
	if end.place != nil {
		if end.time = a.findTime("end_", isEnd, start.time); end.time.column == none {
			if end.time = start.time; start.time.column != none {
				a.report.warn("The trips have no end time, so each end was placed at its trip's start time.")
			}
		}
		end.time.isUndated, end.time.weekday = start.time.isUndated, start.time.weekday
		a.ends = append(a.ends, end)
	} else if lone := append(a.ranked(header.Latitude, isEnd), a.ranked(header.Longitude, isEnd)...); len(lone) == 1 && !a.isChosen("end_lat") {
		a.report.warn("The column %s has no partner, so the trips' ends were not used. Choose columns for end_lat and end_lon.", a.quoted(lone...))
	}
	a.findPerson()
}

// endFilter tells the columns about a trip's end, which "stop_lat" and "lat2" are only beside "start_lat" and "lat1".
func (a *audienceReading) endFilter() func(column int) bool {
	hasLatitude := func(matches func(header.Header) bool) bool {
		return slices.ContainsFunc(a.headers, func(h header.Header) bool { return header.Latitude.Names(h) && matches(h) })
	}
	hasStart := hasLatitude(header.Header.IsStart) && !hasLatitude(header.Header.IsEnd)
	isNumbered := hasLatitude(func(h header.Header) bool { return h.Numbered() == "1" }) && hasLatitude(func(h header.Header) bool { return h.Numbered() == "2" })
	return func(column int) bool {
		h := a.headers[column]
		return h.IsEnd() || (hasStart && h.NamesStop()) || (isNumbered && h.Numbered() == "2")
	}
}

// chooseHomeAndWork reads commuters as trips from home to work, when the file gives no other place.
func (a *audienceReading) chooseHomeAndWork() {
	if a.isChosen("lat") || a.isChosen("lon") || a.isChosen("end_lat") || len(a.ranked(header.Latitude, anyColumn)) > 0 {
		return
	}
	found := map[string]int{}
	for column, h := range a.headers {
		for _, axis := range []string{"lat", "lon"} {
			if h.Has("home") && h.Has(axis) {
				found[when(h.NamesWork(), "end_")+axis] = column
			}
		}
	}
	if len(found) == 4 && len(a.placeCandidates(a.table.Sample, func(column int) bool { return !a.headers[column].Has("home") })) == 0 {
		maps.Copy(a.chosen, found)
		a.report.note("Places", "Each row was read as a trip from home to work.")
	}
}

var pathInCell = regexp.MustCompile(`(?i)LINESTRING|\[\s*\[\s*-?\d+\.\d+\s*,|(?:-?\d+\.\d{3,}[ ,;|()]+){5}`)

// refuseRoutes names the cause when a file's places are whole paths.
func (a *audienceReading) refuseRoutes() {
	for column, h := range a.headers {
		filled, paths := count(a.table.Sample, column, func(c cell.Cell) bool {
			return pathInCell.MatchString(c.Text[:min(len(c.Text), 200)]) || (h.NamesRoute() && len(c.Text) > 12 && !strings.Contains(c.Text, " "))
		})
		if 2*paths > filled {
			a.refuse("missing_column", "The file has a whole route in each cell of %s, and a line does not say when each of its points was passed. "+
				"Give a row for each point with its own time, or each trip's start and end in columns of their own.", a.quoted(column))
		}
	}
}

// refuseHourColumns names the cause when a table of counts has its hours across the top.
func (a *audienceReading) refuseHourColumns() {
	const fewestHours = 6
	hours := a.columnsWith(func(column int) bool { return hourHeader.MatchString(a.table.Headers[column]) })
	if len(hours) >= fewestHours && !a.isChosen("time") {
		a.refuse("missing_column", "The file has a column for each hour, such as %s. Give a row for each place and hour instead, with its time and its count.", a.quoted(hours[0]))
	}
}

var hourHeader = regexp.MustCompile(`(?i)^(?:(?:h|hr|hour)[ _]?[0-2]?\d$|[0-2]?\d(?::[0-5]0|h\b| ?[ap]m))`)

// trueCause blames formulas with no value for a refusal, when the workbook has some: they look like missing columns and cells.
func (a *audienceReading) trueCause(refusal error) error {
	if code := fault.From(refusal).Code; len(a.table.Uncalculated) > 0 && (code == "missing_column" || code == "no_rows") {
		return fault.New(fault.Unusable, code, "The file's formulas in %s were never calculated, so their cells have no value. %s",
			a.quoted(a.table.Uncalculated...), table.CalculateHint)
	}
	return refusal
}

// selectColumns tells a table that is stored by column which to read, and which can be taken as numbers.
func (a *audienceReading) selectColumns() {
	used := slices.AppendSeq(slices.Clone(a.attributeColumns), maps.Keys(a.taken))
	var asValues []int
	for i := range a.ends {
		end := &a.ends[i]
		if end.place == nil {
			continue
		}
		if end.isPlain = a.isPlainPlace(end.place); end.isPlain {
			asValues = append(asValues, end.place.lat, end.place.lon)
		} else {
			// A column beside them, such as the hemisphere, may bear on the places.
			used = append(used, a.columnsWith(func(column int) bool { return len(distinctValues(a.table.Sample, column)) <= 2 })...)
		}
		t := &end.time
		isAlone := t.column != none && t.date == none && t.half == none && t.zoneColumn == none && !t.isUndated && t.style != cell.Bands
		if t.isPlain = isAlone && !t.overrules && !t.ignoresUTC && (!t.zone.Zoned() || t.zone.HasOffset); t.isPlain {
			if t.isStored, t.isStoredInUTC = a.table.StoresTimestamps(t.column); t.isStored {
				asValues = append(asValues, t.column)
			}
		}
	}
	a.table.Select(used, asValues)
}

// isPlainPlace reports whether the file stores a place's two numbers just as they are meant.
func (a *audienceReading) isPlainPlace(columns *placeColumns) bool {
	if !a.table.StoresFloats(columns.lat) || !a.table.StoresFloats(columns.lon) {
		return false
	}
	return !slices.ContainsFunc(a.table.Sample, func(row table.Row) bool {
		found, problem := columns.read(row)
		lat, _ := cell.ParseCoordinate(row.At(columns.lat))
		lon, _ := cell.ParseCoordinate(row.At(columns.lon))
		return problem == nil && found != place{Point: orb.Point{lon.Value, lat.Value}}
	})
}

// columnsWith returns the free columns that the filter keeps.
func (a *audienceReading) columnsWith(keep func(column int) bool) []int {
	var found []int
	for column := range a.headers {
		if !a.taken[column] && keep(column) {
			found = append(found, column)
		}
	}
	return found
}

// chosenOr returns the planner's choice for one of our columns, or else the free columns that the filter keeps.
func (a *audienceReading) chosenOr(name string, keep func(column int) bool) []int {
	if a.isChosen(name) {
		return a.candidates(name, nil, keep)
	}
	return a.columnsWith(keep)
}

// mostly returns a filter for the columns in which nine in ten of the cells that are not blank pass a test.
func (a *audienceReading) mostly(passes func(cell.Cell) bool) func(column int) bool {
	return func(column int) bool {
		filled, passed := count(a.table.Sample, column, passes)
		return passed > 0 && 10*passed >= 9*filled
	}
}

// takeRare takes a column for one of ours that the review shows only when the file has it.
func (a *audienceReading) takeRare(name string, column int) int {
	if column != none || a.isChosen(name) {
		at := slices.IndexFunc(rareAudienceColumns, func(rare Column) bool { return rare.Name == name })
		a.report.Columns = append(a.report.Columns, rareAudienceColumns[at])
	}
	return a.take(name, column)
}

// useColumn is the answer that chooses a column for one of ours.
func (a *audienceReading) useColumn(name string, column int) Answer {
	return answer("Use "+a.quoted(column), "audience_columns."+name, a.table.Headers[column])
}

func leftmost(columns []int) int {
	if len(columns) == 0 {
		return none
	}
	return columns[0]
}
