package source

import (
	"context"
	"errors"
	"io"
	"sync"

	"zonereach/internal/parallel"
)

// Stream parses the table's blocks on all cores, and merges the results in order on the calling goroutine.
// newParser is called once for each core. Only a few blocks are in memory at a time.
// A panic on any goroutine is raised again on the calling one.
func Stream[Result any](
	ctx context.Context, t *Table,
	newParser func() func(Rows) (Result, error), merge func(result Result, progress float64) error,
) error {
	next, err := t.read()
	if err != nil {
		return err
	}
	cores := parallel.Cores()
	work, ordered := make(chan *job[Result]), make(chan *job[Result], 2*cores)
	stop := make(chan struct{})
	var running sync.WaitGroup
	defer running.Wait()
	defer close(stop)

	running.Go(func() { feed(next, work, ordered, stop) })
	for range cores {
		parse := newParser()
		running.Go(func() {
			for j := range work {
				j.attempt(func() { j.result, j.err = parse(j.rows) })
				close(j.done)
			}
		})
	}
	for j := range ordered {
		<-j.done
		if j.panicked != nil {
			panic(j.panicked)
		}
		if errors.Is(j.err, io.EOF) {
			break
		}
		if err := errors.Join(ctx.Err(), j.err); err != nil {
			return err
		}
		if err := merge(j.result, j.progress); err != nil {
			return err
		}
	}
	return nil
}

type job[Result any] struct {
	block
	done chan struct{}

	result   Result
	err      error
	panicked any
}

func (j *job[Result]) attempt(step func()) {
	defer func() { j.panicked = recover() }()
	step()
}

// feed cuts blocks until the table ends or fails. Its last job carries the reason.
func feed[Result any](next blocks, work, ordered chan<- *job[Result], stop <-chan struct{}) {
	defer close(work)
	defer close(ordered)
	for {
		j := &job[Result]{done: make(chan struct{})}
		j.attempt(func() { j.block, j.err = next() })
		select {
		case ordered <- j:
		case <-stop:
			return
		}
		if j.err != nil || j.panicked != nil {
			close(j.done)
			return
		}
		work <- j
	}
}
