package plan

import (
	"cmp"
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

// MaxFlightDays is ten years.
const MaxFlightDays = 3660

var fieldLabels = map[string]string{
	"dataset_id": "The dataset", "name": "The name", "budget": "The budget", "radius_m": "The radius",
	"slot_minutes": "The daypart length", "flight_days": "The flight length", "reach_basis": "The reach basis",
	"method": "The method", "theta": "θ", "epsilon": "ε", "time_limit_s": "The time limit", "hours": "The list of hours",
	"weekdays": "The list of weekdays", "date_from and date_to": "The range of the audience's dates", "include": "The list of locks", "exclude": "The list of exclusions",
	"start_date": "The start date", "billing": "The billing", "fixed_costs": "The choice for fixed costs", "objective": "What to plan on",
	"places": "The list of places", "spacing_m": "The spacing", "counting": "The way of counting", "path_gap_s": "The longest gap between fixes",
	"view": "The view", "segment": "The target group", "plan_for": "Whom to plan for", "overlap": "The overlap",
	"target": "The target", "min_frequency": "The least frequency", "buy": "The buy", "package_price": "The package's price",
	"terms": "The list of terms", "agency_fee": "The agency's fee", "revise_within": "The margin of a revision",
	"visits_within_m": "The distance of a visit",
}

// badValue names a field both as the page and as the API does.
func badValue(field, rule string) error {
	return fault.New(fault.Unusable, "bad_value", "%s%s %s.", fieldLabels[field], fault.Field(field), rule)
}

// A requirement is one thing that a field must keep, with the end of the sentence that says so.
type requirement struct {
	field  string
	broken bool
	text   string
}

func firstBroken(requirements []requirement) error {
	for _, required := range requirements {
		if required.broken {
			return badValue(required.field, required.text)
		}
	}
	return nil
}

// isNoneOf reports whether a field is neither blank, which stands for its default, nor one of its values.
func isNoneOf[T ~string](value T, values ...T) bool {
	return value != "" && !slices.Contains(values, value)
}

// Check refuses values that make no sense or are over a limit.
func (r *Request) Check(limit limits.Limits) error {
	err := firstBroken([]requirement{
		{"dataset_id", r.DatasetID == "", "is missing. Choose a dataset to plan on"},
		{"name", len([]rune(r.Name)) > MaxNameLength, fmt.Sprintf("is over %d characters long. Shorten it", MaxNameLength)},
		{"budget", r.Budget < 0, "is below 0. Give the most that the plan may cost"},
		{"radius_m", r.RadiusM <= 0 || r.RadiusM > float64(limit.RadiusMetres),
			"must be above 0 and at most " + format.Integer(limit.RadiusMetres) + " metres. 100 suits a city"},
		{"slot_minutes", r.SlotMinutes < 1 || dataset.DayMinutes%r.SlotMinutes != 0,
			"must divide the day's 1,440 minutes evenly. Use 60, 180 or 360, say, or 1440 for the whole flight"},
		{"flight_days", r.FlightDays < 1 || r.FlightDays > MaxFlightDays, "must be from 1 to " + format.Integer(MaxFlightDays) + " days"},
		{"reach_basis", r.ReachBasis != BasisFlight && r.ReachBasis != BasisSample, "must be flight or sample"},
		{"method", !slices.Contains(problem.Methods, r.Method), "must be auto, greedy, bfbs, bbs, topk or random"},
		{"theta", r.Theta <= 0 || r.Theta > 1, "must be above 0 and at most 1. The paper uses 0.7"},
		{"epsilon", r.Epsilon < 1e-6 || r.Epsilon > 100, "must be from 0.000001 to 100. The paper uses 0.1"},
		{"time_limit_s", r.TimeLimitS != nil && (*r.TimeLimitS <= 0 || *r.TimeLimitS > float64(limit.TimeLimitSeconds)),
			"must be above 0 and at most " + format.Integer(limit.TimeLimitSeconds) + " seconds"},
		{"hours", len(r.Hours) > dataset.DayMinutes, "has more entries than the day has minutes. Merge those that touch"},
		{"weekdays", slices.ContainsFunc(r.Weekdays, func(day Weekday) bool { return !slices.Contains(Weekdays[:], day) }),
			"may hold only mon, tue, wed, thu, fri, sat and sun"},
		{"date_from and date_to", r.DateFrom != nil && r.DateTo != nil && *r.DateFrom > *r.DateTo, "ends before it starts. Swap the two"},
		{"weekdays", r.FlightDays > 0 && r.Flight().DaysOnAir() == 0, "holds none of the flight's days. Move the start date, lengthen the flight, or choose other weekdays"},
		{"billing", isNoneOf(r.Billing, dataset.Billings...), "must be standard, prorated or whole_periods"},
		{"fixed_costs", isNoneOf(r.FixedCosts, FixedCostsBeside, FixedCostsCharged), "must be beside or charged"},
		{"objective", isNoneOf(r.Objective, dataset.UnitImpressions, dataset.UnitArea, dataset.UnitBillboards), "must be impressions, area or billboards"},
		{"objective", r.IgnoresAudience() && r.ImpressionsColumn != "", "cannot go with an impressions column. Clear one of them"},
	})
	if err = cmp.Or(err, Edits{r.Include, r.Exclude}.Check(), r.checkCounting(), r.checkTargetGroup(), r.checkGoal(), r.checkTerms(), r.checkBrief(limit)); err != nil {
		return err
	}
	return r.Zones.Check(limit)
}

// CheckName refuses a name for a plan or a dataset that is blank or too long.
func CheckName(name string) error {
	if name == "" || len([]rune(name)) > MaxNameLength {
		return badValue("name", fmt.Sprintf("must have from 1 to %d characters", MaxNameLength))
	}
	return nil
}

// WithSuffix shortens a name as far as it must to take the suffix.
func WithSuffix(name, suffix string) string {
	runes := []rune(name)
	return string(runes[:min(len(runes), MaxNameLength-len([]rune(suffix)))]) + suffix
}
