package problemtest

import (
	"context"
	"sync/atomic"
)

// Countdown is a context that ends after it has been asked a number of times.
type Countdown struct {
	context.Context
	Left atomic.Int64
}

// EndAfter returns a context that ends after that many calls of Err.
func EndAfter(checks int64) *Countdown {
	c := &Countdown{Context: context.Background()}
	c.Left.Store(checks)
	return c
}

// Err counts a check.
func (c *Countdown) Err() error {
	if c.Left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}
