package catalog

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"strings"
	"time"
	_ "time/tzdata" // a bare container has no time zones of its own

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
	"zonereach/internal/plan"
)

// Options say how to import. Each is optional, and is a part of the upload's form under its JSON name.
type Options struct {
	Name string `json:"name"`
	// WorkspaceID names the workspace of a new dataset, which is otherwise the caller's first.
	WorkspaceID string `json:"workspace_id"`
	// DatasetID names a dataset to give billboards or an audience to, instead of making a new one.
	DatasetID string `json:"dataset_id"`
	// Revision, if given, must still be that dataset's latest.
	Revision *int `json:"revision"`
	// AudienceFrom names a dataset whose audience to share, with its time zone and, unless given, its population.
	AudienceFrom  string   `json:"audience_from"`
	Timezone      string   `json:"timezone"`
	Population    *float64 `json:"population"`
	AudienceTotal *float64 `json:"audience_total"`
	// EverySheet, unless false, reads each visible sheet of a workbook, and each table of a zip, that holds billboards.
	EverySheet *bool `json:"every_sheet"`
	// Answers is "suggested" to take the suggested answer to every question.
	Answers string `json:"answers"`
	// Corrections says "keep" or "remove" for a correction's ID, or for "all", where a new file changes that very
	// value.
	Corrections map[string]string `json:"corrections"`
	// ReplaceAudience lets a stored dataset's audience give way to another.
	ReplaceAudience bool `json:"replace_audience"`
	// SkipAudience leaves the audience file out of the import.
	SkipAudience bool `json:"skip_audience"`
	// LookUp, if false, asks the geocoder nothing more. What it has found so far is still used.
	LookUp *bool `json:"look_up"`
	// Moves has a "latitude,longitude" for each billboard that is moved by hand, by its identifier.
	Moves map[string]string `json:"moves"`
	// BillboardOptions hold for every billboard file, except where Files has a value for that one.
	BillboardOptions
	Files []FileOptions `json:"files"`
	AudienceOptions
}

// BillboardOptions bear on billboard files alone.
type BillboardOptions struct {
	Vendor string `json:"vendor"`
	// UnnamedVendor sends the file for a dataset's billboards that have no vendor, unless Vendor names one.
	UnnamedVendor     bool                   `json:"unnamed_vendor"`
	Encoding          string                 `json:"encoding"`
	Sheet             string                 `json:"sheet"`
	Columns           map[string]string      `json:"columns"`
	DecimalMark       ingest.DecimalMark     `json:"decimal_mark"`
	Currency          string                 `json:"currency"`
	FullSize          *float64               `json:"full_size"`
	Price             *dataset.Cents         `json:"price"`
	PricePeriod       dataset.Period         `json:"price_period"`
	ImpressionsPeriod dataset.Period         `json:"impressions_period"`
	Probability       *float64               `json:"probability"`
	Digital           *bool                  `json:"digital"`
	RatesAre          dataset.RatesAre       `json:"rates_are"`
	SizeUnit          string                 `json:"size_unit"`
	CoordinateOrder   ingest.CoordinateOrder `json:"coordinate_order"`
	Hemisphere        string                 `json:"hemisphere"`
	ZeroPrices        ingest.ZeroPrices      `json:"zero_prices"`
	// City is that of the addresses that name none, and Unsure says what becomes of those with no sure match.
	City   string `json:"city"`
	Unsure string `json:"unsure"`
	// Places has a "latitude,longitude" or LeaveOut for rows with no coordinates, by their numbers.
	Places map[string]string `json:"places"`
	// These hold answers to questions: by status word, by header, by our column's name and by the question's code.
	Statuses map[string]string `json:"statuses"`
	Charges  map[string]string `json:"charges"`
	Scales   map[string]string `json:"scales"`
	Confirm  map[string]string `json:"confirm"`
}

// FileOptions bear on one billboard file or, with EverySheet, on one sheet.
type FileOptions struct {
	BillboardOptions
	DateOrder ingest.DateOrder `json:"date_order"`
	// Skip leaves it out of the import.
	Skip bool `json:"skip"`
}

