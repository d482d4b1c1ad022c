// Package review holds what passes between the planner and the importer: options one way, and a report with its
// questions the other.
package review

import (
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
)

// The kinds of file.
const (
	Billboards = "billboards"
	Audience   = "audience"
	Places     = "places"
)

// Report says how a file was understood. It comes even with a refusal, whenever the table could be opened.
type Report struct {
	// File is Billboards or Audience.
	File string `json:"file"`
	// Kind is the kind of audience, and "" for billboards.
	Kind dataset.AudienceKind `json:"kind,omitempty"`
	// Sheets lists a workbook's sheets, or the files in a zip. Unread has those that are no part of Sheet.
	Sheets []string      `json:"sheets"`
	Sheet  string        `json:"sheet"`
	Unread []UnreadSheet `json:"unread"`
	// Encoding is what the text was read as, and "" for a file that is not text.
	Encoding        string `json:"encoding,omitempty"`
	EncodingAssumed bool   `json:"encoding_assumed"`

	// Headers are the file's, made distinct where they repeat or are blank.
	Headers   []string `json:"headers"`
	HeaderRow int      `json:"header_row"`
	Columns   []Column `json:"columns"`
	// Preview holds the first rows as understood. It alone may show people's identifiers: never store or log it.
	Preview Preview `json:"preview"`

	// DateOrder is "" when no date depends on it. DateOrderAssumed is set when nothing in the file settled it.
	DateOrder        cell.Order `json:"date_order,omitempty"`
	DateOrderAssumed bool       `json:"date_order_assumed"`
	// DecimalMark and DecimalMarkAssumed say the same of numbers.
	DecimalMark        DecimalMark `json:"decimal_mark,omitempty"`
	DecimalMarkAssumed bool        `json:"decimal_mark_assumed"`
	// PricePeriodFrom is "column", "header" or "given", and "" while the prices have no period.
	PricePeriodFrom string `json:"price_period_from,omitempty"`
	// SaysDigital is set when the file says which billboards are digital, in a column of its own or by their formats.
	SaysDigital bool `json:"says_digital"`
	// RatesAre is "" unless the file lists slots whose rates could be for the whole day or for their own hours.
	RatesAre dataset.RatesAre `json:"rates_are,omitempty"`
	// Vendors are those of the file's billboards, in order of their first row.
	Vendors []string `json:"vendors,omitempty"`
	// Timezone is the one where the billboards stand, and "" when that cannot be told.
	Timezone string `json:"timezone,omitempty"`
	// Attributes are the audience's columns that describe its people.
	Attributes []AttributeChoice `json:"attributes,omitempty"`

	// Questions must be answered before the file is saved. Until then, it is read as their suggested answers say.
	Questions []Question `json:"questions"`
	// Notes say in words what was taken from the file.
	Notes    []Note            `json:"notes"`
	Warnings []dataset.Warning `json:"warnings"`

	// Rows counts the rows of data, each of which is used or skipped. OtherRows are titles, headers, notes and totals.
	Rows        int `json:"rows"`
	UsedRows    int `json:"used_rows"`
	SkippedRows int `json:"skipped_rows"`
	OtherRows   int `json:"other_rows"`
	// Skipped and Other hold the first MostRowsShown of each.
	Skipped []SkippedRow `json:"skipped"`
	Other   []SkippedRow `json:"other"`
	// Unplaced holds the first MostUnplaced of the skipped rows that lack nothing but a place.
	Unplaced []Unplaced `json:"-"`

	confirmed map[string]string
}

// MostRowsShown bounds Report.Skipped and Report.Other.
const MostRowsShown = 100

// NewReport leaves no list nil, so that each is a list in JSON too. Questions that are confirmed are not asked.
func NewReport(file string, confirmed map[string]string) *Report {
	return &Report{
		File: file, confirmed: confirmed, Sheets: []string{}, Unread: []UnreadSheet{}, Headers: []string{},
		Columns: []Column{}, Preview: Preview{Labels: []string{}, Rows: []PreviewRow{}}, Questions: []Question{},
		Notes: []Note{}, Warnings: []dataset.Warning{}, Skipped: []SkippedRow{}, Other: []SkippedRow{},
	}
}

