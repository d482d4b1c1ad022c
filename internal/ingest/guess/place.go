package guess

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// place is one way in which a file may give its places.
type place struct {
	mapping.Place
	lat, lon *column
}

func newPlace(lat, lon *column) *place {
	p := &place{lat: lat, lon: lon}
	p.Lat.Column, p.Lon.Column = lat.at, lon.at
	p.Power = map[string]int{"e 7": -7, "e 6": -6}[lat.besides("lat")]
	if lat == lon {
		order := lat.besides(nothing)
		p.Swapped = lat.has("xy") || (lat.has("lon") && strings.Index(order, "lon") < strings.Index(order, "lat"))
	} else {
		p.Lat.Negative, p.Lon.Negative, p.NamesDegrees = lat.is(south), lon.is(west), lat.has("lat")
	}
	return p
}

// pointsIn returns the places of an even sample of rows.
func pointsIn(m *mapping.Place, rows []source.Row) (points []orb.Point) {
	for i := 0; i < len(rows); i += 1 + len(rows)/rowsJudged {
		if point, _, problem := read.Place(m, rows[i]); problem == nil {
			points = append(points, point)
		}
	}
	return points
}

func (p *place) turned() *mapping.Place {
	turned := p.Place
	turned.Swapped = !turned.Swapped
	return &turned
}

// usable counts the rows that give a place, one way round or the other.
func (p *place) usable() int {
	return max(len(pointsIn(&p.Place, p.lat.rows)), len(pointsIn(p.turned(), p.lat.rows)))
}

func (p *place) quoted() string {
	if p.IsPair() {
		return p.lat.quoted()
	}
	return p.lat.quoted() + " with " + p.lon.quoted()
}

// isPair reports whether a cell holds two coordinates, as "12/14", "1,200.50" and "4,071,101,312" do not.
func isPair(c cell.Cell) bool {
	first, second, ok := cell.ParsePair(c)
	areFractions := first.Value != math.Trunc(first.Value) && second.Value != math.Trunc(second.Value)
	return ok && !read.Regrouped.MatchString(c.Text) && (first.Axis != 0 || areFractions)
}

func (c *column) holdsPairs() bool {
	const enough = 200
	cells := c.cells()
	cells = cells[:min(len(cells), enough)]
	pairs := len(slices.DeleteFunc(slices.Clone(cells), func(c cell.Cell) bool { return !isPair(c) }))
	return pairs > 0 && 3*pairs >= len(cells)
}

// findPlace takes the columns for our prefix+"lat" and prefix+"lon" from among those that the filter keeps.
// It returns nil when there are none, or when the planner must choose.
func (g *guesser) findPlace(prefix string, keep func(*column) bool) *place {
	latName, lonName := prefix+"lat", prefix+"lon"
	var found []*place
	if pairs := append(g.chosenOr(latName, nil), g.chosenOr(lonName, nil)...).where((*column).holdsPairs); len(pairs) > 0 {
		found = []*place{newPlace(pairs[0], pairs[0])}
	} else if g.isChosen(latName) || g.isChosen(lonName) {
		found = pairUp(g.candidates(latName, latitude, keep), g.candidates(lonName, longitude, keep))
	} else if found = placesIn(g.free().where(keep)); len(found) == 0 && prefix == "" {
		found = g.placeByValues(g.free().where(keep))
	}
	if len(found) == 0 {
		return nil
	}
	best := found[0]
	if slices.ContainsFunc(found[1:], func(other *place) bool { return !g.placesAgree(best, other) }) {
		var names []string
		for _, p := range found {
			g.offer(latName, columns{p.lat})
			g.offer(lonName, columns{p.lon})
			names = append(names, p.quoted())
		}
		g.refuse("ambiguous_column", "The file gives places that disagree: %s. Choose the columns to use for %s and %s.",
			strings.Join(names[:min(len(names), 8)], "; "), latName, lonName)
		return nil
	}
	g.take(latName, best.lat)
	g.take(lonName, best.lon)
	if !best.IsPair() {
		g.findParts(&best.Lat, cell.Latitude, g.free().where(keep))
		g.findParts(&best.Lon, cell.Longitude, g.free().where(keep))
	}
	g.settleAxes(best)
	if caveat := best.lat.placeCaveat(); caveat != "" && prefix == "" {
		g.report.Confirm("other_degrees", caveat, g.shown(best.lat))
	}
	return best
}

