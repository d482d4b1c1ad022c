package templates

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// reviewFile is one of an upload's files, or one sheet of billboards.
type reviewFile struct {
	*catalog.FileReview
	uploadID, title string
	// key begins the ids of its parts, and prefix the names of its options.
	key, prefix string
	// options are those in force for a billboard file. The audience has only its Columns here.
	options catalog.FileOptions
	// isOneOfSeveral is set when the upload has other billboard files.
	isOneOfSeveral bool
}

const audienceKey = "audience"

func reviewBillboardFiles(upload catalog.Upload) (files []reviewFile) {
	for number, review := range upload.Review.Files {
		file := reviewFile{
			review, upload.ID, "Billboard file", "billboards", fmt.Sprintf("files.%d.", number), upload.Options.ForFile(number), len(upload.Review.Files) > 1,
		}
		if number > 0 {
			file.key += strconv.Itoa(number + 1)
		}
		if file.isOneOfSeveral {
			file.title = cmp.Or(review.Sheet, review.Name)
		}
		files = append(files, file)
	}
	return files
}

// reviewFiles lists the files that are not left out, the audience last.
func reviewFiles(upload catalog.Upload) []reviewFile {
	files := slices.DeleteFunc(reviewBillboardFiles(upload), func(file reviewFile) bool { return file.Skipped })
	if review := upload.Review.Audience; review != nil {
		file := reviewFile{FileReview: review, uploadID: upload.ID, title: "Audience file", key: audienceKey, prefix: "audience_"}
		file.options.Columns = upload.Options.AudienceColumns
		files = append(files, file)
	}
	return files
}

// id tells a control of this billboard file from the same one of the others.
func (f reviewFile) id(name string) string { return name + strings.TrimPrefix(f.key, "billboards") }

// option returns the name under which this file has an option of a form with one file of each kind.
func (f reviewFile) option(name string) string {
	if f.key == audienceKey || name == "timezone" || name == "currency" {
		return name
	}
	return f.prefix + name
}

// answer writes the options that one button sets.
func (f reviewFile) answer(options map[string]string) string {
	named := map[string]string{}
	for name, text := range options {
		named[f.option(name)] = text
	}
	text, _ := json.Marshal(named)
	return string(text)
}

// sheets are those to choose from. One of several that are all read has none.
func (f reviewFile) sheets() []reviewChoice {
	if len(f.Report.Sheets) < 2 || f.Sheet != "" {
		return nil
	}
	return reviewChoicesOf(f.Report.Sheets)
}

// warnings leaves out those that stand at the top of the page, as doubts.
func (f reviewFile) warnings() []dataset.Warning {
	return slices.DeleteFunc(slices.Clone(f.Report.Warnings), func(warning dataset.Warning) bool {
		return slices.ContainsFunc(f.Report.Doubts, func(doubt ingest.Doubt) bool { return doubt.Message == warning.Message })
	})
}

// reviewHasAudience reports whether people are counted, without which probabilities and dayparts have no bearing.
func reviewHasAudience(upload catalog.Upload) bool {
	stored := upload.Review.Stored
	return upload.Review.Audience != nil || upload.Options.AudienceFrom != "" || (stored != nil && stored.Audience != "")
}

// columnOption names the option that says which header to take for one of our columns.
func (f reviewFile) columnOption(column ingest.Column) string {
	return f.prefix + "columns." + column.Name
}

// columns parts those that matter to this file from the many that it has no use for.
func (f reviewFile) columns() (main, unused []ingest.Column) {
	for _, column := range f.Report.Columns {
		_, chosen := f.options.Columns[column.Name]
		// Choosing a period among the rules sets its column aside, which needs no showing.
		chosen = chosen && !strings.HasSuffix(column.Name, "_period")
		identifies := column.Name == "id" || column.Name == "person_id"
		if chosen || identifies || column.Needed || column.Header != "" || len(column.Candidates) > 0 {
			main = append(main, column)
		} else {
			unused = append(unused, column)
		}
	}
	return main, unused
}

// missingColumns lists those without which the file cannot be read, which for a slot's start is its end.
func (f reviewFile) missingColumns() []ingest.Column {
	partners := map[string]string{"start": "end", "end": "start"}
	return slices.DeleteFunc(slices.Clone(f.Report.Columns), func(column ingest.Column) bool {
		return column.Header != "" || (!column.Needed && reviewHeader(f.FileReview, partners[column.Name]) == "")
	})
}

