package ingest

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/currency"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

// CoordinateOrder settles which of the two numbers in a cell is the latitude.
type CoordinateOrder string

// The orders. The zero value lets the file decide.
const (
	LatitudeFirst  CoordinateOrder = "lat_lon"
	LongitudeFirst CoordinateOrder = "lon_lat"
)

// ZeroPrices settles whether a price of 0 is a bonus, or a price that is missing.
type ZeroPrices string

// The meanings of a price of 0. The zero value takes it as free, and says so.
const (
	ZeroIsFree    ZeroPrices = "free"
	ZeroIsMissing ZeroPrices = "missing"
)

// BillboardOptions say how to read a billboard file. The zero value detects everything, within the default limits.
type BillboardOptions struct {
	Limits limits.Limits
	// Sheet names a workbook's sheet, or a file inside a zip.
	Sheet string
	// Columns maps our column names to the file's headers. An empty header means that the column is not used.
	Columns map[string]string
	// Currency is an ISO code.
	Currency    string
	DecimalMark DecimalMark
	FullSize    float64
	// Vendor is every billboard's vendor, whatever the file says.
	Vendor string
	// RatesAre says what a listed slot's rate pays for, where the rows do not show it.
	RatesAre dataset.RatesAre
	// DateOrder is that of the dates of availability.
	DateOrder DateOrder
	// SizeUnit is "ft", "m", "in", "cm", "mm" or "px", for sizes that name no unit.
	SizeUnit string
	// CoordinateOrder says how to read a column that holds both coordinates.
	CoordinateOrder CoordinateOrder
	// Hemisphere is "west", "south" or "south_west", for coordinates that lack their minus.
	Hemisphere string
	ZeroPrices ZeroPrices
	// Timezone is the dataset's, and "" when the planner chose none. It is only checked against the billboards' place.
	Timezone string

	// One value for every billboard, for a file that has none.
	Price             *dataset.Cents
	PricePeriod       dataset.Period
	ImpressionsPeriod dataset.Period
	Probability       *float64
	Digital           *bool

	// HasAudience is set when an audience comes with the file, which overrides its influence and impressions.
	HasAudience bool
	// BeforeLarge, if set, is called before a table is loaded that takes much memory, however small its file. It may wait.
	BeforeLarge func() error

	// Progress, if set, is told what share of the file has been read.
	Progress func(fraction float64)
	// Skipped, if set, is given every skipped row in order.
	Skipped SkippedSink

	// rowsHeld replaces mostRowsHeld in tests.
	rowsHeld int
}

// Tidy fills in defaults, and refuses values that make no sense.
func (o *BillboardOptions) Tidy() error {
	o.Limits, o.Currency = orDefault(o.Limits), strings.ToUpper(strings.TrimSpace(o.Currency))
	o.Vendor = cell.Tidy(strings.TrimSpace(o.Vendor))
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	if _, err := currency.ParseISO(o.Currency); o.Currency != "" && err != nil && !newerCurrencies[o.Currency] {
		return badOption("currency is %s. Give an ISO code such as USD or EUR.", format.Quote(o.Currency))
	}
	switch {
	case o.Price != nil && (*o.Price < 0 || *o.Price > dataset.MaxCents):
		return badOption("price is %s. Give an amount of 0 or more.", o.Price)
	case o.Probability != nil && !(*o.Probability >= 0 && *o.Probability <= 1):
		return badOption("probability is %g. Give a number from 0 to 1, such as 0.35 for 35%%.", *o.Probability)
	case !(o.FullSize >= 0) || math.IsInf(o.FullSize, 0):
		return badOption("full_size is %g. Give the area that counts as a probability of 1, in the file's own unit.", o.FullSize)
	case utf8.RuneCountInString(o.Vendor) > longestVendor:
		return badOption("vendor is %s. Give a name of at most %d characters.", format.Quote(o.Vendor), longestVendor)
	}
	return cmp.Or(
		tidyPeriod("price_period", &o.PricePeriod), tidyPeriod("impressions_period", &o.ImpressionsPeriod), o.DecimalMark.check(),
		checkChoice("rates_are", o.RatesAre, dataset.RatesForWholeDay, dataset.RatesForListedHours),
		checkChoice("date_order", o.DateOrder, DayFirst, MonthFirst),
		checkChoice("size_unit", o.SizeUnit, "ft", "m", "in", "cm", "mm", "px"),
		checkChoice("coordinate_order", o.CoordinateOrder, LatitudeFirst, LongitudeFirst),
		checkChoice("hemisphere", o.Hemisphere, "west", "south", "south_west"),
		checkChoice("zero_prices", o.ZeroPrices, ZeroIsFree, ZeroIsMissing),
	)
}

const longestVendor = 100

func checkChoice[Choice ~string](name string, given Choice, choices ...Choice) error {
	if given == "" || slices.Contains(choices, given) {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return badOption("%s is %s. Give %s, or leave it blank.", name, format.Quote(string(given)), strings.Join(names, " or "))
}

// newerCurrencies are the ISO codes that x/text does not list.
var newerCurrencies = cell.Set("MRU SLE VES VED XCG ZWG")

const periodChoices = "slot, hour, day, week, 2weeks, 4weeks or month"

func tidyPeriod(name string, period *dataset.Period) error {
	if *period == "" {
		return nil
	}
	known, ok := cell.ParsePeriod(string(*period))
	if !ok {
		return badOption("%s is %s. Give %s.", name, format.Quote(string(*period)), periodChoices)
	}
	*period = known
	return nil
}
