package review

import "zonereach/internal/dataset"

// MostUnplaced bounds Report.Unplaced.
const MostUnplaced = 10_000

// Unplaced is a row with no usable coordinates.
type Unplaced struct {
	Row int
	// Reason says what is wrong with its coordinates, in a sentence.
	Name, Reason string
	Address      Address
	// Billboard is all that the row says besides. It is nil for a store.
	Billboard *dataset.Billboard
}

// Address has the parts that a row gives.
type Address struct {
	Street, City, State, Postcode, Country string
}
