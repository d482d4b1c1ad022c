package catalog

import (
	"cmp"
	"context"
	"log/slog"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
	"zonereach/internal/plan"
)

var errHasAudience = fault.New(fault.Conflict, "has_audience",
	"This dataset already has an audience. To plan on another, upload the billboards again with it, as a new dataset.")

// Import reads the files and stores the dataset, whole or not at all. It deletes the files.
func (c *Catalog) Import(ctx context.Context, files Files, options Options) (*dataset.Summary, error) {
	// On a full disk, there may be room to remove what was written only once the files are gone.
	defer func() { logUnswept(c.db.Sweep(ctx)) }()
	defer files.Close()
	return c.store(ctx, &importer{Catalog: c, files: files, options: options, progress: func(float64) {}})
}

// importer is one reading of an upload under one set of options.
type importer struct {
	*Catalog
	files    Files
	options  Options
	progress func(fraction float64)

	// The rest is set by begin.
	dataset  *dataset.Dataset
	location *time.Location
}

func (c *Catalog) store(ctx context.Context, im *importer) (*dataset.Summary, error) {
	release, err := c.waitForTurn(ctx, im.files)
	if err != nil {
		return nil, err
	}
	defer release()
	if err := im.begin(ctx); err != nil {
		return nil, err
	}
	if im.files.Billboards != nil {
		if _, err := im.readBillboards(ctx, nil); err != nil {
			return nil, err
		}
	}
	var fresh *db.AudienceWriter
	if im.files.Audience != nil {
		if fresh, err = c.db.BeginAudience(ctx); err != nil {
			return nil, err
		}
		defer discard(ctx, fresh)
		if _, err := im.readAudience(ctx, fresh, nil); err != nil {
			return nil, err
		}
	}
	if err := im.crosscheck(); err != nil {
		return nil, err
	}
	if err := c.save(ctx, im.dataset, fresh, im.options.DatasetID == ""); err != nil {
		return nil, err
	}
	return c.Summary(context.WithoutCancel(ctx), im.dataset.ID)
}

// save stores a dataset whose audience's chunks, if it is a fresh one, have all been added.
func (c *Catalog) save(ctx context.Context, d *dataset.Dataset, fresh *db.AudienceWriter, isNew bool) error {
	if fresh != nil {
		d.AudienceID = fresh.ID()
		if err := fresh.Describe(ctx, d.Audience); err != nil {
			return err
		}
	}
	if isNew {
		return c.db.CreateDataset(ctx, d, fresh)
	}
	d.Revision++
	return c.db.ReviseDataset(ctx, d, fresh, d.Name)
}

func discard(ctx context.Context, audience *db.AudienceWriter) { logUnswept(audience.Discard(ctx)) }

func logUnswept(err error) {
	if err != nil {
		slog.Warn("an unfinished import stays on the disk for now", "error", err)
	}
}

func (c *Catalog) waitForTurn(ctx context.Context, files Files) (release func(), err error) {
	const largeBytes = 16 << 20
	places := c.smallReads
	if files.size() > largeBytes {
		places = c.largeReads
	}
	return func() { places.Release(1) }, places.Acquire(ctx, 1)
}

func (f Files) size() (total int64) {
	for _, file := range []*SpooledFile{f.Billboards, f.Audience} {
		if file != nil {
			total += file.Size
		}
	}
	return total
}

// checkParts refuses files and options that do not make one import.
func checkParts(files Files, o *Options) error {
	switch adding := o.DatasetID != ""; {
	case !adding && files.Billboards == nil:
		return fault.New(fault.Unusable, "missing_file", "There is no billboard file. Choose one, and send it as the part named billboards.")
	case adding && files.Billboards != nil:
		return fault.New(fault.Unusable, "unexpected_file", "A stored dataset keeps its billboards. Send only an audience, or upload both as a new dataset.")
	case adding && files.Audience == nil && o.AudienceFrom == "":
		return fault.New(fault.Unusable, "missing_file", "There is no audience to add. Send a file as the part named audience, or name a dataset in audience_from.")
	case adding && o.bearsOnBillboards():
		return fault.New(fault.Unusable, "bad_value", "A stored dataset keeps its prices, probabilities and columns. Send only the options for its audience.")
	case files.Audience != nil && o.AudienceFrom != "":
		return fault.New(fault.Unusable, "two_audiences", "There is both an audience file and a dataset to share one with (audience_from). Keep one.")
	}
	return nil
}

