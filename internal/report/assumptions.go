package report

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Assumption is one setting or rule that a plan rests on.
type Assumption struct{ Label, Text string }

// Assumptions lists all that a reader would need to make the plan again, the zones aside.
func Assumptions(p *plan.Plan, d *dataset.Dataset, prices Prices) []Assumption {
	request, result := &p.Request, p.Result
	var list []Assumption
	add := func(label, text string) {
		if text != "" {
			list = append(list, Assumption{label, text})
		}
	}
	add("Dataset", d.Name)
	add("Inventory", format.Count(len(d.Inventory.Billboards), "billboard", "billboards"))
	add("Audience", Audience(d.Summary()))
	add("Basis", Basis(p))
	add("Audience dates", narrowedDates(request))
	if prices {
		add("Budget", request.Budget.Format(p.Currency))
		add("Costs", Costs(p, d))
	}
	add("Flight", days(request.FlightDays))
	add("Days on air", Weekdays(request))
	add("Hours on air", Hours(request.Hours))
	add("Slot length", SlotLength(result.SlotMinutes))
	add("Time zone", d.Timezone)
	if d.Audience != nil && d.Audience.Kind != dataset.AudienceTable {
		add("Radius", "Someone within "+number(request.RadiusM)+" m of a billboard passes it.")
		add("Probability", join(ProbabilityMeaning, ProbabilityRule(d.Inventory.Probability)))
	}
	if request.OnlyInZones {
		add("Outside the zones", "Nothing is bought.")
	} else if len(request.Zones) > 0 {
		add("Outside the zones", "Billboards may be bought.")
	}
	add("Locked in", slotRefs(request.Include))
	add("Ruled out", slotRefs(request.Exclude))
	add("Method", methodWithSettings(request, result.Method))
	add("Search", fmt.Sprintf("Took %s s of the %s s allowed. %s", format.Figure(result.Seconds), number(request.TimeLimitS), StopReason(result.StopReason)))
	if result.UpperBound != nil {
		add("Proven limit", "No plan that meets the budget and the minimums gives more than "+Amount(*result.UpperBound, result.Basis.Unit)+".")
	}
	return list
}

// SlotLength writes Result.SlotMinutes: "2 hours", "Whole day".
func SlotLength(minutes int) string {
	switch {
	case minutes == 0:
		return "As listed in the billboard file"
	case minutes == dataset.DayMinutes:
		return "Whole day"
	case minutes%60 == 0:
		return format.Count(minutes/60, "hour", "hours")
	}
	return format.Count(minutes, "minute", "minutes")
}

var methods = map[problem.Method]string{
	problem.Auto: "Automatic", problem.Greedy: "Greedy", problem.BFBS: "Branch and bound, fast estimate (BFBS)",
	problem.BBS: "Branch and bound (BBS)", problem.TopK: "Top-k", problem.Random: "Random",
}

// Method names a method.
func Method(method problem.Method) string { return cmp.Or(methods[method], string(method)) }

func methodWithSettings(request *plan.Request, method problem.Method) string {
	text := Method(method)
	if method == problem.BFBS || method == problem.BBS {
		text += ", θ " + number(request.Theta) + ", ε " + number(request.Epsilon)
	}
	return fmt.Sprintf("%s, seed %d", text, request.Seed)
}

var stopReasons = map[problem.StopReason]string{
	problem.StopOptimal:   "It ended on proving that no better plan exists.",
	problem.StopConverged: "It ended when further work had stopped paying.",
	problem.StopTimeLimit: "It ended at the time limit.",
	problem.StopWorkLimit: "It ended after a set amount of work.",
	problem.StopRequested: "It was stopped, and the best plan so far was kept.",
	problem.StopCompleted: "It ran to its end.",
	problem.StopTheta:     "It ended when the plan reached θ times its own estimate of the best.",
	problem.StopExhausted: "It ended with no branch left to try.",
}

// StopReason says, in a sentence, why a search ended.
func StopReason(reason problem.StopReason) string { return stopReasons[reason] }

func narrowedDates(request *plan.Request) string {
	from, to := request.DateFrom, request.DateTo
	switch {
	case from != nil && to != nil:
		return "Only " + Dates(*from, *to)
	case from != nil:
		return "From " + Dates(*from, *from)
	case to != nil:
		return "Up to " + Dates(*to, *to)
	}
	return ""
}

// Weekdays writes the days on air: "Every day", "Mon–Fri" or "Mon, Wed and Sat".
func Weekdays(request *plan.Request) string {
	onAir := request.DaysOnAir()
	var names []string
	var first, last int
	for fromMonday := range 7 {
		if day := time.Weekday((fromMonday + 1) % 7); onAir[day] {
			if last = fromMonday; len(names) == 0 {
				first = fromMonday
			}
			names = append(names, day.String()[:3])
		}
	}
	switch days := len(names); {
	case days == 7:
		return "Every day"
	case days > 2 && days == last-first+1:
		return names[0] + "–" + names[days-1]
	}
	return format.List(names, 7)
}

// Hours writes the hours that a campaign is limited to, or "Any".
func Hours(windows []dataset.Window) string {
	names := make([]string, len(windows))
	for i, window := range windows {
		names[i] = window.String()
	}
	return cmp.Or(strings.Join(names, ", "), "Any")
}

func slotRefs(refs []plan.SlotRef) string {
	// A spreadsheet cell holds 32,767 characters.
	const most = 200
	names := make([]string, len(refs))
	for i, ref := range refs {
		names[i] = ref.BillboardID + ref.When()
	}
	return format.List(names, most)
}

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
