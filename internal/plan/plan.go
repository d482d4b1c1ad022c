package plan

import (
	"strconv"
	"strings"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
)

// Status is how far a background job has come.
type Status string

// The statuses.
const (
	Queued  Status = "queued"
	Running Status = "running"
	Done    Status = "done"
	Failed  Status = "failed"
)

// Ended reports whether the job will not change any more.
func (s Status) Ended() bool { return s == Done || s == Failed }

// Plan is a request and what came of it.
type Plan struct {
	ID        string       `json:"id"`
	Name      string       `json:"name"`
	DatasetID string       `json:"dataset_id"`
	Currency  string       `json:"currency"`
	Status    Status       `json:"status"`
	Error     *fault.Error `json:"error"`
	// Version counts the plans of its campaign, from 1.
	CampaignID string `json:"campaign_id"`
	Version    int    `json:"version"`
	// ComparisonID is shared by the six plans of one comparison of methods.
	ComparisonID string    `json:"comparison_id,omitempty"`
	CreatedAt    time.Time `json:"created_at"`
	Request      Request   `json:"request"`
	// Progress is set only while the plan is queued or running.
	Progress *Progress `json:"progress"`
	Result   *Result   `json:"result"`
	// DatasetRevision is the one that the plan is solved on, and DatasetChanged is set when there is a later one.
	DatasetRevision int  `json:"dataset_revision"`
	DatasetChanged  bool `json:"dataset_changed"`
	// Statuses has each billboard's status for the exports of an approved version, and is otherwise nil.
	Statuses map[string]string `json:"-"`
	// Revised is set from the creation of a plan that revises another, until its result takes over what it needs.
	Revised *Revised `json:"-"`
}

// State is how far a plan has come: the part of it that is worth asking for again and again.
type State struct {
	ID       string       `json:"id"`
	Status   Status       `json:"status"`
	Error    *fault.Error `json:"error"`
	Progress *Progress    `json:"progress"`
}

// ErrNoResult refuses what only a solved plan can give.
var ErrNoResult = fault.New(fault.Conflict, "no_result", "This plan has no result. Wait until it is solved or, if it failed, solve it again.")

// Phase is what a running plan is doing.
type Phase string

// The phases, in order.
const (
	PhaseWaiting    Phase = "waiting"
	PhaseExposure   Phase = "exposure"
	PhaseSearching  Phase = "searching"
	PhaseExplaining Phase = "explaining"
)

// Progress is the state of a plan that has not ended.
type Progress struct {
	Phase Phase `json:"phase"`
	// Fraction is how much of the exposure is built, or of the time limit is used, from 0 to 1.
	Fraction float64 `json:"fraction"`
	// Influence is that of the best plan so far, and nil until there is one.
	Influence  *float64 `json:"influence"`
	Met        bool     `json:"met"`
	UpperBound *float64 `json:"upper_bound"`
	Gap        *float64 `json:"gap"`
	// Improvements counts the plans found so far, each better than the last. From 1 on, there is one to show.
	Improvements int `json:"improvements"`
}

// Summary is a plan's line in a list.
type Summary struct {
	ID           string         `json:"id"`
	Name         string         `json:"name"`
	DatasetID    string         `json:"dataset_id"`
	DatasetName  string         `json:"dataset_name"`
	Currency     string         `json:"currency"`
	Status       Status         `json:"status"`
	ComparisonID string         `json:"comparison_id,omitempty"`
	CreatedAt    time.Time      `json:"created_at"`
	Method       problem.Method `json:"method"`
	Budget       dataset.Cents  `json:"budget"`
	// Headline is nil until the plan is done.
	Headline *Headline `json:"headline"`

	CampaignID string `json:"campaign_id"`
	Version    int    `json:"version"`
	CreatedBy  string `json:"created_by"`
	// Revises names the plan that it keeps close to, and Option is its name in a proposal of options. Either may be "".
	Revises string `json:"revises"`
	Option  string `json:"option"`
	// SentAt is when it was published, linked to or printed, and zero if never.
	SentAt time.Time `json:"sent_at,omitzero"`
}

