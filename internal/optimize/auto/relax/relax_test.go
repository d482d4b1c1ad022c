package relax

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func unlimited() *work.Meter { return work.Unlimited(context.Background()) }

func TestACutIsNeverBelowTheChanceAndExactAtItsHazard(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		chances, hazard := make([]float64, random.IntN(6)), 0.0
		for i := range chances {
			chances[i] = min(1.1*math.Pow(random.Float64(), 2), 1)
			hazard += model.Hazard(chances[i])
		}
		over := func(c cut) float64 {
			value := c.offset()
			for _, chance := range chances {
				value += c.gain(chance, model.Hazard(chance))
			}
			return value + math.Expm1(-hazard)
		}
		if c := newCut(1, 2*random.ExpFloat64()); over(c) < -1e-15 {
			t.Fatalf("%+v is %v under the chance of %v", c, -over(c), chances)
		}
		if c := newCut(1, hazard); math.Abs(over(c)) > 1e-10 {
			t.Fatalf("%+v is %v off the chance of %v", c, over(c), chances)
		}
	}
}

func TestACutLessItsSlackStillHoldsAndTouchesWhereChancesAreAlike(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		least := 0.01 + 2*random.Float64()
		l, c := lattice{least: least, most: least * max(1, 0.5+random.Float64())}, newCut(1, 3*random.Float64())
		closest := math.Inf(1)
		for slots := range 2 + int(c.hazard/least) {
			for _, hazard := range []float64{l.least, l.most, (l.least + l.most) / 2} {
				value := c.offset() - l.slack(&c) + float64(slots)*c.gain(-math.Expm1(-hazard), hazard)
				closest = min(closest, value+math.Expm1(-float64(slots)*hazard))
			}
		}
		if closest < -1e-15 || l.least == l.most && closest > 1e-15 {
			t.Fatalf("%+v on %+v comes within %v of the chance", c, l, closest)
		}
	}
}

// eachTask visits small problems, every third with rules, under each goal that some plan satisfies, with the best score.
func eachTask(count uint64, visit func(seed uint64, task *model.Task, best float64)) {
	for seed := range count {
		p := problemtest.Small(seed, 10)
		if seed%3 == 0 {
			p = problemtest.Ruled(seed, 10)
		}
		optimum, minimums := problemtest.Exhaustive(p), model.Minimums(p)
		if optimum.Best == nil {
			continue
		}
		visit(seed, model.NewTask(p, model.LeastShortfall, minimums), -optimum.Figures.Shortfall)
		if optimum.Figures.Met() {
			visit(seed, model.NewTask(p, model.MostInfluence, minimums), optimum.Figures.Influence)
		}
		if optimum.CheapestCost >= 0 && !slices.ContainsFunc(p.Rules, func(r problem.Rule) bool { return r.HasShare() }) {
			visit(seed, model.NewTask(p, model.LeastCost, minimums), -float64(optimum.CheapestCost))
		}
	}
}

func TestTheQuickHazardIsNeverUnderTheRealOneAndCloseToIt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 100_000 {
		chance := []float64{random.Float64(), 1 - math.Pow(random.Float64(), 8), math.Pow(random.Float64(), 8), float64(i%513) / 512}[i%4]
		if got, want := hazardAbove(chance), model.Hazard(chance); got < want*(1-0x1p-51) || got > want*(1+1e-4) {
			t.Fatalf("a chance of %v has a hazard of %v, not %v", chance, want, got)
		}
	}
}

func TestCliquesHoldOnlyBillboardsThatAreTooClose(t *testing.T) {
	p := problemtest.Market(1, 600, 100, 0, 0)
	p.Spacing.Distance = 3000 // a hundred and more in each clique
	cliques := separate(constraint.New(p), slices.Repeat([]float64{0.1}, p.Sites()), nil, unlimited())
	for _, c := range cliques {
		for i, a := range c.sites {
			if slices.ContainsFunc(c.sites[:i], func(b int32) bool { return a == b || !p.Spacing.TooClose(a, b) }) {
				t.Fatalf("billboard %d does not belong in %v", a, c.sites)
			}
		}
	}
	if len(cliques) < 5 {
		t.Errorf("found %d cliques", len(cliques))
	}
}

// Each rule here costs over a tenth of the influence, so a bound that ignored it would be far off.
func TestTheBoundFollowsEachRule(t *testing.T) {
	for name, add := range map[string]func(p *problem.Problem){
		"a maximum":       func(p *problem.Problem) { problemtest.EachVendor(p, 2, problemtest.MaxShare(0.25)) },
		"few billboards":  func(p *problem.Problem) { problemtest.EachVendor(p, 1, problemtest.AtMost(4, problem.Billboards)) },
		"many billboards": func(p *problem.Problem) { problemtest.EachVendor(p, 1, problemtest.AtLeast(52, problem.Billboards)) },
		"a billboard's limit": func(p *problem.Problem) {
			problemtest.EachVendor(p, p.Sites(), problemtest.AtMost(1500, problem.Spend))
		},
		"spacing":              func(p *problem.Problem) { p.Spacing.Distance = 700 },
		"a high cost to start": func(p *problem.Problem) { p.FixedCost = slices.Repeat([]int64{5000}, p.Sites()) },
	} {
		var bounds [2]float64
		p := problemtest.Market(1, 100, 2000, 0, 0)
		p.Budget /= 2
		for i := range bounds {
			r := New(model.NewTask(p, model.MostInfluence, model.Minimums(p)), nil, unlimited())
			for range 6 {
				r.Tighten(unlimited())
			}
			if bounds[i] = r.Best.Bound; i == 0 {
				add(p)
			}
		}
		if bounds[1] > 0.9*bounds[0] {
			t.Errorf("%s takes the bound from %v only to %v", name, bounds[0], bounds[1])
		}
	}
}

