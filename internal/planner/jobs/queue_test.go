package jobs

import (
	"fmt"
	"testing"
	"testing/synctest"
)

func TestJobsThatStepAsideReturnWithinTheWidthOfTheirLane(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q, room, working := newQueue(3), make(chan struct{}), make(chan *job, 3)
		defer q.close()
		for i := range 3 {
			q.restore(newJob(jobKey{planID: fmt.Sprint(i)}, "", quickLane, func(j *job) {
				q.stepAside(j, compareLane, func() { <-room })
				working <- j
				<-j.alive.Done()
			}))
		}
		wantWorking := func(want int) {
			t.Helper()
			if synctest.Wait(); len(working) != want {
				t.Fatalf("%d are working, want %d", len(working), want)
			}
		}
		wantWorking(0)
		if q.add(func() error { return nil }, newJob(jobKey{}, "", quickLane, func(*job) {})) == nil {
			t.Error("those that stepped aside were not counted against the queue's limit")
		}
		close(room)
		wantWorking(1)
		(<-working).abandon()
		wantWorking(1)
		for i := range 3 {
			if j := q.find(jobKey{planID: fmt.Sprint(i)}); j != nil {
				j.stop()
			}
		}
		wantWorking(2)
	})
}