// VersionName is the name of a campaign's plan that is given none.
func VersionName(campaign string, version int) string {
	return WithSuffix(campaign, ", version "+strconv.Itoa(version))
}

// HasGeneratedName reports whether the name says no more than the version does.
func (s Summary) HasGeneratedName() bool {
	return strings.HasSuffix(s.Name, VersionName("", s.Version))
}

// Headline holds the few figures by which plans are told apart.
type Headline struct {
	Outcome   Outcome      `json:"outcome"`
	Influence float64      `json:"influence"`
	Unit      dataset.Unit `json:"unit"`
	// InSample is that of the result's Basis.
	InSample bool          `json:"in_sample"`
	Cost     dataset.Cents `json:"cost"`
	// Minimums counts the zones and rules with a minimum above 0, and MinimumsMet those of them that reach it.
	Minimums    int     `json:"minimums"`
	MinimumsMet int     `json:"minimums_met"`
	Billboards  int     `json:"billboards"`
	Slots       int     `json:"slots"`
	Seconds     float64 `json:"seconds"`
	// Stopped is set when the search was cut short by hand.
	Stopped bool `json:"stopped,omitempty"`
	// These are the result's. Estimated is set when people are estimated from impressions.
	InfluenceRange    *[2]float64 `json:"influence_range,omitempty"`
	Estimated         bool        `json:"estimated,omitempty"`
	ImpressionsColumn string      `json:"impressions_column,omitempty"`
}

// Comparison is one request run by every method, one after another.
type Comparison struct {
	ID     string    `json:"id"`
	Status Status    `json:"status"`
	Plans  []Summary `json:"plans"`
}

// StudyState is how far a budget curve, or the list of the rules' costs, has come.
type StudyState struct {
	Status Status       `json:"status"`
	Error  *fault.Error `json:"error"`
}

// State lets code that runs either kind of study reach it.
func (s *StudyState) State() *StudyState { return s }

// Curve shows what other budgets would buy, with all else as in one plan.
type Curve struct {
	StudyState
	// Budgets are those to be tried, ascending. Points grows to match them as the work goes on.
	Budgets []dataset.Cents `json:"budgets"`
	Points  []CurvePoint    `json:"points"`
	// MinimumsMetFrom is the least budget found that meets every minimum. It is nil with no minimums, or when none does.
	MinimumsMetFrom *dataset.Cents `json:"minimums_met_from"`
}

// CurvePoint is the best plan found, in a short search, for one budget.
type CurvePoint struct {
	Budget     dataset.Cents `json:"budget"`
	Cost       dataset.Cents `json:"cost"`
	Influence  float64       `json:"influence"`
	UpperBound *float64      `json:"upper_bound"`
	Outcome    Outcome       `json:"outcome"`
}

// Preview tells what a request's zones hold, without solving it.
type Preview struct {
	// Unit is "" when the dataset has nothing to count yet.
	Unit  dataset.Unit  `json:"unit"`
	Zones []ZonePreview `json:"zones"`
	// Billboards counts all in the dataset, and ForSale those that the filters, dates and exclusions leave.
	Billboards int `json:"billboards"`
	ForSale    int `json:"for_sale"`
	// LeftOut lists the others, and Missing the identifiers that a lock or an exclusion names and the dataset lacks.
	LeftOut []string `json:"left_out"`
	Missing []string `json:"missing"`
}

// ZonePreview is one zone's line of a Preview.
type ZonePreview struct {
	Name string `json:"name"`
	// Billboards counts all that stand in the zone, and Available those not ruled out.
	Billboards int `json:"billboards"`
	Available  int `json:"available"`
	// MaxInfluence is the most that the available ones could reach, whatever the budget.
	MaxInfluence float64 `json:"max_influence"`
}
