package catalog

import (
	"cmp"
	"context"
	"log/slog"

	"github.com/paulmach/orb"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
)

// Review shows how an upload is understood, before anything is saved. It is never changed once made.
type Review struct {
	// Problem is the first thing that stands in the way of saving, or nil.
	Problem *fault.Error `json:"problem"`
	// Files has each billboard file or sheet, and Billboards is the first of them.
	// They and Audience are missing when not sent, or not reached because of a problem with the options.
	Files      []*FileReview `json:"files"`
	Billboards *FileReview   `json:"billboards"`
	Audience   *FileReview   `json:"audience"`
	// Dataset is what would be saved, as far as it could be read. It is nil while the billboards cannot be.
	Dataset *dataset.Summary `json:"dataset"`
	// Changes is nil unless a stored dataset is given billboards.
	Changes *revise.Changes `json:"changes"`
	// Places are the billboards' as [longitude, latitude], thinned evenly to MostPlaces.
	Places []orb.Point `json:"places"`
	// Stored describes the dataset that is added to, and is nil for a new one.
	Stored *dataset.Summary `json:"-"`
}

func newReview() *Review { return &Review{Files: []*FileReview{}, Places: []orb.Point{}} }

// MostPlaces bounds Review.Places.
const MostPlaces = 20_000

// FileReview is one file's part of a Review.
type FileReview struct {
	Name  string `json:"name"`
	Bytes int64  `json:"bytes"`
	// Sheet is set when this is one of several sheets that are read from the file.
	Sheet string `json:"sheet,omitempty"`
	// Vendor is the one given or suggested, and "" when the file names its own or has none.
	Vendor  string `json:"vendor,omitempty"`
	Skipped bool   `json:"skipped,omitempty"`
	// Report is nil when the file could not be opened as a table.
	Report  *ingest.Report `json:"report"`
	Problem *fault.Error   `json:"problem"`
	// Remembered are the options last saved for a file with these headers, or corrected in the one that it replaces, while any is not set.
	Remembered map[string]string `json:"remembered,omitempty"`
	// Inventory holds this file's billboards alone, and is nil while they cannot be read.
	Inventory *dataset.Inventory `json:"-"`
}

// review reads an upload without storing it.
func (im *importer) review(ctx context.Context) *Review {
	review := newReview()
	err := fault.Contain(func() error {
		leave, err := im.waitForTurn(ctx)
		defer leave()
		if err != nil {
			return err
		}
		if err := im.begin(ctx); err != nil {
			return err
		}
		return im.fill(ctx, review)
	})
	review.Problem = cmp.Or(review.Problem, problemOf(ctx, err))
	return review
}

// fill reads every file even if the first has a problem, so that all can be settled at once.
func (im *importer) fill(ctx context.Context, review *Review) error {
	if im.stored != nil {
		review.Stored = new(im.stored.Summary())
	}
	for _, table := range im.readings.tables {
		file := im.reviewTable(ctx, table)
		review.Files, review.Billboards = append(review.Files, file), cmp.Or(review.Billboards, file)
		review.Problem = cmp.Or(review.Problem, file.Problem)
	}
	hasBillboards := review.Problem == nil
	if file := im.files.Audience; file != nil {
		im.readAudience(ctx, nil)
		read := im.readings.audience
		review.Audience = &FileReview{
			Name: file.Name, Bytes: file.Size, Report: read.report, Problem: problemOf(ctx, read.err),
			Remembered: im.remembered(ctx, read.report, read.options, nil),
		}
		review.Problem = cmp.Or(review.Problem, review.Audience.Problem)
	}
	if !hasBillboards {
		return nil
	}
	if err := im.needMemoryToMerge(ctx); err != nil {
		return err
	}
	d, changes, problem := im.assemble(im.stored)
	if d == nil {
		return problem
	}
	review.Dataset, review.Changes, review.Places = new(d.Summary()), changes, thinnedPlaces(d.Inventory)
	if review.Dataset.ID = im.options.DatasetID; im.stored != nil {
		review.Dataset.Name = cmp.Or(im.options.Name, d.Name)
		return problem
	}
	name, err := im.newName(ctx)
	review.Dataset.Name = name
	return cmp.Or(problem, err)
}

func (im *importer) reviewTable(ctx context.Context, table *tableReading) *FileReview {
	options := im.options.ForFile(table.number)
	file := &FileReview{Name: table.file.Name, Bytes: table.file.Size, Sheet: table.sheet, Skipped: options.Skip}
	if file.Skipped {
		table.skipped.discard()
		table.inventory = nil
		return file
	}
	im.readTable(ctx, table)
	var stored *dataset.Inventory
	if im.stored != nil {
		stored = im.stored.Inventory
	}
	file.Vendor = cmp.Or(options.Vendor, im.suggestedVendor(table, stored))
	file.Report, file.Problem, file.Inventory = table.report, problemOf(ctx, table.err), table.inventory
	file.Remembered = im.remembered(ctx, table.report, options, correctionsOf(stored, file))
	return file
}

func thinnedPlaces(inventory *dataset.Inventory) (places []orb.Point) {
	for site := 0; site < len(inventory.Billboards); site += (len(inventory.Billboards)-1)/MostPlaces + 1 {
		places = append(places, inventory.Billboards[site].Place())
	}
	return places
}

// problemOf words an error for the uploader, and logs one that is our own fault.
func problemOf(ctx context.Context, err error) *fault.Error {
	if err == nil {
		return nil
	}
	if fault.Is(err, fault.Internal) && ctx.Err() == nil {
		slog.Error("an upload could not be read", "error", err)
	}
	return fault.From(err)
}
