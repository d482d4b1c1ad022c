package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"zonereach/internal/plan"
	"zonereach/internal/report"
)

const (
	mapMargin = 30
	// placeRadius is that of a store's diamond.
	placeRadius = 5
)

// MapSize is in SVG units.
type MapSize struct{ Width, Height float64 }

func (s MapSize) bound() orb.Bound { return orb.Bound{Max: orb.Point{s.Width, s.Height}} }

// StaticMap is a plan drawn for paper. It needs no tiles, and says where they go.
type StaticMap struct {
	MapSize
	Tiles []Tile
	Zones []MapZone
	// Others is a path of dots, one for each place that has a billboard. They trace the streets.
	Others string
	Pins   []Pin
	// Places are the request's, such as stores.
	Places []orb.Point
	// ScaleLength is how long the distance ScaleLabel is drawn.
	ScaleLength float64
	ScaleLabel  string
}

// Tile is a square of the street map.
type Tile struct {
	// Path is "zoom/column/row".
	Path       string
	X, Y, Size float64
}

// MapZone is a zone's outline and the place of its name.
type MapZone struct {
	Name     string
	Excluded bool
	Path     string
	// Label is the middle of its name. It is nil when the zone is drawn too small, or has no room for one.
	Label *orb.Point

	outline orb.MultiPolygon
}

// NewStaticMap frames a plan's billboards, and its zones that have a minimum. A few billboards get their numbers.
// Others are places to show for orientation.
func NewStaticMap(p *plan.Plan, list BuyList, others []orb.Point, size MapSize) StaticMap {
	framed := placesOf(list.Lines)
	for i, zone := range p.Request.Zones {
		if p.Result.Zones[i].MinInfluence > 0 {
			for _, polygon := range zone.Shape.Polygons() {
				framed = append(framed, polygon.Bound().Min, polygon.Bound().Max)
			}
		}
	}
	if len(framed) == 0 {
		framed = others
	}
	if len(framed) == 0 {
		return StaticMap{MapSize: size}
	}
	frame := newFrame(framed, size)
	drawn := frame.draw(p, list.Lines, len(list.Lines) <= mostNumberedInOverview)
	drawn.Others = frame.dots(others)
	return drawn
}

func placesOf(lines []Line) []orb.Point {
	places := make([]orb.Point, len(lines))
	for i, line := range lines {
		places[i] = orb.Point{line.Lon, line.Lat}
	}
	return places
}

func (f frame) draw(p *plan.Plan, lines []Line, numbered bool) StaticMap {
	drawn := StaticMap{MapSize: f.MapSize, Tiles: f.tiles()}
	drawn.ScaleLength, drawn.ScaleLabel = f.scaleBar(report.LocalTo(p))
	for _, place := range p.Request.Places {
		if at := f.place(orb.Point{place.Lon, place.Lat}); f.bound().Contains(at) {
			drawn.Places = append(drawn.Places, at)
		}
	}
	for _, zone := range p.Request.Zones {
		if shown := f.zone(zone); shown.Path != "" {
			drawn.Zones = append(drawn.Zones, shown)
		}
	}
	drawn.Pins = f.pins(lines, numbered, drawn.Places)
	drawn.labelZones()
	return drawn
}

// frame projects degrees onto the drawing, as web maps do.
type frame struct {
	MapSize
	// meridian is a longitude among the places. Measuring from it keeps a city on the date line in one piece.
	meridian float64
	centre   orb.Point
	scale    float64
}

func newFrame(places []orb.Point, size MapSize) frame {
	const narrowestMetres = 1000
	f := frame{MapSize: size, meridian: places[0].Lon()}
	bound := f.mercator(places[0]).Bound()
	for _, place := range places {
		bound = bound.Extend(f.mercator(place))
	}
	f.centre = bound.Center()
	f.scale = min(
		(f.Width-2*mapMargin)/max(bound.Right()-bound.Left(), narrowestMetres),
		(f.Height-2*mapMargin)/max(bound.Top()-bound.Bottom(), narrowestMetres))
	return f
}

func (f frame) mercator(place orb.Point) orb.Point {
	return project.WGS84.ToMercator(orb.Point{math.Remainder(place.Lon()-f.meridian, 360), place.Lat()})
}

