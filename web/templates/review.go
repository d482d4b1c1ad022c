package templates

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// reviewFile is one of an upload's files. The names of its options begin with prefix.
type reviewFile struct {
	*catalog.FileReview
	uploadID, key, title, prefix string
	// chosen are the columns that the planner has set.
	chosen map[string]string
}

func reviewFiles(upload catalog.Upload) []reviewFile {
	return slices.DeleteFunc([]reviewFile{
		{upload.Review.Billboards, upload.ID, "billboards", "Billboard file", "", upload.Options.Columns},
		{upload.Review.Audience, upload.ID, "audience", "Audience file", "audience_", upload.Options.AudienceColumns},
	}, func(file reviewFile) bool { return file.FileReview == nil })
}

// columnOption names the option that says which header to take for one of our columns.
func (f reviewFile) columnOption(column ingest.Column) string {
	return f.prefix + "columns." + column.Name
}

// columns parts those that matter to this file from the many that it has no use for.
func (f reviewFile) columns() (main, unused []ingest.Column) {
	for _, column := range f.Report.Columns {
		_, chosen := f.chosen[column.Name]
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
	reviewDateOrders   = []reviewChoice{{string(ingest.MonthFirst), "03/04 is 4 March (month first)"}, {string(ingest.DayFirst), "03/04 is 3 April (day first)"}}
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

// reviewGeneralProblem returns a problem that belongs to neither file.
func reviewGeneralProblem(upload catalog.Upload) *fault.Error {
	if slices.ContainsFunc(reviewFiles(upload), func(file reviewFile) bool { return file.Problem != nil }) {
		return nil
	}
	return upload.Review.Problem
}

// reviewGeneralWarnings returns the warnings that come from comparing the files, and so are in neither's report.
func reviewGeneralWarnings(upload catalog.Upload) []dataset.Warning {
	if upload.Review.Dataset == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(upload.Review.Dataset.Warnings), func(warning dataset.Warning) bool {
		return slices.ContainsFunc(reviewFiles(upload), func(file reviewFile) bool {
			return file.Report != nil && slices.Contains(file.Report.Warnings, warning)
		})
	})
}

// reviewSummary returns what would be saved, which is empty while the billboards cannot be read.
func reviewSummary(upload catalog.Upload) dataset.Summary {
	return *cmp.Or(upload.Review.Dataset, &dataset.Summary{})
}

// reviewTimezoneDoubt warns of a time zone far from the billboards, as a browser suggests when its user plans for another city.
func reviewTimezoneDoubt(upload catalog.Upload) string {
	// Some countries keep their clocks three hours from the sun.
	const mostHoursFromSun = 3.25
	places := upload.Review.Places
	location, err := time.LoadLocation(upload.Options.Timezone)
	if err != nil || upload.Review.Audience == nil || len(places) == 0 {
		return ""
	}
	_, january := time.Date(2026, time.January, 1, 0, 0, 0, 0, location).Zone()
	_, july := time.Date(2026, time.July, 1, 0, 0, 0, 0, location).Zone()
	apart := math.Abs(math.Remainder(float64(min(january, july))/3600-places[len(places)/2].Lon()/15, 24))
	if apart <= mostHoursFromSun {
		return ""
	}
	return fmt.Sprintf("Clocks in %s are about %.0f hours from local time at these billboards, so people may be counted at the wrong time of day. "+
		"Choose the billboards' own time zone.", location, apart)
}

// uploadMessage rewords an import's message, calling the API's fields by their labels in the review.
var uploadMessage = strings.NewReplacer(
	"full_size", "“Area that counts as 100%”", "audience_total", "“Size of the whole sample”",
	"decimal_mark", "“Numbers”", "date_order", "“Dates”", "lat and lon,", "latitude and longitude,", "lat and lon.", "latitude and longitude.",
).Replace
