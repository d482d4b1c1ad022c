// Package work counts effort in units that do not depend on the machine, so that runs can be repeated.
package work

import (
	"context"
	"math"
	"time"
)

// unitsPerCheck is about a tenth of a millisecond of work.
const unitsPerCheck = 100_000

// Meter measures one goroutine's work against an allowance. A unit is about one visit to a person.
//
// A meter that is spent asks its job to wind up. One that is halted asks it to drop everything.
type Meter struct {
	ctx       context.Context
	allowance int64
	// A timed meter's allowance is the time from start to end.
	start, end time.Time

	used, nextCheck int64
	timeUsed        float64
	halted          bool
}

// NewMeter allows a number of units.
func NewMeter(ctx context.Context, allowance int64) *Meter {
	return &Meter{ctx: ctx, allowance: max(allowance, 1)}
}

// NewTimedMeter allows whatever can be done by the given time.
func NewTimedMeter(ctx context.Context, end time.Time) *Meter {
	return &Meter{ctx: ctx, allowance: math.MaxInt64, start: time.Now(), end: end}
}

// Unlimited returns a meter that is never spent, only halted.
func Unlimited(ctx context.Context) *Meter { return NewMeter(ctx, math.MaxInt64) }

// Add counts work, and reports whether the meter is still not halted.
func (m *Meter) Add(units int) bool {
	m.used += int64(units)
	if m.used >= m.nextCheck {
		m.check()
	}
	return !m.halted
}

func (m *Meter) check() {
	m.nextCheck = m.used + unitsPerCheck
	m.halted = m.ctx.Err() != nil
	if !m.end.IsZero() {
		m.timeUsed = float64(time.Since(m.start)) / float64(max(m.end.Sub(m.start), 1))
	}
}

// Used returns the units counted so far.
func (m *Meter) Used() int64 { return m.used }

// Progress returns the share of the allowance that is used.
func (m *Meter) Progress() float64 { return max(m.timeUsed, float64(m.used)/float64(m.allowance)) }

// Spent reports whether the allowance is used up, or the meter halted.
func (m *Meter) Spent() bool { return m.halted || m.used >= m.allowance || m.timeUsed >= 1 }

// Hurried reports whether a job should start to wind up if that takes a while. Only time can hurry it.
func (m *Meter) Hurried() bool { return m.halted || m.timeUsed >= 0.7 }

// Halted reports whether the context was seen to have ended.
func (m *Meter) Halted() bool { return m.halted }

// Within runs a job on a meter of its own, which has a share of what this one has left.
func (m *Meter) Within(share float64, job func(part *Meter)) {
	if m.end.IsZero() {
		m.For(int64(share*float64(m.allowance-m.used)), job)
		return
	}
	m.lend(NewTimedMeter(m.ctx, time.Now().Add(time.Duration(share*float64(time.Until(m.end))))), job)
}

// For runs a job on a meter of its own, which has that many units.
func (m *Meter) For(units int64, job func(part *Meter)) { m.lend(NewMeter(m.ctx, units), job) }

func (m *Meter) lend(part *Meter, job func(part *Meter)) {
	job(part)
	m.used += part.used
	m.check()
}
