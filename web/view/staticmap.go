package view

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// The size of a static map, in SVG units.
const (
	MapWidth  = 720
	MapHeight = 500
	mapMargin = 28
)

var wholeMap = orb.Bound{Max: orb.Point{MapWidth, MapHeight}}

// StaticMap is a plan drawn with no tiles, for paper.
type StaticMap struct {
	Zones []MapZone
	// Others is a path of dots, one for each place that has a billboard. They trace the streets.
	Others string
	Chosen []orb.Point
	// ScaleLength is how long the distance ScaleLabel is drawn.
	ScaleLength float64
	ScaleLabel  string
}

// MapZone is a zone's outline and the place of its name.
type MapZone struct {
	Name     string
	Excluded bool
	Path     string
	// Label is nil when the zone is drawn too small, or has no room for its name.
	Label *orb.Point
}

// NewStaticMap frames a plan's billboards, and its zones that have a minimum.
// Others are places to show for orientation.
func NewStaticMap(p *plan.Plan, others []orb.Point) StaticMap {
	var chosen, framed []orb.Point
	for _, billboard := range p.Result.Billboards {
		chosen = append(chosen, orb.Point{billboard.Lon, billboard.Lat})
	}
	framed = append(framed, chosen...)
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
		return StaticMap{}
	}
	frame := newFrame(framed)
	drawn := StaticMap{Others: frame.dots(others)}
	drawn.ScaleLength, drawn.ScaleLabel = frame.scaleBar()
	for _, place := range chosen {
		drawn.Chosen = append(drawn.Chosen, frame.place(place))
	}
	for _, zone := range p.Request.Zones {
		drawn.Zones = append(drawn.Zones, frame.zone(zone))
	}
	dropClashingLabels(drawn.Zones)
	return drawn
}

// dropClashingLabels leaves out each name that would run off the map or into an earlier one.
func dropClashingLabels(zones []MapZone) {
	const letterWidth, lineHeight = 6.2, 12
	var placed []orb.Bound
	for i, zone := range zones {
		if zone.Label == nil {
			continue
		}
		half := letterWidth * float64(utf8.RuneCountInString(zone.Name)) / 2
		box := orb.Bound{Min: orb.Point{zone.Label[0] - half, zone.Label[1] - lineHeight}, Max: orb.Point{zone.Label[0] + half, zone.Label[1]}}
		if !wholeMap.Contains(box.Min) || !wholeMap.Contains(box.Max) || slices.ContainsFunc(placed, box.Intersects) {
			zones[i].Label = nil
		} else {
			placed = append(placed, box)
		}
	}
}

// frame projects degrees onto the drawing, as web maps do.
type frame struct {
	// meridian is a longitude among the places. Measuring from it keeps a city on the date line in one piece.
	meridian float64
	centre   orb.Point
	scale    float64
}

func newFrame(places []orb.Point) frame {
	const narrowestMetres = 1000
	f := frame{meridian: places[0].Lon()}
	bound := f.mercator(places[0]).Bound()
	for _, place := range places {
		bound = bound.Extend(f.mercator(place))
	}
	f.centre = bound.Center()
	f.scale = min(
		(MapWidth-2*mapMargin)/max(bound.Right()-bound.Left(), narrowestMetres),
		(MapHeight-2*mapMargin)/max(bound.Top()-bound.Bottom(), narrowestMetres))
	return f
}

func (f frame) mercator(place orb.Point) orb.Point {
	return project.WGS84.ToMercator(orb.Point{math.Remainder(place.Lon()-f.meridian, 360), place.Lat()})
}

func (f frame) place(place orb.Point) orb.Point {
	at := f.mercator(place)
	return orb.Point{tenths(MapWidth/2 + (at[0]-f.centre[0])*f.scale), tenths(MapHeight/2 - (at[1]-f.centre[1])*f.scale)}
}

func (f frame) dots(places []orb.Point) string {
	var path strings.Builder
	seen := map[orb.Point]bool{}
	for _, place := range places {
		at := f.place(place)
		at = orb.Point{math.Round(at[0]), math.Round(at[1])}
		if wholeMap.Contains(at) && !seen[at] {
			seen[at] = true
			fmt.Fprintf(&path, "M%g %gh.1", at[0], at[1])
		}
	}
	return path.String()
}

func (f frame) zone(zone plan.Zone) MapZone {
	const narrowestLabelled = 30
	drawn := MapZone{Name: zone.Name, Excluded: zone.Exclude}
	var path strings.Builder
	var widest orb.Bound
	for _, polygon := range zone.Shape.Polygons() {
		for _, ring := range polygon {
			f.trace(&path, ring)
		}
		bound := f.place(polygon.Bound().Min).Bound().Extend(f.place(polygon.Bound().Max))
		if bound.Right()-bound.Left() > widest.Right()-widest.Left() {
			widest = bound
		}
	}
	drawn.Path = path.String()
	if widest.Right()-widest.Left() >= narrowestLabelled {
		drawn.Label = new(widest.Center())
	}
	return drawn
}

// trace leaves out corners too close together to see.
func (f frame) trace(path *strings.Builder, ring orb.Ring) {
	last := f.place(ring[0])
	fmt.Fprintf(path, "M%g %g", last[0], last[1])
	for _, corner := range ring {
		if at := f.place(corner); math.Hypot(at[0]-last[0], at[1]-last[1]) >= 0.5 {
			fmt.Fprintf(path, "L%g %g", at[0], at[1])
			last = at
		}
	}
	path.WriteString("Z")
}

// scaleBar picks the longest round distance that fits in a sixth of the width.
func (f frame) scaleBar() (length float64, label string) {
	perMetre := f.scale * project.MercatorScaleFactor(project.Mercator.ToWGS84(f.centre))
	metres := roundBelow(MapWidth / 6 / perMetre)
	if metres >= 1000 {
		return tenths(metres * perMetre), format.Figure(metres/1000) + " km"
	}
	return tenths(metres * perMetre), format.Figure(metres) + " m"
}
