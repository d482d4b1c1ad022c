package ingest

import (
	"math"
	"slices"
	"strings"

	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// samePlaceMetres allows for one copy of a place being rounded to four decimals.
const samePlaceMetres = 15

// findPlace takes the columns for our prefix+"lat" and prefix+"lon" from among those that the filter keeps.
// It returns nil when there are none, or when the planner must choose.
func (r *reading) findPlace(prefix string, rows []table.Row, keep func(column int) bool) *placeColumns {
	latName, lonName := prefix+"lat", prefix+"lon"
	found := r.chosenPlace(latName, lonName, rows, keep)
	if !r.isChosen(latName) && !r.isChosen(lonName) {
		found = r.placeCandidates(rows, keep)
	}
	if len(found) == 0 && prefix == "" && !r.isChosen(latName) && !r.isChosen(lonName) {
		if guessed := r.placeByValues(rows, keep); guessed != nil {
			found = append(found, guessed)
		}
	}
	if len(found) == 0 {
		return nil
	}
	best := found[0]
	for _, other := range found[1:] {
		if !r.placesAgree(best, other, rows) {
			r.askForPlace(latName, lonName, found)
			return nil
		}
	}
	r.take(latName, best.lat)
	r.take(lonName, best.lon)
	if caveat := r.headers[best.lat].PlaceCaveat(); caveat != "" && prefix == "" {
		r.report.doubt("other_degrees", caveat)
	}
	if best.lat != best.lon {
		best.latParts, best.lonParts = r.findAxisParts(best.lat, cell.Latitude, rows, keep), r.findAxisParts(best.lon, cell.Longitude, rows, keep)
	} else if h := r.headers[best.lat]; len(found) == 1 && !h.Has("lat") && best.holdsBarePairs(rows) {
		best.isLikeGeoJSON = !best.lonFirst && mostly(rows, best.lat, func(c cell.Cell) bool { return c.Text[0] == '[' })
	}
	return best
}

func (r *reading) newPlace(lat, lon int) *placeColumns {
	columns := &placeColumns{lat: lat, lon: lon, perDegree: 1, lonFirst: lat == lon && r.headers[lat].LongitudeFirst()}
	if lat != lon {
		columns.south, columns.west = r.headers[lat].SaysSouth(), r.headers[lon].SaysWest()
		columns.namesDegrees = r.headers[lat].Has("lat")
	}
	switch r.headers[lat].Without("lat") {
	case "e 7":
		columns.perDegree = 1e7
	case "e 6":
		columns.perDegree = 1e6
	}
	return columns
}

// chosenPlace completes the planner's choice of one or both columns.
func (r *reading) chosenPlace(latName, lonName string, rows []table.Row, keep func(int) bool) []*placeColumns {
	for _, name := range []string{latName, lonName} {
		if column := r.chosen[name]; r.isChosen(name) && column != none && holdsPairs(rows, column) {
			return []*placeColumns{r.newPlace(column, column)}
		}
	}
	return r.pairUp(r.candidates(latName, header.Latitude, keep), r.candidates(lonName, header.Longitude, keep))
}

// pairUp matches each latitude with the longitude whose header is otherwise the same.
func (r *reading) pairUp(lats, lons []int) []*placeColumns {
	const axisTerms = "lat lon x y coord width length n s e w north south east west"
	var pairs []*placeColumns
	var lone []int
	for _, lat := range lats {
		at := slices.IndexFunc(lons, func(lon int) bool {
			return r.headers[lat].Without(axisTerms) == r.headers[lon].Without(axisTerms) &&
				header.Latitude.Rank(r.headers[lat]) == header.Longitude.Rank(r.headers[lon])
		})
		if at < 0 {
			lone = append(lone, lat)
			continue
		}
		pairs, lons = append(pairs, r.newPlace(lat, lons[at])), slices.Delete(lons, at, at+1)
	}
	if len(pairs) == 0 {
		for _, lat := range lone {
			for _, lon := range lons[:min(len(lons), 3)] {
				pairs = append(pairs, r.newPlace(lat, lon))
			}
		}
	}
	return pairs
}

// placeCandidates returns every way in which the file gives usable places, fullest first.
// If none is usable it returns one, whose rows will then say why.
func (r *reading) placeCandidates(rows []table.Row, keep func(int) bool) []*placeColumns {
	found := r.pairUp(r.ranked(header.Latitude, keep), r.ranked(header.Longitude, keep))
	for _, column := range r.ranked(header.Position, keep) {
		if holdsPairs(rows, column) {
			found = append(found, r.newPlace(column, column))
		}
	}
	usable := map[*placeColumns]int{}
	for _, candidate := range found {
		usable[candidate] = candidate.usable(rows)
	}
	good := slices.DeleteFunc(slices.Clone(found), func(candidate *placeColumns) bool { return usable[candidate] == 0 })
	if len(good) == 0 {
		for column, h := range r.headers {
			if !r.taken[column] && keep(column) && !h.Has("home") && holdsPairs(rows, column) && r.newPlace(column, column).usable(rows) > 0 {
				good = append(good, r.newPlace(column, column))
			}
		}
	}
	if len(good) == 0 {
		return found[:min(len(found), 1)]
	}
	isPlainXY := func(p *placeColumns) bool { return header.Latitude.Rank(r.headers[p.lat]) == header.Perhaps }
	if slices.ContainsFunc(good, func(p *placeColumns) bool { return !isPlainXY(p) && 2*usable[p] > len(rows) }) {
		good = slices.DeleteFunc(good, isPlainXY)
	}
	slices.SortStableFunc(good, func(a, b *placeColumns) int { return usable[b] - usable[a] })
	return good
}

func (p *placeColumns) usable(rows []table.Row) int {
	usable := 0
	for _, row := range rows {
		if _, problem := p.read(row); problem == nil {
			usable++
		}
	}
	return usable
}

// holdsPairs reports whether most of a column's first cells hold two coordinates, as "12/14", "1,200.50" and "4,071,101,312" do not.
func holdsPairs(rows []table.Row, column int) bool {
	filled, pairs := count(rows[:min(len(rows), rowsJudged)], column, func(c cell.Cell) bool {
		first, second, ok := cell.ParsePair(c)
		return ok && !regrouped.MatchString(c.Text) && (first.Axis != 0 || (first.Value != math.Trunc(first.Value) && second.Value != math.Trunc(second.Value)))
	})
	return pairs > 0 && 3*pairs >= filled
}

// placesAgree compares two candidates. A column of bare pairs may have either coordinate first, and learns which here.
func (r *reading) placesAgree(best, other *placeColumns, rows []table.Row) bool {
	for _, turn := range []bool{false, true} {
		nearly, differing := agree(rows, func(row table.Row) (both, same bool) {
			one, oneProblem := best.read(row)
			two, twoProblem := other.read(row)
			if turn {
				two.Point = swapped(two.Point)
			}
			return oneProblem == nil && twoProblem == nil, geo.Distance(one.Point, two.Point) <= samePlaceMetres
		})
		if nearly {
			best.lonFirst = best.lonFirst != (turn && best.lat == best.lon)
			r.warnOfDifferences(differing, r.placeName(best), r.placeName(other))
			return true
		}
		if !best.holdsBarePairs(rows) && !other.holdsBarePairs(rows) {
			break
		}
	}
	return false
}

func (p *placeColumns) holdsBarePairs(rows []table.Row) bool {
	return p.lat == p.lon && !slices.ContainsFunc(rows, func(row table.Row) bool {
		found, _ := p.read(row)
		return found.sure
	})
}

func (r *reading) placeName(p *placeColumns) string {
	if p.lat == p.lon {
		return r.quoted(p.lat)
	}
	return r.quoted(p.lat) + " with " + r.quoted(p.lon)
}

func (r *reading) askForPlace(latName, lonName string, found []*placeColumns) {
	var names []string
	for _, candidate := range found {
		r.offer(latName, []int{candidate.lat})
		r.offer(lonName, []int{candidate.lon})
		names = append(names, r.placeName(candidate))
	}
	r.refuse("ambiguous_column", "The file gives places that disagree: %s. Choose the columns to use for %s and %s.",
		strings.ReplaceAll(format.List(names, 8), "” and “", "”, and “"), latName, lonName)
}

func (r *reading) refuseNoPlace() {
	if found := r.ranked(header.Latitude, anyColumn); len(found) > 0 && len(r.ranked(header.Longitude, anyColumn)) == 0 {
		r.refuse("missing_column", "The file has a latitude in %s, but no longitude that we recognise. Choose the column to use for lon.", r.quoted(found[0]))
	}
	r.refuse("missing_column", "The file has no latitude and longitude that we recognise. Choose the columns to use for lat and lon, "+
		"or head them “Latitude” and “Longitude”. Street addresses alone are not enough.")
}
