package geo

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

var refusedShapes = map[string]string{
	`null`:                                                                                     "is empty",
	`{"type":"Polygon","coordinates":[]}`:                                                      "is empty",
	`{"type":"Polygon","coordinates":[[]]}`:                                                    "is empty",
	`{"type":"MultiPolygon","coordinates":[null]}`:                                             "is empty",
	`{"type":"Point","coordinates":[1,2]}`:                                                     "has no area",
	`{"type":"Polygon","coordinates":[[[0,0],null,[1,1],[0,1]]]}`:                              "missing coordinate",
	`{"type":"Polygon","coordinates":[[[0,0],[1,null],[1,1],[0,1]]]}`:                          "missing coordinate",
	`{"type":"Polygon","coordinates":[[[0,0],[1,1],[0,0]]]}`:                                   "fewer than three corners",
	`{"type":"Polygon","coordinates":[[[0,0],["a",1],[0,1]]]}`:                                 "not rings",
	`{"type":"Polygon","coordinates":[[[0,0],[1,1],[1,0],[0,1]]]}`:                             "crosses itself",
	`{"type":"Polygon","coordinates":[[[0,0],[1,1],[2,2]]]}`:                                   "crosses itself",
	`{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1]],[[5,5],[6,5],[6,6]]]}`:               "has a hole",
	`{"type":"Polygon","coordinates":[[[983671,201230],[986718,201230],[986718,207388]]]}`:     "projected",
	`{"type":"Polygon","coordinates":[[[34,-118],[35,-118],[35,-117]]]}`:                       "swapped",
	`{"type":"Polygon","coordinates":[[[-200,0],[200,0],[200,1]]]}`:                            "more than once round",
	`{"type":"GeometryCollection","geometries":[{"type":"LineString","coordinates":[[0,0]]}]}`: "has no area",
}

func TestBadShapesAreRefusedWithTheirCause(t *testing.T) {
	for text, cause := range refusedShapes {
		shape, _, err := ParseShape([]byte(text))
		if err == nil {
			err = shape.Validate()
		}
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %q", text, err, cause)
		}
	}
}

func TestOpenRingsAreClosedAndWorldCopiesBroughtBack(t *testing.T) {
	shape, repairs, err := ParseShape([]byte(`{"type":"Polygon","coordinates":[[[285,40,7],[287,40],[287,42]]]}`))
	want := orb.MultiPolygon{{{{-75, 40}, {-73, 40}, {-73, 42}, {-75, 40}}}}
	if err != nil || !reflect.DeepEqual(shape.Polygons(), want) || repairs != (Repairs{ClosedRing: true, Shifted: true}) || shape.Corners() != 3 {
		t.Errorf("got %v, %+v, %v", shape.Polygons(), repairs, err)
	}
}

func TestADetailedOutlineIsCheckedButATangleIsRefused(t *testing.T) {
	for inner, wantRefused := range map[float64]bool{0.999: false, 0.01: true} {
		ring := make(orb.Ring, 20_000)
		for i := range ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
			radius := []float64{1, inner}[i%2]
			ring[i] = orb.Point{radius * cos, radius * sin}
		}
		shape, _, _ := NewShape(orb.MultiPolygon{{ring}})
		if err := shape.Validate(); (err != nil) != wantRefused {
			t.Errorf("with spikes from %v to 1: %v", inner, err)
		}
	}
}

// FuzzParseShape checks that whatever is accepted can be stored and read back unchanged.
func FuzzParseShape(f *testing.F) {
	for text := range refusedShapes {
		f.Add(text)
	}
	f.Add(`{"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[4,4],[0,4]],[[1,1],[1,2],[2,2]]],[[[539,0],[541,0],[541,1]]]]}`)
	f.Fuzz(func(t *testing.T, text string) {
		shape, _, err := ParseShape([]byte(text))
		if err != nil || shape.Validate() != nil {
			return
		}
		stored, err := json.Marshal(shape)
		if err != nil {
			t.Fatal(err)
		}
		again, _, err := ParseShape(stored)
		if err != nil || !reflect.DeepEqual(again.Polygons(), shape.Polygons()) {
			t.Fatalf("%s came back as %v, %v", stored, again.Polygons(), err)
		}
	})
}