// pairUp matches each latitude with the longitude whose header is otherwise the same.
func pairUp(lats, lons columns) (pairs []*place) {
	const axisTerms = "lat lon x y coord width length n s e w north south east west"
	var others []*place
	for _, lat := range lats {
		alike := lons.where(func(lon *column) bool {
			return lat.besides(axisTerms) == lon.besides(axisTerms) && lat.rank(latitude) == lon.rank(longitude)
		})
		if len(alike) > 0 {
			pairs, lons = append(pairs, newPlace(lat, alike[0])), lons.except(alike[0])
		}
		for _, lon := range lons[:min(len(lons), 3)] {
			others = append(others, newPlace(lat, lon))
		}
	}
	if pairs == nil {
		return others
	}
	return pairs
}

// placesIn returns every way in which some columns give usable places, fullest first.
// If none is usable it returns one, whose rows will then say why.
func placesIn(cs columns) []*place {
	usable := map[*place]int{}
	keepUsable := func(found []*place, singles columns) []*place {
		for _, c := range singles.where((*column).holdsPairs) {
			found = append(found, newPlace(c, c))
		}
		for _, p := range found {
			usable[p] = p.usable()
		}
		slices.SortStableFunc(found, func(a, b *place) int { return usable[b] - usable[a] })
		return found
	}
	found := keepUsable(pairUp(cs.named(latitude), cs.named(longitude)), cs.named(position))
	if len(found) == 0 || usable[found[0]] == 0 {
		found = keepUsable(found, cs.except(cs.named(home)...).except(cs.named(position)...))
	}
	if len(found) == 0 || usable[found[0]] == 0 {
		return slices.DeleteFunc(found[:min(len(found), 1)], func(p *place) bool { return p.IsPair() && !p.lat.is(position) })
	}
	isPlainXY := func(p *place) bool { return p.lat.rank(latitude) == perhaps }
	hasBetter := slices.ContainsFunc(found, func(p *place) bool { return !isPlainXY(p) && 2*usable[p] > usable[found[0]] })
	return slices.DeleteFunc(found, func(p *place) bool { return usable[p] == 0 || (hasBetter && isPlainXY(p)) })
}

// placeByValues finds two columns side by side that hold degrees on land, under headers that we do not know.
func (g *guesser) placeByValues(cs columns) (found []*place) {
	cs = cs.where(func(c *column) bool {
		filled, fine := c.count(isDegrees)
		return (c.isUnknown() || c.is(mayBeDegrees)) && !c.is(home) && 2*fine > filled
	})
	for i := 1; i < len(cs); i++ {
		for _, p := range []*place{newPlace(cs[i-1], cs[i]), newPlace(cs[i], cs[i-1])} {
			points := pointsIn(&p.Place, g.Rows)
			if cs[i].at == cs[i-1].at+1 && !locale.IsPolar(locale.Middle(points)) && !locale.Of(points).IsUnlikely() {
				found = append(found, p)
				break
			}
		}
	}
	if len(found) != 1 {
		return nil
	}
	lat, lon := found[0].lat, found[0].lon
	g.report.Ask("place", fmt.Sprintf("No header names a latitude or a longitude. Going by their values, "+
		"%s is the latitude and %s the longitude. Is that right?", lat.quoted(), lon.quoted()), g.shown(lat, lon),
		g.report.Answer("That is right", "columns.lat", lat.text, "columns.lon", lon.text),
		g.report.Answer("The other way round", "columns.lat", lon.text, "columns.lon", lat.text))
	return found
}

// shown returns the first values of some columns, unless they are an audience's.
func (g *guesser) shown(cs ...*column) []string {
	if g.report.File == review.Audience {
		return nil
	}
	return columns(cs).examples()
}

// placesAgree compares two candidates. A column of bare pairs may have either coordinate first, and learns which here.
func (g *guesser) placesAgree(best, other *place) bool {
	// One copy of a place may be rounded to four decimals.
	const sameMetres = 15
	ways := [][2]*mapping.Place{{&best.Place, &other.Place}}
	if other.IsPair() {
		ways = append(ways, [2]*mapping.Place{&best.Place, other.turned()})
	}
	if best.IsPair() {
		ways = append(ways, [2]*mapping.Place{best.turned(), &other.Place})
	}
	for _, way := range ways {
		nearly, differing := g.agree(func(row source.Row) (both, same bool) {
			one, _, oneProblem := read.Place(way[0], row)
			two, _, twoProblem := read.Place(way[1], row)
			return oneProblem == nil && twoProblem == nil, geo.Distance(one, two) <= sameMetres
		})
		if nearly {
			best.Swapped = way[0].Swapped
			g.warnOfDifferences(differing, best.quoted(), other.quoted())
			return true
		}
	}
	return false
}