// Clone returns a report that can be added to without changing this one.
func (r *Report) Clone() *Report {
	clone := *r
	clone.Questions, clone.Notes = slices.Clone(r.Questions), slices.Clone(r.Notes)
	clone.Warnings = slices.Clone(r.Warnings)
	clone.Skipped, clone.Other = slices.Clone(r.Skipped), slices.Clone(r.Other)
	return &clone
}

// UnreadSheet is a sheet, or a file in a zip, that was not read.
type UnreadSheet struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

// Column is one of our columns, and the header taken for it.
type Column struct {
	Name   string `json:"name"`
	Label  string `json:"label"`
	Needed bool   `json:"needed"`
	// Header is "" when none was taken.
	Header string `json:"header"`
	// Candidates are the headers to choose from, when the file is ambiguous.
	Candidates []string `json:"candidates,omitempty"`
}

// Column returns one of our columns by name, or a blank for one that this kind of file does not show.
func (r *Report) Column(name string) *Column {
	if at := slices.IndexFunc(r.Columns, func(c Column) bool { return c.Name == name }); at >= 0 {
		return &r.Columns[at]
	}
	return &Column{}
}

// AttributeChoice is a column that can be kept as an attribute of the audience's people.
type AttributeChoice struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
	Kept   bool     `json:"kept"`
}

// Preview is a small table of text, ready to show.
type Preview struct {
	Labels []string     `json:"labels"`
	Rows   []PreviewRow `json:"rows"`
}

// PreviewRow has one cell for each label.
type PreviewRow struct {
	Row   int      `json:"row"`
	Cells []string `json:"cells"`
}

// SkippedRow is a row that was not used. Its number is the one that a spreadsheet shows.
type SkippedRow struct {
	Row    int    `json:"row"`
	Reason string `json:"reason"`
}

// SkippedSink takes the full list of skipped rows, which can be too long to keep in memory.
type SkippedSink interface {
	Add(row SkippedRow) error
	// Reset drops every row so far, because the file is being read again.
	Reset() error
}

// PassOver accounts for a row that is no data.
func (r *Report) PassOver(row int, reason string) {
	if r.OtherRows++; len(r.Other) < MostRowsShown {
		r.Other = append(r.Other, SkippedRow{row, reason})
	}
}

// Warn adds a warning about the whole file.
func (r *Report) Warn(format string, args ...any) { r.WarnAbout("", format, args...) }

// WarnAbout adds a warning that ends when the option is corrected.
func (r *Report) WarnAbout(option, format string, args ...any) {
	r.Warnings = append(r.Warnings, dataset.Warning{File: r.File, About: option, Message: fmt.Sprintf(format, args...)})
}

// Note says what was taken from the file on one topic, such as "Availability".
type Note struct {
	Topic string `json:"topic"`
	Text  string `json:"text"`
	// Answers offer to take more from the file, such as sizes that lack only their unit.
	Answers []Answer `json:"answers,omitempty"`
}

// Note adds a note.
func (r *Report) Note(topic, text string, answers ...Answer) {
	r.Notes = append(r.Notes, Note{topic, text, answers})
}

// Quoted lists a few names for a message.
func Quoted(names ...string) string {
	const most = 8
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = format.Quote(name)
	}
	return format.List(quoted, most)
}

// PerPeriod follows an amount, as in "$400 a week".
var PerPeriod = map[dataset.Period]string{
	dataset.PerSlot: " a slot", dataset.PerHour: " an hour", dataset.PerDay: " a day", dataset.PerWeek: " a week",
	dataset.PerTwoWeeks: " for 2 weeks", dataset.PerFourWeeks: " for 4 weeks", dataset.PerMonth: " a month",
}
