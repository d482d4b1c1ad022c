package plan

import (
	"fmt"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

// maxWithinM is far beyond any store's catchment.
const maxWithinM = 1_000_000

// checkBrief refuses places, filters, rules and a spacing that make no sense or are over a limit.
func (r *Request) checkBrief(limit limits.Limits) error {
	if err := r.checkBriefSize(limit); err != nil {
		return err
	}
	if err := firstBroken([]requirement{
		{"spacing_m", r.SpacingM < 0 || r.SpacingM > float64(limit.SpacingMetres), "must be from 0 to " + format.Integer(limit.SpacingMetres) + " metres"},
		{"places", slices.ContainsFunc(r.Places, func(p Place) bool { return !isOnEarth(p.Lon, p.Lat) }),
			"has one that is not on the map. A latitude is from −90 to 90, and a longitude from −180 to 180"},
		{"places", slices.ContainsFunc(r.Places, func(p Place) bool { return len([]rune(p.Name)) > MaxNameLength }),
			fmt.Sprintf("has a name of over %d characters. Shorten it", MaxNameLength)},
	}); err != nil {
		return err
	}
	for i, selector := range r.Only {
		if wrong := selector.problem(r); wrong != "" {
			return fault.New(fault.Unusable, "bad_selector", "Filter %d%s %s.", i+1, fault.Field("only"), wrong)
		}
	}
	for i, rule := range r.Rules {
		if wrong := rule.problem(r); wrong != "" {
			return fault.New(fault.Unusable, "bad_rule", "%s %s.", rule.label(i), wrong)
		}
		if rule.HasMinimum() && r.Method != problem.Auto {
			return fault.New(fault.Unusable, "method_lacks_minimums",
				"%s has a minimum, which the paper's method %s cannot keep. Use the default method, auto, or remove the minimum.", rule.label(i), r.Method)
		}
	}
	return nil
}

func (r *Request) checkBriefSize(limit limits.Limits) error {
	selectors, places := slices.Clone(r.Only), len(r.Places)
	for _, rule := range r.Rules {
		selectors = append(selectors, rule.Where...)
	}
	for _, selector := range selectors {
		places += len(selector.Near)
	}
	for _, count := range []struct {
		what       string
		have       int
		most       int64
		code, hint string
	}{
		{"rules", len(r.Rules), limit.Rules, "too_many_rules", "One rule with each can stand for many"},
		{"selectors in its filters and rules", len(selectors), limit.Selectors, "too_many_selectors", "One selector can list many values"},
		{"places", places, limit.Places, "too_many_places", "Keep those in the market that you are planning"},
	} {
		if int64(count.have) > count.most {
			return fault.New(fault.TooLarge, count.code, "The plan has %s %s, and the limit is %s. %s.",
				format.Integer(count.have), count.what, format.Integer(count.most), count.hint)
		}
	}
	return nil
}

func isOnEarth(lon, lat float64) bool { return math.Abs(lat) <= 90 && math.Abs(lon) <= 180 }

// problem says what is wrong with the selector, as the end of a sentence, or returns "".
func (s Selector) problem(request *Request) string {
	hasRange, isNear := s.Min != nil || s.Max != nil, s.Near != nil || s.NearPlaces
	kinds := 0
	for _, is := range []bool{s.Column != "" || s.Values != nil || hasRange, isNear || s.WithinM != nil, s.Zone != ""} {
		if is {
			kinds++
		}
	}
	switch {
	case kinds != 1:
		return "must pick billboards in exactly one way: by a column, by nearness or by a zone. Give each way a selector of its own"
	case s.Zone != "":
		return ""
	case isNear || s.WithinM != nil:
		return s.nearProblem(request)
	case s.Column == "":
		return "names no column. Say which column its values are of"
	case hasRange == (len(s.Values) > 0):
		return "needs either values, or a range with min or max, for the column " + format.Quote(s.Column)
	case s.Min != nil && s.Max != nil && *s.Min > *s.Max:
		return "has a min above its max. Swap them"
	}
	return ""
}

func (s Selector) nearProblem(request *Request) string {
	switch {
	case s.NearPlaces && len(request.Places) == 0:
		return "goes by the plan's places, and there are none. Add a store or another place, or remove it"
	case !s.NearPlaces && len(s.Near) == 0:
		return "has no place to be near. List at least one in near, as [longitude, latitude]"
	case slices.ContainsFunc(s.Near, func(pair []float64) bool { return len(pair) != 2 || !isOnEarth(pair[0], pair[1]) }):
		return "has a place that is not on the map. Write each as [longitude, latitude], in that order"
	case s.WithinM == nil || *s.WithinM < 0 || *s.WithinM > maxWithinM:
		return "needs a distance (within_m) from 0 to " + format.Integer(maxWithinM) + " metres"
	}
	return ""
}

// label names the rule at an index in a message about its form, when it may not yet read as a sentence.
func (r Rule) label(index int) string {
	if r.Name == "" {
		return fmt.Sprintf("Rule %d", index+1)
	}
	return "The rule " + format.Quote(r.Name)
}

// problem says what is wrong with the rule, as the end of a sentence, or returns "".
func (r Rule) problem(request *Request) string {
	outside := func(most float64, values ...*float64) bool {
		return slices.ContainsFunc(values, func(value *float64) bool { return value != nil && (*value < 0 || *value > most) })
	}
	above := func(least, most *float64) bool { return least != nil && most != nil && *least > *most }
	hasShare := r.MinShare != nil || r.MaxShare != nil
	switch {
	case len([]rune(r.Name)) > MaxNameLength:
		return fmt.Sprintf("has a name of over %d characters. Shorten it", MaxNameLength)
	case r.Measure != MeasureSpend && r.Measure != MeasureBillboards:
		return "needs a measure, which is spend or billboards"
	case r.Min == nil && r.Max == nil && !hasShare:
		return "has no limit. Give it a min, a max, a min_share or a max_share"
	case hasShare && r.Measure != MeasureSpend:
		return "has a share, which is of the budget and so applies only to spend. Give a number of billboards as min or max"
	case outside(dataset.MaxCents.Float(), r.Min, r.Max):
		return "has a min or a max below 0, or far too large. Correct it"
	case outside(1, r.MinShare, r.MaxShare):
		return "has a share outside 0 to 1. Write 40% as 0.4"
	case above(r.Min, r.Max) || above(r.MinShare, r.MaxShare):
		return "has a minimum above its maximum. Swap them"
	case r.OrNone && r.Min == nil && r.MinShare == nil:
		return "has or_none, which goes with a minimum. Give it one, or remove or_none"
	}
	for _, selector := range r.Where {
		if wrong := selector.problem(request); wrong != "" {
			return "has a selector that " + wrong
		}
	}
	return r.areaProblem(request)
}

func (r Rule) areaProblem(request *Request) string {
	switch {
	case isNoneOf(r.ForEach, EachZone, EachPlace):
		return "has a for_each that is neither zone nor place. For a column, use each"
	case r.ForEach != "" && r.Each != "":
		return "has both each and for_each. Keep one of them"
	case r.ForEach != EachPlace && r.WithinM != 0:
		return `has within_m, which goes with "for_each": "place". Add that, or remove it`
	case r.ForEach == EachZone && !slices.ContainsFunc(request.Zones, func(zone Zone) bool { return !zone.Exclude }):
		return "holds for every zone, and the plan has none to buy in. Draw a zone, or remove the rule"
	case r.ForEach == EachPlace && len(request.Places) == 0:
		return "holds for every store, and the plan has none. Add a store, or remove the rule"
	case r.ForEach == EachPlace && (r.WithinM <= 0 || r.WithinM > maxWithinM):
		return "needs a distance (within_m) above 0 and at most " + format.Integer(maxWithinM) + " metres"
	}
	return ""
}
