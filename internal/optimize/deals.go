package optimize

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

// A choice is what a branch of the search has decided about one deal.
type choice uint8

const (
	undecided choice = iota // discounted for nothing, which flatters the branch unless the deal is entangled
	taken                   // discounted, with a least spend that earns it
	left                    // at rate card
)

// A branch covers the plans that agree with its choices. None of them scores above its bound.
type branch struct {
	choices []choice
	bound   float64
	// hope is its parent's score, by which branches take their turn.
	hope float64
	// start is its parent's plan.
	start []problem.Slot
}

// dealSearch is a branch and bound over which deals to take. Each branch gets a short search, and the best a full one.
type dealSearch struct {
	objective
	problem  *problem.Problem
	settings problem.Settings
	ended    []*branch
	// best has no slots until a plan is found, and bestFrom is the plain problem and the branch that gave it.
	best       Result
	bestFrom   *problem.Problem
	bestBranch *branch
	lockErr    error
}

const (
	// mostBranches bounds the work on many deals. The branches that are left keep their parents' bounds.
	mostBranches = 40
	// A branch is not split for a gain smaller than a short search can tell.
	leastHope = 0.002
	// The work on a branch, for each core.
	branchUnits, unitsPerEntry = 16_000_000, 20
)

// solve pursues the objective, on a problem that may have deals.
func (o objective) solve(ctx context.Context, p *problem.Problem, settings problem.Settings) (Result, error) {
	if p.Deals == nil {
		return o.search(ctx, p, settings)
	}
	s, began := &dealSearch{objective: o, problem: p, settings: settings}, time.Now()
	if p.Goal == problem.MostInfluence {
		// A stop must find a plan, and one that fits the budget at rate card always does.
		atRateCard := p.Discounting(make([]bool, len(p.Deals.List)))
		s.offer(greedy.SolveOn(ctx, atRateCard, settings.Workers).Slots, nil, nil)
	}
	open := []*branch{{make([]choice, len(p.Deals.List)), math.Inf(1), 0, nil}}
	for tried := 0; len(open) > 0 && tried < mostBranches && (tried == 0 || s.hasTime(ctx, began)); tried++ {
		slices.SortStableFunc(open, func(a, b *branch) int { return cmp.Compare(b.hope, a.hope) })
		children, err := s.explore(ctx, open[0])
		if err != nil {
			return Result{}, err
		}
		open = append(open[1:], children...)
	}
	s.ended = append(s.ended, open...)
	return s.finish(ctx, began)
}

// hasTime keeps half of the time for the full search.
func (s *dealSearch) hasTime(ctx context.Context, began time.Time) bool {
	return ctx.Err() == nil && (s.settings.TimeLimit == 0 || time.Since(began) < s.settings.TimeLimit/2)
}

// explore searches a branch, and splits it on a deal whose discount its plan uses without earning.
func (s *dealSearch) explore(ctx context.Context, b *branch) ([]*branch, error) {
	s.ended = append(s.ended, b)
	if s.best.Slots != nil && s.best.Met() && b.bound <= s.score(s.best) {
		return nil, nil
	}
	plain := s.plainProblem(b.choices)
	found, err := s.searchBriefly(ctx, plain, b.start)
	if err != nil {
		return nil, err
	}
	if deal := s.entangled(b.choices); deal != problem.NoDeal {
		if found != nil {
			s.offer(found.Slots, plain, nil)
			b.start = found.Slots
		}
		return s.split(b, deal, b.hope), nil
	}
	if found == nil {
		return nil, nil
	}
	b.bound, b.start = min(b.bound, s.bound(*found)), found.Slots
	s.offer(found.Slots, plain, b)
	if found.Slots == nil || !s.mayBeat(*found) {
		return nil, nil
	}
	if deal := s.unearned(found.Slots, b.choices, undecided); deal != problem.NoDeal {
		return s.split(b, deal, s.score(*found)), nil
	}
	return nil, s.makeUpForProduction(ctx, b, plain, *found)
}

