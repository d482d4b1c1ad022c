package review

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

// DecimalMark settles whether "1,250" is a little over one, or over a thousand. The zero value lets the file decide.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "point"
	DecimalComma DecimalMark = "comma"
)

// CoordinateOrder settles which of the two numbers in a cell is the latitude. The zero value lets the file decide.
type CoordinateOrder string

// The orders.
const (
	LatitudeFirst  CoordinateOrder = "lat_lon"
	LongitudeFirst CoordinateOrder = "lon_lat"
)

// ZeroPrices settles whether a price of 0 is a bonus, or a price that is missing.
type ZeroPrices string

// The meanings of a price of 0.
const (
	ZeroIsFree    ZeroPrices = "free"
	ZeroIsMissing ZeroPrices = "missing"
)

// The ways in which a column of money beside the rent is paid.
const (
	PaidOnce     = "once"
	PaidWithRent = "with_rent"
	Unpaid       = "unpaid"
)

// ScaleByShare is the scale of impressions that count a whole loop.
const ScaleByShare = "share"

// Scales gives the power of ten of each other scale.
var Scales = map[string]int{
	"0.01": -2, "1": 0, "100": 2, "1000": 3, "10000": 4, "100000": 5, "1000000": 6, "10000000": 7, "100000000": 8,
	"1000000000": 9,
}

// TimesLocal is the TimesIn that takes every clock as written, whatever zone or offset it names.
const TimesLocal = "local"

// PeriodChoices lists the periods for a message.
const PeriodChoices = "slot, hour, day, week, 2weeks, 4weeks or month"

// BillboardOptions say how to read a billboard file. Each is an answer. The zero value leaves everything to the file.
type BillboardOptions struct {
	Limits limits.Limits
	// Sheet names a workbook's sheet, or a file inside a zip.
	Sheet    string
	Encoding string
	// Columns maps our column names to the file's headers. An empty header means that the column is not used.
	Columns map[string]string
	// Charges says, by header, how a column of money is paid.
	Charges map[string]string
	// Statuses says "yes" or "no" of each word: whether a billboard can be bought. "*" is any other unknown word.
	Statuses map[string]string
	// Scales multiplies the "price" or the "impressions", whatever the header says.
	Scales map[string]string
	// Confirm has "yes" by the name of each doubt whose values are right as read.
	Confirm map[string]string

	// Currency is an ISO code.
	Currency    string
	DecimalMark DecimalMark
	FullSize    float64
	// Vendor is every billboard's vendor, whatever the file says.
	Vendor string
	// RatesAre says what a listed slot's rate pays for, where the rows do not show it.
	RatesAre  dataset.RatesAre
	DateOrder cell.Order
	// SizeUnit is "ft", "m", "in", "cm", "mm" or "px", for sizes that name no unit.
	SizeUnit        string
	CoordinateOrder CoordinateOrder
	// Hemisphere is "west", "south" or "south_west", for coordinates that lack their minus.
	Hemisphere string
	ZeroPrices ZeroPrices
	// Timezone is the dataset's, and "" when the planner chose none. It is only checked against the billboards' place.
	Timezone string

	// One value for every billboard that has none. With its column left unused too, it overrules the file.
	Price             *dataset.Cents
	PricePeriod       dataset.Period
	ImpressionsPeriod dataset.Period
	Probability       *float64
	Digital           *bool

	// Placed gives rows their places, by the numbers in Report.Unplaced. It overrules a row's own coordinates.
	Placed map[int]orb.Point

	// HasAudience is set when an audience comes with the file, which overrides its influence and impressions.
	HasAudience bool

	// BeforeLarge, if set, is called before a table is loaded that takes much memory. It may wait.
	BeforeLarge func() error
	// Progress, if set, is told what share of the file has been read.
	Progress func(fraction float64)
	// Skipped, if set, is given every skipped row in order.
	Skipped SkippedSink
}

// AudienceOptions say how to read an audience file. Those that BillboardOptions has too mean the same.
type AudienceOptions struct {
	Limits          limits.Limits
	Sheet, Encoding string
	Columns         map[string]string
	Confirm         map[string]string
	DecimalMark     DecimalMark
	DateOrder       cell.Order
	// Location is the dataset's time zone. Nil means UTC.
	Location *time.Location
	// TimesIn is the zone that the times are written in: an IANA name, UTC, or TimesLocal.
	TimesIn string
	// LeaveOut lists the headers of columns not to keep as attributes of the people.
	LeaveOut []string
	Progress func(fraction float64)
	Skipped  SkippedSink
}

