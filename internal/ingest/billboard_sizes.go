package ingest

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// sizeColumns are either size, or width and height, or all nil.
type sizeColumns struct {
	size, width, height *sizeColumn
	// unitColumn names each row's unit of length.
	unitColumn int
	// unit is that of the areas.
	unit cell.Unit
}

// sizeColumn is a column of lengths or of areas.
type sizeColumn struct {
	column int
	// dimensions is 1 for lengths, which stand in Size.Area too, and 2 for areas.
	dimensions float64
	parsed     *memo[cell.Size]
	// namedUnit is the header's or the planner's, and unit the commonest in the column.
	namedUnit, unit cell.Unit
	// usual is the median, which stands in for a cell that cannot be read.
	usual float64
}

func (s *sizeColumns) columns() []int {
	switch {
	case s.size != nil:
		return []int{s.size.column}
	case s.width != nil:
		return []int{s.width.column, s.height.column}
	}
	return nil
}

func (b *billboardReading) findSizes() {
	s := &b.sizes
	*s = sizeColumns{unitColumn: none}
	isSize := newMemo(func(c cell.Cell) (cell.Size, bool) { return cell.ParseSize(c, b.style.mark) }).reads
	widths, heights := b.candidates("width", header.Width, holding(b.rows, isSize)), b.candidates("height", header.Height, holding(b.rows, isSize))
	isWhole := func(column int) bool {
		return !slices.Contains(widths, column) && !slices.Contains(heights, column) && holding(b.rows, isSize)(column)
	}
	sizes := b.candidates("size", header.Size, isWhole)
	useSides := len(widths) > 0 && len(heights) > 0
	if useSides && len(sizes) > 0 && (b.isChosen("size") || !b.isChosen("width")) {
		_, withSize := count(b.rows, sizes[0], isSize)
		_, withWidth := count(b.rows, widths[0], isSize)
		widthRank, sizeRank := header.Width.Rank(b.headers[widths[0]]), header.Size.Rank(b.headers[sizes[0]])
		// An area alone gives no diagonal, so sides that say as much are better.
		addsSides := withWidth == withSize && !b.holdsSides(sizes[0]) && !b.headers[widths[0]].Has("pixel") && b.sidesMakeArea(widths[0], heights[0], sizes[0])
		useSides = !b.isChosen("size") && (withWidth > withSize || widthRank > sizeRank || addsSides)
	}
	size := none
	if !useSides {
		if size = b.find("size", header.Size, isWhole); size == none && !b.isChosen("size") {
			size = b.take("size", b.sizeByValues())
		}
	}
	if useSides || size != none {
		s.unitColumn = b.unitByValues()
	}
	if useSides {
		mark := b.columnMark(b.style, cellsOf(b.rows, widths[0], heights[0]))
		s.width, s.height = b.newSizeColumn(b.take("width", widths[0]), 1, mark), b.newSizeColumn(b.take("height", heights[0]), 1, mark)
		area, _ := cell.Measure{Unit: s.width.unit}.Times(cell.Measure{Unit: s.height.unit})
		s.unit = area.Unit
		// Sides beside a column of areas still say what unit they are in.
		if s.unit == 0 && len(sizes) > 0 && b.headers[sizes[0]].AreaUnit() != 0 && b.sidesMakeArea(widths[0], heights[0], sizes[0]) {
			s.unit = b.headers[sizes[0]].AreaUnit()
			s.width.unit, s.height.unit = s.unit, s.unit
		}
	} else if size != none {
		s.size = b.newSizeColumn(size, 2, b.columnMark(b.style, cellsOf(b.rows, size)))
		s.unit = s.size.unit
	}
}

func (b *billboardReading) holdsSides(column int) bool {
	return mostly(b.rows, column, func(c cell.Cell) bool {
		size, _ := cell.ParseSize(c, b.style.mark)
		return size.First.Value > 0
	})
}

