package jobs

import (
	"context"
	"slices"
	"sync"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
)

// A lane is a line of jobs that wait only for each other, so that a short solve is never stuck behind a long one.
type lane int

const (
	quickLane   lane = iota // one-pass methods, and limits of up to 2 s
	usualLane               // limits of up to 15 s, budget curves and rules' costs
	patientLane             // limits of up to 2 minutes
	longLane                // longer limits
	compareLane             // one at a time, so that the methods' times can be compared
	suspectLane             // plans that were running at more than one crash: one at a time, to find the culprit
	laneCount
)

func laneFor(queued *plan.Plan) lane {
	switch request := &queued.Request; {
	case queued.ComparisonID != "":
		return compareLane
	case request.TimeLimitS <= 2 || slices.Contains([]problem.Method{problem.Greedy, problem.TopK, problem.Random}, request.Method):
		return quickLane
	case request.TimeLimitS <= 15:
		return usualLane
	case request.TimeLimitS <= 120:
		return patientLane
	default:
		return longLane
	}
}

// width is how many of a lane's jobs run at once. Each uses every core, so more would only slow them all.
func (l lane) width() int {
	switch l {
	case quickLane, usualLane:
		return max(2, parallel.Cores()/2)
	case patientLane, longLane:
		return max(2, parallel.Cores()/4)
	default:
		return 1
	}
}

// queue runs jobs in the background, first come first served within each lane.
type queue struct {
	capacity int
	workers  sync.WaitGroup

	mu       sync.Mutex
	jobs     map[jobKey]*job
	waiting  [laneCount][]*job
	running  [laneCount]int
	reserved int
	closed   bool
}

func newQueue(capacity int) *queue { return &queue{capacity: capacity, jobs: map[jobKey]*job{}} }

// add queues the jobs if there is room for all of them and store succeeds.
func (q *queue) add(store func() error, jobs ...*job) error {
	q.mu.Lock()
	if q.unfinished()+q.reserved+len(jobs) > q.capacity {
		q.mu.Unlock()
		return fault.New(fault.Busy, "queue_full", "The server has no room for more plans: it takes %s at a time. Try again in a minute, or stop one.",
			format.Integer(q.capacity))
	}
	q.reserved += len(jobs)
	q.mu.Unlock()

	err := store()

	q.mu.Lock()
	defer q.mu.Unlock()
	q.reserved -= len(jobs)
	if err == nil {
		q.insert(jobs...)
	}
	return err
}

// restore queues a job that was accepted before a restart, room or not.
func (q *queue) restore(j *job) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.insert(j)
}

func (q *queue) unfinished() (count int) {
	for l := range laneCount {
		count += len(q.waiting[l]) + q.running[l]
	}
	return count
}

func (q *queue) insert(jobs ...*job) {
	for _, j := range jobs {
		if other := q.jobs[j.key]; q.closed || (other != nil && other.failure() == nil) {
			continue
		}
		q.jobs[j.key] = j
		q.waiting[j.lane] = append(q.waiting[j.lane], j)
		// A job that is stopped or abandoned has next to nothing left to do, so it need not wait for its turn.
		context.AfterFunc(j.stopped, func() {
			q.mu.Lock()
			defer q.mu.Unlock()
			if at := slices.Index(q.waiting[j.lane], j); at >= 0 {
				q.start(j.lane, at)
			}
		})
		q.fill(j.lane)
	}
}

func (q *queue) fill(l lane) {
	for len(q.waiting[l]) > 0 && q.running[l] < l.width() {
		q.start(l, 0)
	}
}

func (q *queue) start(l lane, at int) {
	j := q.waiting[l][at]
	q.waiting[l] = slices.Delete(q.waiting[l], at, at+1)
	q.running[l]++
	q.workers.Go(func() {
		if j.alive.Err() == nil {
			j.work(j)
		}
		q.mu.Lock()
		defer q.mu.Unlock()
		// A job whose failure could not be stored stays, as the only record of it.
		if q.jobs[j.key] == j && (j.failure() == nil || j.alive.Err() != nil) {
			delete(q.jobs, j.key)
		}
		j.end()
		q.running[l]--
		q.fill(l)
	})
}

// find returns a job that has not ended, or whose failure is not stored, or nil.
func (q *queue) find(key jobKey) *job {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.jobs[key]
}

// abandon ends the matching jobs without a result.
func (q *queue) abandon(match func(*job) bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for key, j := range q.jobs {
		if match(j) {
			j.abandon()
			delete(q.jobs, key)
		}
	}
}

func (q *queue) close() {
	q.mu.Lock()
	q.closed, q.waiting = true, [laneCount][]*job{}
	q.mu.Unlock()
	q.abandon(func(*job) bool { return true })
	q.workers.Wait()
}
