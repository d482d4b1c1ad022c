package plan

import (
	"cmp"
	"encoding/json"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
)

// Every default of a request is in this file, for the pages and the API alike.

const (
	// Fixes further apart than this say too little about the road between them.
	defaultPathGapS = 300
	// Billboards on city streets share much of their audience up to this far apart.
	defaultOverlapM = 400
	// A stated reach is less certain than this, so giving it up to keep a plan steady costs nothing one could measure.
	defaultReviseWithin = 0.02
)

// openRequest has the defaults that hold for any dataset. Complete fills in the rest.
func openRequest() Request {
	return Request{
		RadiusM: 100, SlotMinutes: dataset.DayMinutes, FlightDays: 28, ReachBasis: BasisFlight,
		Method: problem.Auto, Theta: 0.7, Epsilon: 0.1, Seed: 1, pathGapLeftOut: true,
	}
}

// Defaults returns what a request that names only the dataset means.
func Defaults(d dataset.Summary) Request { return DefaultsBeside(nil, d) }

// DefaultsBeside returns the defaults for the fields that a draft leaves out, some of which depend on those that it has.
func DefaultsBeside(draft json.RawMessage, d dataset.Summary) Request {
	var chosen struct {
		Counting  Counting     `json:"counting"`
		Objective dataset.Unit `json:"objective"`
		Overlap   *Overlap     `json:"overlap"`
	}
	// A draft may hold anything, and a field that cannot be read counts as left out.
	_ = json.Unmarshal(draft, &chosen)
	request := openRequest()
	request.DatasetID, request.Counting, request.Objective, request.Overlap = d.ID, chosen.Counting, chosen.Objective, chosen.Overlap
	request.complete(d)
	return request
}

// NewRequest returns a request for the paper's model, which is the same for any dataset.
func NewRequest() Request {
	request := openRequest()
	request.Counting, request.PlanFor = CountSlots, ForSample
	request.Billing, request.FixedCosts = dataset.Prorated, FixedCostsBeside
	request.complete(dataset.Summary{Unit: dataset.UnitPeople})
	return request
}

// Complete names every setting that the request left out, as its dataset and the date decide.
func (r *Request) Complete(d dataset.Summary, now time.Time) {
	r.complete(d)
	if r.AvailableOn = nil; r.StartDate == nil {
		r.AvailableOn = new(dataset.DateIn(d.Timezone, now))
	}
}

func (r *Request) complete(d dataset.Summary) {
	r.Billing = cmp.Or(r.Billing, dataset.Standard)
	r.FixedCosts = cmp.Or(r.FixedCosts, FixedCostsCharged)
	r.PlanFor = cmp.Or(r.PlanFor, ForPopulation)
	if r.Revises != "" {
		r.ReviseWithin = cmp.Or(r.ReviseWithin, new(defaultReviseWithin))
	}
	r.completeCounting(d.Audience)
	r.completeObjective(d)
}

func (r *Request) completeCounting(audience dataset.AudienceKind) {
	if audience != "" {
		r.Counting = cmp.Or(r.Counting, CountPasses)
	}
	r.Counting = cmp.Or(r.Counting, CountSlots)
	byPasses := r.Counting == CountPasses
	if byPasses && audience == dataset.AudiencePoints && r.pathGapLeftOut {
		r.PathGapS = defaultPathGapS
	}
	if byPasses && audience != "" && audience != dataset.AudienceTable {
		r.View = cmp.Or(r.View, ViewViewshed)
	}
	r.View, r.pathGapLeftOut = cmp.Or(r.View, ViewRadius), false
}

// completeObjective states people only for a market of known size.
func (r *Request) completeObjective(d dataset.Summary) {
	if r.Overlap == nil && r.Objective == "" {
		if d.Unit == dataset.UnitImpressions && d.Population > 0 {
			r.Overlap = &Overlap{}
		} else if choices := Objectives(d); len(choices) > 0 {
			r.Objective = choices[0]
		}
	}
	if r.Overlap == nil {
		return
	}
	r.Overlap.DistanceM = cmp.Or(r.Overlap.DistanceM, defaultOverlapM)
	if r.Objective == dataset.UnitImpressions {
		r.Objective = ""
	}
}

// Objectives lists what a dataset that cannot give people is planned on, the default first.
func Objectives(d dataset.Summary) []dataset.Unit {
	switch {
	case d.Unit == dataset.UnitImpressions:
		return []dataset.Unit{dataset.UnitImpressions}
	case d.Unit != "":
		return []dataset.Unit{}
	case d.Sized:
		return []dataset.Unit{dataset.UnitArea, dataset.UnitBillboards}
	}
	return []dataset.Unit{dataset.UnitBillboards}
}

// Choices tell a page what a dataset offers, so that it needs no rules of its own.
type Choices struct {
	Defaults   Request        `json:"defaults"`
	Objectives []dataset.Unit `json:"objectives"`
}

// ChoicesFor returns a dataset's choices.
func ChoicesFor(d dataset.Summary) Choices { return Choices{Defaults(d), Objectives(d)} }
