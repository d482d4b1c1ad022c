package report

import (
	"cmp"
	"math"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Target writes "35%" or "500,000 people".
func Target(target plan.Target, unit dataset.Unit) string {
	if target.ReachPct > 0 {
		return format.Figure(target.ReachPct) + "%"
	}
	return Amount(target.Influence, unit)
}

func timesOrMore(times int) string {
	if times == 2 {
		return "twice or more"
	}
	return format.Integer(times) + " times or more"
}

// Goal says what a plan was asked for, and is "" for the most reach on a budget.
func Goal(p *plan.Plan) string {
	request, often := &p.Request, ""
	if request.WantsRepeats() {
		often = " who see it " + timesOrMore(request.MinFrequency)
	}
	switch request.Goal() {
	case problem.AsLocked:
		return "The figures of a given buy"
	case problem.LeastCost:
		return "The least cost for " + Target(*request.Target, p.Result.Basis.Unit) + often
	}
	return prefixed("The most people", often)
}

// Repeats writes "About 120,000 people see it 3 times or more.", for a plan that was asked for that.
func Repeats(p *plan.Plan) string {
	result := p.Result
	if !p.Request.WantsRepeats() || result.Figures.EffectiveReach == nil {
		return ""
	}
	opening := "Of these, "
	if result.Basis.Overlap != nil {
		opening = "By a rough estimate, "
	}
	return opening + AmountLike(result, *result.Figures.EffectiveReach) + " see it " + timesOrMore(p.Request.MinFrequency) + "."
}

// Seen is how many see a plan so many times.
type Seen struct {
	Times  string
	People float64
	Text   string
}

// TimesSeen divides the people reached by how often they see the plan. It is nil where the plan counts none.
func TimesSeen(p *plan.Plan) (rows []Seen) {
	names, atLeast := []string{"Once", "Twice", "3 times", "4 or more"}, p.Result.Figures.SeenAtLeast
	if len(atLeast) < len(names) || atLeast[0] == 0 {
		return nil
	}
	for i, name := range names {
		people := atLeast[i]
		if i+1 < len(names) {
			people = max(people-atLeast[i+1], 0)
		}
		rows = append(rows, Seen{name, people, AmountLike(p.Result, people)})
	}
	return rows
}

// targetMissed says what can be reached, where the target was not.
func targetMissed(p *plan.Plan) string {
	result := p.Result
	reached := result.Influence
	if effective := result.Figures.EffectiveReach; effective != nil {
		reached = *effective
	}
	if p.Request.Target == nil || result.Outcome == plan.Met {
		return ""
	}
	target, within := Target(*p.Request.Target, result.Basis.Unit), ""
	if problem.Meets(reached, result.Target) {
		return "No plan was found that reaches the target of " + target + " and keeps the whole brief. This is the closest."
	}
	if p.Request.HasBudget() {
		within = " within the budget"
	}
	most := AmountLike(result, reached)
	if p.Request.Target.ReachPct > 0 {
		most = format.Percent(reached / result.Basis.TotalWeight)
	}
	if result.Outcome == plan.Impossible {
		return "The target of " + target + " cannot be reached" + within + ". The most that was found is " + most + "."
	}
	return "No plan was found for the target of " + target + within + ". The most that was found is " + most + "."
}

// costProof says how much less a target could cost.
func costProof(result *plan.Result, given, rival string) string {
	saving := 1 - result.CostBound.Float()/result.Cost.Float()
	switch {
	case *result.CostBound >= result.Cost:
		return given + rival + " reaches the target for less."
	case saving >= LooseGap:
		return given + "at most " + Gap(saving) + " could be saved. That is only what could be proven: the cheapest plan may be much closer to this one."
	}
	return given + rival + " reaches the target for over " + Gap(saving) + " less."
}

// Comparison is one thing that a buy is set beside, with the change that opens it as a plan.
type Comparison struct {
	Text string
	Open *plan.Remedy
}

// Comparisons say what the money and the reach of a scored buy would come to in the best plans.
func Comparisons(p *plan.Plan) []Comparison {
	result := p.Result
	if result.Benchmark == nil {
		return nil
	}
	found := []Comparison{
		{Text: "For the same money, no plan was found that keeps the brief."},
		{Text: "For the same result, no plan was found that keeps the brief."},
	}
	open := func(remedy plan.Remedy) *plan.Remedy {
		remedy.Label = "Open as a plan"
		return &remedy
	}
	same, gives := "result", "gives "
	if IsReach(result.Basis.Unit) {
		same, gives = "reach", "reaches "
	}
	if influence := result.Benchmark.SameCostInfluence; influence != nil {
		text := "The same money " + gives + AmountLike(result, *influence) + " (" + Change(result.Influence, *influence) + ")."
		found[0] = Comparison{text, open(plan.SpendInstead(result.Cost))}
	}
	if cost := result.Benchmark.SameInfluenceCost; cost != nil {
		text := "The same " + same + " costs " + cost.Format(p.Currency) + " (" + Change(result.Cost.Float(), cost.Float()) + ")."
		found[1] = Comparison{text, open(plan.ReachInstead(result.Influence))}
	}
	return found
}

// Terms writes what was agreed with each vendor: "Alpha: 12% off from $30,000, whole price periods".
func Terms(p *plan.Plan) string {
	var text string
	for _, terms := range p.Request.Terms {
		var parts []string
		if terms.IsDeal() {
			parts = append(parts, percent(terms.Discount)+" off from "+terms.FromSpend.Format(p.Currency))
		} else if terms.Discount > 0 {
			parts = append(parts, percent(terms.Discount)+" off")
		}
		if terms.Billing != "" {
			parts = append(parts, strings.ToLower(Billing(terms.Billing)))
		}
		if len(parts) > 0 {
			text = join(text, cmp.Or(terms.Vendor, NotNamed)+": "+strings.Join(parts, ", ")+".")
		}
	}
	return text
}

// percent writes a share that was typed, with every digit that it had.
func percent(share float64) string { return number(math.Round(share*1e6)/1e4) + "%" }
