package guess

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
)

// No billboard has this area in feet or metres, and every screen has in pixels.
const pixelLike = 100_000

func (b *billboards) sizeOf(c cell.Cell) cell.Size {
	size, _ := cell.ParseSize(c, b.mark)
	return size
}

func (b *billboards) isSize(c cell.Cell) bool {
	_, ok := cell.ParseSize(c, b.mark)
	return ok
}

// findSize takes a width and a height, unless one column says as much.
func (b *billboards) findSize() {
	m := &b.m.Size
	wide := b.candidates("width", width, some(b.isSize)).first()
	high := b.candidates("height", height, some(b.isSize)).first()
	whole := b.candidates("size", size, func(c *column) bool { return c != wide && c != high && c.some(b.isSize) }).first()
	if !b.prefersSides(whole, wide, high) {
		wide, high = none, none
		if whole == none && !b.isChosen("size") {
			whole = b.free().where(b.holdsRealSizes).first()
		}
		if whole == none {
			return
		}
	}
	m.Units = b.free().where(func(c *column) bool {
		// M alone is as often a medium size.
		return c.mostly(func(unit cell.Cell) bool { return read.UnitIn(unit) != 0 && (unit.Text != "M" || c.is(ofUnits)) })
	}).first().at
	if wide == none {
		m.Whole = b.length(b.take("size", whole), 0, 2)
		first := slices.IndexFunc(whole.words, func(w word) bool { return w.in(heightFirst + " " + widthFirst) })
		m.HeightFirst = b.area.Country == "US" || b.area.Country == "CA"
		if first >= 0 {
			m.HeightFirst = whole.words[first].in(heightFirst)
		}
	} else {
		// Sides beside a column of areas are in its unit.
		m.Width = b.length(b.take("width", wide), whole.areaUnit(), 1)
		m.Height = b.length(b.take("height", high), whole.areaUnit(), 1)
	}
	if cmp.Or(m.Whole.Unit, m.Width.Unit, m.Height.Unit) == 0 && !b.arePixels() {
		b.report.Note("Sizes", "The sizes name no unit, so they do not say how far away a billboard can be seen.",
			b.report.Answer("They are in feet", "size_unit", "ft"), b.report.Answer("They are in metres", "size_unit", "m"))
	}
}

// The words with which a header such as "Size (HxW)" says which side comes first.
const heightFirst, widthFirst = "height h hx hxw hxb hxl", "width w wx wxh b bx bxh l lx lxh"

// prefersSides takes a width and a height before one column that fills no more rows, unless that has sides too or
// they are pixels.
func (b *billboards) prefersSides(whole, wide, high *column) bool {
	if wide == none || high == none || whole == none || b.isChosen("size") || b.isChosen("width") {
		return wide != none && high != none && (whole == none || !b.isChosen("size"))
	}
	_, withSize := whole.count(b.isSize)
	_, withWidth := wide.count(b.isSize)
	isOnlyArea := !whole.some(func(c cell.Cell) bool { return b.sizeOf(c).First.Value > 0 })
	return withWidth > withSize || wide.rank(width) > whole.rank(size) ||
		(withWidth == withSize && isOnlyArea && !wide.has("pixel"))
}

// holdsRealSizes finds cells such as "6 x 3 m" or "48 sheet" under a header that we do not know, or that names
// a format.
func (b *billboards) holdsRealSizes(c *column) bool {
	return (c.isUnknown() || c.is(mediaFormat)) && c.mostly(func(written cell.Cell) bool {
		size := b.sizeOf(written)
		_, isLength := cell.ParseLength(written, b.mark)
		_, isSeconds := cell.ParseSeconds(written, 1)
		hasSides := size.First.Value > 0 && size.Area.Value < pixelLike
		return b.isSize(written) && !isLength && !isSeconds && (size.Area.Unit > 0 || (size.Area.Unit == 0 && hasSides))
	})
}

