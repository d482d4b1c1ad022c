package ingest

import (
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/table"
)

// Report says how a file was understood. It comes even with an error, whenever the table could be opened,
// so that the planner can settle the problem.
type Report struct {
	// File is "billboards" or "audience".
	File string `json:"file"`
	// Kind is the kind of audience, and "" for billboards.
	Kind dataset.AudienceKind `json:"kind,omitempty"`
	// Sheets lists a workbook's sheets, or the tables in a zip.
	Sheets []string `json:"sheets"`
	Sheet  string   `json:"sheet"`
	// Headers are the file's, made distinct where they repeat or are blank.
	Headers   []string `json:"headers"`
	HeaderRow int      `json:"header_row"`
	Columns   []Column `json:"columns"`
	// Preview holds the first rows as understood. It alone may show people's identifiers: never store or log it.
	Preview Preview `json:"preview"`

	// DateOrder is "" when no date depends on it. DateOrderAssumed is set when nothing in the file settled it.
	DateOrder        DateOrder `json:"date_order,omitempty"`
	DateOrderAssumed bool      `json:"date_order_assumed"`
	// DecimalMark is "" when no number depends on it. DecimalMarkAssumed is set when nothing in the file settled it.
	DecimalMark        DecimalMark `json:"decimal_mark,omitempty"`
	DecimalMarkAssumed bool        `json:"decimal_mark_assumed"`

	// PricePeriodFrom is "" while the prices have no period. To overrule a header's, give a period and map price_period to "".
	PricePeriodFrom PeriodSource `json:"price_period_from,omitempty"`

	// SaysDigital is set when the file has a column that says which billboards are digital.
	SaysDigital bool `json:"says_digital"`
	// DigitalSuggestion is nil unless the file's formats are all of one sort.
	DigitalSuggestion *DigitalSuggestion `json:"digital_suggestion"`

	// RatesAre is "" unless the file lists slots whose rates could be for the whole day or for their own hours.
	RatesAre dataset.RatesAre `json:"rates_are,omitempty"`
	// Vendors are those of the file's billboards, in order of their first row.
	Vendors []string `json:"vendors,omitempty"`
	// Timezone is the one where the billboards stand, and "" when that cannot be told.
	Timezone string `json:"timezone,omitempty"`

	// Attributes are the audience's columns that describe its people.
	Attributes []AttributeChoice `json:"attributes,omitempty"`

	// Doubts come first in a review. The message of each is among the Warnings too, for whoever imports without a review.
	Doubts []Doubt `json:"doubts"`
	// Notes say in words what was taken from the file. They need no answer, and are not warnings.
	Notes []Note `json:"notes"`

	// Rows counts the rows of data, without titles, blank rows and totals.
	Rows        int `json:"rows"`
	UsedRows    int `json:"used_rows"`
	SkippedRows int `json:"skipped_rows"`
	// Skipped holds the first MaxSkippedShown of them.
	Skipped  []SkippedRow      `json:"skipped"`
	Warnings []dataset.Warning `json:"warnings"`
}

// MaxSkippedShown bounds Report.Skipped.
const MaxSkippedShown = 100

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

// DigitalSuggestion is what the file's format column suggests. It is never applied unasked.
type DigitalSuggestion struct {
	Digital bool `json:"digital"`
	// Reason is a sentence for the planner.
	Reason string `json:"reason"`
}

// SkippedRow is a row that was not used. Its number is the one that a spreadsheet shows.
type SkippedRow struct {
	Row    int    `json:"row"`
	Reason string `json:"reason"`
}

// PeriodSource says where the prices' period came from.
type PeriodSource string

// The sources, in order of precedence.
const (
	PeriodFromColumn PeriodSource = "column"
	PeriodFromHeader PeriodSource = "header"
	PeriodGiven      PeriodSource = "given"
)

// newReport leaves no list nil, so that each is a list in JSON too.
func newReport(file string, found *table.Table) *Report {
	return &Report{
		File: file, Sheets: append([]string{}, found.Sheets...), Sheet: found.Sheet,
		Headers: append([]string{}, found.Headers...), HeaderRow: found.HeaderRow, Preview: previewAsWritten(found),
		Doubts: []Doubt{}, Notes: []Note{}, Skipped: []SkippedRow{}, Warnings: []dataset.Warning{},
	}
}

// column returns one of our columns by name.
func (r *Report) column(name string) *Column {
	if at := slices.IndexFunc(r.Columns, func(c Column) bool { return c.Name == name }); at >= 0 {
		return &r.Columns[at]
	}
	return &Column{} // not one that this kind of file shows
}

func columnNames(columns []Column) []string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = column.Name
	}
	return names
}

// warn adds a warning about the whole file.
func (r *Report) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, dataset.Warning{File: r.File, Message: fmt.Sprintf(format, args...)})
}
