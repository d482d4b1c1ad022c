package table

import (
	"context"
	"errors"
	"io"
	"sync"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
	"zonereach/internal/parallel"
)

// Load returns every row of data. A large table is first read to its end without being kept,
// so that one over a limit is refused before the memory is spent. Then beforeLarge is called, and it is read again.
func (t *Table) Load(limit limits.Limits, beforeLarge func() error, progress func(float64)) ([]Row, error) {
	const unchecked = 32 << 20
	rows, complete, err := t.load(limit, unchecked, progress)
	if err != nil || complete {
		return rows, err
	}
	if err := beforeLarge(); err != nil {
		return nil, err
	}
	rows, _, err = t.load(limit, limit.BillboardBytes, func(float64) {})
	return rows, err
}

func (t *Table) load(limit limits.Limits, room int64, progress func(float64)) (rows []Row, complete bool, err error) {
	reader, err := t.source()
	if err != nil {
		return nil, false, err
	}
	var count, held int64
	err = reader.each(t.data(func(row Row) error {
		if count++; count > limit.BillboardRows {
			return TooManyRows(limit.BillboardRows)
		}
		if count%4096 == 0 {
			progress(reader.progress())
		}
		// A short row is later filled out to the header's width.
		held += int64(row.weight() + perCell*max(len(t.Headers)-len(row.Cells), 0))
		if held > limit.BillboardBytes {
			return fault.New(fault.TooLarge, "file_too_large",
				"The file has too many cells to hold: they would take over %s of memory. Remove the rows and columns that are not needed.", format.Bytes(limit.BillboardBytes))
		}
		if held <= room {
			rows = append(rows, row.clone())
		} else {
			rows = nil
		}
		return nil
	}))
	return rows, held <= room, err
}

// Rows calls visit with each row of data in a block. The cells of a row last until the next row.
type Rows func(visit func(Row) error) error

// Stream parses the table's blocks on all cores, and merges the results in order on the calling goroutine.
// newParser is called once for each core. Only a few blocks are in memory at a time.
// A panic on any goroutine is raised again on the calling one.
func Stream[Result any](ctx context.Context, t *Table, newParser func() func(Rows) (Result, error), merge func(result Result, progress float64) error) error {
	reader, err := t.source()
	if err != nil {
		return err
	}
	cores := parallel.Cores()
	work, ordered := make(chan *job[Result]), make(chan *job[Result], 2*cores)
	stop := make(chan struct{})
	var running sync.WaitGroup
	defer running.Wait()
	defer close(stop)

	running.Go(func() { feed(reader, work, ordered, stop) })
	for range cores {
		parse := newParser()
		running.Go(func() {
			for next := range work {
				next.attempt(func() {
					next.result, next.err = parse(func(visit func(Row) error) error { return next.block(t.data(visit)) })
				})
				close(next.done)
			}
		})
	}
	for next := range ordered {
		<-next.done
		if next.panicked != nil {
			panic(next.panicked)
		}
		if errors.Is(next.err, io.EOF) {
			break
		}
		if err := errors.Join(ctx.Err(), next.err); err != nil {
			return err
		}
		if err := merge(next.result, next.progress); err != nil {
			return err
		}
	}
	return nil
}

type job[Result any] struct {
	block    block
	progress float64
	done     chan struct{}

	result   Result
	err      error
	panicked any
}

func (j *job[Result]) attempt(step func()) {
	defer func() { j.panicked = recover() }()
	step()
}

// feed cuts blocks until the table ends or fails. Its last job carries the reason.
func feed[Result any](reader *blockReader, work, ordered chan<- *job[Result], stop <-chan struct{}) {
	defer close(work)
	defer close(ordered)
	for {
		next := &job[Result]{done: make(chan struct{})}
		next.attempt(func() {
			next.block, next.err = reader.next()
			next.progress = reader.progress()
		})
		select {
		case ordered <- next:
		case <-stop:
			return
		}
		if next.err != nil || next.panicked != nil {
			close(next.done)
			return
		}
		work <- next
	}
}
