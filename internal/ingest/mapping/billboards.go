package mapping

import (
	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
)

// Billboards is how a billboard file is read.
type Billboards struct {
	Table
	Place   Place
	Address Address
	ID      ID
	// Names are tried in order.
	Names  []Column
	Vendor Given[string]
	Format Column
	Photo  Column
	// Digital's column goes first, then its value, and then what the format says.
	Digital           Given[*bool]
	FormatSaysDigital bool

	Price    Price
	Fixed    []Amount
	Currency string
	Slots    Slots

	// A file has Influence, Impressions or neither.
	Influence        Number
	Impressions      Amount
	OtherImpressions []Amount
	Reach, Frequency Amount
	// ImpressionsAreOfLoop is set when they count every spot of a screen's loop, of which only a share is bought.
	ImpressionsAreOfLoop bool
	// ImpressionsAreSpare is set when an audience overrides them, so that a gap in them does no harm.
	ImpressionsAreSpare bool

	Probability  Probability
	Size         Size
	View         View
	Loop         Loop
	Availability Availability
	// Extras are the vendor's own columns, and those of which we keep less than they say.
	Extras []Number
}

// Given is a column, and the planner's value for every billboard.
type Given[Value any] struct {
	Column
	Value Value
}

// ID says how a row's billboard is identified. With no column, the row's number stands in.
type ID struct {
	Column
	// Face is set when the column names a structure, and this which of its faces.
	Face Column
	// Separates is set when different rows with one identifier are different billboards. Otherwise the first counts.
	Separates bool
	// CountsRows is set when the column only numbers the rows, so that it is not put on orders.
	CountsRows bool
}

// Amount is a column of money, impressions or people.
type Amount struct {
	Number
	// Sign is a word for the currency that the cells have, and we do not know.
	Sign string
	// An amount covers the time that its cell or its row of Spans names, or else Span. With Overrules, it is always Span.
	Spans     Column
	Span      cell.Span
	Overrules bool
	// SpansCount is the period that a bare number in Spans counts, as under "Weeks".
	SpansCount dataset.Period
	// Headed has the time that a heading names, by the number of each row under it. It goes before Span.
	Headed map[int]cell.Span
	// PerUnit is set for a fixed cost or impressions that are multiplied by the price's Quantity.
	PerUnit bool
}

// Price says what a row costs.
type Price struct {
	Amount
	// ForAll stands in when there is no column.
	ForAll dataset.Cents
	// PerArea is set for a rate per square metre or foot, and PerThousand for one per thousand impressions.
	PerArea     cell.Unit
	PerThousand bool
	Discount    Share
	Quantity    Column
	// Added are charges that are paid with the rent, for as long as it is.
	Added         []Amount
	ZeroIsMissing bool
}

// Slots has no columns unless the file lists its slots. One column that holds ranges is both.
type Slots struct {
	Start, End Column
	Style      cell.ClockStyle
	RatesAre   dataset.RatesAre
}

// Probability comes from its column, or else ForAll, or else the sizes.
type Probability struct {
	Share
	ForAll *float64
	// FullSize is the area that counts as 1, and 0 for the largest.
	FullSize float64
}

// Size is either Whole, or Width and Height.
type Size struct {
	Whole, Width, Height Length
	// Units names each row's unit of length.
	Units       Column
	HeightFirst bool
}

// Column returns the first that gives sizes, or none.
func (s *Size) Column() Column { return max(s.Whole.Column, s.Width.Column) }

// Length is a column of lengths or of sizes.
type Length struct {
	Number
	// Bare is the unit of a cell that names none, and Unit the one that all are converted to.
	Bare, Unit cell.Unit
	// IsDiagonal is set when a bare number is a screen's diagonal.
	IsDiagonal bool
	// Usual is the median, which stands in for a cell that cannot be read.
	Usual float64
}

// View says where a billboard can be seen from.
type View struct {
	Facing Column
	// LetterO is "e" or "w", as cell.ParseBearing takes it.
	LetterO string
	// BareIsDegrees is set unless a bare number only numbers a face.
	BareIsDegrees bool
	// OfTraffic is set when the column gives the way that the traffic goes, which is against the facing.
	OfTraffic bool
	Distance  Length
}

// Loop gives a screen's loop.
type Loop struct {
	Spot, Loop, Spots Column
	// SpotUnit and LoopUnit are the seconds that a bare number counts.
	SpotUnit, LoopUnit float64
	Share              Share
}

// Availability says whether and when a billboard is for sale.
type Availability struct {
	Status, From, To Column
	// YesIsBooked is set under a header such as "Sold", and FromIsLastBooked under one such as "Booked until".
	YesIsBooked, FromIsLastBooked bool
	Order                         cell.Order
	// ForSale settles the words that we do not know, in lower case.
	ForSale map[string]bool
	// Taken has the numbers of the rows that a heading or a note says are not for sale.
	Taken map[int]bool
}
