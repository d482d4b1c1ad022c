package report

import (
	"cmp"
	"fmt"
	"slices"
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

type assumptions []Assumption

func (list *assumptions) add(label, text string) {
	if text != "" {
		*list = append(*list, Assumption{label, text})
	}
}

// Detail says how much a list of assumptions holds.
type Detail bool

// The two choices.
const (
	// Brief names only a few locks and stores, as the pages call them, and leaves out the settings that cannot apply to the dataset.
	Brief Detail = false
	// Full is for the workbook, where a cell holds 32,767 characters and a slot is called that.
	Full Detail = true
)

const fewNamed, manyNamed = 8, 200

// Assumptions lists all that a planner would need to make the plan again, the zones and rules aside.
func Assumptions(p *plan.Plan, d *dataset.Dataset, detail Detail) []Assumption {
	mostNamed, name := fewNamed, labelOf(d.Inventory)
	if detail == Full {
		mostNamed, name = manyNamed, func(id string) string { return id }
	}
	request, result := &p.Request, p.Result
	var list assumptions
	list.add("Dataset", d.Name)
	list.addData(p, d)
	list.add("Goal", Goal(p))
	list.add("Revises", revision(p))
	list.add("Changes", WhatChanged(p))
	list.addMoney(p)
	list.add("Costs", Costs(p, d))
	list.addTiming(p, d, detail)
	list = append(list, countingAssumptions(p, d)...)
	list.addFilters(p, mostNamed)
	list.add("Locked in", slotRefs(request.Include, mostNamed, name))
	list.add("Ruled out", slotRefs(request.Exclude, mostNamed, name))
	list.addSettled(request.Settled)
	list.add("Method", methodWithSettings(request, result.Method, detail))
	list.add("Search", searchTime(request, result))
	list.add("Proven limit", provenLimit(p))
	return list
}

func (list *assumptions) addMoney(p *plan.Plan) {
	request := &p.Request
	if request.HasBudget() {
		list.add("Budget", request.Budget.Format(p.Currency))
	}
	if request.PackagePrice > 0 {
		list.add("Package price", request.PackagePrice.Format(p.Currency))
	}
	list.add("Vendors' terms", Terms(p))
	if request.AgencyFee > 0 {
		list.add("Agency's fee", percent(request.AgencyFee)+" of the net media cost")
	}
}

func (list *assumptions) addData(p *plan.Plan, d *dataset.Dataset) {
	list.add("Inventory", format.Count(len(d.Inventory.Billboards), "billboard", "billboards"))
	list.add("Audience", Audience(d.Summary()))
	list.add("Basis", Basis(p))
	list.add("Audience dates", narrowedDates(&p.Request))
}

func (list *assumptions) addTiming(p *plan.Plan, d *dataset.Dataset, detail Detail) {
	list.add("Flight", Flight(&p.Request))
	list.add("Days on air", DaysOnAir(&p.Request))
	if detail == Brief && !d.DerivesSlots() && !d.Inventory.Listed {
		return
	}
	slotLabel := "Daypart length"
	if detail == Full {
		slotLabel = "Slot length"
	}
	list.add("Hours on air", Hours(p.Request.Hours))
	list.add(slotLabel, SlotLength(p.Result.SlotMinutes))
	list.add("Time zone", d.Timezone)
}

func (list *assumptions) addFilters(p *plan.Plan, mostNamed int) {
	request := &p.Request
	list.add("Only billboards", LocalTo(p).Selectors(request.Only))
	list.add("Stores", placeNames(request.Places, mostNamed))
	if request.OnlyInZones {
		list.add("Outside the zones", "Nothing is bought.")
	} else if len(request.Zones) > 0 {
		list.add("Outside the zones", "Billboards may be bought.")
	}
}

func provenLimit(p *plan.Plan) string {
	result := p.Result
	if result.CostBound != nil {
		return "No plan that reaches the target and keeps the brief costs under " + result.CostBound.Format(p.Currency) + "."
	}
	if result.UpperBound == nil {
		return ""
	}
	subject, kept := "No plan", "the budget and the minimums"
	if result.InfluenceRange != nil {
		subject = "In the model, no plan"
	}
	if len(p.Request.Rules) > 0 || p.Request.SpacingM > 0 {
		kept = "the budget, the rules and the minimums"
	}
	if len(p.Request.Include)+len(p.Request.Kept()) > 0 {
		subject += " with these locks"
	}
	return subject + " that meets " + kept + " gives more than " + Amount(*result.UpperBound, result.Basis.Unit) + "."
}

// Flight writes "28 days" or, with a start date, "1 Mar – 28 Mar 2027 (28 days)".
func Flight(request *plan.Request) string {
	if request.StartDate == nil {
		return days(request.FlightDays)
	}
	return Dates(*request.StartDate, *request.EndDate()) + " (" + days(request.FlightDays) + ")"
}

// DaysOnAir writes the weekdays, and how many of the flight's days they come to.
func DaysOnAir(request *plan.Request) string {
	flight := request.Flight()
	if flight.AllWeek() {
		return Weekdays(request)
	}
	text := fmt.Sprintf("%s: %s of the flight's %s", Weekdays(request), format.Integer(flight.DaysOnAir()), days(flight.Days))
	if request.StartDate == nil && flight.Days%7 != 0 {
		text += ", if it starts on a " + flight.FirstWeekday.String()
	}
	return text
}

func placeNames(places []plan.Place, most int) string {
	names := make([]string, len(places))
	for i, place := range places {
		names[i] = cmp.Or(place.Name, "an unnamed place")
	}
	return format.List(names, most)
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

func methodWithSettings(request *plan.Request, method problem.Method, detail Detail) string {
	text := Method(method)
	if method == problem.BFBS || method == problem.BBS {
		text += ", θ " + number(request.Theta) + ", ε " + number(request.Epsilon)
	}
	if detail == Brief && request.Seed == plan.NewRequest().Seed {
		return text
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

func searchTime(request *plan.Request, result *plan.Result) string {
	took := "Took " + format.Figure(result.Seconds) + " s"
	if request.TimeLimitS != nil {
		took += " of the " + number(*request.TimeLimitS) + " s allowed"
	}
	return took + ". " + StopReason(result.StopReason)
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
func Weekdays(request *plan.Request) string { return DayNames(request.DaysOnAir()) }

// DayNames is Weekdays for days that are indexed by time.Weekday.
func DayNames(onAir [7]bool) string {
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

func slotRefs(refs []plan.SlotRef, most int, name func(id string) string) string {
	names := make([]string, len(refs))
	for i, ref := range refs[:min(len(refs), most)] {
		names[i] = name(ref.BillboardID) + ref.When()
	}
	return format.List(names, most)
}

// labelOf returns what a page calls the billboard with an identifier.
func labelOf(inventory *dataset.Inventory) func(id string) string {
	return func(id string) string {
		site := slices.IndexFunc(inventory.Billboards, func(board dataset.Billboard) bool { return board.ID == id })
		if site < 0 {
			return id
		}
		return cmp.Or(inventory.Label(site), id)
	}
}

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Window writes "07:00–09:00", or "All day".
func Window(window dataset.Window) string {
	if window == dataset.WholeDay {
		return "All day"
	}
	return window.String()
}

// NotNamed stands for the vendor or format of billboards that have none.
const NotNamed = "Not named"
