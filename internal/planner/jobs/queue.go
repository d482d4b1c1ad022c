package jobs

import (
	"context"
	"slices"
	"sync"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// queue runs jobs in the background, first come first served within each lane.
type queue struct {
	capacity int
	workers  sync.WaitGroup

	mu      sync.Mutex
	jobs    map[jobKey]*job
	waiting [laneCount][]*job
	running [laneCount]int
	// returning holds a signal for each job that stepped aside and now wants a place. They go before those waiting.
	returning [laneCount][]chan struct{}
	// reserved counts the jobs that are in no lane: those being stored, and those that have stepped aside.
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
	for len(q.returning[l]) > 0 && q.running[l] < l.width() {
		q.readmit(l, 0)
	}
	for len(q.waiting[l]) > 0 && q.running[l] < l.width() {
		q.start(l, 0)
	}
}

// stepAside lets others have a running job's place while it waits for something, and returns once it has one in a lane again.
// A job that is stopped meanwhile need not wait for that.
func (q *queue) stepAside(j *job, next lane, wait func()) {
	q.mu.Lock()
	q.running[j.lane]--
	q.reserved++
	q.fill(j.lane)
	q.mu.Unlock()

	wait()

	admitted := make(chan struct{})
	q.mu.Lock()
	j.lane, q.returning[next] = next, append(q.returning[next], admitted)
	q.fill(next)
	q.mu.Unlock()
	select {
	case <-admitted:
	case <-j.stopped.Done():
		q.mu.Lock()
		defer q.mu.Unlock()
		if at := slices.Index(q.returning[next], admitted); at >= 0 {
			q.readmit(next, at)
		}
	}
}

func (q *queue) readmit(l lane, at int) {
	close(q.returning[l][at])
	q.returning[l] = slices.Delete(q.returning[l], at, at+1)
	q.reserved--
	q.running[l]++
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
		q.running[j.lane]--
		q.fill(j.lane)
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
