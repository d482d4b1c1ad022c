package exposure

import (
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
)

// describedTown has 120 people, of whom the first 30 pass the billboard. Women are the even ones, and weigh 2.
// Ages run young, old, blank.
func describedTown() *dataset.Dataset {
	gender := dataset.Attribute{Name: "Gender", Values: []string{"f", "m"}}
	age := dataset.Attribute{Name: "age", Values: []string{"young", "old"}}
	var points []point
	var weights []float64
	for person := range int32(120) {
		points = append(points, point{person, offset(float64(person/30*900), 0), at(0, "08:00:00")})
		gender.Of, age.Of = append(gender.Of, uint8(1+person%2)), append(age.Of, uint8((person+1)%3))
		weights = append(weights, float64(2-person%2))
	}
	d := oneBillboard(dataset.Billboard{Probability: 1}, points)
	d.Audience.Attributes, d.Audience.Weights, d.Population = []dataset.Attribute{gender, age}, weights, 1800
	return d
}

func inSegment(values map[string][]string) Spec {
	spec := everyDay(28)
	spec.Segment = NewSegment(values)
	return spec
}

func TestOnlyTheSegmentCounts(t *testing.T) {
	for _, c := range []struct {
		name         string
		values       map[string][]string
		people       int
		reach, total float64
	}{
		{"everyone", map[string][]string{}, 120, 450, 1800},
		{"women, in any case", map[string][]string{"gender": {" F"}}, 60, 300, 1200},
		{"any age leaves out blanks", map[string][]string{"age": {"old", "young"}}, 80, 300, 1200},
		{"young men", map[string][]string{"Gender": {"m"}, "age": {"young"}}, 20, 50, 200},
	} {
		bothWays(t, c.name, inSegment(c.values), func(t *testing.T, spec Spec) {
			built := mustBuild(t, describedTown(), spec)
			wantNear(t, "reach", buyEverything(built).reach, c.reach, 1e-12)
			wantNear(t, "the total", built.TotalWeight, c.total, 1e-12)
			if built.SampledPeople != c.people {
				t.Errorf("got %d sampled people, want %d", built.SampledPeople, c.people)
			}
		})
	}
}

func TestBadSegmentsAreRefusedByName(t *testing.T) {
	d := describedTown()
	check := func(values map[string][]string) error { return Check(d, inSegment(values), limits.Default()) }
	wantRefusal(t, check(map[string][]string{"income": {"high"}}), "unknown_attribute", "“income”", "“Gender”")
	wantRefusal(t, check(map[string][]string{"age": {"old", "ancient"}}), "unknown_attribute_value", "“ancient”", "“age”", "“young”")
	wantRefusal(t, check(map[string][]string{"age": {}}), "unknown_attribute_value", "“age”")
	// Someone who weighs nothing hides nobody.
	d.Audience.Weights[3] = 0
	wantRefusal(t, check(map[string][]string{"Gender": {"m"}, "age": {"young"}}), "segment_too_small", "20")
	d.Audience, d.Inventory.Measure = nil, dataset.UnitImpressions
	wantRefusal(t, check(map[string][]string{"age": {"old"}}), "unknown_attribute", "no attributes")
}
