package paper

import (
	"context"
	"slices"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

// search is Algorithm 2: a best-first branch and bound that completes every node into a plan.
type search struct {
	outcome
	ctx      context.Context
	settings problem.Settings
	builder  *greedy.Builder
	fill     greedy.Filler
	// extra picks the slot of which a fraction is added to a plan's influence to give U.
	extra    greedy.Score
	order    *branchOrder
	frontier frontier
	// excluded is how many slots of the order are closed in the builder.
	excluded int
	given    []problem.Slot
}

func newSearch(ctx context.Context, inventory *greedy.Inventory, settings problem.Settings) *search {
	s := &search{ctx: ctx, settings: settings, builder: greedy.NewBuilder(ctx, inventory), fill: greedy.ByLargest(greedy.GainAlone), extra: greedy.GainAlone}
	if settings.Method == problem.BBS {
		s.fill, s.extra = byThreshold(ctx, settings.Epsilon), greedy.GainPerCost
	}
	return s
}

func (s *search) run() outcome {
	s.completeRoot()
	if s.ctx.Err() == nil {
		s.order = newBranchOrder(s.builder.Inventory)
		s.expand(node{})
		s.stop = s.explore()
	}
	s.gains += s.builder.Gains
	return s.outcome
}

// completeRoot makes sure that there is a plan, however soon the search is stopped.
func (s *search) completeRoot() {
	inventory := s.builder.Inventory
	s.builder.Complete(inventory.Locked, s.fill)
	s.nodes++
	s.adopt(s.builder.Plan)
	s.builder.Empty()
	// The threshold trades accuracy for speed, which must not cost a minimum that exact choices meet.
	if s.settings.Method == problem.BBS && !s.best.Met() && s.ctx.Err() == nil {
		exact, gains := greedy.Run(s.ctx, inventory, s.settings.Workers)
		s.gains += gains
		if exact.Met() && s.ctx.Err() == nil {
			s.adopt(exact)
		}
	}
}

func (s *search) explore() problem.StopReason {
	for s.ctx.Err() == nil {
		if len(s.frontier) == 0 {
			return problem.StopExhausted
		}
		top := s.frontier.pop()
		if s.best.Met() && s.best.Influence >= s.settings.Theta*top.estimate {
			return problem.StopTheta
		}
		// The branches of an exclude node are the later branches of its parent, which has opened them all.
		// U says nothing about the minimums, so until they are met only the nodes that came closer are followed.
		if !top.excludes && (s.best.Met() || top.closer) {
			s.expand(top)
		}
	}
	return interrupted
}

// expand opens an include and an exclude branch for every remaining slot that fits.
func (s *search) expand(parent node) {
	ledger := s.builder.Ledger.NewLedger(s.slotsOf(parent))
	for place := parent.decided; s.ctx.Err() == nil; place++ {
		slot, ok := s.order.at(s.ctx, place)
		if !ok {
			return
		}
		if ledger.Allows(slot) {
			s.open(node{included: &chain{slot, parent.included}, decided: place + 1})
			s.open(node{included: parent.included, decided: place + 1, excludes: true})
		}
	}
}

// open completes a node, and queues it if it may lead to a better plan.
func (s *search) open(n node) {
	b := s.builder
	s.exclude(n.decided)
	b.Complete(s.slotsOf(n), s.fill)
	n.estimate = b.Influence + fractionOfExtra(s.ctx, b, s.extra)
	if s.ctx.Err() != nil {
		return
	}
	s.nodes++
	n.closer = b.Shortfall < s.best.Shortfall*(1-greedy.Tie)
	if b.Beats(s.best.Evaluation) {
		s.adopt(b.Plan)
	}
	if !s.best.Met() || n.estimate > s.best.Influence*(1+greedy.Tie) {
		s.frontier.push(n)
	}
	b.Empty()
	for c := n.included; c != nil; c = c.rest {
		b.Closed[c.slot] = true // decided, so closed whether or not it is in the plan
	}
}

// exclude closes the first n slots of the order, and no others.
func (s *search) exclude(n int) {
	for ; s.excluded < n; s.excluded++ {
		s.builder.Closed[s.order.slots[s.excluded]] = true
	}
	for ; s.excluded > n; s.excluded-- {
		s.builder.Closed[s.order.slots[s.excluded-1]] = false
	}
}

// slotsOf returns the slots that every plan below a node has. The result is valid until the next call.
func (s *search) slotsOf(n node) []problem.Slot {
	s.given = append(s.given[:0], s.builder.Inventory.Locked...)
	for c := n.included; c != nil; c = c.rest {
		s.given = append(s.given, c.slot)
	}
	return s.given
}

func (s *search) adopt(plan greedy.Plan) {
	s.best = greedy.Plan{Evaluation: plan.Evaluation, Slots: slices.Clone(plan.Slots)}
	if s.ctx.Err() == nil {
		report(s.builder.Inventory.Problem, s.best, s.settings)
	}
}

// fractionOfExtra is what the unspent budget would add if it could buy part of the best slot left out.
// With the plan's influence it makes the paper's U, which steers the search but is no bound.
func fractionOfExtra(ctx context.Context, b *greedy.Builder, score greedy.Score) float64 {
	if b.Ledger.Left() == 0 || ctx.Err() != nil {
		return 0
	}
	b.Enqueue(greedy.AnySlot, b.AtMost(score))
	s, ok := b.Queue.Pop(ctx, greedy.AnySlot, b.AtPresent(score))
	if !ok {
		return 0
	}
	// A slot that only a rule keeps out may cost less than is left, and still counts no more than once.
	return b.Gain(s) * min(float64(b.Ledger.Left())/float64(b.Ledger.Price(s)), 1)
}
