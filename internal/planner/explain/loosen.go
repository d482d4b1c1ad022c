package explain

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// Loosening is a change to one rule, or to the spacing, with which a plan that meets every minimum was really found.
type Loosening struct {
	// Index is into the request's rules, or spacingIndex.
	Index    int
	Rule     plan.Rule
	SpacingM float64
	// Plan backs the promise.
	Plan []problem.Slot
}

const (
	spacingIndex = -1
	// bisections bounds the tries at keeping more of a rule than the first plan without it did.
	bisections = 5
)

// Loosen finds the rules that stand between a plan and its minimums. It tries without each in turn, and then how little
// it need give. It takes about an eighth of the request's time limit, and returns what it has when ctx ends.
func Loosen(ctx context.Context, b *build.Built, solved optimize.Result, solve optimize.Solver) ([]Loosening, error) {
	suspects := suspectsOf(b, solved)
	if len(suspects) == 0 {
		return nil, nil
	}
	limit := b.Request.TimeLimit()
	l := &loosener{Built: b, solve: solve, closest: solved.Slots}
	allowance := min(max(limit/8, min(limit/2, 500*time.Millisecond)), 10*time.Second)
	ctx, cancel := context.WithTimeout(ctx, allowance)
	defer cancel()
	// Two thirds of the time go to finding the rules that matter, and the rest to loosening them less.
	var found []Loosening
	for _, index := range suspects {
		l.patience = 2 * allowance / 3 / time.Duration(len(suspects))
		loosening, err := l.try(ctx, l.without(index))
		if err != nil {
			return nil, err
		}
		if loosening != nil {
			found = append(found, *loosening)
		}
	}
	for i := range found {
		deadline, _ := ctx.Deadline()
		l.patience = time.Until(deadline) / time.Duration(3*(len(found)-i))
		if err := l.tighten(ctx, &found[i]); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// suspectsOf lists the rules that the closest plan keeps, and the spacing. Lowering a short one needs no search.
func suspectsOf(b *build.Built, solved optimize.Result) []int {
	if solved.Met() || b.Request.Method != problem.Auto || b.Problem.Goal != problem.MostInfluence {
		return nil
	}
	var suspects []int
	for r, result := range (&explainer{Built: b, solved: solved}).ruleResults() {
		if result.Met {
			suspects = append(suspects, r)
		}
	}
	if b.Request.SpacingM > 0 {
		suspects = append(suspects, spacingIndex)
	}
	return suspects
}

type loosener struct {
	*build.Built
	solve    optimize.Solver
	closest  []problem.Slot
	patience time.Duration
}

func (l *loosener) asRequested(index int) Loosening {
	if index == spacingIndex {
		return Loosening{Index: index, SpacingM: l.Request.SpacingM}
	}
	return Loosening{Index: index, Rule: l.Request.Rules[index], SpacingM: l.Request.SpacingM}
}

func (l *loosener) without(index int) Loosening {
	open := l.asRequested(index)
	if open.Rule = (plan.Rule{Measure: open.Rule.Measure}); index == spacingIndex {
		open.SpacingM = 0
	}
	return open
}

// try searches under a loosening until a plan meets every minimum, and returns the least loosening which that plan needs.
func (l *loosener) try(ctx context.Context, loosening Loosening) (*Loosening, error) {
	if ctx.Err() != nil || l.patience <= 0 {
		return nil, nil //nolint:nilerr // running out of time is no fault
	}
	rules := slices.Clone(l.Request.Rules)
	if loosening.Index != spacingIndex {
		rules[loosening.Index] = loosening.Rule
	}
	searching, enough := context.WithCancel(ctx)
	defer enough()
	solved, err := l.solve(searching, l.WithRules(rules, loosening.SpacingM), problem.Settings{
		Method: problem.Auto, Seed: l.Request.Seed, Workers: parallel.Cores(), TimeLimit: l.patience,
		Known: [][]problem.Slot{l.closest}, SkipBudgetSearch: true,
		Progress: func(now problem.Progress) {
			if now.Met {
				enough()
			}
		},
	})
	if _, stuck := errors.AsType[*problem.LockError](err); stuck {
		return nil, nil
	}
	if err != nil || !solved.Met() {
		return nil, err
	}
	fitted := l.asRequested(loosening.Index)
	if fitted.Plan = solved.Slots; loosening.Index == spacingIndex {
		fitted.SpacingM = min(fitted.SpacingM, math.Floor(closestPair(l.Built, solved.Slots)*(1-1e-9)))
	} else {
		fitted.Rule = fitRule(fitted.Rule, standings(l.Built, &solved.Evaluation, solved.Slots)[loosening.Index], solved.Budget)
	}
	return &fitted, nil
}

// tighten bisects between the request, under which no plan was found, and a loosening that has one.
func (l *loosener) tighten(ctx context.Context, loosening *Loosening) error {
	tooTight := l.asRequested(loosening.Index)
	for range bisections {
		middle := halfway(tooTight, *loosening)
		found, err := l.try(ctx, middle)
		switch {
		case err != nil:
			return err
		case found == nil:
			tooTight = middle
		default:
			*loosening = *found
		}
	}
	return nil
}

func halfway(tight, loose Loosening) Loosening {
	mean := func(a, b *float64) *float64 {
		if a == nil {
			return nil
		}
		return new((*a + *b) / 2)
	}
	middle := tight
	middle.SpacingM = (tight.SpacingM + loose.SpacingM) / 2
	middle.Rule.Min, middle.Rule.MinShare = mean(tight.Rule.Min, loose.Rule.Min), mean(tight.Rule.MinShare, loose.Rule.MinShare)
	middle.Rule.Max, middle.Rule.MaxShare = mean(tight.Rule.Max, loose.Rule.Max), mean(tight.Rule.MaxShare, loose.Rule.MaxShare)
	return middle
}

// fitRule widens a rule's limits, in whole units and whole percents, just until a plan's groups keep them.
func fitRule(rule plan.Rule, groups []standing, budget int64) plan.Rule {
	var lowest, highest int64 = math.MaxInt64, 0
	for _, s := range groups {
		if highest = max(highest, s.value); s.used || !rule.OrNone {
			lowest = min(lowest, s.value)
		}
	}
	alone := func(limit plan.Rule) (least, most int64) {
		limit.Measure = rule.Measure
		limits := build.Limits(limit)
		return limits.Limits(budget)
	}
	fitted := rule
	if least, _ := alone(plan.Rule{Min: rule.Min}); lowest < least {
		fitted.Min = new(math.Floor(build.Amount(rule.Measure, lowest)))
	}
	if least, _ := alone(plan.Rule{MinShare: rule.MinShare}); lowest < least {
		fitted.MinShare = new(float64(100*lowest/budget) / 100)
	}
	if _, most := alone(plan.Rule{Max: rule.Max}); highest > most {
		fitted.Max = new(math.Ceil(build.Amount(rule.Measure, highest)))
	}
	if _, most := alone(plan.Rule{MaxShare: rule.MaxShare}); highest > most {
		fitted.MaxShare = new(float64((100*highest+budget-1)/budget) / 100)
	}
	// A name that holds a figure would now state the wrong one.
	if changed := fitted.Min != rule.Min || fitted.MinShare != rule.MinShare || fitted.Max != rule.Max || fitted.MaxShare != rule.MaxShare; changed &&
		strings.ContainsAny(rule.Name, "0123456789") {
		fitted.Name = ""
	}
	return fitted
}
