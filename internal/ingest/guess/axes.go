package guess

import (
	"regexp"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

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
