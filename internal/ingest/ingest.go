// Package ingest turns the files that planners have into domain values, with warnings.
//
// A cell that can be read only one way is read that way. Where it could be read two ways, the whole column
// decides, and where the column cannot, the planner is asked or told what was assumed.
package ingest

import (
	"bytes"
	"io"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
)

// File is an upload. It may be read more than once.
type File struct {
	Name string
	Data io.ReaderAt
	Size int64
}

// FromBytes returns a File held in memory.
func FromBytes(name string, data []byte) File {
	return File{Name: name, Data: bytes.NewReader(data), Size: int64(len(data))}
}

// DecimalMark settles whether "1,250" is a little over one, or over a thousand.
type DecimalMark string

// The decimal marks. The zero value lets the file decide.
const (
	DecimalPoint DecimalMark = "point"
	DecimalComma DecimalMark = "comma"
)

// DateOrder settles whether 03/04/2026 is in March or in April.
type DateOrder string

// The date orders. The zero value lets the file decide.
const (
	DayFirst   DateOrder = "day_first"
	MonthFirst DateOrder = "month_first"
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
}

// SkippedSink takes the full list of skipped rows, which can be too long to keep in memory.
type SkippedSink interface {
	Add(row SkippedRow) error
	// Reset drops every row so far, because the file is being read again.
	Reset() error
}