// sidesMakeArea reports whether one column is the product of two others.
func (b *billboardReading) sidesMakeArea(width, height, area int) bool {
	nearly, _ := agree(b.rows[:min(len(b.rows), rowsJudged)], func(row table.Row) (both, same bool) {
		one, oneOK := cell.ParseLength(row.At(width), b.style.mark)
		other, otherOK := cell.ParseLength(row.At(height), b.style.mark)
		whole, wholeOK := cell.ParseSize(row.At(area), b.style.mark)
		return oneOK && otherOK && wholeOK, math.Abs(one.Value*other.Value-whole.Area.Value) <= 0.02*whole.Area.Value
	})
	return nearly
}

// sizeByValues finds cells such as "6 x 3 m", "8 m²" or "48 sheet" under a header that we do not know, or that names a format.
func (b *billboardReading) sizeByValues() int {
	isRealSize := func(c cell.Cell) bool {
		size, ok := cell.ParseSize(c, b.style.mark)
		_, isLength := cell.ParseLength(c, b.style.mark)
		hasSides := size.First.Value > 0 && size.Area.Value < pixelLike
		return ok && !isLength && !isSeconds(c) && size.Area.Unit != cell.Pixel && (size.Area.Unit != 0 || hasSides)
	}
	for column, h := range b.headers {
		if !b.taken[column] && (h.IsUnknown() || header.Format.Rank(h) > header.Perhaps) && mostly(b.rows, column, isRealSize) {
			return column
		}
	}
	return none
}

func unitIn(c cell.Cell) cell.Unit {
	return cell.UnitNamed(strings.TrimSuffix(strings.ToLower(c.Text), "."))
}

func (b *billboardReading) unitByValues() int {
	for column := range b.headers {
		// M alone is as often a medium size.
		isUnit := func(c cell.Cell) bool {
			return unitIn(c) != 0 && (c.Text != "M" || b.headers[column].Has("billboard size uom"))
		}
		if !b.taken[column] && mostly(b.rows, column, isUnit) {
			return column
		}
	}
	return none
}

func (b *billboardReading) newSizeColumn(column int, dimensions float64, mark cell.Mark) *sizeColumn {
	h := b.headers[column]
	b.kept[column] = !h.Is("size") && !h.Is("width") && !h.Is("height")
	c := &sizeColumn{column: column, dimensions: dimensions, namedUnit: cmp.Or(h.Unit(), cell.UnitNamed(b.options.SizeUnit))}
	c.parsed = newMemo(func(written cell.Cell) (cell.Size, bool) {
		if dimensions == 1 {
			length, ok := cell.ParseLength(written, mark)
			return cell.Size{Area: length}, ok
		}
		if c.namedUnit == cell.Inch && !h.Has("sq square area") && isCount(written) {
			written.Text += `"` // a screen's diagonal
		}
		return cell.ParseSize(written, mark)
	})
	units := map[cell.Unit]int{}
	for _, row := range b.rows {
		if size, ok := c.parsed.of(row.At(column)); ok {
			units[cmp.Or(size.Area.Unit, unitIn(row.At(b.sizes.unitColumn)), c.namedUnit)]++
		}
	}
	delete(units, 0)
	for _, unit := range slices.Sorted(maps.Keys(units)) {
		if units[unit] >= units[c.unit] {
			c.unit = unit
		}
	}
	var known []float64
	evenSample(b.rows, func(row *table.Row) {
		if size, ok := c.read(*row, b.sizes.unitColumn); ok {
			known = append(known, size.Area.Value)
		}
	})
	c.usual = median(known)
	return c
}

