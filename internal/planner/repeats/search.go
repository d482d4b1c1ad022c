package repeats

import (
	"context"
	"math"
	"slices"

	"zonereach/internal/fault"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/planner/build"
)

// Found is a plan with its ordinary figures, and its effective reach as it is to be stated.
type Found struct {
	optimize.Result
	Effective float64
	// Favouring is the problem that was searched for repeats, and EffectiveOf states another plan's figure likewise.
	Favouring   *problem.Problem
	EffectiveOf func(optimize.Result) float64
	// Fresh is, for a revision, the plan that it was held against.
	Fresh *Found
}

var errStopped = fault.New(fault.Conflict, "stopped",
	"This was stopped before it was known how many people would see it that often, so there is no plan to keep. Solve it again.")

type search struct {
	*viewing
	solve    optimize.Solver
	settings problem.Settings
	tuning
	// favouring is the damped problem. Its minimums stand for the real ones, which are of ordinary reach.
	favouring *problem.Problem
}

// Search plans for the request's min_frequency. It claims no bound.
func Search(ctx context.Context, b *build.Built, settings problem.Settings, solve optimize.Solver) (Found, error) {
	settings.Progress = nil
	s := &search{viewing: newViewing(b), solve: solve, settings: settings}
	plain := *b.Problem
	plain.Target = 0
	// The plan for the minimums alone shows what they come to in the damped problem, or that they cannot be met.
	base, err := solve(ctx, &plain, s.briefly())
	if err != nil {
		return Found{}, err
	}
	if plain.Goal == problem.LeastCost && base.Met() {
		return s.reachWithinCap(ctx, base)
	}
	if err := s.retune(ctx, base.Budget, base.Slots); err != nil {
		return Found{}, err
	}
	for try := 0; try < mostTries && base.Met(); try++ {
		found, err := s.attempt(ctx, s.settings)
		if err != nil || found.Met() {
			return found, err
		}
	}
	return s.stated(base), nil
}

const mostTries = 5

func (s *search) briefly() problem.Settings {
	settings := s.settings
	settings.Rough, settings.TimeLimit = true, settings.TimeLimit/mostTries
	return settings
}

// retune chooses the damping for a budget, and sets the damped minimums by a plan that meets the real ones.
func (s *search) retune(ctx context.Context, budget int64, plan []problem.Slot) error {
	tuned, isWhole := s.tune(ctx, budget)
	if !isWhole {
		return errStopped
	}
	s.use(tuned, plan)
	return nil
}

func (s *search) use(tuned tuning, plan []problem.Slot) {
	s.tuning, s.favouring = tuned, s.damped(s.whole, tuned.damping)
	ordinary, damped := s.Problem.Evaluate(plan), s.favouring.Evaluate(plan)
	for z, minimum := range s.Problem.Minimums {
		if ordinary.ZoneInfluence[z] > 0 {
			s.favouring.Minimums[z] = minimum * damped.ZoneInfluence[z] / ordinary.ZoneInfluence[z]
		}
	}
	s.favouring.Target = damped.Influence
	s.settings.Known = append(slices.Clone(s.settings.Known), plan)
}

// attempt solves the damped problem, and raises its minimums where the plan misses the real ones.
func (s *search) attempt(ctx context.Context, settings problem.Settings) (Found, error) {
	const margin = 1.02
	settings.SkipBudgetSearch = true
	solved, err := s.solve(ctx, s.favouring, settings)
	if err != nil {
		return Found{}, err
	}
	judged := optimize.Judge(s.Problem, solved.Slots, solved.Budget)
	judged.StopReason, judged.Elapsed = solved.StopReason, solved.Elapsed
	if judged.StopReason == problem.StopOptimal {
		judged.StopReason = problem.StopConverged
	}
	for z, minimum := range s.Problem.Minimums {
		if reached := judged.ZoneInfluence[z]; !problem.Meets(reached, minimum) && reached > 0 {
			s.favouring.Minimums[z] = margin * solved.ZoneInfluence[z] * minimum / reached
		}
	}
	return s.stated(judged), nil
}

func (s *search) stated(solved optimize.Result) Found {
	holds := s.holds
	effectiveOf := func(judged optimize.Result) float64 {
		onSample, _ := s.measure(judged.Slots, s.whole)
		return min(holds*onSample, s.Scales.Influence(judged.Influence))
	}
	solved.UpperBound, solved.CostBound = math.Inf(1), 0
	return Found{Result: solved, Effective: effectiveOf(solved), Favouring: s.favouring, EffectiveOf: effectiveOf}
}

// reachWithinCap adds, to a plan that the cap keeps short, the one that reaches the target without it.
func (s *search) reachWithinCap(ctx context.Context, base optimize.Result) (Found, error) {
	found, err := s.reachTarget(ctx, base)
	if err != nil || found.Met() || s.Problem.Budget >= problem.NoBudget || s.settings.SkipBudgetSearch {
		return found, err
	}
	uncapped, free := *s.Built, *s.Problem
	uncapped.Problem, free.Budget = &free, problem.NoBudget
	if dearer, err := Search(ctx, &uncapped, s.settings, s.solve); err == nil && dearer.Met() {
		if dearer.Cost <= s.Problem.Budget {
			return dearer, nil
		}
		found.Cheapest = dearer.Slots
	}
	return found, nil
}

// reachTarget finds about what the target costs, tunes for that cost, and closes in on it again.
func (s *search) reachTarget(ctx context.Context, base optimize.Result) (Found, error) {
	const roughTries, fineTries = 3, 8
	s.use(untuned, base.Slots)
	// Someone with just enough views has about this chance in the damped problem.
	s.favouring.Target = max(s.favouring.Target, s.Target()*-math.Expm1(-untuned.damping))
	var found Found
	for _, tries := range []int{roughTries, roughTries, fineTries} {
		var err error
		if found.Slots != nil {
			err = s.retune(ctx, found.Cost, found.Slots)
		}
		if err == nil {
			found, err = s.closeIn(ctx, tries)
		}
		if err != nil {
			return Found{}, err
		}
	}
	if !problem.Meets(found.Effective, s.Target()) {
		found.MissTarget(found.Effective, s.Target())
	}
	return found, nil
}

// closeIn moves the damped target until the stated figure is just enough.
// It returns the cheapest plan that is enough, or else the one that comes closest.
func (s *search) closeIn(ctx context.Context, tries int) (best Found, err error) {
	const closeEnough, mostStep = 1.005, 4
	target, low, high := s.Target(), 0.0, math.Inf(1)
	isEnough := func(f Found) bool { return f.Slots != nil && f.Met() && problem.Meets(f.Effective, target) }
	for try := 0; try < tries && (try == 0 || ctx.Err() == nil); try++ {
		found, err := s.attempt(ctx, s.briefly())
		if err != nil {
			return Found{}, err
		}
		asked := s.favouring.Target
		switch {
		case isEnough(found):
			if high = asked; !isEnough(best) || found.Cost < best.Cost {
				best = found
			}
		case !isEnough(best) && (best.Slots == nil || found.Effective > best.Effective):
			best = found
		}
		if isEnough(found) && found.Effective <= closeEnough*target {
			break
		}
		if found.Effective < target {
			low = asked
		}
		// Effective reach grows faster than the damped reach, though less so the nearer it is to everyone.
		next := asked * min(math.Pow(math.Sqrt(closeEnough)*target/found.Effective, 0.75), mostStep)
		if next <= low || next >= high {
			next = min((low+high)/2, mostStep*asked)
		}
		s.favouring.Target = next
	}
	return best, nil
}
