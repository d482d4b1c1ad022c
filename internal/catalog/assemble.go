package catalog

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// assembly is what an import would store.
type assembly struct {
	// dataset is nil while the billboards cannot be put together.
	dataset *dataset.Dataset
	// changes is nil unless a stored dataset is given billboards.
	changes    *revise.Changes
	deliveries []delivery
	questions  []fault.Question
}

// assemble puts together what has been read, on top of a stored dataset or of nil.
// With an error, it comes as far as it got.
func (im *importer) assemble(stored *dataset.Dataset) (a assembly, err error) {
	d := &dataset.Dataset{ID: db.NewID(), CreatedAt: time.Now().UTC().Truncate(time.Millisecond)}
	if stored != nil {
		if err := im.checkFits(stored); err != nil {
			return a, err
		}
		*d = *stored
		d.Warnings = ownWarnings(stored)
	}
	a.deliveries, a.questions = im.deliveries(d.Inventory), im.fileQuestions()
	for _, delivery := range a.deliveries {
		if delivery.question != nil {
			a.questions = append(a.questions, *delivery.question)
		}
		err = cmp.Or(err, delivery.table.err)
	}
	if err == nil && len(a.deliveries) > 0 {
		err = im.merge(d, &a)
	}
	if err != nil {
		return a, err
	}
	a.dataset, d.Timezone = d, im.timezone()
	im.attachAudience(d)
	d.Population = valueOr(im.options.Population, d.Population)
	d.AudienceTotal = valueOr(im.options.AudienceTotal, d.AudienceTotal)
	a.questions = append(a.questions, im.askIfElsewhere(d)...)
	err = crosscheck(d)
	// Nothing is saved while a lookup is unfinished, even with the suggested answers: the rest would be lost.
	for _, delivery := range a.deliveries {
		err = cmp.Or(err, delivery.table.placing.stopped)
	}
	return a, err
}

// merge puts the delivered billboards into a dataset, with their warnings in place of those of the files that they
// replace.
func (im *importer) merge(d *dataset.Dataset, a *assembly) error {
	delivered := slices.DeleteFunc(slices.Clone(a.deliveries), func(one delivery) bool { return one.file == nil })
	disputed := &disputes{answers: im.options.Corrections, given: map[string]map[string]string{}}
	var files []*dataset.Inventory
	var warnings []dataset.Warning
	for _, one := range delivered {
		files = append(files, one.file)
		for _, source := range one.file.Sources {
			d.Warnings = slices.DeleteFunc(d.Warnings, isAboutVendor(source.Vendor))
			disputed.given[strings.ToLower(source.Vendor)] = textsOf(im.options.ForFile(one.table.number))
		}
		for _, warning := range append(im.warningsOf(one.table.report), one.table.placing.warnings...) {
			warning.Vendor = one.file.Sources[0].Vendor
			warnings = append(warnings, warning)
		}
	}
	for _, one := range a.deliveries {
		if one.file == nil {
			message := format.Quote(one.table.label()) + " was left out, since another file has most of its billboards."
			warnings = append(warnings, dataset.Warning{File: "billboards", Message: message})
		}
	}
	stored := d.Inventory
	moves, _ := im.options.moves()
	terms := revise.Terms{HasAudience: im.hasAudience(), Keeps: disputed.keeps, Moves: moves}
	merged, changes, err := revise.Merge(stored, files, terms)
	if err != nil {
		return err
	}
	if count := int64(len(merged.Billboards)); count > im.limits.BillboardRows {
		return fault.New(fault.TooLarge, "too_many_rows",
			"The dataset would have %s billboards, and this server's limit is %s. Leave some out.",
			format.Integer(count), format.Integer(im.limits.BillboardRows))
	}
	d.Inventory, d.Warnings = merged, slices.Concat(d.Warnings, warnings)
	if stored == nil {
		return nil
	}
	for _, c := range merged.Corrections {
		if c.BillboardID == "" {
			d.Warnings = withoutWarningsOn(d.Warnings, string(c.Field), &c.Vendor)
		}
	}
	for _, one := range delivered {
		a.questions = append(a.questions, im.askAboutLosses(one, stored, changes)...)
	}
	a.changes, a.questions = changes, append(a.questions, disputed.questions(stored)...)
	return nil
}

// attachAudience gives a dataset the audience that was read or named, in place of any that it has.
func (im *importer) attachAudience(d *dataset.Dataset) {
	if from := im.shared; from != nil {
		removeAudience(d)
		d.Audience, d.AudienceID, d.AudienceTotal = from.Audience, from.AudienceID, from.AudienceTotal
		// Figures on the generated audience are made up, whoever's billboards they are for.
		d.Population, d.Sample = from.Population, d.Sample || from.Sample
		return
	}
	read := im.readings.audience
	if im.files.Audience == nil || read.err != nil {
		return
	}
	removeAudience(d)
	d.Audience, d.AudienceID, d.Warnings = read.audience, read.id, slices.Concat(d.Warnings, im.warningsOf(read.report))
	// The market's size counts people, and an exposure table cannot be scaled to it alone.
	lacksTotal := d.Audience.Kind == dataset.AudienceTable && im.options.AudienceTotal == nil
	if d.Audience.Unit != dataset.UnitPeople || lacksTotal {
		d.Population = 0
	}
}

// timezone is settled once the billboards have been read. By default it is that of the place where they stand.
func (im *importer) timezone() string {
	switch stored := im.stored; {
	case im.shared != nil:
		return im.shared.Timezone
	case im.options.Timezone != "":
		return im.options.Timezone
	case stored != nil && stored.Timezone == "UTC" && stored.Audience == nil && im.files.Audience != nil:
		// UTC stands for a zone that was not known, and no time has depended on it so far.
		return cmp.Or(ingest.TimezoneAt(stored.Inventory.Places()), stored.Timezone)
	case stored != nil:
		return stored.Timezone
	}
	for _, table := range im.tablesInUse() {
		if table.report != nil && table.report.Timezone != "" {
			return table.report.Timezone
		}
	}
	return "UTC"
}
