package catalog

import (
	"context"
	"reflect"
	"sync"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/memory"
)

// Changed is a dataset as it stands after an import or a correction.
type Changed struct {
	dataset.Summary
	// Changes is nil unless the billboards of a stored dataset were given or corrected.
	Changes *revise.Counts `json:"changes,omitempty"`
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
	next func(stored *dataset.Dataset) (assembly, error),
) (*Changed, error) {
	turn, _ := c.changing.LoadOrStore(id, &sync.Mutex{})
	turn.(*sync.Mutex).Lock()
	defer turn.(*sync.Mutex).Unlock()
	stored, err := c.latest(memory.Holding(ctx), id, revision)
	if err != nil {
		return nil, err
	}
	a, err := next(stored)
	switch d := a.dataset; {
	case err != nil:
	case differs(stored, d, a.changes):
		d.Name, d.Revision = name, stored.Revision+1
		signCorrections(ctx, d.Inventory.Corrections, stored.Inventory.Corrections)
		if err = c.save(ctx, d, fresh, false); err == nil {
			c.inventories.retire(revisionKey{id, stored.Revision})
		}
	case name != "":
		err = c.db.RenameDataset(ctx, id, name)
	}
	if err != nil {
		return nil, err
	}
	return c.changed(ctx, id, a.changes)
}

// signCorrections says who made those that are not among the earlier ones, and when.
func signCorrections(ctx context.Context, corrections, earlier []dataset.Correction) {
	isEarlier := map[string]bool{}
	for _, c := range earlier {
		isEarlier[c.ID] = true
	}
	for i := range corrections {
		if c := &corrections[i]; !isEarlier[c.ID] {
			c.By, c.At = caller.From(ctx).Name, time.Now().UTC().Truncate(time.Millisecond)
		}
	}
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
		corrections        []dataset.Correction
	}
	termsOf := func(d *dataset.Dataset) terms {
		inv := d.Inventory
		return terms{
			d.Audience, d.Population, d.AudienceTotal, d.Timezone,
			inv.Currency, inv.Listed, inv.Measure, inv.Probability, inv.Facts(), inv.Corrections,
		}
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