// candidates offers each header that could be meant, with its first value to tell them apart by.
func (f reviewFile) candidates(column ingest.Column) []reviewChoice {
	choices, preview := reviewChoicesOf(column.Candidates), f.Report.Preview
	for i, header := range column.Candidates {
		if at := slices.Index(preview.Labels, header); at >= 0 && len(preview.Rows) > 0 && preview.Rows[0].Cells[at] != "" {
			choices[i].label += " (" + preview.Rows[0].Cells[at] + ", …)"
		}
	}
	return choices
}

func (f reviewFile) rowCounts() string {
	if f.Report.UsedRows == f.Report.Rows {
		return format.Count(f.Report.Rows, "row", "rows") + " read"
	}
	return format.Integer(f.Report.UsedRows) + " of " + format.Count(f.Report.Rows, "row", "rows") + " used"
}

// reviewHeader returns the header taken for one of our columns, or "".
func reviewHeader(file *catalog.FileReview, name string) string {
	if file != nil && file.Report != nil {
		for _, column := range file.Report.Columns {
			if column.Name == name {
				return column.Header
			}
		}
	}
	return ""
}

// reviewChoice is a value of an option, and its label.
type reviewChoice struct{ value, label string }

func reviewChoicesOf(values []string) []reviewChoice {
	choices := make([]reviewChoice, len(values))
	for i, value := range values {
		choices[i] = reviewChoice{value, value}
	}
	return choices
}

func reviewOrBlank(label string, choices []reviewChoice) []reviewChoice {
	return append([]reviewChoice{{"", label}}, choices...)
}

var (
	reviewPeriods = []reviewChoice{
		{string(dataset.PerHour), "An hour"}, {string(dataset.PerDay), "A day"}, {string(dataset.PerWeek), "A week"},
		{string(dataset.PerTwoWeeks), "2 weeks"}, {string(dataset.PerFourWeeks), "4 weeks"}, {string(dataset.PerMonth), "A month"},
		{string(dataset.PerSlot), "One slot, for the whole flight"},
	}
	reviewDecimalMarks = []reviewChoice{{string(ingest.DecimalPoint), "1,250.50 (decimal point)"}, {string(ingest.DecimalComma), "1.250,50 (decimal comma)"}}
	reviewRates        = []reviewChoice{
		{string(dataset.RatesForWholeDay), "The whole day: a slot costs its share"}, {string(dataset.RatesForListedHours), "Only its row's hours"},
	}
	reviewDateOrders = []reviewChoice{{string(ingest.MonthFirst), "03/04 is 4 March (month first)"}, {string(ingest.DayFirst), "03/04 is 3 April (day first)"}}
)

// reviewNumber writes an option for its field. Scale is 100 for a percentage.
func reviewNumber(value *float64, scale float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(math.Round(*value*scale*1e9)/1e9, 'f', -1, 64)
}

func reviewPrice(price *dataset.Cents) string {
	if price == nil {
		return ""
	}
	return strings.TrimSuffix(price.String(), ".00")
}

// reviewGeneralProblem returns a problem that belongs to no one file.
func reviewGeneralProblem(upload catalog.Upload) *fault.Error {
	if slices.ContainsFunc(reviewFiles(upload), func(file reviewFile) bool { return file.Problem != nil }) {
		return nil
	}
	return upload.Review.Problem
}

// reviewGeneralWarnings returns the new warnings that come from comparing the files, and so are in no file's report.
func reviewGeneralWarnings(upload catalog.Upload) []dataset.Warning {
	known := map[string]bool{}
	for _, file := range reviewFiles(upload) {
		for _, warning := range cmp.Or(file.Report, &ingest.Report{}).Warnings {
			known[warning.Message] = true
		}
	}
	stored := cmp.Or(upload.Review.Stored, &dataset.Summary{}).Warnings
	return slices.DeleteFunc(slices.Clone(reviewSummary(upload).Warnings), func(warning dataset.Warning) bool {
		return known[warning.Message] || slices.Contains(stored, warning)
	})
}

// reviewSummary returns what would be saved, which is empty while the billboards cannot be read.
func reviewSummary(upload catalog.Upload) dataset.Summary {
	return *cmp.Or(upload.Review.Dataset, &dataset.Summary{})
}

// uploadMessage rewords an import's message, calling the API's fields by their labels in the review.
var uploadMessage = strings.NewReplacer(
	"full_size", "“Area that counts as 100%”", "audience_total", "“Size of the whole sample”",
	"rates_are", "“A listed rate pays for”", "price_period", "“A price buys”", "impressions_period", "“Impressions are counted over”",
	"decimal_mark", "“Numbers”", "date_order", "“Dates”", "lat and lon,", "latitude and longitude,", "lat and lon.", "latitude and longitude.",
).Replace
