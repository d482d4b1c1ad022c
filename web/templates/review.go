package templates

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
	"zonereach/internal/ingest/source"
)

// reviewFile is one of an upload's files, or one sheet of billboards.
type reviewFile struct {
	*catalog.FileReview
	upload catalog.Upload
	// number is its place among the billboard files, and -1 for the audience.
	number int
	// options are those in force for a billboard file. The audience has only its Encoding here.
	options catalog.FileOptions
}

// reviewFiles lists every file, the audience last.
func reviewFiles(upload catalog.Upload) (files []reviewFile) {
	for number, review := range upload.Review.Files {
		files = append(files, reviewFile{review, upload, number, upload.Options.ForFile(number)})
	}
	if review := upload.Review.Audience; review != nil {
		file := reviewFile{FileReview: review, upload: upload, number: -1}
		file.options.Encoding = upload.Options.AudienceEncoding
		files = append(files, file)
	}
	return files
}

func (f reviewFile) isAudience() bool { return f.number < 0 }

func (f reviewFile) title() string {
	if f.Sheet != "" {
		return f.Name + ": " + f.Sheet
	}
	return f.Name
}

// id names one of the file's parts on the page, such as "billboards2-price".
func (f reviewFile) id(part string) string {
	switch {
	case f.isAudience():
		return "audience-" + part
	case f.number == 0:
		return "billboards-" + part
	}
	return "billboards" + strconv.Itoa(f.number+1) + "-" + part
}

// option returns the name under which this file has an option that billboard files have, such as "sheet".
func (f reviewFile) option(name string) string {
	switch {
	case !f.isAudience():
		return catalog.NameForFile(f.number, name)
	case name == "skip":
		return "skip_audience"
	case name == "date_order":
		return name
	}
	return "audience_" + name
}

// named turns the options that a report or a layout suggests into this file's.
func (f reviewFile) named(options map[string]string) map[string]string {
	if f.isAudience() {
		return options
	}
	return f.upload.Options.NamedForFile(f.number, options)
}

// undoing unsets all that was chosen for the file, so that its questions are asked again.
func (f reviewFile) undoing() map[string]string {
	options := map[string]string{}
	for name := range f.Chosen {
		if name, _, _ = strings.Cut(name, "."); !f.isAudience() {
			name = catalog.NameForFile(f.number, name)
		}
		options[name] = ""
	}
	return options
}

// optionsText writes the options that one button sets.
func optionsText(options map[string]string) string {
	text, _ := json.Marshal(options)
	return string(text)
}

func suggestedOptions(questions []fault.Question) map[string]string {
	options := map[string]string{}
	for _, question := range questions {
		maps.Copy(options, question.Answers[0].Options)
	}
	return options
}

// columns parts those that matter to this file from the many that it has no use for.
func (f reviewFile) columns() (main, unused []ingest.Column) {
	for _, column := range f.Report.Columns {
		identifies := column.Name == "id" || column.Name == "person_id"
		if identifies || column.Needed || column.Header != "" || len(column.Candidates) > 0 {
			main = append(main, column)
		} else {
			unused = append(unused, column)
		}
	}
	return main, unused
}

// header returns the one taken for one of our columns, or "".
func (f reviewFile) header(name string) string {
	return cmp.Or(f.Report, &ingest.Report{}).Column(name).Header
}

// missingColumns lists those without which the file cannot be read, which for a slot's start is its end.
func (f reviewFile) missingColumns() []ingest.Column {
	partners := map[string]string{"start": "end", "end": "start"}
	return slices.DeleteFunc(slices.Clone(f.Report.Columns), func(column ingest.Column) bool {
		return column.Header != "" || (!column.Needed && f.header(partners[column.Name]) == "")
	})
}

// candidates offers each header that could be meant, with its first value to tell them apart by.
func (f reviewFile) candidates(column ingest.Column) []choice {
	choices, preview := choicesOf(column.Candidates), f.Report.Preview
	for i, header := range column.Candidates {
		at := slices.Index(preview.Labels, header)
		if at >= 0 && len(preview.Rows) > 0 && preview.Rows[0].Cells[at] != "" {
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

func (f reviewFile) priceInput(part, label string) numberInput {
	return numberInput{
		id: f.id(part), name: f.option("price"), label: label, value: amountText(f.options.Price),
		currency: cmp.Or(f.upload.Options.Currency, reviewSummary(f.upload).Currency, "USD"),
	}
}

// reviewHasAudience reports whether people are counted, without which the chance of being noticed has no bearing.
func reviewHasAudience(upload catalog.Upload) bool {
	file, stored := upload.Review.Audience, upload.Review.Stored
	isSent := (file != nil && !file.Skipped) || upload.Options.AudienceFrom != ""
	return isSent || (stored != nil && stored.Audience != "")
}

// reviewGeneralProblem returns a problem that belongs to no one file, and is no question.
func reviewGeneralProblem(upload catalog.Upload) *fault.Error {
	problem := upload.Review.Problem
	isOfFile := slices.ContainsFunc(reviewFiles(upload), func(file reviewFile) bool {
		return file.Problem != nil || file.LookupError != nil
	})
	if problem == nil || isOfFile || problem.Code == catalog.NeedsAnswer {
		return nil
	}
	return problem
}

// reviewGeneralWarnings returns the new warnings that come from comparing the files, and so are in no file's report.
func reviewGeneralWarnings(upload catalog.Upload) []dataset.Warning {
	known := map[string]bool{}
	for _, file := range reviewFiles(upload) {
		for _, warning := range cmp.Or(file.Report, &ingest.Report{}).Warnings {
			known[warning.Message] = true
		}
	}
	for _, warning := range cmp.Or(upload.Review.Stored, &dataset.Summary{}).Warnings {
		known[warning.Message] = true
	}
	return slices.DeleteFunc(slices.Clone(reviewSummary(upload).Warnings), func(warning dataset.Warning) bool {
		return known[warning.Message] || len(upload.Review.Questions) > 0
	})
}

// reviewSummary returns what would be saved, which is empty while the billboards cannot be read.
func reviewSummary(upload catalog.Upload) dataset.Summary {
	return *cmp.Or(upload.Review.Dataset, &dataset.Summary{})
}

func reviewCurrencies(upload catalog.Upload) []choice {
	var codes []string
	for _, file := range upload.Review.Files {
		if file.Inventory != nil && !slices.Contains(codes, file.Inventory.Currency) {
			codes = append(codes, file.Inventory.Currency)
		}
	}
	return choicesOf(codes)
}

var (
	decimalMarkChoices = []choice{
		{string(ingest.DecimalPoint), "1,250.50 (decimal point)"},
		{string(ingest.DecimalComma), "1.250,50 (decimal comma)"},
	}
	dateOrderChoices = []choice{
		{string(ingest.MonthFirst), "03/04 is 4 March (month first)"},
		{string(ingest.DayFirst), "03/04 is 3 April (day first)"},
		{string(ingest.YearFirst), "27/03/04 is 4 March 2027 (year first)"},
	}
)

func encodingChoices() (choices []choice) {
	for _, encoding := range source.Encodings {
		choices = append(choices, choice{encoding.Name, encoding.Label})
	}
	return orBlank("Found from the file", choices)
}
