package catalog

import (
	"cmp"
	"context"
	"log/slog"
	"strings"

	"golang.org/x/sync/semaphore"

	"zonereach/internal/caller"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
)

// ErrNoBillboardFile refuses an import that needs billboards and has none.
var ErrNoBillboardFile = fault.New(fault.Unusable, "missing_file",
	"There is no billboard file. Choose one, and send it as the part named billboards.")

var (
	errHasAudience = fault.New(fault.Conflict, "has_audience",
		"This dataset already has an audience. To put another in its place, also send replace_audience=yes.")
	errBothKinds = fault.New(fault.Unusable, "unexpected_file",
		"A stored dataset takes billboards or an audience, one at a time. Send them one after the other.")
	errAllLeftOut = fault.New(fault.Unusable, "missing_file",
		"There is nothing to save without the files that are left out. Put one back, or choose another file.")
)

// Import reads the files and stores a dataset or its next revision, whole or not at all. It deletes the files.
func (c *Catalog) Import(ctx context.Context, files Files, options Options) (*Changed, error) {
	// On a full disk, there may be room to remove what was written only once the files are gone.
	defer func() { logUnswept(c.db.Sweep(ctx)) }()
	defer files.Close()
	within, err := c.enterWorkspace(ctx, options)
	if err != nil {
		return nil, err
	}
	return c.newImporter(files, options, &readings{}).store(within)
}

func (c *Catalog) newImporter(files Files, options Options, read *readings) *importer {
	im := &importer{
		Catalog: c, files: files, sentAudience: files.Audience, options: options, readings: read,
		progress: func(float64) {}, lookupProgress: func(int, int) {}, giveBack: func() {},
	}
	if options.SkipAudience {
		im.files.Audience = nil
	}
	return im
}

// importer is one pass over an upload under one set of options.
type importer struct {
	*Catalog
	// files lacks an audience that is left out, which sentAudience still has.
	files          Files
	sentAudience   *SpooledFile
	options        Options
	readings       *readings
	progress       func(fraction float64)
	lookupProgress func(done, total int)

	// turn is where it holds a place among the reads, or nil.
	turn *semaphore.Weighted
	// held is its share of the memory budget.
	held     int64
	giveBack func()

	// These are set by begin. stored is nil for a new dataset, and shared unless another dataset's audience is wanted.
	stored, shared *dataset.Dataset
}

func (im *importer) changesBillboards() bool {
	return im.options.DatasetID != "" && len(im.files.Billboards) > 0
}

func (im *importer) hasAudience() bool {
	return im.files.Audience != nil || im.shared != nil || (im.stored != nil && im.stored.Audience != nil)
}

func (im *importer) store(ctx context.Context) (*Changed, error) {
	defer im.leave()
	err := im.waitForTurn(ctx)
	if err != nil {
		return nil, err
	}
	if err := im.begin(ctx); err != nil {
		return nil, err
	}
	for _, table := range im.tablesInUse() {
		// What was reviewed is what is saved, whatever the geocoder would say by now.
		if !im.readings.isReviewed {
			im.readTable(ctx, table)
		}
		if table.err != nil {
			return nil, im.namingFile(table)
		}
	}
	var fresh *db.AudienceWriter
	if im.files.Audience != nil {
		if fresh, err = im.db.BeginAudience(ctx); err != nil {
			return nil, err
		}
		defer discard(ctx, fresh)
		if im.readAudience(ctx, fresh); im.readings.audience.err != nil {
			return nil, im.readings.audience.err
		}
		im.readings.audience.id = fresh.ID()
	}
	if err := im.needMemoryToMerge(ctx); err != nil {
		return nil, err
	}
	changed, err := im.commit(ctx, fresh)
	if err == nil {
		im.rememberLayouts(ctx, changed.ID)
	}
	return changed, err
}

// commit stores what has been read. A stored dataset may have changed meanwhile, so it is taken as it is by now.
func (im *importer) commit(ctx context.Context, fresh *db.AudienceWriter) (*Changed, error) {
	answered := func(stored *dataset.Dataset) (assembly, error) {
		a, err := im.assemble(stored)
		return a, cmp.Or(err, im.unanswered(a.questions))
	}
	if im.stored != nil {
		return im.change(ctx, im.stored.ID, im.options.Revision, im.options.Name, fresh, answered)
	}
	a, err := answered(nil)
	if err != nil {
		return nil, err
	}
	d := a.dataset
	if d.Name, err = im.newName(ctx); err != nil {
		return nil, err
	}
	signCorrections(ctx, d.Inventory.Corrections, nil)
	if err := im.save(ctx, d, fresh, true); err != nil {
		return nil, err
	}
	return im.changed(ctx, d.ID, nil)
}

