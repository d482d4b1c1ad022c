package revision

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

// An allowance is how many billboards a plan may add and drop.
type allowance struct{ added, dropped int }

func (a allowance) total() int { return a.added + a.dropped }

func (a allowance) isValid() bool { return a.added >= 0 && a.dropped >= 0 }

// A trial is a short search for the best plan within an allowance.
type trial struct {
	// plan has the shortlist's numbers.
	plan     []problem.Slot
	nearness float64
	// mightDo is false where the trial's bound shows that more work would not help.
	mightDo bool
}

type search struct {
	Task
	standard
	ctx      context.Context
	settings problem.Settings
	// earlier has Earlier by billboard.
	earlier map[int32][]problem.Slot
	locked  map[int32]bool

	shortlist problem.Subset
	// staying are the shortlist's billboards of the earlier plan, and joining its others that are not locked.
	staying, joining []int32
	sketcher         *sketcher
	trials           map[allowance]trial
	best             candidate
	err              error
}

// trialUnits is the work of a trial on each core. It grows with the entries: steeply up to about a hundredth of a
// second, and from there only as much as it takes to go over them some times.
func trialUnits(p *problem.Problem) int64 {
	entries := int64(len(p.People))
	return min(500_000+2_000*entries, 6_000_000) + 20*entries
}

func newSearch(ctx context.Context, task Task, settings problem.Settings) *search {
	p := task.Problem
	s := &search{Task: task, standard: standardOf(task), ctx: ctx, settings: settings}
	s.earlier, s.locked, s.trials = bySite(p, task.Earlier), map[int32]bool{}, map[allowance]trial{}
	for _, lock := range p.Locked {
		s.locked[p.Site[lock]] = true
	}
	s.best = s.candidateOf(task.Fresh)
	return s
}

func (s *search) run() {
	p := s.problem
	if s.offer(withLocks(p, s.Earlier)) == 1 || !s.goesOn() {
		return
	}
	s.drawUpShortlist()
	s.bisect(s.nearnessOfSketch, s.best.changes.total())
	s.bisect(s.nearnessWithin, 1)
	for isSaved := true; isSaved && s.goesOn(); {
		isSaved = s.saveOneMore()
	}
	// The best plan may be a mere sketch, or for a target cost more than it must.
	if _, isTried := s.trials[s.best.changes]; !isTried || p.Goal != s.trialGoal() {
		s.try(s.within(s.best.changes, p.Goal), 1)
	}
	s.keepDayparts()
}

func (s *search) goesOn() bool { return s.err == nil && s.ctx.Err() == nil }

func (s *search) drawUpShortlist() {
	guide := noStricterThan(s.Guide, s.Fresh.Slots)
	s.shortlist = guide.Only(shortlisted(guide, s.earlier, s.Fresh.Slots, s.best.changes.total()))
	s.sketcher = newSketcher(s.ctx, s.shortlist.Problem, s.shortlist.Narrow(s.Earlier))
	for own, whole := range s.shortlist.Slots {
		site := s.shortlist.Site[own]
		if own > 0 && site == s.shortlist.Site[own-1] {
			continue
		}
		if s.earlier[guide.Site[whole]] != nil {
			s.staying = append(s.staying, site)
		} else if !s.locked[guide.Site[whole]] {
			s.joining = append(s.joining, site)
		}
	}
}

// bisect narrows down the number of changes. It goes at most a stride under the best, and doubles that each time.
func (s *search) bisect(nearnessOf func(allowance) float64, stride int) {
	// The budget ties the billboards added to those dropped, so their difference carries over to the next total.
	lead := s.best.changes
	for tooFew := -1; s.best.changes.total()-tooFew > 1 && s.goesOn(); stride *= 2 {
		total := max((tooFew+s.best.changes.total())/2, s.best.changes.total()-stride)
		added := min(max((total+lead.added-lead.dropped)/2, 0), total)
		if lead = s.climb(nearnessOf, allowance{added, total - added}); s.best.changes.total() > total {
			tooFew = total
		}
	}
}

// climb shifts changes between adding and dropping for as long as that brings a plan nearer to being good enough.
// Its steps double while they help.
func (s *search) climb(nearnessOf func(allowance) float64, at allowance) allowance {
	least, nearest := max(at.total()/16, 1), nearnessOf(at)
	for step := least; step >= least && nearest < 1 && s.goesOn(); {
		from := at
		for _, shift := range []int{step, -step} {
			next := allowance{from.added + shift, from.dropped - shift}
			if !next.isValid() {
				continue
			}
			if nearness := nearnessOf(next); nearness > nearest {
				at, nearest = next, nearness
				break
			}
		}
		if at == from {
			step /= 2
		} else {
			step *= 2
		}
	}
	return at
}

// saveOneMore reports whether one change fewer will do, at a split near the best plan's or with more work on the
// nearest misses that their bounds do not rule out.
func (s *search) saveOneMore() bool {
	const secondTries, secondEffort = 2, 5
	from := s.best.changes
	isSaved := func() bool { return s.best.changes.total() < from.total() }
	for _, shift := range []int{0, 1, -1, 2, -2, 3} {
		if next := (allowance{from.added - shift, from.dropped + shift - 1}); next.isValid() && !isSaved() {
			s.nearnessWithin(next)
		}
	}
	open := slices.DeleteFunc(s.nearestFirst(), func(allowed allowance) bool {
		return allowed.total() != from.total()-1 || !s.trials[allowed].mightDo
	})
	for i := 0; i < min(len(open), secondTries) && !isSaved(); i++ {
		s.trials[open[i]] = s.try(s.within(open[i], s.trialGoal()), secondEffort)
	}
	return isSaved()
}

