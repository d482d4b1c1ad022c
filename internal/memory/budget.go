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
	// Shed, if set before use, is told how much heavy work has left, so that a cache can give way to it.
	Shed func(room int64)

	total int64

	mu   sync.Mutex
	used int64
	// freed is closed, and replaced, whenever memory is given back.
	freed chan struct{}
}

// NewBudget returns a budget of so many bytes.
func NewBudget(total int64) *Budget { return &Budget{total: total, freed: make(chan struct{})} }

type holding struct{}

// Holding marks work that has had its turn. What more it reserves counts but never waits, or it could wait for itself.
func Holding(ctx context.Context) context.Context { return context.WithValue(ctx, holding{}, true) }

// Reserve waits until there is room for work that is expected to take so many bytes, and returns what gives it back.
// Work larger than the whole budget runs alone. Whatever fits goes ahead, so an export never waits behind a solve
// that is itself waiting for an hour-long one. A caller that reserves twice over must say so with Holding.
func (b *Budget) Reserve(ctx context.Context, bytes int64) (release func(), err error) {
	if bytes < Light {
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
			if b.Shed != nil {
				b.Shed(room)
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
