package revision

import (
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

var settings = problem.Settings{Method: problem.Auto, Workers: 1, Rough: true}

func taskFor(p *problem.Problem, fresh optimize.Result, earlier []problem.Slot, within float64) Task {
	figure := func(r optimize.Result) float64 { return r.Influence }
	return Task{Problem: p, Guide: p, Fresh: fresh, Earlier: earlier, Within: within, Figure: figure, Target: p.Target}
}

func planOf(subset, slots int) []problem.Slot {
	plan := []problem.Slot{}
	for s := range problem.Slot(slots) {
		if subset>>s&1 == 1 {
			plan = append(plan, s)
		}
	}
	return plan
}

func changesBetween(p *problem.Problem, a, b []problem.Slot) (changes int) {
	for site := range int32(p.Sites()) {
		isThere := func(s problem.Slot) bool { return p.Site[s] == site }
		if slices.ContainsFunc(a, isThere) != slices.ContainsFunc(b, isThere) {
			changes++
		}
	}
	return changes
}

// isGoodEnough goes by the definition, with none of the code under test.
func isGoodEnough(task Task, plan []problem.Slot) bool {
	p := *task.Problem
	if p.Goal == problem.LeastCost {
		p.Budget = p.Evaluate(plan).Cost
	}
	figures := p.Evaluate(plan)
	if p.Check(plan) != nil || !figures.Met() {
		return false
	}
	if p.Goal == problem.LeastCost {
		mostCost := (1 + task.Within) * float64(task.Fresh.Cost)
		return problem.Meets(figures.Influence, p.Target) && float64(figures.Cost) <= mostCost
	}
	return problem.Meets(figures.Influence, (1-task.Within)*task.Fresh.Influence)
}

func fewestChanges(task Task) int {
	p := task.Problem
	fewest := p.Sites()
	for subset := range 1 << p.Slots() {
		plan := planOf(subset, p.Slots())
		// No plan buys a slot that reaches nobody, unless it is locked.
		isIdle := func(s problem.Slot) bool { return p.ReachesNobody(s) && !slices.Contains(p.Locked, s) }
		if !slices.ContainsFunc(plan, isIdle) && isGoodEnough(task, plan) {
			fewest = min(fewest, changesBetween(p, plan, task.Earlier))
		}
	}
	return fewest
}

// drawTask gives a third of the problems a target and a third deals. It fails where no fresh plan is met.
func drawTask(t *testing.T, p *problem.Problem, seed uint64) (_ Task, ok bool) {
	random, everything := rand.New(rand.NewPCG(seed, 7)), 1<<p.Slots()-1
	if seed%3 == 1 {
		p.Goal, p.Budget = problem.LeastCost, problem.NoBudget
		p.Target = 0.01 + random.Float64()*p.Evaluate(planOf(everything, p.Slots())).Influence
	}
	if random.IntN(3) == 0 {
		problemtest.AddDeals(p, random)
	}
	earlier := slices.DeleteFunc(planOf(random.IntN(everything+1), p.Slots()), func(s problem.Slot) bool {
		return p.IsBanned(s) || p.ReachesNobody(s)
	})
	fresh, err := optimize.Solve(t.Context(), p, settings)
	return taskFor(p, fresh, earlier, []float64{0, 0.02, 0.1, 0.3}[random.IntN(4)]), err == nil && fresh.Met()
}

func TestTheFewestChangesAgainstExhaustiveSearch(t *testing.T) {
	const seeds = 400
	for name, family := range map[string]struct {
		make       func(seed uint64, slots int) *problem.Problem
		mostMissed int
	}{"zones": {problemtest.Small, 0}, "rules": {problemtest.Ruled, 2}} {
		missed, spared := 0, 0
		for seed := range uint64(seeds) {
			task, ok := drawTask(t, family.make(seed, 9), seed)
			if !ok {
				continue
			}
			found, err := Search(t.Context(), task, settings)
			if err != nil || !isGoodEnough(task, found.Slots) {
				t.Fatalf("%s, seed %d: %v is not good enough (%v)", name, seed, found.Slots, err)
			}
			changes := changesBetween(task.Problem, found.Slots, task.Earlier)
			if fewest := fewestChanges(task); changes > fewest {
				missed++
				t.Logf("%s, seed %d: %d changes, where %d would do", name, seed, changes, fewest)
			}
			if changes < changesBetween(task.Problem, task.Fresh.Slots, task.Earlier) {
				spared++
			}
		}
		if missed > family.mostMissed || spared < seeds/40 {
			t.Errorf("%s: %d miss the fewest changes, and %d have fewer than a fresh plan", name, missed, spared)
		}
	}
}

func TestWhereNoPlanMeetsTheMinimumsARevisionFallsNoFurtherShort(t *testing.T) {
	spared := 0
	for seed := uint64(0); seed < 600; seed += 3 {
		task, isMet := drawTask(t, problemtest.Small(seed, 9), seed)
		if isMet || task.Fresh.Slots == nil {
			continue
		}
		found, err := Search(t.Context(), task, settings)
		if err != nil || found.Shortfall > task.Fresh.Shortfall+1e-6 || found.Impossible != task.Fresh.Impossible {
			t.Fatalf("seed %d: got %+v for %+v (%v)", seed, found, task.Fresh, err)
		}
		p := task.Problem
		if changesBetween(p, found.Slots, task.Earlier) < changesBetween(p, task.Fresh.Slots, task.Earlier) {
			spared++
		}
	}
	if spared == 0 {
		t.Error("no revision has fewer changes than a fresh plan")
	}
}

func TestStayingBillboardsKeepTheirDaypartsWhereTheMarginAllows(t *testing.T) {
	p := problemtest.Market(1, 60, 2000, 0, 0.2)
	first, err := optimize.Solve(t.Context(), p, settings)
	if err != nil {
		t.Fatal(err)
	}
	p.Budget -= p.Budget / 20
	fresh, err := optimize.Solve(t.Context(), p, settings)
	if err != nil {
		t.Fatal(err)
	}
	task := taskFor(p, fresh, first.Slots, 0.1)
	found, err := Search(t.Context(), task, settings)
	if err != nil || !isGoodEnough(task, found.Slots) {
		t.Fatalf("got %+v, %v", found, err)
	}
	before, rescheduled := bySite(p, first.Slots), 0
	for site, slots := range bySite(p, found.Slots) {
		if !slices.Equal(slots, before[site]) {
			rescheduled++
		}
	}
	if rescheduled == 0 || rescheduled > len(before)/4 || changesBetween(p, found.Slots, first.Slots) > 0 {
		t.Errorf("%d of %d billboards have other dayparts in %v", rescheduled, len(before), found.Slots)
	}
}