// AudienceOptions bear on the audience file alone, except that a billboard file follows DateOrder too.
type AudienceOptions struct {
	AudienceSheet       string             `json:"audience_sheet"`
	AudienceEncoding    string             `json:"audience_encoding"`
	AudienceConfirm     map[string]string  `json:"audience_confirm"`
	AudienceColumns     map[string]string  `json:"audience_columns"`
	AudienceDecimalMark ingest.DecimalMark `json:"audience_decimal_mark"`
	DateOrder           ingest.DateOrder   `json:"date_order"`
	// AudienceTimezone is the zone that the file's times are written in, or "local" to take its clock as it stands.
	AudienceTimezone string `json:"audience_timezone"`
	// LeaveOutAttributes are the headers of columns that describe people and are not to be stored.
	LeaveOutAttributes []string `json:"leave_out_attributes"`
}

const suggestedAnswers = "suggested"

// ForFile returns the options in force for one billboard file.
func (o *Options) ForFile(number int) FileOptions {
	var own FileOptions
	if number < len(o.Files) {
		own = o.Files[number]
	}
	shared, fields := reflect.ValueOf(o.BillboardOptions), reflect.ValueOf(&own.BillboardOptions).Elem()
	for i := range fields.NumField() {
		field := fields.Field(i)
		if entries, isMap := field.Interface().(map[string]string); isMap {
			joined := map[string]string{}
			maps.Copy(joined, shared.Field(i).Interface().(map[string]string))
			maps.Copy(joined, entries)
			field.Set(reflect.ValueOf(joined))
		} else if field.IsZero() {
			field.Set(shared.Field(i))
		}
	}
	own.Vendor, own.DateOrder = strings.TrimSpace(own.Vendor), cmp.Or(own.DateOrder, o.DateOrder)
	return own
}

// NameForFile returns the name under which one billboard file has an option. Some belong to the whole dataset.
func NameForFile(number int, name string) string {
	if name == "timezone" || name == "currency" || strings.HasPrefix(name, "files.") {
		return name
	}
	return fmt.Sprintf("files.%d.%s", number, name)
}

// NamedForFile returns choices under the names that set them for one billboard file.
func (o *Options) NamedForFile(number int, choices map[string]string) map[string]string {
	named, shared := map[string]string{}, textsOf(o.BillboardOptions)
	for name, text := range choices {
		named[NameForFile(number, name)] = text
		// With its own unset, a file would fall back on the option for all.
		if text == "" && shared[name] != "" && !strings.Contains(name, ".") {
			named[name] = ""
		}
	}
	return named
}

// check tests what ingest does not.
func (o *Options) check() error {
	err := cmp.Or(checkAboveZero("population", o.Population), checkAboveZero("audience_total", o.AudienceTotal),
		o.checkPlacing())
	for number := range max(len(o.Files), 1) {
		file := o.ForFile(number)
		err = cmp.Or(err, checkAboveZero("full_size", file.FullSize))
		if err == nil && file.Price != nil && *file.Price < 0 {
			err = fault.New(fault.Unusable, "bad_value", "price is below 0. Give what each billboard costs.")
		}
	}
	if err != nil {
		return err
	}
	if o.Answers != "" && o.Answers != suggestedAnswers {
		return fault.New(fault.Unusable, "bad_value", "answers is %s. Give suggested, or leave it blank.",
			format.Quote(o.Answers))
	}
	for name, answer := range o.Corrections {
		if answer != "" && answer != keepCorrection && answer != removeCorrection {
			return fault.New(fault.Unusable, "bad_value",
				"The answer for the correction %s is %s. Give keep or remove.",
				format.Quote(name), format.Quote(answer))
		}
	}
	if o.Name != "" {
		return plan.CheckName(o.Name)
	}
	return nil
}

func checkAboveZero(name string, value *float64) error {
	const largest = 1e15
	if value != nil && (*value <= 0 || *value > largest) {
		return fault.New(fault.Unusable, "bad_value",
			"%s must be above 0 and at most %s. Correct it, or leave it blank.", name, format.Decimal(largest, 0))
	}
	return nil
}

func loadTimezone(name string) (*time.Location, error) {
	location, err := time.LoadLocation(name)
	if err != nil || name == "Local" {
		return nil, fault.New(fault.Unusable, "bad_timezone",
			"There is no time zone %s (timezone). Give an IANA name, such as America/New_York or Europe/London.",
			format.Quote(name))
	}
	return location, nil
}

func valueOr(given *float64, otherwise float64) float64 {
	if given != nil {
		return *given
	}
	return otherwise
}

func (o *Options) bearsOnBillboards() bool { return len(textsOf(o.BillboardOptions))+len(o.Files) > 0 }
