package view

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/plan"
)

const (
	// mostNumberedInOverview is as many numbers as a small map can carry. A larger plan has them on its detail maps.
	mostNumberedInOverview = 40
	pinsPerDetailMap       = 120
	mostDetailMaps         = 16
)

// Pin is a billboard on a map.
type Pin struct {
	At orb.Point
	// Number is the billboard's in the buy list, and 0 where it is not shown. It stands in a disc at Label, which gives way to others.
	Number int
	Label  orb.Point
	Radius float64
}

// NewDetailMaps shares a large plan's billboards among as many maps as their numbers need. A small plan needs none.
func NewDetailMaps(p *plan.Plan, list BuyList, size MapSize) (maps []StaticMap) {
	if len(list.Lines) <= mostNumberedInOverview {
		return nil
	}
	for _, lines := range splitByPlace(slices.Clone(list.Lines), max(pinsPerDetailMap, (len(list.Lines)+mostDetailMaps-1)/mostDetailMaps), size) {
		slices.SortFunc(lines, func(a, b Line) int { return cmp.Compare(a.Number, b.Number) })
		maps = append(maps, newFrame(placesOf(lines), size).draw(p, lines, true))
	}
	return maps
}

// splitByPlace halves the lines across their longer side, until each part is small enough.
func splitByPlace(lines []Line, most int, size MapSize) [][]Line {
	if len(lines) <= most {
		return [][]Line{lines}
	}
	places := placesOf(lines)
	f := newFrame(places, size)
	for i := range places {
		places[i] = f.place(places[i])
	}
	axis := 1
	if bound := orb.MultiPoint(places).Bound(); (bound.Right()-bound.Left())/size.Width > (bound.Top()-bound.Bottom())/size.Height {
		axis = 0
	}
	along := make(map[int]float64, len(lines))
	for i, line := range lines {
		along[line.Number] = places[i][axis]
	}
	slices.SortStableFunc(lines, func(a, b Line) int { return cmp.Compare(along[a.Number], along[b.Number]) })
	half := len(lines) / 2
	return append(splitByPlace(lines[:half], most, size), splitByPlace(lines[half:], most, size)...)
}

// pins gives each number the free spot that is nearest to its billboard, in the order of the lines.
// Numbers keep off the stores, unless those are so many that no room would be left.
func (f frame) pins(lines []Line, numbered bool, stores []orb.Point) []Pin {
	pins := make([]Pin, len(lines))
	var placed []Pin
	if len(stores) <= pinsPerDetailMap {
		for _, at := range stores {
			placed = append(placed, Pin{Label: at, Radius: placeRadius})
		}
	}
	for i, place := range placesOf(lines) {
		pin := Pin{At: f.place(place), Radius: 7.5 + 2*max(math.Floor(math.Log10(float64(lines[i].Number)))-1, 0)}
		if numbered && f.findRoom(&pin, placed) {
			pin.Number = lines[i].Number
			placed = append(placed, pin)
		}
		pins[i] = pin
	}
	return pins
}

func (f frame) findRoom(pin *Pin, placed []Pin) bool {
	const rings = 8
	step := 2*pin.Radius + 1
	apart := func(a, b orb.Point, distance float64) bool {
		across, down := a[0]-b[0], a[1]-b[1]
		return across*across+down*down >= distance*distance
	}
	inside := f.bound().Pad(-pin.Radius)
	scaleBar := orb.Bound{Min: orb.Point{0, f.Height - mapMargin}, Max: orb.Point{mapMargin + f.Width/6, f.Height}}.Pad(pin.Radius)
	for ring := range rings + 1 {
		for spot := range max(6*ring, 1) {
			down, across := math.Sincos(2 * math.Pi * float64(spot) / float64(max(6*ring, 1)))
			pin.Label = orb.Point{tenths(pin.At[0] + across*step*float64(ring)), tenths(pin.At[1] + down*step*float64(ring))}
			if inside.Contains(pin.Label) && !scaleBar.Contains(pin.Label) &&
				!slices.ContainsFunc(placed, func(other Pin) bool { return !apart(pin.Label, other.Label, pin.Radius+other.Radius) }) {
				return true
			}
		}
	}
	return false
}
