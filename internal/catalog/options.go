package catalog

import (
	"encoding/json"
	"math"
	"reflect"
	"strconv"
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
	// DatasetID names a dataset to give an audience to, instead of making a new one.
	DatasetID string `json:"dataset_id"`
	// AudienceFrom names a dataset whose audience to share, with its time zone and, unless given, its population.
	AudienceFrom  string   `json:"audience_from"`
	Timezone      string   `json:"timezone"`
	Population    *float64 `json:"population"`
	AudienceTotal *float64 `json:"audience_total"`
	BillboardOptions
	AudienceOptions
}

// BillboardOptions bear on the billboard file alone.
type BillboardOptions struct {
	Sheet             string             `json:"sheet"`
	Columns           map[string]string  `json:"columns"`
	DecimalMark       ingest.DecimalMark `json:"decimal_mark"`
	Currency          string             `json:"currency"`
	FullSize          *float64           `json:"full_size"`
	Price             *dataset.Cents     `json:"price"`
	PricePeriod       dataset.Period     `json:"price_period"`
	ImpressionsPeriod dataset.Period     `json:"impressions_period"`
	Probability       *float64           `json:"probability"`
	Digital           *bool              `json:"digital"`
}

// AudienceOptions bear on the audience file alone.
type AudienceOptions struct {
	AudienceSheet       string             `json:"audience_sheet"`
	AudienceColumns     map[string]string  `json:"audience_columns"`
	AudienceDecimalMark ingest.DecimalMark `json:"audience_decimal_mark"`
	DateOrder           ingest.DateOrder   `json:"date_order"`
}

// Set reads one option from a form's text. Blank text leaves it unset, as an empty field of a form should.
func (o *Options) Set(name, text string) error {
	target, known := map[string]any{
		"name": &o.Name, "dataset_id": &o.DatasetID, "audience_from": &o.AudienceFrom, "timezone": &o.Timezone,
		"population": &o.Population, "audience_total": &o.AudienceTotal,
		"sheet": &o.Sheet, "columns": &o.Columns, "decimal_mark": (*string)(&o.DecimalMark), "currency": &o.Currency,
		"full_size": &o.FullSize, "price": &o.Price, "price_period": (*string)(&o.PricePeriod),
		"impressions_period": (*string)(&o.ImpressionsPeriod), "probability": &o.Probability, "digital": &o.Digital,
		"audience_sheet": &o.AudienceSheet, "audience_columns": &o.AudienceColumns,
		"audience_decimal_mark": (*string)(&o.AudienceDecimalMark), "date_order": (*string)(&o.DateOrder),
	}[name]
	if !known {
		return fault.New(fault.Malformed, "unknown_field", "An upload has no part %s. Remove it, or correct its name.", format.Quote(name))
	}
	if text = strings.TrimSpace(text); text == "" {
		return nil
	}
	if form := parseInto(target, text); form != "" {
		return fault.New(fault.Unusable, "bad_value", "%s is %s, and must be %s.", name, format.Quote(text), form)
	}
	return nil
}

var yesOrNo = map[string]bool{
	"yes": true, "true": true, "1": true, "digital": true,
	"no": false, "false": false, "0": false, "static": false,
}

// parseInto returns "", or the form that the text should have had.
func parseInto(target any, text string) string {
	switch target := target.(type) {
	case *string:
		*target = text
	case **float64:
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return "a plain number, such as 8500000 or 0.5"
		}
		*target = &number
	case **dataset.Cents:
		cents, err := dataset.ParseCents(text)
		if err != nil {
			return "a plain amount, such as 1250.50"
		}
		*target = &cents
	case **bool:
		value, known := yesOrNo[strings.ToLower(text)]
		if !known {
			return "yes or no"
		}
		*target = &value
	default:
		if json.Unmarshal([]byte(text), target) != nil {
			return `JSON from our column names to the file's headers, such as {"price": "Net rate"}`
		}
	}
	return ""
}

// check tests what ingest does not.
func (o *Options) check() error {
	const largest = 1e15
	for _, number := range []struct {
		name  string
		value *float64
	}{{"population", o.Population}, {"audience_total", o.AudienceTotal}, {"full_size", o.FullSize}} {
		if number.value != nil && (*number.value <= 0 || *number.value > largest) {
			return fault.New(fault.Unusable, "bad_value", "%s must be above 0 and at most %s. Correct it, or leave it blank.",
				number.name, format.Decimal(largest, 0))
		}
	}
	if o.Price != nil && *o.Price < 0 {
		return fault.New(fault.Unusable, "bad_value", "price is below 0. Give what each billboard costs.")
	}
	if o.Name != "" {
		return plan.CheckName(o.Name)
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

func (o *BillboardOptions) bearsOnBillboards() bool {
	rest := *o
	rest.Columns = nil
	return len(o.Columns) > 0 || !reflect.ValueOf(rest).IsZero()
}