func (s *search) nearnessOfSketch(allowed allowance) float64 {
	return s.offer(s.shortlist.Widen(s.sketcher.sketch(allowed, s.mostCost)))
}

func (s *search) nearnessWithin(allowed allowance) float64 {
	if _, tried := s.trials[allowed]; !tried {
		s.trials[allowed] = s.try(s.within(allowed, s.trialGoal()), 1, s.sketcher.sketch(allowed, s.mostCost))
	}
	return s.trials[allowed].nearness
}

// trialGoal is the most influence even for a target, since that tells how near a miss is.
// Shares of a plan's own cost need the goal itself.
func (s *search) trialGoal() problem.Goal {
	if s.problem.HasShares() {
		return s.problem.Goal
	}
	return problem.MostInfluence
}

func (s *search) nearestFirst() []allowance {
	return slices.SortedFunc(maps.Keys(s.trials), func(a, b allowance) int {
		return cmp.Or(cmp.Compare(s.trials[b].nearness, s.trials[a].nearness), a.added-b.added, a.dropped-b.dropped)
	})
}

// within says an allowance as two ordinary rules.
func (s *search) within(allowed allowance, goal problem.Goal) *problem.Problem {
	p := *s.shortlist.Problem
	count := func(sites []int32, least, most int64) problem.Rule {
		return problem.Rule{
			Sites: sites, Measure: problem.Billboards, Min: least, Max: most, MaxShare: problem.NoMaxShare,
		}
	}
	p.Goal, p.Budget = goal, s.mostCost
	p.Rules = append(slices.Clip(p.Rules),
		count(s.joining, 0, int64(allowed.added)),
		count(s.staying, int64(max(len(s.earlier)-allowed.dropped, 0)), problem.NoMax))
	return &p
}

// try searches a variant of the shortlist with so many times a trial's work, starting from the plans found so far.
func (s *search) try(p *problem.Problem, effort int64, starts ...[]problem.Slot) trial {
	missed := trial{nearness: math.Inf(-1)}
	if !s.goesOn() {
		return missed
	}
	settings := problem.Settings{
		Method: problem.Auto, Seed: s.settings.Seed, Workers: s.settings.Workers, Rough: true, SkipBudgetSearch: true,
		WorkLimit: effort * trialUnits(p) * int64(max(s.settings.Workers, 1)),
		Known:     append(starts, s.startsFor(p)...),
	}
	found, err := optimize.Solve(s.ctx, p, settings)
	if _, isStuck := errors.AsType[*problem.LockError](err); err != nil {
		if !isStuck {
			s.err = err
		}
		return missed
	}
	nearness := s.offer(s.shortlist.Widen(found.Slots))
	fallsShort := nearness > 0 && nearness*found.UpperBound < found.Influence
	return trial{found.Slots, nearness, !found.Impossible && !fallsShort}
}

// startsFor returns the best plan, and those of the nearest misses that the variant allows.
func (s *search) startsFor(p *problem.Problem) [][]problem.Slot {
	const most = 4
	starts := [][]problem.Slot{s.shortlist.Narrow(s.best.Slots)}
	for _, allowed := range s.nearestFirst() {
		if plan := s.trials[allowed].plan; len(starts) <= most && plan != nil && p.Check(plan) == nil {
			starts = append(starts, plan)
		}
	}
	return starts
}

// keepDayparts gives as many of the staying billboards as it can the very slots that they had.
func (s *search) keepDayparts() {
	if s.best.rescheduled == 0 {
		return
	}
	base, sites := s.best, s.leastRescheduledFirst()
	for enough, tooMany := len(sites)-base.rescheduled, len(sites)+1; tooMany-enough > 1 && s.goesOn(); {
		count := (enough + tooMany) / 2
		if s.try(s.pinning(base, sites[:count]), 1).nearness == 1 {
			enough = count
		} else {
			tooMany = count
		}
	}
}

// leastRescheduledFirst orders the best plan's staying billboards by the cost of the slots that differ.
func (s *search) leastRescheduledFirst() []int32 {
	differing := map[int32]int64{}
	for site, now := range bySite(s.problem, s.best.Slots) {
		before := s.earlier[site]
		if before == nil {
			continue
		}
		differing[site] = 0
		for _, slot := range slices.Concat(before, now) {
			if slices.Contains(before, slot) != slices.Contains(now, slot) {
				differing[site] += s.problem.Cost[slot] + 1
			}
		}
	}
	return slices.SortedFunc(maps.Keys(differing), func(a, b int32) int {
		return cmp.Or(cmp.Compare(differing[a], differing[b]), cmp.Compare(a, b))
	})
}

// pinning returns the shortlist with only a plan's billboards, and some of them fixed at their earlier slots.
func (s *search) pinning(base candidate, sites []int32) *problem.Problem {
	p, bought := s.within(base.changes, s.problem.Goal), bySite(s.problem, base.Slots)
	isPinned := map[int32]bool{}
	for _, site := range sites {
		isPinned[site] = true
	}
	locks := p.Locked
	p.Locked, p.Banned = nil, make([]bool, p.Slots())
	for own, slot := range s.shortlist.Slots {
		site := s.problem.Site[slot]
		if slices.Contains(locks, problem.Slot(own)) || (isPinned[site] && slices.Contains(s.earlier[site], slot)) {
			p.Locked = append(p.Locked, problem.Slot(own))
		} else {
			p.Banned[own] = isPinned[site] || bought[site] == nil
		}
	}
	return p
}