// save stores a dataset. If its audience is the fresh one, all of the chunks have been added.
// One that is not new is renamed only if it has a name.
func (c *Catalog) save(ctx context.Context, d *dataset.Dataset, fresh *db.AudienceWriter, isNew bool) error {
	if fresh == nil || d.AudienceID != fresh.ID() {
		fresh = nil
	} else if err := fresh.Describe(ctx, d.Audience); err != nil {
		return err
	}
	if isNew {
		return c.db.CreateDataset(ctx, d, fresh)
	}
	return c.db.ReviseDataset(ctx, d, fresh, d.Name)
}

func discard(ctx context.Context, audience *db.AudienceWriter) { logUnswept(audience.Discard(ctx)) }

func logUnswept(err error) {
	if err != nil {
		slog.Warn("an unfinished import stays on the disk for now", "error", err)
	}
}

// checkParts refuses files and options that do not make one import.
func checkParts(files Files, o *Options) error {
	hasBillboards, hasAudience := len(files.Billboards) > 0, files.Audience != nil || o.AudienceFrom != ""
	switch isStored := o.DatasetID != ""; {
	case !isStored && !hasBillboards:
		return ErrNoBillboardFile
	case !isStored && o.Revision != nil:
		return fault.New(fault.Unusable, "bad_value",
			"A new dataset has no revision to build on. Leave revision blank.")
	case isStored && hasBillboards && hasAudience:
		return errBothKinds
	case isStored && !hasBillboards && !hasAudience:
		return fault.New(fault.Unusable, "missing_file", "There is no audience to add. Send a file as the part named "+
			"audience, or name a dataset in audience_from.")
	case isStored && !hasBillboards && o.bearsOnBillboards():
		return fault.New(fault.Unusable, "bad_value",
			"Adding an audience leaves the billboards as they are. Send only the options for the audience.")
	case files.Audience != nil && o.AudienceFrom != "":
		return fault.New(fault.Unusable, "two_audiences",
			"There is both an audience file and a dataset to share one with (audience_from). Keep one.")
	}
	return nil
}

// begin settles all that comes before reading: the options, the datasets that they name, and which tables there are.
// The tables are found even when the options are wrong, so that a review can list them.
func (im *importer) begin(ctx context.Context) error {
	if err := cmp.Or(im.takeOptions(ctx), im.findTables(ctx)); err != nil {
		return err
	}
	hasNoAudience := im.files.Audience == nil && im.shared == nil
	if len(im.tablesInUse()) == 0 && (len(im.files.Billboards) > 0 || hasNoAudience) {
		return errAllLeftOut
	}
	return im.needMemoryForAudience(ctx)
}

// takeOptions checks the options, and loads the datasets that they name.
func (im *importer) takeOptions(ctx context.Context) (err error) {
	o := &im.options
	o.Name = strings.TrimSpace(o.Name)
	if err := cmp.Or(checkParts(Files{im.files.Billboards, im.sentAudience}, o), o.check()); err != nil {
		return err
	}
	if o.WorkspaceID != "" && o.WorkspaceID != caller.From(ctx).Workspace {
		return errOtherWorkspace
	}
	if o.DatasetID != "" {
		if im.stored, err = im.latest(ctx, o.DatasetID, o.Revision); err != nil {
			return err
		}
		if err := im.checkFits(im.stored); err != nil {
			return err
		}
	}
	if o.AudienceFrom != "" {
		if im.shared, err = im.audienceToShare(ctx); err != nil {
			return err
		}
	}
	_, err = loadTimezone(o.Timezone)
	return err
}

// checkFits refuses what would clash with a stored dataset's audience.
func (im *importer) checkFits(stored *dataset.Dataset) error {
	switch zone := im.options.Timezone; {
	case stored.Audience == nil:
		return nil
	case !im.changesBillboards() && im.options.ReplaceAudience:
		return nil
	case !im.changesBillboards():
		return errHasAudience
	case zone != "" && zone != stored.Timezone:
		return fault.New(fault.Unusable, "timezone_conflict",
			"This dataset's audience has times that are local to %s, so the time zone cannot be another. Leave "+
				"timezone blank.", stored.Timezone)
	}
	return nil
}

func (im *importer) audienceToShare(ctx context.Context) (*dataset.Dataset, error) {
	source, err := im.Dataset(ctx, im.options.AudienceFrom)
	switch zone := im.options.Timezone; {
	case fault.Is(err, fault.NotFound):
		return nil, fault.New(fault.NotFound, "not_found", "The dataset to share an audience with (audience_from) "+
			"does not exist. Choose another, or upload an audience file.")
	case err != nil:
		return nil, err
	case source.Audience == nil:
		return nil, fault.New(fault.Unusable, "no_audience", "The dataset to share an audience with (audience_from) "+
			"has none. Choose another, or upload an audience file.")
	case zone != "" && zone != source.Timezone:
		return nil, fault.New(fault.Unusable, "timezone_conflict",
			"The shared audience's times are local to %s, so the time zone cannot be another. Leave timezone blank, "+
				"or upload the audience again.", source.Timezone)
	}
	return source, nil
}
