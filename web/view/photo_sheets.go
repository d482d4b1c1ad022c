package view

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

const photosOnASheet = 6

// PhotoSheets are the pictures of a plan's billboards, in the order of its buy list.
type PhotoSheets struct {
	Sheets [][]PhotoCard
	// Links are the billboards that have only a vendor's link, which is their Address.
	Links []PhotoCard
}

// PhotoCard is one billboard's picture, with what a client judges it by.
type PhotoCard struct {
	Line
	Address string
	// Facts are labels with their texts. One that is not known is left out.
	Facts [][2]string
}

// NewPhotoSheets takes the address of each billboard's photo, by its identifier.
// A vendor's link may lead to its rate card, so it is given only withLinks.
func NewPhotoSheets(p *plan.Plan, list BuyList, inventory *dataset.Inventory, addresses map[string]string,
	withLinks bool,
) (sheets PhotoSheets) {
	var cards []PhotoCard
	positions := inventory.Positions()
	for _, line := range list.Lines {
		board := &inventory.Billboards[positions[line.ID]]
		if address := addresses[line.ID]; address != "" {
			facts := [][2]string{{"Size", sizeOf(board)}, {"Facing", facingOf(board)}, impressionsOf(p, list, line)}
			facts = slices.DeleteFunc(facts, func(fact [2]string) bool { return fact[1] == "" })
			cards = append(cards, PhotoCard{line, address, facts})
		} else if withLinks && board.PhotoURL != "" {
			sheets.Links = append(sheets.Links, PhotoCard{Line: line, Address: board.PhotoURL})
		}
	}
	sheets.Sheets = slices.Collect(slices.Chunk(cards, photosOnASheet))
	return sheets
}

// Count is the number of billboards that have a picture or a link to one.
func (s PhotoSheets) Count() int { return len(slices.Concat(s.Sheets...)) + len(s.Links) }

// Unit names the billboard as its vendor does, with its format.
func (c PhotoCard) Unit() string {
	return dotted(c.Vendor, "Unit "+cmp.Or(c.VendorUnit, c.ID), c.Format)
}

// Place is the billboard's name or address or, with neither, its coordinates.
func (c PhotoCard) Place() string {
	return cmp.Or(c.Label, format.Decimal(c.Lat, 5)+", "+format.Decimal(c.Lon, 5))
}

// sizeOf keeps to feet where the file has feet or inches.
func sizeOf(board *dataset.Billboard) string {
	const foot, inch = 0.3048, 0.0254
	switch {
	case board.WidthM == 0 || board.HeightM == 0:
		return ""
	case board.AreaUnitM == foot || board.AreaUnitM == inch:
		return format.Figure(board.WidthM/foot) + " × " + format.Figure(board.HeightM/foot) + " ft"
	}
	return format.Figure(board.WidthM) + " × " + format.Figure(board.HeightM) + " m"
}

func facingOf(board *dataset.Billboard) string {
	if board.Facing == nil {
		return ""
	}
	points := []string{"North", "North-east", "East", "South-east", "South", "South-west", "West", "North-west"}
	return points[int(math.Round(*board.Facing/45))%len(points)]
}

// impressionsOf gives the plan's own figure where that is impressions. Otherwise it is the vendor's, if that is for
// just what is bought, and else what the billboard adds to the plan.
func impressionsOf(p *plan.Plan, list BuyList, line Line) [2]string {
	unit, offer, bought := p.Result.Basis.Unit, line.Purchases[0].Offer, line.Bookings
	isOneOffer := len(bought) == 1 && bought[0].Minutes() == offer.Minutes()
	if unit != dataset.UnitImpressions && isOneOffer && offer.Impressions > 0 {
		text := format.Figure(offer.Impressions) + " " + report.Period(offer.ImpressionsPeriod)
		return [2]string{"Vendor’s impressions", text}
	}
	if unit == dataset.UnitBillboards {
		return [2]string{}
	}
	return [2]string{report.AddedLabel(unit), list.Figure(line.Influence)}
}
