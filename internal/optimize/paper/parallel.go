package paper

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
)

// inParallel runs task(0) to task(n-1) on up to the given number of cores, or on all for zero.
// A task's panic is raised again on the caller's goroutine, where a server can recover from it.
func inParallel(workers, n int, task func(i int)) {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	var group errgroup.Group
	group.SetLimit(workers)
	for i := range n {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("%v\n%s", cause, debug.Stack())
				}
			}()
			task(i)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		panic(err)
	}
}
