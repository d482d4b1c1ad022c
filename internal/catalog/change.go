package catalog

import (
	"cmp"
	"context"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/ingest"
	"zonereach/internal/memory"
	"zonereach/internal/plan"
)

// Changed is a dataset as it stands after an import or a correction.
type Changed struct {
	dataset.Summary
	// Changes is nil unless the billboards of a stored dataset were given or corrected.
	Changes *revise.Counts `json:"changes,omitempty"`
}

// Correction changes a stored dataset without reading its files again.
type Correction struct {
	// Revision, if given, must still be the dataset's latest.
	Revision *int    `json:"revision"`
	Name     *string `json:"name"`
	// Population and AudienceTotal are taken away by 0.
	Population    *float64 `json:"population"`
	AudienceTotal *float64 `json:"audience_total"`
	revise.Correction
}

// Correct stores a correction, whole or not at all.
func (c *Catalog) Correct(ctx context.Context, id string, correction Correction) (*Changed, error) {
	name := strings.TrimSpace(*cmp.Or(correction.Name, new("")))
	if correction.Name != nil || (correction.IsEmpty() && correction.Population == nil && correction.AudienceTotal == nil) {
		if err := plan.CheckName(name); err != nil {
			return nil, err
		}
	}
	summary, err := c.Summary(ctx, id)
	if err != nil {
		return nil, err
	}
	release, err := c.Memory.Reserve(ctx, copiesInAChange*bytesToHold(summary))
	if err != nil {
		return nil, err
	}
	defer release()
	return c.change(ctx, id, correction.Revision, name, nil, correction.apply)
}

func (c Correction) apply(stored *dataset.Dataset) (_ *dataset.Dataset, changes *revise.Changes, err error) {
	d := *stored
	d.Population, d.AudienceTotal = valueOr(c.Population, d.Population), valueOr(c.AudienceTotal, d.AudienceTotal)
	for name, value := range map[string]*float64{"population": c.Population, "audience_total": c.AudienceTotal} {
		if err := checkAboveZero(name, value); err != nil && *value != 0 {
			return nil, nil, err
		}
	}
	if c.IsEmpty() {
		return &d, nil, d.Check()
	}
	if d.Inventory, changes, err = revise.Correct(stored.Inventory, c.Correction); err != nil {
		return nil, nil, err
	}
	c.noteInSources(d.Inventory)
	d.Warnings = ownWarnings(stored)
	if c.Vendor != nil {
		isTheirs := func(w dataset.Warning) bool {
			return w.File == "billboards" && strings.EqualFold(w.Vendor, strings.TrimSpace(*c.Vendor))
		}
		d.Warnings = slices.DeleteFunc(d.Warnings, func(w dataset.Warning) bool { return c.Remove && isTheirs(w) })
		for i := range d.Warnings {
			if isTheirs(d.Warnings[i]) {
				d.Warnings[i].Vendor = cmp.Or(strings.TrimSpace(c.VendorName), d.Warnings[i].Vendor)
			}
		}
	}
	return &d, changes, crosscheck(&d)
}

// noteInSources keeps, in a corrected inventory, what a vendor's next file is likely to need too.
func (c Correction) noteInSources(inventory *dataset.Inventory) {
	made := textsOf(BillboardOptions{
		PricePeriod: c.PricePeriod, ImpressionsPeriod: c.ImpressionsPeriod, RatesAre: c.RatesAre, Probability: c.Probability, FullSize: c.FullSize, Digital: c.Digital,
	})
	for i := range inventory.Sources {
		source := &inventory.Sources[i]
		if len(made) == 0 || (c.Vendor != nil && !strings.EqualFold(source.Vendor, strings.TrimSpace(cmp.Or(c.VendorName, *c.Vendor)))) {
			continue
		}
		all := map[string]string{}
		maps.Copy(all, source.Corrections)
		if c.FullSize != nil {
			delete(all, "probability")
		}
		maps.Copy(all, made)
		source.Corrections = all
	}
}

// latest loads a dataset, and refuses if a revision is given and is no longer its latest.
func (c *Catalog) latest(ctx context.Context, id string, revision *int) (*dataset.Dataset, error) {
	d, err := c.Dataset(ctx, id)
	if err == nil && revision != nil && *revision != d.Revision {
		return nil, db.ErrDatasetChanged
	}
	return d, err
}

// change stores what next makes of a dataset's latest revision, and renames it unless name is "".
// Changes to one dataset take turns, so that each builds on the one before. The caller has reserved the memory.
func (c *Catalog) change(ctx context.Context, id string, revision *int, name string, fresh *db.AudienceWriter,
	next func(stored *dataset.Dataset) (*dataset.Dataset, *revise.Changes, error),
) (*Changed, error) {
	turn, _ := c.changing.LoadOrStore(id, &sync.Mutex{})
	turn.(*sync.Mutex).Lock()
	defer turn.(*sync.Mutex).Unlock()
	stored, err := c.latest(memory.Holding(ctx), id, revision)
	if err != nil {
		return nil, err
	}
	d, changes, err := next(stored)
	switch {
	case err != nil:
	case differs(stored, d, changes):
		d.Name, d.Revision = name, stored.Revision+1
		if err = c.save(ctx, d, fresh, false); err == nil {
			c.inventories.retire(revisionKey{id, stored.Revision})
		}
	case name != "":
		err = c.db.RenameDataset(ctx, id, name)
	}
	if err != nil {
		return nil, err
	}
	return c.changed(ctx, id, changes)
}

// differs is false for a change that would give every plan the same, which must not mark them as out of date.
func differs(before, after *dataset.Dataset, changes *revise.Changes) bool {
	type terms struct {
		audience           *dataset.Audience
		population, total  float64
		timezone, currency string
		isListed           bool
		measure            dataset.Unit
		probability        dataset.ProbabilityRule
		facts              dataset.InventoryFacts
	}
	termsOf := func(d *dataset.Dataset) terms {
		inv := d.Inventory
		return terms{d.Audience, d.Population, d.AudienceTotal, d.Timezone, inv.Currency, inv.Listed, inv.Measure, inv.Probability, inv.Facts()}
	}
	return (changes != nil && changes.Counts != revise.Counts{}) || !reflect.DeepEqual(termsOf(before), termsOf(after))
}

func (c *Catalog) changed(ctx context.Context, id string, changes *revise.Changes) (*Changed, error) {
	summary, err := c.Summary(context.WithoutCancel(ctx), id)
	if err != nil {
		return nil, err
	}
	if changes == nil {
		return &Changed{Summary: *summary}, nil
	}
	return &Changed{*summary, &changes.Counts}, nil
}

// crosscheck tests the vendors and the audience against each other, and adds the warnings that come of it.
func crosscheck(d *dataset.Dataset) error {
	warnings, err := crossWarnings(d)
	if err != nil {
		return err
	}
	d.Warnings = slices.Concat(d.Warnings, warnings)
	return d.Check()
}

func crossWarnings(d *dataset.Dataset) ([]dataset.Warning, error) {
	warnings, err := ingest.Crosscheck(d.Inventory, d.Audience)
	return append(revise.Warnings(d.Inventory, d.Audience != nil), warnings...), err
}

// ownWarnings returns a stored dataset's warnings without those of crosscheck, which a change may end.
func ownWarnings(d *dataset.Dataset) []dataset.Warning {
	cross, _ := crossWarnings(d)
	return slices.DeleteFunc(slices.Clone(d.Warnings), func(w dataset.Warning) bool { return slices.Contains(cross, w) })
}