func (f frame) place(place orb.Point) orb.Point {
	at := f.mercator(place)
	return orb.Point{tenths(f.Width/2 + (at[0]-f.centre[0])*f.scale), tenths(f.Height/2 - (at[1]-f.centre[1])*f.scale)}
}

func (f frame) dots(places []orb.Point) string {
	var path strings.Builder
	seen := map[orb.Point]bool{}
	for _, place := range places {
		at := f.place(place)
		at = orb.Point{math.Round(at[0]), math.Round(at[1])}
		if f.bound().Contains(at) && !seen[at] {
			seen[at] = true
			fmt.Fprintf(&path, "M%g %gh.1", at[0], at[1])
		}
	}
	return path.String()
}

// zone draws as much of a zone as the map shows, which may be nothing.
func (f frame) zone(zone plan.Zone) MapZone {
	drawn := MapZone{Name: zone.Name, Excluded: zone.Exclude}
	var path strings.Builder
	for _, polygon := range zone.Shape.Polygons() {
		if traced := f.trace(polygon); len(traced) > 0 {
			drawn.outline = append(drawn.outline, traced)
			writePolygon(&path, traced)
		}
	}
	drawn.Path = path.String()
	return drawn
}

// trace cuts a polygon off just beyond the map's edge, and leaves out the corners that make no visible difference.
func (f frame) trace(polygon orb.Polygon) orb.Polygon {
	const beyondEdge, unseen = 5, 0.3
	shown, extent := f.bound().Pad(beyondEdge), polygon.Bound()
	if !shown.Intersects(f.place(extent.Min).Bound().Extend(f.place(extent.Max))) {
		return nil
	}
	traced := clip.Polygon(shown, project.Polygon(polygon.Clone(), f.place))
	if len(traced) == 0 {
		return nil
	}
	return simplify.DouglasPeucker(unseen).Polygon(traced)
}

// writePolygon gives each corner from the one before, which takes half the digits.
func writePolygon(path *strings.Builder, polygon orb.Polygon) {
	for _, ring := range polygon {
		var last orb.Point
		for i, corner := range ring[:len(ring)-1] {
			command, at := " ", orb.Point{tenths(corner[0]), tenths(corner[1])}
			switch i {
			case 0:
				command = "M"
			case 1:
				command = "l"
			}
			fmt.Fprintf(path, "%s%g %g", command, tenths(at[0]-last[0]), tenths(at[1]-last[1]))
			last = at
		}
		path.WriteString("Z")
	}
}

// scaleBar picks the longest round distance that fits in a sixth of the width.
func (f frame) scaleBar(local report.Local) (length float64, label string) {
	perMetre := f.scale * project.MercatorScaleFactor(project.Mercator.ToWGS84(f.centre))
	most, unit := f.Width/6/perMetre, 1.0
	if local.Miles && most >= report.MetresPerMile/2 {
		unit = report.MetresPerMile
	} else if local.Miles {
		unit = report.MetresPerFoot
	}
	metres := unit * roundBelow(most/unit)
	return tenths(metres * perMetre), local.Distance(metres)
}

// tiles covers the drawing at the zoom whose tiles come nearest to their own size.
func (f frame) tiles() (tiles []Tile) {
	const equatorM, tilePixels, deepestZoom = 2 * math.Pi * orb.EarthRadius, 256, 19
	world := equatorM * f.scale
	zoom := int(min(max(math.Round(math.Log2(world/tilePixels)), 0), deepestZoom))
	across := 1 << zoom
	size := world / float64(across)
	// The drawing's corner, measured from the world's.
	left := world*(0.5+f.meridian/360) + f.centre[0]*f.scale - f.Width/2
	top := world/2 - f.centre[1]*f.scale - f.Height/2
	for row := max(int(math.Floor(top/size)), 0); row < across && float64(row)*size < top+f.Height; row++ {
		for column := int(math.Floor(left / size)); float64(column)*size < left+f.Width; column++ {
			path := fmt.Sprintf("%d/%d/%d", zoom, (column%across+across)%across, row)
			tiles = append(tiles, Tile{path, float64(column)*size - left, float64(row)*size - top, size})
		}
	}
	return tiles
}
