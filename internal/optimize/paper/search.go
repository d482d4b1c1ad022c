package paper

import (
	"context"
	"slices"

	"zonereach/internal/optimize/problem"
)

// search is Algorithm 2: a best-first branch and bound that completes every node into a plan.
type search struct {
	finding
	ctx      context.Context
	settings problem.Settings
	basket   *basket
	fill     filler
	// extra picks the slot of which a fraction is added to a plan's influence to give U.
	extra    measure
	order    *branchOrder
	frontier frontier
	// excluded is how many slots of the order are closed in the basket.
	excluded int
	given    []problem.Slot
}

func newSearch(ctx context.Context, stock *stock, settings problem.Settings) *search {
	s := &search{ctx: ctx, settings: settings, basket: newBasket(ctx, stock), fill: byLargest(gainAlone), extra: gainAlone}
	if settings.Method == problem.BBS {
		s.fill, s.extra = byThreshold(settings.Epsilon), gainPerCost
	}
	return s
}

func (s *search) run() finding {
	s.completeRoot()
	if s.ctx.Err() == nil {
		s.order = newBranchOrder(s.basket)
		s.expand(node{})
		s.stop = s.explore()
	}
	s.gains += s.basket.gains
	return s.finding
}

// completeRoot makes sure that there is a plan, however soon the search is stopped.
func (s *search) completeRoot() {
	stock := s.basket.stock
	s.basket.complete(stock.Locked, s.fill)
	s.nodes++
	s.adopt(s.basket.candidate)
	s.basket.empty()
	// The threshold trades accuracy for speed, which must not cost a minimum that exact choices meet.
	if s.settings.Method == problem.BBS && !s.best.Met() && s.ctx.Err() == nil {
		exact := greedy(s.ctx, stock, s.settings.Workers)
		s.gains += exact.gains
		if exact.best.Met() && exact.stop != interrupted {
			s.adopt(exact.best)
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
	stock := s.basket.stock
	left := stock.Budget
	for _, slot := range s.slotsOf(parent) {
		left -= stock.Cost[slot]
	}
	for place := parent.decided; s.ctx.Err() == nil; place++ {
		slot, ok := s.order.at(s.ctx, place)
		if !ok {
			return
		}
		if stock.Cost[slot] <= left {
			s.open(node{included: &chain{slot, parent.included}, decided: place + 1})
			s.open(node{included: parent.included, decided: place + 1, excludes: true})
		}
	}
}

// open completes a node, and queues it if it may lead to a better plan.
func (s *search) open(n node) {
	b := s.basket
	s.exclude(n.decided)
	b.complete(s.slotsOf(n), s.fill)
	n.estimate = b.Influence + b.fractionOfExtra(s.extra)
	if s.ctx.Err() != nil {
		return
	}
	s.nodes++
	n.closer = b.Shortfall < s.best.Shortfall*(1-tie)
	if b.Beats(s.best.Evaluation) {
		s.adopt(b.candidate)
	}
	if !s.best.Met() || n.estimate > s.best.Influence*(1+tie) {
		s.frontier.push(n)
	}
	b.empty()
	for c := n.included; c != nil; c = c.rest {
		b.closed[c.slot] = true // decided, so closed whether or not it is in the plan
	}
}

// exclude closes the first n slots of the order, and no others.
func (s *search) exclude(n int) {
	for ; s.excluded < n; s.excluded++ {
		s.basket.closed[s.order.slots[s.excluded]] = true
	}
	for ; s.excluded > n; s.excluded-- {
		s.basket.closed[s.order.slots[s.excluded-1]] = false
	}
}

// slotsOf returns the slots that every plan below a node has. The result is valid until the next call.
func (s *search) slotsOf(n node) []problem.Slot {
	s.given = append(s.given[:0], s.basket.stock.Locked...)
	for c := n.included; c != nil; c = c.rest {
		s.given = append(s.given, c.slot)
	}
	return s.given
}

func (s *search) adopt(c candidate) {
	s.best = candidate{c.Evaluation, slices.Clone(c.slots)}
	if s.ctx.Err() == nil {
		s.best.report(s.settings.Progress)
	}
}

// fractionOfExtra is what the unspent budget would add if it could buy part of the best slot left out.
// With the plan's influence it makes the paper's U, which steers the search but is no bound.
func (b *basket) fractionOfExtra(m measure) float64 {
	if b.left == 0 || b.ctx.Err() != nil {
		return 0
	}
	b.enqueue(noLimit, b.atMost(m))
	s, ok := b.queue.pop(b.ctx, noLimit, b.atPresent(m))
	if !ok {
		return 0
	}
	return float64(b.left) * gainPerCost(b.gain(s), b.stock.Cost[s])
}
