package auto

import (
	"context"
	"errors"
	"time"

	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

var errTimeLimit = errors.New("the time limit ran out")

// schedule holds a call's limits on time and work, and runs rounds of work within them.
type schedule struct {
	// ctx ends at the time limit as well as on a stop.
	ctx      context.Context
	start    time.Time
	settings problem.Settings
	// used counts the units of work so far, and nodes those of the branch and bound.
	used, nodes int64
	// pace is the time that a unit took in the latest round, in nanoseconds.
	pace float64
	// undecided is set while the minimums are neither met nor proven impossible. The least gain may then decide it.
	undecided bool
}

func newSchedule(ctx context.Context, settings problem.Settings) (*schedule, context.CancelFunc) {
	if settings.Workers <= 0 {
		settings.Workers = parallel.Cores()
	}
	s, cancel := &schedule{ctx: ctx, start: time.Now(), settings: settings}, func() {}
	if settings.TimeLimit > 0 {
		s.ctx, cancel = context.WithTimeoutCause(ctx, settings.TimeLimit, errTimeLimit)
	}
	return s, cancel
}

// limitReached returns the reason why no more work may start, or "".
func (s *schedule) limitReached() problem.StopReason {
	switch {
	case errors.Is(context.Cause(s.ctx), errTimeLimit):
		return problem.StopTimeLimit
	case s.ctx.Err() != nil:
		return problem.StopRequested
	case s.settings.WorkLimit > 0 && s.used >= s.settings.WorkLimit:
		return problem.StopWorkLimit
	}
	return ""
}

// alone runs a job that cannot be cut short except by halting it, and reports whether it got to its end.
func (s *schedule) alone(job func(*work.Meter)) bool {
	meter, began := work.Unlimited(s.ctx), time.Now()
	if meter.Add(0) {
		job(meter)
	}
	s.used += meter.Used()
	if meter.Used() > firstRoundUnits {
		s.pace = float64(time.Since(began)) / float64(meter.Used())
	}
	return !meter.Halted()
}

// limitWithin returns the limit that a share of what is left would reach within that many units per worker, or "".
func (s *schedule) limitWithin(units int64, share float64) problem.StopReason {
	switch {
	case s.settings.WorkLimit > 0:
		if units >= s.unitsLeft(share) {
			return problem.StopWorkLimit
		}
	case s.settings.TimeLimit > 0:
		if time.Duration(s.pace*float64(units)) >= s.timeLeft(share) {
			return problem.StopTimeLimit
		}
	}
	return ""
}

func (s *schedule) unitsLeft(share float64) int64 {
	return int64(share * float64(s.settings.WorkLimit-s.used) / float64(s.settings.Workers))
}

func (s *schedule) timeLeft(share float64) time.Duration {
	return time.Duration(share * float64(s.settings.TimeLimit-time.Since(s.start)))
}

// round runs a job on every worker, each with that many units. A last round instead takes its whole share
// of what is left of the limit that it names, because an annealing must know its length to cool in time.
// A job that has finished the whole task ends a timed round. Others run on, so as to stay repeatable.
func (s *schedule) round(units int64, share float64, last problem.StopReason, job func(worker int, meter *work.Meter) (finished bool)) {
	const windUp = 0.99
	timed, end := context.WithCancel(s.ctx)
	defer end()
	began := time.Now()
	meters, tasks := make([]*work.Meter, s.settings.Workers), make([]func(), s.settings.Workers)
	for worker := range tasks {
		switch last {
		case problem.StopTimeLimit:
			meters[worker] = work.NewTimedMeter(timed, began.Add(s.timeLeft(windUp*share)))
		case problem.StopWorkLimit:
			meters[worker] = work.NewMeter(s.ctx, s.unitsLeft(share))
		default:
			meters[worker] = work.NewMeter(s.ctx, units)
		}
		tasks[worker] = func() {
			if job(worker, meters[worker]) {
				end()
			}
		}
	}
	parallel.Do(tasks...)
	most := int64(1)
	for _, meter := range meters {
		s.used += meter.Used()
		most = max(most, meter.Used())
	}
	// A round with next to nothing to do is all overhead, and would make the next one look too long to fit.
	if most >= firstRoundUnits/2 {
		s.pace = float64(time.Since(began)) / float64(most)
	}
}

// progress returns the share of the limit that is used, which stays 0 without a limit.
func (s *schedule) progress() float64 {
	switch {
	case s.settings.WorkLimit > 0:
		return float64(s.used) / float64(s.settings.WorkLimit)
	case s.settings.TimeLimit > 0:
		return float64(time.Since(s.start)) / float64(s.settings.TimeLimit)
	}
	return 0
}
