package sample

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"

	orbgeo "github.com/paulmach/orb/geo"

	"zonereach/internal/dataset"
)

// vendor is a made-up media owner, with the loop that its screens run, in seconds.
type vendor struct {
	name       string
	share      float64
	spot, loop float64
}

var vendors = []vendor{{"Alder Outdoor", 0.45, 8, 64}, {"Birch Media", 0.35, 10, 60}, {"Cedar Displays", 0.2, 10, 80}}

var compassPoints = [...]string{"N", "NE", "E", "SE", "S", "SW", "W", "NW"}

const metresPerFoot = 0.3048

// terms are what a vendor's sheet says of a billboard beside its place, size and price.
type terms struct {
	vendor    *vendor
	fixedCost dataset.Cents
	booked    bool
	// facing indexes compassPoints.
	facing int
}

// newTerms turns the billboard to face the traffic from one end of its street.
func (b *billboard) newTerms(random *rand.Rand, street *stretch) *terms {
	const bookedShare, uploadFee, dollarsPerSquareFoot = 0.06, 100_00, 1.25
	from := random.IntN(2)
	bearing := orbgeo.Bearing(street.ends[from].place, street.ends[1-from].place)
	t := &terms{
		vendor:    &vendors[newLottery(len(vendors), func(i int) float64 { return vendors[i].share }).draw(random)],
		fixedCost: uploadFee,
		booked:    random.Float64() < bookedShare,
		facing:    int(math.Round((bearing+360)/45)) % len(compassPoints),
	}
	if !b.digital {
		t.fixedCost = dataset.Cents(math.Round(b.area()*dollarsPerSquareFoot/25)) * 25_00
	}
	return t
}

// formatName returns the trade's word for the billboard's size.
func (b *billboard) formatName() string {
	name := "Poster"
	switch {
	case b.width > 48:
		name = "Spectacular"
	case b.width > 30:
		name = "Bulletin"
	}
	if b.digital {
		return "Digital " + strings.ToLower(name)
	}
	return name
}

// marketColumns are the headers of marketCells.
var marketColumns = []string{"vendor", "format", "available", "facing", "spot_s", "loop_s"}

func (b *billboard) marketCells() []dataset.Cell {
	available := "Yes"
	var spot, loop dataset.Cell
	if b.terms.booked {
		available = "Booked"
	}
	if b.digital {
		spot, loop = numberCell(b.terms.vendor.spot), numberCell(b.terms.vendor.loop)
	}
	return []dataset.Cell{
		{Text: b.terms.vendor.name}, {Text: b.formatName()}, {Text: available}, {Text: compassPoints[b.terms.facing]}, spot, loop,
	}
}

func numberCell(value float64) dataset.Cell { return dataset.Cell{Text: number(value), Number: &value} }

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// addTerms gives an inventory of the city's billboards their vendors, and all else that the sheets say.
func (c *City) addTerms(inventory *dataset.Inventory) {
	inventory.ExtraColumns = marketColumns
	for _, v := range vendors {
		inventory.Sources = append(inventory.Sources, dataset.Source{Vendor: v.name})
	}
	for i := range c.billboards {
		b, board := &c.billboards[i], &inventory.Billboards[i]
		board.Vendor, board.VendorUnit, board.Format = b.terms.vendor.name, b.id, b.formatName()
		board.FixedCost, board.Unavailable = b.terms.fixedCost, b.terms.booked
		board.Facing = new(45 * float64(b.terms.facing))
		board.AreaUnitM, board.WidthM, board.HeightM = metresPerFoot, b.width*metresPerFoot, b.height*metresPerFoot
		if b.digital {
			board.SpotS, board.LoopS = b.terms.vendor.spot, b.terms.vendor.loop
		}
		board.Offers[0].Extra = b.marketCells()
	}
}
