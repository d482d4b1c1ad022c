package plan

import "zonereach/internal/format"

// Counting says what gives a person a chance of seeing a billboard.
type Counting string

// The ways of counting. The first is the paper's.
const (
	CountSlots  Counting = "slot" // one chance for each slot, however often they pass in it
	CountPasses Counting = "pass" // one chance for each pass
)

// View says where a billboard can be seen from.
type View string

// The views.
const (
	ViewRadius   View = "radius"
	ViewViewshed View = "viewshed" // by its size and facing
)

// Aim says whom a plan is chosen for, and whom its figures describe.
type Aim string

// Whom to plan for.
const (
	ForSample     Aim = "sample"
	ForPopulation Aim = "population"
)

// Overlap holds the assumptions that turn vendors' impressions into different people. A field that is 0 has its default.
type Overlap struct {
	// DistanceM is how far apart two faces still share much of their audience.
	DistanceM float64 `json:"distance_m,omitempty"`
	// Frequency is how often one face's audience sees it in the flight.
	Frequency float64 `json:"frequency,omitempty"`
	// Population is the market's size, in place of the dataset's.
	Population float64 `json:"population,omitempty"`
}

// Bounds on how people are counted. No two fixes over an hour apart say anything of the path between them.
const (
	maxPathGapS   = 60 * 60
	minOverlapM   = 10
	maxOverlapM   = 50_000
	maxFrequency  = 1000
	maxPopulation = 1e10
)

func (r *Request) checkCounting() error {
	const needsPasses = "applies only when counting by passes. Set counting to pass, or leave it out"
	var overlap Overlap
	if r.Overlap != nil {
		overlap = *r.Overlap
	}
	emptySegment := false
	for _, values := range r.Segment {
		emptySegment = emptySegment || len(values) == 0
	}
	return firstBroken([]requirement{
		{"counting", isNoneOf(r.Counting, CountSlots, CountPasses), "must be slot or pass"},
		{"view", isNoneOf(r.View, ViewRadius, ViewViewshed), "must be radius or viewshed"},
		{"plan_for", isNoneOf(r.PlanFor, ForSample, ForPopulation), "must be sample or population"},
		{"path_gap_s", r.PathGapS < 0 || r.PathGapS > maxPathGapS, "must be from 0 to " + format.Integer(maxPathGapS) + " seconds. 300 suits most tracks"},
		{"path_gap_s", r.PathGapS > 0 && r.Counting != CountPasses, needsPasses},
		{"view", r.View == ViewViewshed && r.Counting != CountPasses, needsPasses},
		{"segment", emptySegment, "has an attribute with no values, which nobody could match. Choose at least one, or remove the attribute"},
		{"overlap", overlap.DistanceM != 0 && (overlap.DistanceM < minOverlapM || overlap.DistanceM > maxOverlapM),
			"needs a distance_m from 10 to " + format.Integer(maxOverlapM) + " metres. 400 suits city streets"},
		{"overlap", overlap.Frequency != 0 && (overlap.Frequency < 1 || overlap.Frequency > maxFrequency),
			"needs a frequency from 1 to " + format.Integer(maxFrequency) + ", since whoever is reached sees a billboard at least once"},
		{"overlap", overlap.Population != 0 && (overlap.Population < 1 || overlap.Population > maxPopulation),
			"needs a population of at least 1, and no more than the world holds. Leave it out to use the dataset's"},
	})
}
