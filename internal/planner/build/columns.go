package build

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// A column gives one of a billboard's cells.
type column func(*dataset.Billboard) dataset.Cell

// fixedColumns are those of ours that no request changes, by their names in the API. With listed slots, a cell is the first row's.
var fixedColumns = map[string]column{
	"id":             func(b *dataset.Billboard) dataset.Cell { return code(b.ID) },
	"name":           func(b *dataset.Billboard) dataset.Cell { return text(b.Name) },
	"vendor":         func(b *dataset.Billboard) dataset.Cell { return text(b.Vendor) },
	"vendor_unit":    func(b *dataset.Billboard) dataset.Cell { return code(b.VendorUnit) },
	"format":         func(b *dataset.Billboard) dataset.Cell { return text(b.Format) },
	"price_period":   func(b *dataset.Billboard) dataset.Cell { return text(string(b.Offers[0].Period)) },
	"digital":        func(b *dataset.Billboard) dataset.Cell { return optional(b.Digital, yesOrNo) },
	"available":      func(b *dataset.Billboard) dataset.Cell { return yesOrNo(!b.Unavailable) },
	"available_from": func(b *dataset.Billboard) dataset.Cell { return optional(b.AvailableFrom, date) },
	"available_to":   func(b *dataset.Billboard) dataset.Cell { return optional(b.AvailableTo, date) },
	"lat":            func(b *dataset.Billboard) dataset.Cell { return number(b.Lat) },
	"lon":            func(b *dataset.Billboard) dataset.Cell { return number(b.Lon) },
	"listed_price":   func(b *dataset.Billboard) dataset.Cell { return number(b.Offers[0].Price.Float()) },
	"fixed_cost":     func(b *dataset.Billboard) dataset.Cell { return number(b.FixedCost.Float()) },
	"probability":    func(b *dataset.Billboard) dataset.Cell { return number(b.Probability) },
	"influence":      func(b *dataset.Billboard) dataset.Cell { return number(b.Offers[0].Influence) },
	"impressions":    func(b *dataset.Billboard) dataset.Cell { return number(b.Offers[0].Impressions) },
	"cpm":            func(b *dataset.Billboard) dataset.Cell { return optional(b.CPM(), number) },
	"facing":         func(b *dataset.Billboard) dataset.Cell { return optional(b.Facing, number) },
	"size":           func(b *dataset.Billboard) dataset.Cell { return positive(b.Area) },
	"view_m":         func(b *dataset.Billboard) dataset.Cell { return positive(b.ViewDistance()) },
	"spot_s":         func(b *dataset.Billboard) dataset.Cell { return positive(b.SpotS) },
	"loop_s":         func(b *dataset.Billboard) dataset.Cell { return positive(b.LoopS) },
	"reach":          func(b *dataset.Billboard) dataset.Cell { return positive(b.Offers[0].Reach) },
	"frequency":      func(b *dataset.Billboard) dataset.Cell { return positive(b.Offers[0].Frequency) },
}

func text(value string) dataset.Cell { return dataset.Cell{Text: value} }

func date(value dataset.Date) dataset.Cell { return text(value.String()) }

func number(value float64) dataset.Cell {
	return dataset.Cell{Text: strconv.FormatFloat(value, 'f', -1, 64), Number: &value}
}

// code lets a range pick identifiers that are whole numbers.
func code(id string) dataset.Cell {
	if whole, err := strconv.Atoi(id); err == nil {
		return dataset.Cell{Text: id, Number: new(float64(whole))}
	}
	return text(id)
}

func positive(value float64) dataset.Cell {
	if value > 0 {
		return number(value)
	}
	return dataset.Cell{}
}

func yesOrNo(yes bool) dataset.Cell {
	if yes {
		return text("yes")
	}
	return text("no")
}

func optional[T any](value *T, write func(T) dataset.Cell) dataset.Cell {
	if value == nil {
		return dataset.Cell{}
	}
	return write(*value)
}

func foldText(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

func sameText(a, b string) bool { return foldText(a) == foldText(b) }

// cells is one column, for every billboard.
type cells struct {
	// ours is the column's name when it is one of ours.
	ours string
	at   func(site int) dataset.Cell
}

// column finds a column by one of our names or by a vendor's header. A name written exactly wins, and then ours.
func (f *Filters) column(name string) (*cells, error) {
	inventory, ourColumns := f.Dataset.Inventory, maps.Clone(fixedColumns)
	ourColumns["price"] = func(b *dataset.Billboard) dataset.Cell {
		return number(f.Request.TariffOf(b.Vendor).FlightCost(b).Float())
	}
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
	if read := ourColumns[ours]; read != nil {
		return &cells{ours, func(site int) dataset.Cell { return read(f.Billboard(site)) }}, nil
	}
	return &cells{at: func(site int) dataset.Cell { return f.Billboard(site).Offers[0].ExtraCell(own) }}, nil
}

// readAs returns our name for a header that was read as one of our columns, such as "listed_price" for "4 Week Rate".
func readAs(inventory *dataset.Inventory, header string) string {
	for _, source := range inventory.Sources {
		for _, ours := range slices.Sorted(maps.Keys(source.Columns)) {
			switch {
			case !sameText(source.Columns[ours], header):
			case ours == "price":
				return "listed_price"
			case fixedColumns[ours] != nil:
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
	case "price", "listed_price", "fixed_cost", "probability", "facing":
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return number(value).Text
		}
	}
	return text
}