func TestTheBoundHoldsAfterEveryGeneration(t *testing.T) {
	tight := 0
	eachTask(2000, func(seed uint64, task *model.Task, best float64) {
		r := New(task, task.Forced, unlimited())
		for generation := range 4 {
			if !(r.latest.Bound >= best) {
				t.Fatalf("seed %d, goal %d, generation %d: the bound %v is under %v", seed, task.Goal, generation, r.latest.Bound, best)
			}
			r.Tighten(unlimited())
		}
		if task.Goal == model.MostInfluence && len(task.Open) > 3 && r.Best.Bound <= 1.01*best {
			tight++
		}
	})
	if tight < 100 {
		t.Errorf("only %d bounds came within 1%%, so their holding says little", tight)
	}
}

func TestTheBoundHoldsForAnyCutsAndPrices(t *testing.T) {
	eachTask(2000, func(seed uint64, task *model.Task, best float64) {
		random := rand.New(rand.NewPCG(seed, 3))
		fixed := random.IntN(len(task.Open) + 1)
		m := model.Build(task, task.Open[:fixed], task.Open[fixed:], unlimited())
		hazards, multiplier := make([]float64, len(m.Weight)), typical(task, task.Open)
		for term := range hazards {
			hazards[term] = max(random.NormFloat64(), 0)
		}
		for scope := model.Total + 1; scope < len(multiplier); scope++ {
			multiplier[scope] *= random.Float64()
		}
		certifier := newCertifier(task)
		dual := certifier.multipliers(multiplier)
		for g, group := range task.Constraints.Groups {
			size := math.Abs(best) / float64(max(group.Min+group.Order, 1))
			if group.Max != problem.NoMax {
				dual.OfGroup[g].Max = random.Float64() * math.Abs(best) / float64(group.Max+1)
			}
			if task.Goal == model.LeastShortfall && group.Min > 0 {
				size = 1 / float64(group.Min)
			}
			if group.Min+group.Order > 0 {
				dual.OfGroup[g].Min = random.Float64() * size
			}
		}
		if bound := certifier.certify(m, hazards, dual, unlimited()).Bound; !(bound >= best) {
			t.Fatalf("seed %d, goal %d: the bound %v is under %v", seed, task.Goal, bound, best)
		}
	})
}

func TestMirrorAscentsBoundHolds(t *testing.T) {
	eachTask(1000, func(seed uint64, task *model.Task, best float64) {
		if task.Goal != model.MostInfluence {
			return
		}
		ascent := New(task, task.Forced, unlimited()).MirrorAscent()
		for range 3 {
			if bound := ascent.Tighten(unlimited()).Bound; !(bound >= best) {
				t.Fatalf("seed %d: the bound %v is under %v", seed, bound, best)
			}
		}
	})
}

func TestMirrorAscentComesCloseToTheRelaxationWhereSlotsOverlapMuch(t *testing.T) {
	p := problemtest.Coverage(1, 1000, 500, 0.05, 6000)
	p.SlotChance = slices.Repeat([]float64{0.5}, p.Slots())
	r := New(model.NewTask(p, model.MostInfluence, model.Minimums(p)), nil, unlimited())
	ascent, bound := r.MirrorAscent(), 0.0
	for range 6 {
		bound = ascent.Tighten(unlimited()).Bound
		r.Tighten(unlimited())
	}
	if bound > 1.02*r.Best.Bound {
		t.Errorf("mirror ascent gives %v, and the relaxation %v", bound, r.Best.Bound)
	}
}

// scorer is an Incumbent that starts from no plan.
type scorer struct {
	task *model.Task
	best float64
}

func (s *scorer) Cutoff() float64 { return s.best }

func (s *scorer) Offer(plan []problem.Slot) {
	switch figures := s.task.Problem.Evaluate(plan); {
	case s.task.Problem.Check(plan) != nil:
		panic("offered a plan that breaks a rule")
	case s.task.Goal == model.LeastShortfall:
		s.best = max(s.best, -figures.Shortfall)
	case !figures.Met():
	case s.task.Goal == model.LeastCost:
		s.best = max(s.best, -float64(figures.Cost))
	default:
		s.best = max(s.best, figures.Influence)
	}
}

func TestBranchingAloneFindsTheOptimum(t *testing.T) {
	eachTask(2000, func(seed uint64, task *model.Task, best float64) {
		r := New(task, task.Forced, unlimited())
		r.Tighten(unlimited())
		// A cutoff just under the optimum prunes the most, and so is the hardest to get past.
		slack := 1e-7*math.Abs(best) + 1e-30
		incumbent := &scorer{task: task, best: best - []float64{slack, math.Inf(1)}[seed%2]}
		fixed, free := r.Best.Undecided(incumbent.Cutoff())
		_, complete := r.Branch(model.Build(task, fixed, free, unlimited()), incumbent, unlimited())
		if !complete || incumbent.best < best-slack/10 {
			t.Fatalf("seed %d, goal %d: found %v, not %v (complete: %t)", seed, task.Goal, incumbent.best, best, complete)
		}
	})
}