// Tidy fills in defaults, and refuses values that make no sense.
func (o *BillboardOptions) Tidy() error {
	const longestVendor = 100
	o.Limits, o.Currency = cmp.Or(o.Limits, limits.Default()), strings.ToUpper(strings.TrimSpace(o.Currency))
	o.Vendor = cell.Tidy(strings.TrimSpace(o.Vendor))
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	switch {
	case o.Currency != "" && !cell.IsCurrencyCode(o.Currency):
		return badOption("currency is %s. Give an ISO code such as USD or EUR.", format.Quote(o.Currency))
	case o.Price != nil && (*o.Price < 0 || *o.Price > dataset.MaxCents):
		return badOption("price is %s. Give an amount of 0 or more.", o.Price)
	case o.Probability != nil && !(*o.Probability >= 0 && *o.Probability <= 1):
		return badOption("probability is %g. Give a number from 0 to 1, such as 0.35 for 35%%.", *o.Probability)
	case !(o.FullSize >= 0) || math.IsInf(o.FullSize, 0):
		return badOption("The area that counts as 100%%%s is %g. Give one above 0, in the file's own unit.",
			fault.Field("full_size"), o.FullSize)
	case utf8.RuneCountInString(o.Vendor) > longestVendor:
		return badOption("vendor is %s. Give a name of at most %d characters.", format.Quote(o.Vendor), longestVendor)
	}
	return cmp.Or(
		tidyPeriod("price_period", &o.PricePeriod), tidyPeriod("impressions_period", &o.ImpressionsPeriod),
		checkChoice("decimal_mark", o.DecimalMark, DecimalPoint, DecimalComma),
		checkChoice("rates_are", o.RatesAre, dataset.RatesForWholeDay, dataset.RatesForListedHours),
		checkChoice("date_order", o.DateOrder, cell.DayFirst, cell.MonthFirst, cell.YearFirst),
		checkChoice("size_unit", o.SizeUnit, "ft", "m", "in", "cm", "mm", "px"),
		checkChoice("coordinate_order", o.CoordinateOrder, LatitudeFirst, LongitudeFirst),
		checkChoice("hemisphere", o.Hemisphere, "west", "south", "south_west"),
		checkChoice("zero_prices", o.ZeroPrices, ZeroIsFree, ZeroIsMissing),
		checkChoices("charges", o.Charges, PaidOnce, PaidWithRent, Unpaid),
		checkChoices("statuses", o.Statuses, "yes", "no"), checkChoices("confirm", o.Confirm, "yes"),
		checkScales(o.Scales),
	)
}

// Tidy fills in defaults, and refuses values that make no sense.
func (o *AudienceOptions) Tidy() error {
	o.Limits, o.Location = cmp.Or(o.Limits, limits.Default()), cmp.Or(o.Location, time.UTC)
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	zone, _ := cell.ParseZone(o.TimesIn)
	if o.TimesIn != "" && o.TimesIn != TimesLocal && !cell.NewClock(o.Location).Knows(zone) {
		return badOption("audience_timezone is %s. Give local, UTC or an IANA name such as Europe/London, "+
			"or leave it blank.", format.Quote(o.TimesIn))
	}
	return cmp.Or(
		checkChoice("date_order", o.DateOrder, cell.DayFirst, cell.MonthFirst, cell.YearFirst),
		checkChoice("audience_decimal_mark", o.DecimalMark, DecimalPoint, DecimalComma),
		checkChoices("audience_confirm", o.Confirm, "yes"),
	)
}

func badOption(format string, args ...any) error { return Refusal("bad_option", format, args...) }

// Refusal is the error for a file that cannot be read as it is, with the options that it came with.
func Refusal(code, format string, args ...any) error {
	return fault.New(fault.Unusable, code, format, args...)
}

func checkChoice[Choice ~string](name string, given Choice, choices ...Choice) error {
	if given == "" || slices.Contains(choices, given) {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return badOption("%s is %s. Give %s, or leave it blank.",
		name, format.Quote(string(given)), strings.Join(names, " or "))
}

func checkChoices(name string, given map[string]string, choices ...string) (err error) {
	for key, value := range given {
		err = cmp.Or(err, checkChoice(name+" of "+format.Quote(key), value, choices...))
	}
	return err
}

func checkScales(given map[string]string) error {
	for name, scale := range given {
		_, isKnown := Scales[scale]
		isKnown = isKnown || scale == "" || (name == "impressions" && scale == ScaleByShare)
		if !isKnown || (name != "price" && name != "impressions") {
			return badOption("scales has %s for %s. Give 1, 100, 1000 and so on, for price or impressions.",
				format.Quote(scale), format.Quote(name))
		}
	}
	return nil
}

func tidyPeriod(name string, period *dataset.Period) error {
	known, ok := cell.ParsePeriod(string(*period))
	if !ok && *period != "" {
		return badOption("%s is %s. Give %s.", name, format.Quote(string(*period)), PeriodChoices)
	}
	*period = known
	return nil
}
