package catalog

import (
	"cmp"
	"context"
	"log/slog"
	"slices"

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
	// Questions are those still open. The rest of the review is as their suggested answers would have it.
	Questions []fault.Question `json:"questions"`
	// Files has each billboard file or sheet, and Billboards is the first of them. Audience is nil when none was sent.
	Files      []*FileReview `json:"files"`
	Billboards *FileReview   `json:"billboards"`
	Audience   *FileReview   `json:"audience"`
	// Dataset is what would be saved, as far as it could be read. It is nil while the billboards cannot be.
	Dataset *dataset.Summary `json:"dataset"`
	// Changes is nil unless a stored dataset is given billboards.
	Changes *revise.Changes `json:"changes"`
	// Places are the billboards' as [longitude, latitude], thinned evenly to MostPlaces.
	Places []orb.Point `json:"places"`
	// PlaceIDs has the identifier of each of those.
	PlaceIDs []string `json:"place_ids"`
	// Stored describes the dataset that is added to, and is nil for a new one.
	Stored *dataset.Summary `json:"-"`
	// Corrections are those that the dataset would have.
	Corrections []dataset.Correction `json:"-"`
}

func newReview() *Review {
	return &Review{Questions: []fault.Question{}, Files: []*FileReview{}, Places: []orb.Point{}, PlaceIDs: []string{}}
}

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
	// Report is nil when the file is left out, or could not be opened as a table.
	Report  *ingest.Report `json:"report"`
	Problem *fault.Error   `json:"problem"`
	// Misplaced is set when a file that was sent as billboards looks like an audience, or the other way round.
	Misplaced bool `json:"misplaced,omitempty"`
	// Remembered are the options last saved for a file with these headers, while any is not set.
	Remembered map[string]string `json:"remembered,omitempty"`
	// Unplaced are its rows with no coordinates, and LookupError says why some could not be looked up.
	Unplaced    []Unplaced   `json:"unplaced,omitempty"`
	LookupError *fault.Error `json:"lookup_error,omitempty"`
	// Chosen are the options that have been set for this file alone.
	Chosen map[string]string `json:"-"`
	// Inventory holds this file's billboards alone, under their vendors. It is nil while they cannot be read.
	Inventory *dataset.Inventory `json:"-"`
}

// review reads an upload without storing it. Whatever goes wrong, it lists the files, so that there is a way on.
func (im *importer) review(ctx context.Context) *Review {
	review := newReview()
	err := fault.Contain(func() error {
		defer im.leave()
		err := im.waitForTurn(ctx)
		if err != nil {
			return err
		}
		err = im.begin(ctx)
		if im.listFiles(review); err != nil {
			return err
		}
		im.readAll(ctx, review)
		return im.fill(ctx, review)
	})
	review.Problem = cmp.Or(review.Problem, problemOf(ctx, err))
	return review
}

func (im *importer) listFiles(review *Review) {
	if im.stored != nil {
		review.Stored = new(im.stored.Summary())
	}
	for _, table := range im.readings.tables {
		file := &FileReview{
			Name: table.file.Name, Bytes: table.file.Size, Sheet: table.sheet,
			Skipped: im.options.ForFile(table.number).Skip,
		}
		if table.number < len(im.options.Files) {
			file.Chosen = textsOf(im.options.Files[table.number])
		}
		if file.Skipped {
			table.skipped.discard()
			table.inventory = nil
		}
		review.Files, review.Billboards = append(review.Files, file), cmp.Or(review.Billboards, file)
	}
	if file := im.sentAudience; file != nil {
		review.Audience = &FileReview{Name: file.Name, Bytes: file.Size, Skipped: im.files.Audience == nil}
		review.Audience.Chosen = textsOf(im.options.AudienceOptions)
		if review.Audience.Skipped {
			im.readings.discardAudience()
		}
	}
}

// readAll reads every file even if the first has a problem, so that all can be settled at once.
func (im *importer) readAll(ctx context.Context, review *Review) {
	for _, table := range im.tablesInUse() {
		im.readTable(ctx, table)
		file := review.Files[table.number]
		file.Report, file.Problem, file.Misplaced = table.report, problemOf(ctx, table.err), table.isMisplaced
		file.Unplaced, file.LookupError = table.placing.rows, problemOf(ctx, table.placing.stopped)
		file.Remembered = im.remembered(ctx, table.report, im.options.ForFile(table.number))
		review.Problem = cmp.Or(review.Problem, file.Problem)
	}
	if im.files.Audience != nil {
		im.readAudience(ctx, nil)
		file, read := review.Audience, im.readings.audience
		file.Report, file.Problem, file.Misplaced = read.report, problemOf(ctx, read.err), read.isMisplaced
		file.Remembered = im.remembered(ctx, read.report, read.options)
		review.Problem = cmp.Or(review.Problem, file.Problem)
	}
}

// fill adds what would be saved.
func (im *importer) fill(ctx context.Context, review *Review) error {
	if err := im.needMemoryToMerge(ctx); err != nil {
		return err
	}
	a, problem := im.assemble(im.stored)
	review.Questions = append(review.Questions, a.questions...)
	for _, one := range a.deliveries {
		file := review.Files[one.table.number]
		file.Vendor, file.Inventory = one.vendor, cmp.Or(one.file, one.table.inventory)
	}
	if a.dataset == nil {
		return problem
	}
	inventory := a.dataset.Inventory
	review.Dataset, review.Changes = new(a.dataset.Summary()), a.changes
	review.Places, review.PlaceIDs = thinnedPlaces(inventory)
	review.Corrections, review.Dataset.ID = slices.Clone(inventory.Corrections), im.options.DatasetID
	problem = cmp.Or(problem, im.unanswered(a.questions))
	if im.stored != nil {
		review.Dataset.Name = cmp.Or(im.options.Name, a.dataset.Name)
		return problem
	}
	name, err := im.newName(ctx)
	review.Dataset.Name = name
	return cmp.Or(problem, err)
}

func thinnedPlaces(inventory *dataset.Inventory) (places []orb.Point, ids []string) {
	for site := 0; site < len(inventory.Billboards); site += (len(inventory.Billboards)-1)/MostPlaces + 1 {
		places, ids = append(places, inventory.Billboards[site].Place()), append(ids, inventory.Billboards[site].ID)
	}
	return places, ids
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