// begin settles all that needs no file: the name, the time zone and a shared audience.
func (im *importer) begin(ctx context.Context) (err error) {
	o := &im.options
	o.Name = strings.TrimSpace(o.Name)
	if err := cmp.Or(checkParts(im.files, o), o.check()); err != nil {
		return err
	}
	if o.DatasetID == "" {
		im.dataset = &dataset.Dataset{
			ID: db.NewID(), Name: cmp.Or(o.Name, nameAfter(im.files.Billboards.Name)), Timezone: "UTC",
			CreatedAt: time.Now().UTC().Truncate(time.Millisecond),
		}
	} else if im.dataset, err = im.Dataset(ctx, o.DatasetID); err != nil {
		return err
	}
	d := im.dataset
	if d.Audience != nil {
		return errHasAudience
	}
	if o.AudienceFrom != "" {
		if err := im.shareAudience(ctx); err != nil {
			return err
		}
	}
	d.Name, d.Timezone = cmp.Or(o.Name, d.Name), cmp.Or(o.Timezone, d.Timezone)
	d.Population, d.AudienceTotal = valueOr(o.Population, d.Population), valueOr(o.AudienceTotal, d.AudienceTotal)
	im.location, err = loadTimezone(d.Timezone)
	return err
}

func nameAfter(fileName string) string {
	name := strings.TrimSuffix(fileName, ".gz")
	runes := []rune(strings.TrimSpace(strings.TrimSuffix(name, filepath.Ext(name))))
	return cmp.Or(string(runes[:min(len(runes), plan.MaxNameLength)]), "Billboards")
}

func (im *importer) shareAudience(ctx context.Context) error {
	source, err := im.Dataset(ctx, im.options.AudienceFrom)
	switch zone := im.options.Timezone; {
	case fault.Is(err, fault.NotFound):
		return fault.New(fault.NotFound, "not_found", "The dataset to share an audience with (audience_from) does not exist. Choose another, or upload an audience file.")
	case err != nil:
		return err
	case source.Audience == nil:
		return fault.New(fault.Unusable, "no_audience", "The dataset to share an audience with (audience_from) has none. Choose another, or upload an audience file.")
	case zone != "" && zone != source.Timezone:
		return fault.New(fault.Unusable, "timezone_conflict",
			"The shared audience's times are local to %s, so the time zone cannot be another. Leave timezone blank, or upload the audience again.", source.Timezone)
	}
	d := im.dataset
	d.Audience, d.AudienceID, d.Timezone = source.Audience, source.AudienceID, source.Timezone
	d.Population, d.AudienceTotal = source.Population, source.AudienceTotal
	// Figures on the generated audience are made up, whoever's billboards they are for.
	d.Sample = source.Sample
	return nil
}

// progressOf turns the share read of one file into the share of the whole upload.
func (im *importer) progressOf(file *SpooledFile) func(float64) {
	total := float64(max(im.files.size(), 1))
	before := 0.0
	if file == im.files.Audience {
		before = total - float64(file.Size)
	}
	return func(fraction float64) { im.progress((before + fraction*float64(file.Size)) / total) }
}

func (im *importer) readBillboards(ctx context.Context, skipped ingest.SkippedSink) (*ingest.Report, error) {
	o, file := &im.options, im.files.Billboards
	isLarge := false
	defer func() {
		if isLarge {
			im.largeTable.Release(1)
		}
	}()
	waitForRoom := func() (err error) {
		if !isLarge {
			err = im.largeTable.Acquire(ctx, 1)
			isLarge = err == nil
		}
		return err
	}
	inventory, report, err := ingest.Billboards(ctx, file.File, ingest.BillboardOptions{
		Limits: im.limits, Sheet: o.Sheet, Columns: o.Columns, Currency: o.Currency, DecimalMark: o.DecimalMark,
		FullSize: valueOr(o.FullSize, 0), Price: o.Price, PricePeriod: o.PricePeriod, ImpressionsPeriod: o.ImpressionsPeriod,
		Probability: o.Probability, Digital: o.Digital, HasAudience: im.files.Audience != nil || o.AudienceFrom != "",
		Progress: im.progressOf(file), Skipped: skipped, BeforeLarge: waitForRoom,
	})
	if err == nil {
		im.dataset.Inventory = inventory
		im.warn(report.Warnings)
	}
	return report, err
}

func (im *importer) readAudience(ctx context.Context, sink dataset.ChunkSink, skipped ingest.SkippedSink) (*ingest.Report, error) {
	o, file := &im.options, im.files.Audience
	audience, report, err := ingest.Audience(ctx, file.File, ingest.AudienceOptions{
		Limits: im.limits, Sheet: o.AudienceSheet, Columns: o.AudienceColumns, DecimalMark: o.AudienceDecimalMark,
		Location: im.location, DateOrder: o.DateOrder, Progress: im.progressOf(file), Skipped: skipped,
	}, sink)
	if err == nil {
		im.dataset.Audience = audience
		im.warn(report.Warnings)
	}
	return report, err
}

func (im *importer) warn(warnings []dataset.Warning) {
	im.dataset.Warnings = slices.Concat(im.dataset.Warnings, warnings)
}

// crosscheck tests the billboards and the audience against each other.
func (im *importer) crosscheck() error {
	d := im.dataset
	if d.Audience != nil {
		warnings, err := ingest.Crosscheck(d.Inventory, d.Audience)
		if err != nil {
			return err
		}
		im.warn(warnings)
	}
	return d.Check()
}
