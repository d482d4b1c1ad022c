package geo

import (
	"encoding/json"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func TestAShapeForDrawingIsShortAndClose(t *testing.T) {
	for _, c := range []struct{ radius, mostOfLength float64 }{{1, 1}, {300, 0.3}, {5000, 0.6}} {
		ring := make(orb.Ring, 64)
		for i := range ring {
			ring[i] = travelled(orb.Point{-74, 40}, 360*float64(i)/64, c.radius)
		}
		shape, _, err := NewShape(orb.MultiPolygon{{ring}})
		if err != nil {
			t.Fatal(err)
		}
		whole, _ := json.Marshal(shape)
		drawn := shape.ForDrawing()
		if short, _ := json.Marshal(drawn); float64(len(short)) > c.mostOfLength*float64(len(whole)) {
			t.Errorf("a circle of %g m is drawn in %d bytes of %d", c.radius, len(short), len(whole))
		}
		for _, corner := range shape.Polygons()[0][0] {
			if degrees := planar.DistanceFrom(drawn.Polygons(), corner); degrees > 3e-5 {
				t.Errorf("a circle of %g m is drawn %g° from a corner", c.radius, degrees)
			}
		}
		if after, _ := json.Marshal(shape); string(after) != string(whole) {
			t.Errorf("drawing a circle of %g m changed it", c.radius)
		}
	}
}