// length returns how a column of sizes or, with one dimension, of lengths is read: in its commonest unit.
func (b *billboards) length(c *column, otherwise cell.Unit, dimensions float64) mapping.Length {
	b.kept[c] = !c.isOurs("size") && !c.isOurs("width") && !c.isOurs("height")
	m := mapping.Length{
		Number: mapping.Number{Column: c.at, Mark: b.number(c).Mark},
		Bare:   cmp.Or(c.unit(), cell.UnitNamed(b.options.SizeUnit), otherwise),
	}
	m.IsDiagonal = m.Bare == cell.Inch && dimensions == 2 && !c.is(ofArea)
	measures := func() (found []cell.Measure) {
		for i := 0; i < len(b.Rows); i += 1 + len(b.Rows)/rowsJudged {
			if size, ok := read.Measure(&m, c.at.In(b.Rows[i]), read.UnitIn(b.m.Size.Units.In(b.Rows[i])), dimensions); ok {
				found = append(found, size.Area)
			}
		}
		return found
	}
	counts := map[cell.Unit]int{}
	for _, measure := range measures() {
		counts[measure.Unit] += oneIf(measure.Unit != 0)
	}
	for _, unit := range slices.Sorted(maps.Keys(counts)) {
		if counts[unit] >= counts[m.Unit] {
			m.Unit = unit
		}
	}
	var values []float64
	for _, measure := range measures() {
		values = append(values, measure.Value)
	}
	m.Usual = locale.Median(values)
	return m
}

// arePixels reports whether the sizes are a screen's resolution.
func (b *billboards) arePixels() bool {
	m := &b.m.Size
	unit := cmp.Or(m.Whole.Unit, m.Width.Unit, m.Height.Unit)
	return unit == cell.Pixel || (unit == 0 && m.Whole.Usual+m.Width.Usual*m.Height.Usual >= pixelLike)
}

func (b *billboards) findView() {
	c := b.keep(b.find("facing", facing, func(c *column) bool {
		view := b.viewIn(c)
		filled, facings := c.count(func(written cell.Cell) bool {
			_, ok := read.Facing(&view, written)
			return ok
		})
		return 2*facings > filled
	}))
	distance := b.keep(b.find("view_m", viewDistance, (*column).isFilled))
	b.m.View = b.viewIn(c)
	b.m.View.Distance = mapping.Length{Number: b.number(distance), Bare: cmp.Or(distance.unit(), cell.Metre)}
}

// viewIn returns how a column of facings is read. Its other cells settle what the letter O and a bare number mean.
func (b *billboards) viewIn(c *column) mapping.View {
	// Faces are numbered 1 to 4 or so, while bearings spread round the compass.
	const mostFaces = 8
	letters, highest := "", 0.0
	for _, written := range c.cells() {
		spelled, _ := cell.CompassLetters(written)
		if bearing, ok := cell.ParseBearing(written, ""); ok && bearing.IsBare {
			highest = max(highest, bearing.Degrees)
		}
		letters += spelled
	}
	view := mapping.View{Facing: c.at, OfTraffic: c.is(ofTraffic)}
	view.BareIsDegrees = b.isChosen("facing") || (c.rank(facing) == surely && (highest == 0 || highest > mostFaces))
	switch hasE := strings.Contains(letters, "e"); {
	case strings.Contains(letters, "w"), !hasE && lists("DE AT NL SE", b.area.Country):
		view.LetterO = "e"
	case hasE, !lists("CH BE", b.area.Country):
		view.LetterO = "w"
	}
	return view
}

func (b *billboards) findLoop() {
	holdsSeconds := func(c *column) bool {
		return c.some(func(written cell.Cell) bool {
			_, ok := cell.ParseSeconds(written, c.seconds())
			return ok
		})
	}
	spots := b.keep(b.find("spots_per_loop", spotsPerLoop, some(func(c cell.Cell) bool { return read.SpotsIn(c) > 0 })))
	loop := b.keep(b.find("loop_s", loopLength, holdsSeconds))
	spot := b.keep(b.find("spot_s", spotLength, func(c *column) bool {
		// "Spot" alone may number the rows.
		return holdsSeconds(c) && (c.rank(spotLength) == surely || loop != none || spots != none)
	}))
	voice := b.keep(b.find("share_of_voice", shareOfVoice, (*column).isFilled))
	if len(columns{spots, loop, spot, voice}.except(none)) > 0 {
		b.m.Loop = mapping.Loop{
			Spot: spot.at, Loop: loop.at, Spots: spots.at, SpotUnit: spot.seconds(), LoopUnit: loop.seconds(),
			Share: share(voice),
		}
	}
}
