package explain

import (
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/report"
)

// chosen returns the sites of the chosen billboards that match.
func (e *explainer) chosen(result *plan.Result, match func(*dataset.Billboard) bool) (sites []int) {
	for _, board := range result.Billboards {
		if site := e.Sites[board.ID]; match(e.Billboard(site)) {
			sites = append(sites, site)
		}
	}
	return sites
}

func (e *explainer) lockedUnavailable(result *plan.Result) *plan.Warning {
	var names []string
	for _, board := range result.Billboards {
		if site := e.Sites[board.ID]; !e.IsAvailable(site) {
			names = append(names, e.Describe(site))
		}
	}
	if len(names) == 0 {
		return nil
	}
	return warn("locked_unavailable", fmt.Sprintf("The plan holds %s that the vendor does not list as available for the whole flight: %s.",
		format.Count(len(names), "billboard", "billboards"), format.List(names, mostNamed)), "Confirm that with the vendor before you order.")
}

// startAssumed tells that the flight was taken to start today, where that decides what is for sale.
func (e *explainer) startAssumed() *plan.Warning {
	today := e.Request.AvailableOn
	isDated := func(board dataset.Billboard) bool { return board.AvailableFrom != nil || board.AvailableTo != nil }
	if today == nil || !slices.ContainsFunc(e.Dataset.Inventory.Billboards, isDated) {
		return nil
	}
	return warn("no_start_date", "With no start date, the plan buys only what is free for a flight from "+report.Dates(*today, *today)+".",
		"Give it a start date to buy what is free then.")
}

func (e *explainer) assumedDigital(result *plan.Result) *plan.Warning {
	unmarked := e.chosen(result, func(board *dataset.Billboard) bool { return board.Digital == nil })
	if len(unmarked) == 0 || e.Dataset.Inventory.Listed || e.Schedule.SlotMinutes == dataset.DayMinutes {
		return nil
	}
	return warn("assumed_digital", fmt.Sprintf("The plan buys part of the day on %s that the vendor's file does not mark as digital or static, and assumes digital.",
		format.Count(len(unmarked), "billboard", "billboards")), "Check with the vendor that these times can be bought.")
}

func (e *explainer) staticOnWeekdays(result *plan.Result) *plan.Warning {
	static, flight := e.chosen(result, (*dataset.Billboard).IsStatic), e.Request.Flight()
	if len(static) == 0 || e.Request.Billing == dataset.Standard || flight.DaysOnAir() == flight.Days {
		return nil
	}
	return warn("static_on_weekdays", fmt.Sprintf("The plan pays for only the chosen weekdays on %s, though a poster stays up all week.",
		format.Count(len(static), "static billboard", "static billboards")), "Check the price with the vendor.")
}

func (e *explainer) staticLeftOut() *plan.Warning {
	static := 0
	for site := range e.Dataset.Inventory.Billboards {
		if !e.Dataset.Inventory.Listed && len(e.Schedule.Slots(site)) == 0 {
			static++
		}
	}
	if static == 0 {
		return nil
	}
	return warn("static_left_out", "", fmt.Sprintf("A static billboard is sold only for the whole day, so the hours chosen leave out %s. Clear the hours to consider them.",
		format.Count(static, "billboard", "billboards")))
}

func (e *explainer) idleLocks() *plan.Warning {
	if e.IdleLocks() == 0 || e.Problem.Goal == problem.AsLocked {
		return nil
	}
	return warn("idle_locks", "", fmt.Sprintf("The plan pays for %s in which the data shows nobody. Unlocking them would free that money.",
		format.Count(e.IdleLocks(), "locked daypart", "locked dayparts")))
}

// A booking is tiny when it is under a quarter of its billboard's price for the whole day. Many are too many to place.
const (
	tinyShare    = 4
	manyBookings = 25
)

// tinyBookings offers a minimum order for each billboard, in place of a lower one that the request has.
func (e *explainer) tinyBookings(result *plan.Result) *plan.Warning {
	var tiny, wholeDays []dataset.Cents
	schedule := e.AllHours()
	for _, board := range result.Billboards {
		site := e.Sites[board.ID]
		var wholeDay dataset.Cents
		for _, window := range schedule.Slots(site) {
			wholeDay = min(wholeDay+e.MediaCost(build.Slot{Site: site, Window: window}), dataset.MaxCents)
		}
		if tinyShare*(board.Cost-e.FixedCost(site)) < wholeDay {
			tiny, wholeDays = append(tiny, board.Cost), append(wholeDays, e.FixedCost(site)+wholeDay/tinyShare)
		}
	}
	if e.Problem.Goal == problem.AsLocked || len(tiny) < manyBookings || 2*len(tiny) < len(result.Billboards) {
		return nil
	}
	warning := warn("tiny_bookings", "", fmt.Sprintf("The plan spreads small bookings, of typically %s, over %s. Vendors may not take such an order.",
		median(tiny).Format(e.currency()), format.Count(len(tiny), "billboard", "billboards")))
	order := plan.Rule{Each: "id", Measure: plan.MeasureSpend, Min: new(roundUpTo(min(median(wholeDays), dataset.Cents(e.solved.Budget)/tinyShare).Float(), 1)), OrNone: true}
	rules := slices.Clone(e.Request.Rules)
	if at := slices.IndexFunc(rules, isOrderForEach); at >= 0 {
		if *rules[at].Min >= *order.Min {
			return nil
		}
		rules = slices.Delete(rules, at, at+1)
	}
	warning.Remedy = &plan.Remedy{Label: e.local().Rule(order), Rules: new(append(rules, order))}
	if result.Method != problem.Auto {
		warning.Remedy.Method = problem.Auto
	}
	return warning
}

// isOrderForEach reports whether a rule is a minimum order for every billboard, and nothing else.
func isOrderForEach(rule plan.Rule) bool {
	return rule.Each == "id" && rule.OrNone && rule.Measure == plan.MeasureSpend && rule.Min != nil &&
		len(rule.Where) == 0 && rule.MinShare == nil && rule.Max == nil && rule.MaxShare == nil
}
