package build

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
)

// A column gives one of a billboard's cells as text, which is "" when it is blank.
type column func(*dataset.Billboard) string

// ourColumns are by the names that the API gives them. With listed slots, a cell is the first row's.
var ourColumns = map[string]column{
	"id":             func(b *dataset.Billboard) string { return b.ID },
	"name":           func(b *dataset.Billboard) string { return b.Name },
	"vendor":         func(b *dataset.Billboard) string { return b.Vendor },
	"vendor_unit":    func(b *dataset.Billboard) string { return b.VendorUnit },
	"format":         func(b *dataset.Billboard) string { return b.Format },
	"price_period":   func(b *dataset.Billboard) string { return string(b.Offers[0].Period) },
	"digital":        func(b *dataset.Billboard) string { return optional(b.Digital, yesOrNo) },
	"available":      func(b *dataset.Billboard) string { return yesOrNo(!b.Unavailable) },
	"available_from": func(b *dataset.Billboard) string { return optional(b.AvailableFrom, dataset.Date.String) },
	"available_to":   func(b *dataset.Billboard) string { return optional(b.AvailableTo, dataset.Date.String) },
	"lat":            func(b *dataset.Billboard) string { return number(b.Lat) },
	"lon":            func(b *dataset.Billboard) string { return number(b.Lon) },
	"price":          func(b *dataset.Billboard) string { return number(b.Offers[0].Price.Float()) },
	"fixed_cost":     func(b *dataset.Billboard) string { return number(b.FixedCost.Float()) },
	"probability":    func(b *dataset.Billboard) string { return number(b.Probability) },
	"influence":      func(b *dataset.Billboard) string { return number(b.Offers[0].Influence) },
	"impressions":    func(b *dataset.Billboard) string { return number(b.Offers[0].Impressions) },
	"cpm":            func(b *dataset.Billboard) string { return optional(b.CPM(), number) },
	"facing":         func(b *dataset.Billboard) string { return optional(b.Facing, number) },
	"size":           func(b *dataset.Billboard) string { return positive(b.Area) },
	"view_m":         func(b *dataset.Billboard) string { return positive(b.ViewDistance()) },
	"spot_s":         func(b *dataset.Billboard) string { return positive(b.SpotS) },
	"loop_s":         func(b *dataset.Billboard) string { return positive(b.LoopS) },
	"reach":          func(b *dataset.Billboard) string { return positive(b.Offers[0].Reach) },
	"frequency":      func(b *dataset.Billboard) string { return positive(b.Offers[0].Frequency) },
}

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

func positive(value float64) string {
	if value > 0 {
		return number(value)
	}
	return ""
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

func optional[T any](value *T, write func(T) string) string {
	if value == nil {
		return ""
	}
	return write(*value)
}

func foldText(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

func sameText(a, b string) bool { return foldText(a) == foldText(b) }

// cells is one column, for every billboard.
type cells struct {
	// ours is the column's name when it is one of ourColumns, whose numbers are plain.
	ours string
	text []string
}

// column finds a column by one of our names or by a vendor's header. A name written exactly wins, and then ours.
func (f *Filters) column(name string) (*cells, error) {
	inventory := f.Dataset.Inventory
	own := slices.Index(inventory.ExtraColumns, name)
	ours := foldText(name)
	if own >= 0 && ourColumns[name] == nil {
		ours = ""
	} else if own < 0 {
		own = slices.IndexFunc(inventory.ExtraColumns, func(header string) bool { return sameText(header, name) })
	}
	if ourColumns[ours] == nil && own < 0 {
		ours = readAs(inventory, name)
	}
	if ourColumns[ours] == nil && own < 0 {
		known := slices.Concat(inventory.ExtraColumns, slices.Sorted(maps.Keys(ourColumns)))
		return nil, fault.New(fault.Unusable, "unknown_column",
			"A filter or a rule names the column %s, which this dataset does not have. Remove it, or use one of %s.", format.Quote(name), quotedList(known))
	}
	found, read := &cells{text: make([]string, len(inventory.Billboards))}, ourColumns[ours]
	if read != nil {
		found.ours = ours
	}
	for site := range found.text {
		if read != nil {
			found.text[site] = read(f.Billboard(site))
		}
		// A dataset of format 1 has its vendors and formats only among the vendor's own columns.
		if found.text[site] == "" && own >= 0 {
			found.text[site] = f.Billboard(site).Offers[0].ExtraCell(own)
		}
	}
	return found, nil
}

// readAs returns our name for a header that was read as one of our columns, such as "price" for "4 Week Rate".
func readAs(inventory *dataset.Inventory, header string) string {
	for _, source := range inventory.Sources {
		for _, ours := range slices.Sorted(maps.Keys(source.Columns)) {
			if sameText(source.Columns[ours], header) && ourColumns[ours] != nil {
				return ours
			}
		}
	}
	return ""
}

var yesAndNo = map[string]string{"true": "yes", "1": "yes", "digital": "yes", "false": "no", "0": "no", "static": "no"}

// key returns the form in which a cell or a selector's value is compared.
func (c *cells) key(text string) string {
	text = foldText(text)
	switch c.ours {
	case "digital", "available":
		if plain, known := yesAndNo[text]; known {
			return plain
		}
	case "price", "fixed_cost", "probability", "facing":
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return number(value)
		}
	}
	return text
}

// numbers reads each cell that holds a number. The whole column says whether a comma starts the decimals.
func (c *cells) numbers() map[int]float64 {
	parsed, shown := map[int]cell.Number{}, map[cell.Mark]int{}
	for site, text := range c.text {
		if read, ok := cell.ParseNumber(cell.Cell{Text: text, Typed: c.ours != ""}); ok {
			parsed[site] = read
			shown[read.Shows]++
		}
	}
	mark := cell.Point
	if shown[cell.Comma] > shown[cell.Point] {
		mark = cell.Comma
	}
	values := make(map[int]float64, len(parsed))
	for site, read := range parsed {
		if value, ok := read.Float(mark, 0); ok {
			values[site] = value
		}
	}
	return values
}
