package ingest

import (
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
)

// tripEnd is where and when a point is: the only one of a row, or either end of a trip.
type tripEnd struct {
	place *placeColumns
	time  timeColumns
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

func audienceColumnNames() []string {
	return append(columnNames(audienceColumns(dataset.AudiencePoints)), "probability")
}

func (a *audienceReading) findColumns() {
	a.billboard, a.probability = none, none
	if a.isExposureTable() {
		a.findExposureColumns()
	} else {
		a.findPointColumns()
	}
	a.weight = a.find("weight", header.Weight, anyColumn)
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
	a.ends = []tripEnd{{time: a.findTime("", anyColumn)}}
	a.style = a.numberStyle(a.options.DecimalMark, a.table.Sample, a.probability)
}

func (a *audienceReading) findPointColumns() {
	rows := a.table.Sample
	isEnd := func(column int) bool { return a.headers[column].IsEnd() }
	isStart := func(column int) bool { return !isEnd(column) }
	start, end := tripEnd{place: a.findPlace("", rows, isStart)}, tripEnd{place: a.findPlace("end_", rows, isEnd)}
	if start.place == nil {
		a.refuseNoPlace()
	} else {
		a.style = a.numberStyle(a.options.DecimalMark, rows, start.place.lat, start.place.lon)
	}
	if start.time = a.findTime("", isStart); start.time.column == none {
		a.refuse("missing_column", "The file has no date and time that we recognise. Choose the column to use for time, or head it “Timestamp”.")
	}
	a.ends = []tripEnd{start}
	if end.place != nil {
		if end.time = a.findTime("end_", isEnd); end.time.column == none {
			end.time = start.time
			a.report.warn("The trips have no end time, so each end was placed at its trip's start time.")
		}
		a.ends = append(a.ends, end)
	} else if lone := append(a.ranked(header.Latitude, isEnd), a.ranked(header.Longitude, isEnd)...); len(lone) == 1 && !a.isChosen("end_lat") {
		a.report.warn("The column %s has no partner, so the trips' ends were not used. Choose columns for end_lat and end_lon.", a.quoted(lone...))
	}
	if end.place != nil || (start.place != nil && a.headers[start.place.lat].IsStart()) {
		a.report.Kind, a.report.column("person_id").Needed = dataset.AudienceTrips, false
	}
	a.findPerson()
}

func (a *audienceReading) findPerson() {
	isFilled := holding(a.table.Sample, anyCell)
	// A bare "Member" or "Subscriber" column says yes or no, and would make the whole city two people.
	namesPeople := func(column int) bool {
		values := map[string]bool{}
		for _, c := range cellsOf(a.table.Sample, column) {
			values[c.Text] = true
		}
		return isFilled(column) && (a.headers[column].Has("id number") || a.report.Kind == dataset.AudiencePoints || !isCategory(values, len(a.table.Sample)))
	}
	found := a.candidates("person_id", header.Person, namesPeople)
	if len(found) == 0 && a.report.Kind == dataset.AudiencePoints {
		found = a.candidates("person_id", header.Mover, isFilled)
		if len(found) > 0 && !a.isChosen("person_id") {
			a.report.warn("Rows with the same %s were counted as one person. Choose another column for person_id if that is wrong.", a.quoted(found[0]))
		}
	}
	a.person = none
	if len(found) > 0 {
		a.person = a.take("person_id", found[max(slices.IndexFunc(found, func(column int) bool { return a.headers[column].Is("person_id") }), 0)])
	}
	switch {
	case len(found) > 1 && !a.headers[a.person].Is("person_id"):
		a.report.warn("%s could each identify a person, and %s was used. Choose another column if that is wrong.", a.quoted(found...), a.quoted(a.person))
	case len(found) == 1 && len(a.ends) == 2 && !a.isChosen("person_id") && strings.Contains(strings.ToLower(a.headers[a.person].Text), "device"):
		a.report.warn("Trips with the same %s were counted as one person. If it names a scooter or a bike, leave person_id unused.", a.quoted(a.person))
	case a.person == none && a.report.Kind == dataset.AudiencePoints && !a.isChosen("person_id"):
		a.refuse("missing_column", "The file has no column that says which person each point belongs to, so nobody could be counted only once. "+
			"Choose the column to use for person_id, or leave it unused to count each row as one trip.")
	}
}

var categories = cell.Set("Subscriber Customer member casual Member Casual Yes No yes no true false TRUE FALSE True False Y N")

func isCategory(values map[string]bool, rows int) bool {
	for value := range values {
		if categories[value] {
			return true
		}
	}
	return rows >= 100 && len(values) <= 3
}