// findParts looks for the minutes, the seconds and the hemisphere of a coordinate in columns of their own.
func (g *guesser) findParts(m *mapping.Axis, axis cell.Axis, cs columns) {
	if g.column(m.Column).mostly(func(c cell.Cell) bool { return !strings.ContainsAny(c.Text, ".,") }) {
		term := map[cell.Axis]string{cell.Latitude: "lat", cell.Longitude: "lon"}[axis]
		own := cs.where(func(c *column) bool { return c.has(term) })
		m.Minutes, m.Seconds = own.named(arcMinutes).first().at, own.named(arcSeconds).first().at
	}
	m.Hemisphere = cs.where(func(c *column) bool {
		isBeside := c.at == m.Column+1 || c.at == m.Column-1
		// A column headed "Dir" is as often a facing, unless the other coordinate has one too.
		isVague := c.isUnnamed() || len(g.all.named(hemisphere).where(func(other *column) bool {
			return other.rank(hemisphere) == perhaps && (other.at == c.at+2 || other.at == c.at-2)
		})) > 0
		// Both letters in one column are more often the sides of a street, unless the header says otherwise.
		isNamed := c.rank(hemisphere) == surely || (c.rank(hemisphere) == likely && (isBeside || len(c.values(2)) == 1))
		return (isNamed || (isBeside && isVague)) && c.mostly(func(written cell.Cell) bool {
			named, _ := cell.ParseHemisphere(written)
			return named == axis
		})
	}).first().at
}

// settleAxes swaps them when some latitudes are impossible and most are impossible or polar, so that no typo
// explains it.
func (g *guesser) settleAxes(p *place) {
	var places, onlyStraight, onlySwapped, polar int
	turned := p.turned()
	for _, rows := range [][]source.Row{g.Rows, g.Later} {
		for _, row := range rows {
			point, _, straight := read.Place(&p.Place, row)
			_, _, swapped := read.Place(turned, row)
			places += oneIf(straight == nil || swapped == nil)
			onlyStraight += oneIf(straight == nil && swapped != nil)
			onlySwapped += oneIf(straight != nil && swapped == nil)
			polar += oneIf(straight == nil && swapped == nil && locale.IsPolar(point))
		}
	}
	if onlySwapped > onlyStraight && 2*(onlySwapped+polar) > places {
		p.Swapped = turned.Swapped
		g.report.Warn("The latitudes run beyond 90 degrees, so latitude and longitude were the wrong way round. " +
			"They have been swapped; check the map.")
	}
}

// otherDegrees are the headers of coordinates that look like degrees of WGS 84 and are not.
var otherDegrees = map[*regexp.Regexp]string{
	regexp.MustCompile(`(?i)gcj|bd[ _-]?09|baidu|gaode|百度|高德|腾讯|火星|日本測地系|旧測地系|tokyo[ _]datum|pulkovo|ск-?42|` +
		`(?:^|[^a-z])(?:nad[ _-]?27|ed[ _-]?50|osgb[ _-]?36|sad[ _-]?69|agd[ _-]?(?:66|84)|twd[ _-]?67)`): "names a datum " +
		"other than WGS 84, so the places may be off by hundreds of metres.",
	regexp.MustCompile(`(?i)d\.mm\.?ss`): "says that the digits after the point are minutes and seconds, " +
		"but they were read as decimals, so the places may be off by many kilometres.",
}

// placeCaveat returns two sentences for such a header, or "".
func (h header) placeCaveat() string {
	for pattern, caveat := range otherDegrees {
		if pattern.MatchString(h.full) {
			return "The header " + review.Quoted(h.text) + " " + caveat + " If so, export the file again in WGS 84 degrees."
		}
	}
	return ""
}

func (g *guesser) refuseNoPlace() {
	if lats := g.free().named(latitude); len(lats) > 0 && len(g.free().named(longitude)) == 0 {
		g.refuse("missing_column", "The file has a latitude in %s, but no longitude that we recognise. "+
			"Choose the column to use for lon.", lats[0].quoted())
	}
	g.refuse("missing_column", "The file has no latitude and longitude that we recognise. Choose the columns to use for "+
		"lat and lon, or head them “Latitude” and “Longitude”. Street addresses alone are not enough.")
}

