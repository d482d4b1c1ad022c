package guess

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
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
		g.refuse("ambiguous_column", "The file gives places that disagree: %s. Choose the columns for the latitude%s and "+
			"the longitude%s.", strings.Join(names[:min(len(names), 8)], "; "), fault.Field(latName), fault.Field(lonName))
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
	g.report.Ask(review.WhichColumn, fmt.Sprintf("No header names a latitude or a longitude. Going by their values, "+
		"%s is the latitude and %s the longitude. Is that right?", lat.quoted(), lon.quoted()), g.shown(lat, lon),
		g.report.Answer("That is right", "columns.lat", lat.text, "columns.lon", lon.text),
		g.report.Answer("The other way round", "columns.lat", lon.text, "columns.lon", lat.text))
	return found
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