// split puts two branches in the place of the one that was explored last.
func (s *dealSearch) split(b *branch, deal int, hope float64) (children []*branch) {
	s.ended = s.ended[:len(s.ended)-1]
	for _, decided := range []choice{taken, left} {
		child := &branch{slices.Clone(b.choices), b.bound, hope, b.start}
		child.choices[deal], children = decided, append(children, child)
	}
	return children
}

// entangled returns an undecided deal whose discount makes a least spend harder to meet, or NoDeal.
// Until it is decided, a branch proves nothing.
func (s *dealSearch) entangled(choices []choice) int {
	for _, rule := range s.problem.Rules {
		if rule.Measure != problem.Spend || (rule.Min == 0 && rule.MinShare == 0) {
			continue
		}
		for _, site := range rule.Sites {
			if deal := s.problem.Deals.Of[site]; deal != problem.NoDeal && choices[deal] == undecided {
				return int(deal)
			}
		}
	}
	return problem.NoDeal
}

// makeUpForProduction raises the least spends of deals that a plan falls short of.
// A rule on spend counts production too, which earns no discount, so the first is only a lower limit.
func (s *dealSearch) makeUpForProduction(ctx context.Context, b *branch, plain *problem.Problem, found Result) error {
	const tries = 6
	deals := s.problem.Deals
	for try := 0; try < tries && s.mayBeat(found) && ctx.Err() == nil; try++ {
		if s.unearned(found.Slots, b.choices, taken) == problem.NoDeal {
			break
		}
		raised := *plain
		raised.Rules = slices.Clone(plain.Rules)
		order := len(s.problem.Rules)
		for deal, spend := range deals.Spend(plain, found.Slots) {
			if b.choices[deal] != taken {
				continue
			}
			if lack := deals.List[deal].From - spend; lack > 0 && spend > 0 {
				raised.Rules[order].Min = found.RuleValue[order] + max(int64(float64(lack)*deals.List[deal].Paid), 1)
			}
			order++
		}
		again, err := s.searchBriefly(ctx, &raised, found.Slots)
		if err != nil || again == nil || again.Slots == nil {
			return err
		}
		plain, found = &raised, *again
		s.offer(found.Slots, plain, nil)
	}
	return nil
}

// searchBriefly returns nil where the locks leave no plan.
func (s *dealSearch) searchBriefly(ctx context.Context, plain *problem.Problem, start []problem.Slot) (*Result, error) {
	settings := s.fullSettings()
	settings.Rough, settings.TimeLimit, settings.SkipBudgetSearch = true, settings.TimeLimit/8, true
	if start != nil && plain.Goal == problem.MostInfluence {
		settings.Known = append(slices.Clone(settings.Known), start, greedy.Adapt(ctx, plain, start))
	}
	if start != nil {
		// The first gives the bound that all branches inherit. The others need only be told apart.
		units := (branchUnits + unitsPerEntry*int64(len(plain.People))) * int64(cmp.Or(settings.Workers, 1))
		settings.WorkLimit = min(units, cmp.Or(settings.WorkLimit, units))
	}
	found, err := s.search(ctx, plain, settings)
	if stuck, is := errors.AsType[*problem.LockError](err); is {
		if stuck.Rule >= len(s.problem.Rules) {
			stuck = &problem.LockError{Rule: -1}
		}
		s.lockErr = cmp.Or(s.lockErr, error(stuck))
		return nil, nil
	}
	return &found, err
}

// fullSettings report no progress, as a plain problem's plan may be priced wrongly.
func (s *dealSearch) fullSettings() problem.Settings {
	settings := s.settings
	settings.Progress = nil
	if s.best.Slots != nil {
		settings.Known = append(slices.Clone(settings.Known), s.best.Slots)
	}
	return settings
}

func (s *dealSearch) plainProblem(choices []choice) *problem.Problem {
	deals := s.problem.Deals
	discounted := make([]bool, len(choices))
	for deal := range choices {
		discounted[deal] = choices[deal] != left
	}
	plain := s.problem.Discounting(discounted)
	plain.Rules = slices.Clone(plain.Rules)
	for deal, terms := range deals.List {
		if choices[deal] != taken {
			continue
		}
		order := problem.Rule{Min: int64(float64(terms.From) * terms.Paid), Max: problem.NoMax, MaxShare: problem.NoMaxShare}
		for site, of := range deals.Of {
			if int(of) == deal {
				order.Sites = append(order.Sites, int32(site))
			}
		}
		plain.Rules = append(plain.Rules, order)
	}
	return plain
}