// keepPlaced leaves only the rows that have a place to judge the other columns by, and returns the notes among
// the rest.
func (g *guesser) keepPlaced(p *place) (notes []source.Row) {
	p.Centre = locale.Middle(pointsIn(&p.Place, g.Rows))
	for _, c := range g.free().named(identifier).where(func(c *column) bool { return c.besides("site") != "" }) {
		g.Keys = append(g.Keys, c.at)
	}
	placed := make([]source.Row, 0, len(g.Rows))
	for _, row := range g.Rows {
		_, _, problem := read.Place(&p.Place, row)
		switch text := read.PlaceText(&p.Place, row); {
		case read.NoData(&g.Table, row, problem == nil) != "":
			notes = append(notes, row)
		case read.Misfit(&g.Table, row) != nil:
		case problem == nil:
			placed = append(placed, row)
		case text != "" && !strings.ContainsAny(text, digits) && isHeaderOfPlaces(row):
			g.NextTable = row.Number
		}
	}
	if len(placed) > 0 {
		g.Rows = placed
		for _, c := range g.all {
			c.rows = placed
		}
	}
	return notes
}

func isHeaderOfPlaces(row source.Row) bool {
	const leastScore = 3
	return !slices.ContainsFunc(row.Cells, isCount) && score(row.Texts()) >= leastScore &&
		slices.ContainsFunc(row.Texts(), func(text string) bool { return parseHeader(text, "").has("lat coord y") })
}

// Addresses is what a sheet holds whose billboards have no coordinates.
const Addresses = "addresses"

// Holds tells what a sheet's first rows are of: review.Billboards, review.Audience, review.Places, Addresses or "".
func Holds(sheet *Sheet) string {
	g := newGuesser(sheet, review.NewReport("", nil))
	has := func(role role) bool { return len(g.all.named(role)) > 0 }
	found := placesIn(g.all.where(func(c *column) bool { return !c.is(home) }))
	if len(found) == 0 {
		found = g.placeByValues(g.all)
	}
	isPlaced := len(found) > 0 && found[0].usable() > 0
	isTimed := (has(person) || has(mover)) && len(g.all.named(timeOfRow).where(some(func(c cell.Cell) bool {
		stamp, ok := cell.ParseStamp(c)
		return ok && stamp.HasClock && (stamp.HasDate || has(person))
	}))) > 0
	isTrips := len(g.all.named(latitude).where(func(c *column) bool { return c.isEnd() })) > 0
	isPriced := slices.ContainsFunc(g.all, func(c *column) bool { return c.rank(price) > perhaps })
	switch {
	case len(sheet.Rows) == 0:
	case isPlaced && isPriced && !isTrips && !has(person):
		return review.Billboards
	case isPlaced && (isTrips || isTimed), has(billboardID) && has(person) && has(probability):
		return review.Audience
	case isPlaced:
		return review.Places
	case isPriced && g.hasAddresses():
		return Addresses
	}
	return ""
}

// Places maps a table of named points, such as stores. It has no review, so a refusal asks for no choice of columns.
func Places(sheet *Sheet, report *review.Report) (*mapping.Places, error) {
	g := newGuesser(sheet, report)
	p := g.findPlace("", anyColumn)
	if g.refusal != nil {
		return nil, review.Refusal("ambiguous_column",
			"The file gives more than one place in each row. Keep one latitude and one longitude.")
	}
	p = cmp.Or(p, newPlace(none, none))
	m := &mapping.Places{Address: g.findAddress(p)}
	g.keepPlaced(p)
	g.askOfPlace(p, []string{}, false)
	m.Table, m.Place = g.Table, p.Place
	labels := g.free().where(func(c *column) bool { return c.some(isWords) && !c.holdsPairs() })
	for _, c := range slices.Concat(labels.byRank(storeName), g.free().byRank(identifier), labels) {
		m.Names, m.Enough = append(m.Names, c.at), cmp.Or(m.Enough, c.at)
	}
	return m, nil
}

// Header is what a header says of places, for a table that is read without a mapping, as one of zones is.
type Header struct {
	IsLatitude, IsLongitude, IsHemisphere bool
	// SaysSouth and SaysWest are set when it names the hemisphere, so that its cells need no minus.
	SaysSouth, SaysWest bool
	// PlaceCaveat is set for coordinates that look like degrees of WGS 84 and are not.
	PlaceCaveat string
	// Has reports whether it has any of the terms in a list with spaces between.
	Has func(terms string) bool
}

// ParseHeader reads a header, and what a number format adds to it.
func ParseHeader(text, beside string) Header {
	h := parseHeader(text, beside)
	return Header{
		IsLatitude: h.is(latitude), IsLongitude: h.is(longitude), IsHemisphere: h.rank(hemisphere) > perhaps,
		SaysSouth: h.is(south), SaysWest: h.is(west), PlaceCaveat: h.placeCaveat(), Has: h.has,
	}
}
