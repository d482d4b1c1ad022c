package ingest

import "zonereach/internal/dataset"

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

	// SaysDigital is set when the file has a column that says which billboards are digital.
	SaysDigital bool `json:"says_digital"`
	// DigitalSuggestion is nil unless the file's formats are all of one sort.
	DigitalSuggestion *DigitalSuggestion `json:"digital_suggestion"`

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