// read returns a row's size, with Area in the column's unit and a unit on each side where one is known.
func (c *sizeColumn) read(row table.Row, unitColumn int) (cell.Size, bool) {
	size, ok := c.parsed.of(row.At(c.column))
	own := cmp.Or(size.Area.Unit, unitIn(row.At(unitColumn)), c.namedUnit, c.unit)
	if !ok || (own == cell.Pixel) != (c.unit == cell.Pixel) {
		return cell.Size{Area: cell.Measure{Value: c.usual, Unit: c.unit}}, false
	}
	if own != c.unit && c.unit != 0 {
		size.Area.Value *= math.Pow(float64(own/c.unit), c.dimensions)
	}
	size.Area.Unit, size.First.Unit, size.Second.Unit = c.unit, cmp.Or(size.First.Unit, own), cmp.Or(size.Second.Unit, own)
	return size, true
}

// sizeIn returns a row's size with its width first, and whether the row gives it. If not, the area is the usual one.
func (b *billboardReading) sizeIn(row table.Row) (cell.Size, bool) {
	s := &b.sizes
	switch {
	case s.width != nil:
		width, widthOK := s.width.read(row, s.unitColumn)
		height, heightOK := s.height.read(row, s.unitColumn)
		size := cell.Size{First: width.Area, Second: height.Area}
		size.Area, _ = width.Area.Times(height.Area)
		size.First.Unit, size.Second.Unit = cmp.Or(size.First.Unit, s.unit), cmp.Or(size.Second.Unit, s.unit)
		return size, widthOK && heightOK
	case s.size == nil:
		return cell.Size{}, false
	}
	size, ok := s.size.read(row, s.unitColumn)
	heightFirst, said := b.headers[s.size.column].HeightFirst()
	if !said {
		heightFirst = b.area.Country == "US" || b.area.Country == "CA"
	}
	if size.HeightFirst || (heightFirst && !size.WidthFirst) {
		size.First, size.Second = size.Second, size.First
	}
	return size, ok
}

// No billboard has this area in feet or metres, and every screen has in pixels.
const pixelLike = 100_000

func (b *billboardReading) addSize(row table.Row, board *dataset.Billboard) {
	const longestSideM = 300
	if b.sizes.columns() == nil {
		return
	}
	size, ok := b.sizeIn(row)
	board.Area, board.AreaUnitM = size.Area.Value, max(float64(b.sizes.unit), 0)
	width, height := size.First.Value*float64(size.First.Unit), size.Second.Value*float64(size.Second.Unit)
	if ok && min(width, height) > 0 && max(width, height) <= longestSideM {
		board.WidthM, board.HeightM = width, height
	}
	if !ok && board.Area > 0 && b.isProbabilityBySize() {
		b.log.remark(row.Number, blankSize, "")
	}
}

// arePixels reports whether the sizes are a screen's resolution.
func (b *builder) arePixels() bool {
	var areas []float64
	evenSample(b.boards, func(board *dataset.Billboard) { areas = append(areas, board.Area) })
	return b.sizes.unit == cell.Pixel || (b.sizes.unit == 0 && median(areas) >= pixelLike)
}

var unitNames = map[cell.Unit]string{cell.Metre: "metres", cell.Foot: "feet", cell.Inch: "inches", 0.01: "centimetres", 0.001: "millimetres"}

func (b *builder) describeSizes() {
	columns := b.sizes.columns()
	if columns == nil {
		return
	}
	note := Note{Topic: "Sizes", Text: "The sizes in " + b.quoted(columns...)}
	lacksSides := func(board *dataset.Billboard) bool { return board.WidthM == 0 }
	switch {
	case b.arePixels():
		note.Text += " are in pixels, so they do not say how far away a screen can be seen."
	case b.sizes.unit == 0:
		note.Text += " name no unit, so they do not say how far away a billboard can be seen."
		note.Answers = []Answer{answer("They are in feet", "size_unit", "ft"), answer("They are in metres", "size_unit", "m")}
	case b.count(lacksSides) == len(b.boards):
		note.Text += " give no real width and height, so they do not say how far away a billboard can be seen."
	default:
		note.Text += " were read in " + unitNames[b.sizes.unit] + ", unless a cell names another unit. They say how far away each billboard can be seen." +
			b.lacking("no real width and height", lacksSides)
	}
	b.report.Notes = append(b.report.Notes, note)
}