// unearned returns, of the deals with that choice, the one that a plan buys from and is furthest short of, or NoDeal.
func (s *dealSearch) unearned(plan []problem.Slot, choices []choice, kind choice) int {
	deals, furthest, least := s.problem.Deals, problem.NoDeal, 1.0
	for deal, spend := range deals.Spend(s.problem, plan) {
		if share := float64(spend) / float64(deals.List[deal].From); choices[deal] == kind && spend > 0 && share < least {
			furthest, least = deal, share
		}
	}
	return furthest
}

func (s *dealSearch) beats(found, best Result, margin float64) bool {
	switch {
	case best.Slots == nil:
		return true
	case !found.Met() || !best.Met():
		return found.Beats(best.Evaluation)
	}
	return s.score(found) > s.score(best)+margin*math.Abs(s.score(best))
}

func (s *dealSearch) mayBeat(found Result) bool {
	if found.StopReason == problem.StopOptimal {
		return s.beats(found, s.best, 0)
	}
	return s.beats(found, s.best, leastHope)
}

// offer keeps a plan if, at the prices that it really earns, it is the best so far.
func (s *dealSearch) offer(plan []problem.Slot, from *problem.Problem, b *branch) {
	judged, ok := s.judge(s.problem, plan)
	if !ok || (!s.beats(judged, s.best, 0) && (s.bestFrom != nil || s.beats(s.best, judged, 0))) {
		return
	}
	s.best, s.bestFrom, s.bestBranch = judged, from, b
	if s.best.Slots == nil {
		s.best.Slots = []problem.Slot{}
	}
	if report := s.settings.Progress; report != nil {
		report(problem.Progress{Influence: judged.Influence, Met: judged.Met(), UpperBound: math.Inf(1), Slots: slices.Clone(s.best.Slots)})
	}
}

// finish gives the best branch its full search, and gathers the bounds of all.
func (s *dealSearch) finish(ctx context.Context, began time.Time) (Result, error) {
	if s.best.Slots == nil && s.problem.Goal == problem.MostInfluence {
		return Result{}, cmp.Or(s.lockErr, error(&problem.LockError{Rule: -1}))
	}
	reason := problem.StopConverged
	if plain, b := s.bestFrom, s.bestBranch; plain != nil {
		settings := s.fullSettings()
		if settings.SkipBudgetSearch = true; settings.TimeLimit > 0 {
			settings.TimeLimit = max(settings.TimeLimit-time.Since(began), settings.TimeLimit/4)
		}
		found, err := s.search(ctx, plain, settings)
		if err != nil {
			return Result{}, err
		}
		if b != nil {
			b.bound = min(b.bound, s.bound(found))
		}
		s.offer(found.Slots, plain, b)
		if found.StopReason != problem.StopOptimal {
			reason = found.StopReason
		}
	}
	bound := math.Inf(-1)
	for _, b := range s.ended {
		bound = max(bound, b.bound)
	}
	if s.best.Slots != nil && s.best.Met() {
		bound = max(bound, s.score(s.best))
	}
	s.setBound(&s.best, bound)
	if s.best.StopReason = reason; ctx.Err() != nil {
		s.best.StopReason = problem.StopRequested
	}
	return s.best, s.addCheapest(ctx)
}

// addCheapest looks for the budget that would meet the minimums, where the best plan does not.
func (s *dealSearch) addCheapest(ctx context.Context) (err error) {
	if s.best.Met() || s.settings.SkipBudgetSearch || s.settings.Method != problem.Auto {
		return nil
	}
	settings := s.fullSettings()
	settings.Rough, settings.TimeLimit = true, settings.TimeLimit/4
	s.best.Cheapest, _, err = Cheapest(ctx, s.problem, settings)
	return err
}
