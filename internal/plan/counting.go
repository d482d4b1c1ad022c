package plan

// Counting says what gives a person a chance of seeing a billboard.
type Counting string

// The ways of counting. The first is the paper's, and the default.
const (
	CountSlots  Counting = "slot" // one chance for each slot, however often they pass in it
	CountPasses Counting = "pass" // one chance for each pass
)

// View says where a billboard can be seen from.
type View string

// The views. The first is the default.
const (
	ViewRadius   View = "radius"
	ViewViewshed View = "viewshed" // by its size and facing
)

// PlanFor says whom a plan is chosen for, and whom its figures describe.
type PlanFor string

// Whom to plan for. The first is the default.
const (
	ForSample     PlanFor = "sample"
	ForPopulation PlanFor = "population"
)

// Overlap holds the assumptions that turn vendors' impressions into different people. A field that is 0 has its default.
type Overlap struct {
	// DistanceM is how far apart two faces still share much of their audience.
	DistanceM float64 `json:"distance_m,omitempty"`
	// Frequency is how often one face's audience sees it in the flight.
	Frequency float64 `json:"frequency,omitempty"`
	// Population is the market's size.
	Population float64 `json:"population,omitempty"`
}
