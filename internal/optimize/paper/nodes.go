package paper

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

// node is a part of the search: of the first slots of the branch order it includes some and excludes the
// others. Its size is the same however many slots the problem has.
type node struct {
	included *chain
	decided  int
	// excludes is set on the branch that left its last decided slot out.
	excludes bool
	// closer is set when the node's plan had less shortfall than any before it.
	closer bool
	// estimate is the paper's U.
	estimate float64
}

// chain is a list of slots that shares its tail with the parent node's.
type chain struct {
	slot problem.Slot
	rest *chain
}

// maxFrontier keeps a search that runs for a long time within some tens of megabytes.
const maxFrontier = 1 << 17

// frontier is a heap of the nodes yet to be expanded, highest estimate first.
type frontier []node

// push adds a node. A full frontier first forgets its less promising half.
func (f *frontier) push(n node) {
	if len(*f) == maxFrontier {
		slices.SortFunc(*f, func(a, b node) int { return cmp.Compare(b.estimate, a.estimate) })
		*f = slices.Delete(*f, maxFrontier/2, maxFrontier) // sorted, so still a heap
	}
	heap.Push(f, n)
}

func (f *frontier) pop() node { return heap.Pop(f).(node) }

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].estimate > f[j].estimate }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(n any)        { *f = append(*f, n.(node)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// branchOrder lists the slots to branch on, by own influence per cost. It sorts only as far as it is read,
// because a search over millions of slots runs out of time long before their end.
type branchOrder struct {
	slots []problem.Slot
	rest  greedy.Queue
	score func(problem.Slot) float64
}

func newBranchOrder(inventory *greedy.Inventory) *branchOrder {
	order := &branchOrder{score: func(s problem.Slot) float64 { return greedy.GainPerCost(inventory.Own[s], inventory.Cost[s]) }}
	locked := make([]bool, inventory.Slots())
	for _, s := range inventory.Locked {
		locked[s] = true
	}
	slots := make([]problem.Slot, 0, len(locked))
	for s, own := range inventory.Own {
		if own > 0 && !locked[s] {
			slots = append(slots, problem.Slot(s))
		}
	}
	order.rest.Fill(slots, order.score)
	return order
}

// at returns the slot at a place, which is at most one past those read so far.
func (o *branchOrder) at(ctx context.Context, place int) (problem.Slot, bool) {
	if place == len(o.slots) {
		s, ok := o.rest.Pop(ctx, greedy.AnySlot, o.score)
		if !ok {
			return 0, false
		}
		o.slots = append(o.slots, s)
	}
	return o.slots[place], true
}
