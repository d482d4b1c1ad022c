// Package parallel spreads work over goroutines, and brings their panics back to the caller,
// so that a fault in one solve cannot end the whole server.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// cores is read before the server raises GOMAXPROCS to keep pages responsive.
var cores = runtime.GOMAXPROCS(0)

// Cores returns the number of cores that heavy work should use.
func Cores() int { return cores }

// Do runs the tasks at once and waits for them all. If one panics, Do panics after the others have ended.
func Do(tasks ...func()) {
	var group sync.WaitGroup
	var first atomic.Pointer[string]
	for _, task := range tasks {
		group.Go(func() {
			defer func() {
				if value := recover(); value != nil {
					first.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", value, debug.Stack())))
				}
			}()
			task()
		})
	}
	group.Wait()
	if report := first.Load(); report != nil {
		panic(*report)
	}
}

// Each calls work for every item from 0 to count−1, on Cores workers numbered from 0.
// It ends early at the first error or when ctx ends, and panics as Do does.
func Each(ctx context.Context, count int, work func(worker, item int) error) error {
	var next atomic.Int64
	var failure atomic.Pointer[error]
	tasks := make([]func(), min(cores, count))
	for worker := range tasks {
		tasks[worker] = func() {
			for item := int(next.Add(1)) - 1; item < count && failure.Load() == nil; item = int(next.Add(1)) - 1 {
				err := ctx.Err()
				if err == nil {
					err = work(worker, item)
				}
				if err != nil {
					failure.CompareAndSwap(nil, new(err))
				}
			}
		}
	}
	Do(tasks...)
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}
