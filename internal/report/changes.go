package report

import (
	"strings"

	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// WhatChanged writes how a revision differs from the plan that it revises: "−9, +2, −$11,969, −8% reach".
// It is "" for any other plan.
func WhatChanged(p *plan.Plan) string {
	result, changes := p.Result, p.Result.Changes
	if changes == nil {
		return ""
	}
	var parts []string
	add := func(applies bool, part string) {
		if applies {
			parts = append(parts, part)
		}
	}
	before := changes.Before
	add(changes.Count() == 0, "The same billboards")
	add(len(changes.Dropped) > 0, "−"+format.Integer(len(changes.Dropped)))
	add(len(changes.Added) > 0, "+"+format.Integer(len(changes.Added)))
	add(len(changes.Rescheduled) > 0, format.Integer(len(changes.Rescheduled))+" at other hours")
	add(before.Currency == p.Currency && result.Cost < before.Cost, "−"+(before.Cost-result.Cost).Format(p.Currency))
	add(before.Currency == p.Currency && result.Cost > before.Cost, "+"+(result.Cost-before.Cost).Format(p.Currency))
	change := Change(before.Influence, result.Influence)
	add(before.Unit == result.Basis.Unit && strings.ContainsAny(change, "+−"), change+" "+measureOf(result))
	return strings.Join(parts, ", ")
}

func measureOf(result *plan.Result) string {
	if IsReach(result.Basis.Unit) {
		return "reach"
	}
	return strings.ToLower(InfluenceLabel(result.Basis.Unit))
}

// Afresh says what keeping close to the revised plan has spared, and at what price. It is "" where it spared nothing.
func Afresh(p *plan.Plan) string {
	result, changes := p.Result, p.Result.Changes
	if changes == nil || changes.FreshChanges <= changes.Count() {
		return ""
	}
	gain, what := Change(result.Influence, changes.FreshInfluence), measureOf(result)
	switch effective := result.Figures.EffectiveReach; {
	case p.Request.Goal() == problem.LeastCost:
		gain, what = Change(result.Cost.Float(), changes.FreshCost.Float()), "in cost"
	case effective != nil && changes.FreshEffectiveReach != nil:
		gain = Change(*effective, *changes.FreshEffectiveReach)
		what = "who see it " + timesOrMore(p.Request.MinFrequency)
	}
	changed := format.Count(changes.FreshChanges, "billboard", "billboards")
	return "A fresh plan would drop or add " + changed + ", for " + gain + " " + what + "."
}

// revision states, among the assumptions, what a plan was kept close to.
func revision(p *plan.Plan) string {
	changes, within := p.Result.Changes, p.Request.ReviseWithin
	if changes == nil {
		return ""
	}
	text := format.Quote(changes.Before.Name)
	if p.Request.Goal() != problem.AsLocked {
		text += ", with the fewest changes found within " + percent(*within) + " of a fresh plan"
	}
	return text + "."
}
