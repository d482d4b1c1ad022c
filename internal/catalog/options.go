package catalog

import (
	"cmp"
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
	// DatasetID names a dataset to give billboards or an audience to, instead of making a new one.
	DatasetID string `json:"dataset_id"`
	// Revision, if given, must still be that dataset's latest.
	Revision *int `json:"revision"`
	// AudienceFrom names a dataset whose audience to share, with its time zone and, unless given, its population.
	AudienceFrom  string   `json:"audience_from"`
	Timezone      string   `json:"timezone"`
	Population    *float64 `json:"population"`
	AudienceTotal *float64 `json:"audience_total"`
	// EverySheet reads each sheet of a workbook, and each table of a zip, that holds billboards.
	EverySheet bool `json:"every_sheet"`
	// Suggest fills in a blank time zone from the billboards' place, and a blank vendor from the dataset or the file's name.
	Suggest bool `json:"suggest"`
	// BillboardOptions hold for every billboard file, except where Files has a value for that one.
	BillboardOptions
	Files []FileOptions `json:"files"`
	AudienceOptions
}

// BillboardOptions bear on billboard files alone.
type BillboardOptions struct {
	Vendor            string                 `json:"vendor"`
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
	AudienceColumns     map[string]string  `json:"audience_columns"`
	AudienceDecimalMark ingest.DecimalMark `json:"audience_decimal_mark"`
	DateOrder           ingest.DateOrder   `json:"date_order"`
	// AudienceTimezone is the zone that the file's times are written in, or "local" to take its clock as it stands.
	AudienceTimezone string `json:"audience_timezone"`
	// LeaveOutAttributes are the headers of columns that describe people and are not to be stored.
	LeaveOutAttributes []string `json:"leave_out_attributes"`
}

// ForFile returns the options in force for one billboard file.
func (o *Options) ForFile(number int) FileOptions {
	var own FileOptions
	if number < len(o.Files) {
		own = o.Files[number]
	}
	columns := map[string]string{}
	maps.Copy(columns, o.Columns)
	maps.Copy(columns, own.Columns)
	shared, fields := reflect.ValueOf(o.BillboardOptions), reflect.ValueOf(&own.BillboardOptions).Elem()
	for i := range fields.NumField() {
		if fields.Field(i).IsZero() {
			fields.Field(i).Set(shared.Field(i))
		}
	}
	own.Vendor, own.Columns, own.DateOrder = strings.TrimSpace(own.Vendor), columns, cmp.Or(own.DateOrder, o.DateOrder)
	return own
}

// check tests what ingest does not.
func (o *Options) check() error {
	err := cmp.Or(checkAboveZero("population", o.Population), checkAboveZero("audience_total", o.AudienceTotal))
	for number := range max(len(o.Files), 1) {
		file := o.ForFile(number)
		if err = cmp.Or(err, checkAboveZero("full_size", file.FullSize)); err == nil && file.Price != nil && *file.Price < 0 {
			err = fault.New(fault.Unusable, "bad_value", "price is below 0. Give what each billboard costs.")
		}
	}
	if err != nil {
		return err
	}
	if o.Name != "" {
		return plan.CheckName(o.Name)
	}
	return nil
}

func checkAboveZero(name string, value *float64) error {
	const largest = 1e15
	if value != nil && (*value <= 0 || *value > largest) {
		return fault.New(fault.Unusable, "bad_value", "%s must be above 0 and at most %s. Correct it, or leave it blank.", name, format.Decimal(largest, 0))
	}
	return nil
}

func loadTimezone(name string) (*time.Location, error) {
	location, err := time.LoadLocation(name)
	if err != nil || name == "Local" {
		return nil, fault.New(fault.Unusable, "bad_timezone",
			"There is no time zone %s (timezone). Give an IANA name, such as America/New_York or Europe/London.", format.Quote(name))
	}
	return location, nil
}

func valueOr(given *float64, otherwise float64) float64 {
	if given != nil {
		return *given
	}
	return otherwise
}

func (o *Options) bearsOnBillboards() bool {
	rest := o.BillboardOptions
	rest.Columns = nil
	return len(o.Columns) > 0 || len(o.Files) > 0 || !reflect.ValueOf(rest).IsZero()
}
