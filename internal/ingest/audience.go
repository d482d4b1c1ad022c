package ingest

import (
	"cmp"
	"context"
	"errors"
	"reflect"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest/check"
	"zonereach/internal/ingest/guess"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
)

// Audience reads an audience file into the sink, and leaves Audience.Chunks for the caller to set. A nil sink
// only reads.
func Audience(ctx context.Context, file File, options AudienceOptions, sink dataset.ChunkSink,
) (*dataset.Audience, *Report, error) {
	if err := options.Tidy(); err != nil {
		return nil, nil, err
	}
	opened := review.NewReport(review.Audience, options.Confirm)
	file.Encoding = cmp.Or(options.Encoding, file.Encoding)
	s, err := openTable(ctx, file, options.Limits, options.Sheet, opened)
	if err != nil {
		return nil, ifOpened(opened), named(opened.File, err)
	}
	a := &audienceImport{ctx: ctx, sheet: s, options: &options, sink: sink, opened: opened}
	audience, err := a.run()
	return audience, a.report, named(opened.File, s.explained(err))
}

// audienceImport is one audience file on its way in.
type audienceImport struct {
	ctx     context.Context
	sheet   *sheet
	options *AudienceOptions
	sink    dataset.ChunkSink
	// opened says only what the file is, and report adds what the latest guess and reading made of it.
	opened, report *Report
	log            *read.Log
}

// run guesses from the first rows. Rows from further on can settle what those left open, such as the order of day and
// month, and the file is read again if they show the guess to be wrong.
func (a *audienceImport) run() (*dataset.Audience, error) {
	a.report = a.opened.Clone()
	m, err := guess.Audience(a.sheet.Sheet, a.options, a.report)
	if err != nil {
		return nil, err
	}
	found, err := a.read(m, a.report)
	if a.report.Rows > len(a.sheet.Rows) && (err == nil || fault.Is(err, fault.Unusable)) {
		a.sheet.Later = found.Telling
		guessed := a.opened.Clone()
		second, _ := guess.Audience(a.sheet.Sheet, a.options, guessed)
		second.VariesByPair = m.VariesByPair
		if !reflect.DeepEqual(second, m) {
			m = second
			found, err = a.read(m, guessed)
		} else {
			a.report.Questions = guessed.Questions
			a.report.DateOrder, a.report.DateOrderAssumed = guessed.DateOrder, guessed.DateOrderAssumed
			a.report.DecimalMark, a.report.DecimalMarkAssumed = guessed.DecimalMark, guessed.DecimalMarkAssumed
		}
	}
	if err != nil {
		return nil, err
	}
	check.Audience(found, m, a.options, a.report)
	a.options.Progress(1)
	return found.Audience, a.log.Finish()
}

// read drops whatever an earlier reading gave.
func (a *audienceImport) read(m *mapping.Audience, guessed *Report) (read.People, error) {
	var err error
	if a.log != nil && a.sink != nil {
		err = a.sink.Reset(a.ctx)
	}
	if a.log != nil && a.options.Skipped != nil {
		err = errors.Join(err, a.options.Skipped.Reset())
	}
	if err != nil {
		return read.People{}, err
	}
	a.report = guessed.Clone()
	a.log = read.NewLog(a.report, a.options.Skipped)
	found, err := read.Audience(a.ctx, m, a.sheet.table, a.options, a.sink, a.log)
	if errors.Is(err, read.ErrVariesByPair) {
		m.VariesByPair = true
		return a.read(m, guessed)
	}
	return found, err
}
