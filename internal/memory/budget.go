// Package memory lets heavy imports, solves and exports share one budget, and wait their turn for it.
package memory

import (
	"context"
	"sync"
)

// Light is the size under which work neither waits nor counts. Queues bound how much of it runs at once.
const Light = 32 << 20

// Budget is safe for concurrent use.
type Budget struct {
	total int64
	// caches are told how much heavy work has left, so that they can give way to it.
	caches []func(room int64)

	mu   sync.Mutex
	used int64
	// freed is closed, and replaced, whenever memory is given back.
	freed chan struct{}
}

// NewBudget returns a budget of so many bytes.
func NewBudget(total int64) *Budget { return &Budget{total: total, freed: make(chan struct{})} }

// AddCache has shed called whenever heavy work begins. It must be called before the budget is used.
func (b *Budget) AddCache(shed func(room int64)) { b.caches = append(b.caches, shed) }

type holding struct{}

// Holding marks work that has had its turn. What more it reserves counts but never waits, or it could wait for itself.
func Holding(ctx context.Context) context.Context { return context.WithValue(ctx, holding{}, true) }

// Reserve waits until there is room for work that is expected to take so many bytes, and returns what gives it back.
// Work larger than the whole budget runs alone. Whatever fits goes ahead, so an export never waits behind a solve
// that is itself waiting for an hour-long one. A caller that reserves twice over must say so with Holding.
func (b *Budget) Reserve(ctx context.Context, bytes int64) (release func(), err error) {
	return b.ReserveKeeping(ctx, bytes, func() {})
}

// ReserveKeeping calls keep once the work has its turn and before any cache gives way, so that it can save its own.
func (b *Budget) ReserveKeeping(ctx context.Context, bytes int64, keep func()) (release func(), err error) {
	if bytes < Light {
		keep()
		return func() {}, nil
	}
	for {
		b.mu.Lock()
		room, freed := b.total-b.used-bytes, b.freed
		fits := room >= 0 || b.used == 0 || ctx.Value(holding{}) != nil
		if fits {
			b.used += bytes
		}
		b.mu.Unlock()
		if fits {
			keep()
			for _, shed := range b.caches {
				shed(room)
			}
			return sync.OnceFunc(func() { b.release(bytes) }), nil
		}
		select {
		case <-freed:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (b *Budget) release(bytes int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.used -= bytes
	close(b.freed)
	b.freed = make(chan struct{})
}
