// Package ingest turns the files that planners have into an inventory, an audience, places or zones.
//
//	bytes → source → rows → guess → mapping and questions → read → inventory or audience → check
//
// This package only joins those steps.
package ingest

import (
	"bytes"
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/check"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
	"zonereach/internal/limits"
)

// File is an upload. It may be read more than once.
type File struct {
	Name string
	Data io.ReaderAt
	Size int64
	// Encoding, such as "windows-1250", overrules the one that the file declares or seems to have.
	Encoding string
	// Reserve, if set, is called before a workbook takes much memory. It may wait.
	Reserve func(bytes int64) error
}

// FromBytes returns a File held in memory.
func FromBytes(name string, data []byte) File {
	return File{Name: name, Data: bytes.NewReader(data), Size: int64(len(data))}
}

func (f File) sheets(ctx context.Context, limit limits.Limits) ([]source.Sheet, error) {
	options := source.Options{Limits: orDefault(limit), Encoding: f.Encoding, Reserve: f.Reserve}
	return source.Open(ctx, f.Name, f.Data, f.Size, options)
}

// What a caller gives, and is told.
//
//nolint:revive // each is described where it is defined
type (
	BillboardOptions = review.BillboardOptions
	AudienceOptions  = review.AudienceOptions
	DecimalMark      = review.DecimalMark
	CoordinateOrder  = review.CoordinateOrder
	ZeroPrices       = review.ZeroPrices
	DateOrder        = cell.Order

	Report      = review.Report
	Question    = review.Question
	Answer      = review.Answer
	Column      = review.Column
	SkippedRow  = review.SkippedRow
	UnreadSheet = review.UnreadSheet
	SkippedSink = review.SkippedSink
	Unplaced    = review.Unplaced
	Address     = review.Address
)

// The values of options.
const (
	DecimalPoint = review.DecimalPoint
	DecimalComma = review.DecimalComma
	DayFirst     = cell.DayFirst
	MonthFirst   = cell.MonthFirst
	YearFirst    = cell.YearFirst
	TimesLocal   = review.TimesLocal
)

// Crosscheck tells whether an audience goes with the billboards. The audience may be nil.
func Crosscheck(inventory *dataset.Inventory, audience *dataset.Audience) ([]dataset.Warning, error) {
	return check.Together(inventory, audience)
}

// ScaleBySize is read.ScaleBySize, for billboards that have been merged or corrected.
func ScaleBySize(boards []*dataset.Billboard, fullSize float64) dataset.ProbabilityRule {
	return read.ScaleBySize(boards, fullSize)
}

// TimezoneAt returns the time zone of most of the places, or "" when that cannot be told.
func TimezoneAt(places []orb.Point) string { return locale.TimezoneAt(places) }

// Unanswered returns a report's warnings, and its questions as warnings too, for a file that is used as suggested.
func Unanswered(report *Report) []dataset.Warning {
	warnings := append([]dataset.Warning{}, report.Warnings...)
	for _, question := range report.Questions {
		message := question.Message + " Taken as: " + question.Answers[0].Label + "."
		option := slices.Min(slices.Collect(maps.Keys(question.Answers[0].Options)))
		about := strings.TrimPrefix(option, "columns.")
		warnings = append(warnings, dataset.Warning{File: report.File, About: about, Message: message})
	}
	return warnings
}

// named says which file a refusal is about, since an upload can have two.
func named(kind string, err error) error {
	if !fault.Is(err, fault.Unusable) && !fault.Is(err, fault.TooLarge) {
		return err
	}
	known, noun := *fault.From(err), strings.TrimSuffix(kind, "s")+" file"
	if kind == review.Places {
		noun = "file of places"
	}
	for _, message := range []*string{&known.Message, &known.Plain} {
		if rest, found := strings.CutPrefix(*message, "The file"); found {
			*message = "The " + noun + rest
		} else if kind != zonesFile && *message != "" {
			*message = "In the " + noun + ": " + *message
		}
	}
	return &known
}
