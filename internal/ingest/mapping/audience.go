package mapping

import (
	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
)

// Audience is how an audience file is read.
type Audience struct {
	Table
	Kind dataset.AudienceKind
	// Ends has one entry, or two for trips. An exposure table's has only a time.
	Ends []End
	// Person is none when each row is its own. Household is set when people are numbered within it.
	Person, Household Column
	// IsOfTracks is set when Person numbers the tracks of a GPX file.
	IsOfTracks bool
	// Count is how many trips a row stands for.
	Weight, Count Number
	// Billboard and Probability are an exposure table's.
	Billboard   Column
	Probability Share
	// VariesByPair is set when probabilities vary within a billboard, so that the first of each pair must be remembered.
	VariesByPair bool
	// Home has no columns unless the file says where each person lives.
	Home Place
	// Attributes are the columns that may describe the people.
	Attributes []Attribute
}

// End is where and when a point is: the only one of a row, or either end of a trip.
type End struct {
	Place Place
	Time  Time
}

// Time says where a row's time is, and how it is written.
type Time struct {
	// Column holds the date and time or, beside a Date, only the time of day.
	Column
	Date  Column
	Times cell.Times
	Style cell.ClockStyle
	// With a Year and a Month, Date holds only the day. With a Minute, Column holds only the hour.
	Year, Month, Minute, Second Column
	// Half holds AM or PM.
	Half Column
	// IsHourEnding is set when hours are numbered by their end.
	IsHourEnding bool
	// IsUndated puts every row on one typical day or, with a Weekday, in one week.
	IsUndated bool
	Weekday   Column

	// A time that names no zone is in that of Zones, or else in Zone.
	Zones Column
	Zone  cell.Zone
	// IgnoresZone takes every clock as written, and IgnoresUTC those that are marked as UTC.
	IgnoresZone, IgnoresUTC bool
}

// Columns lists those that make up the time. Any may be none.
func (t *Time) Columns() []Column {
	return []Column{t.Year, t.Month, t.Date, t.Weekday, t.Column, t.Minute, t.Second, t.Half, t.Zones}
}

// Attribute is a column that is kept if, over the whole file, its values group people.
type Attribute struct {
	Column
	IsDemographic, IsLeftOut bool
}
