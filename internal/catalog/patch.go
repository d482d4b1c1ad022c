package catalog

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/plan"
)

// Patch changes a stored dataset without reading its files again.
type Patch struct {
	// Revision, if given, must still be the dataset's latest.
	Revision *int    `json:"revision"`
	Name     *string `json:"name"`
	// Population and AudienceTotal are taken away by 0.
	Population     *float64 `json:"population"`
	AudienceTotal  *float64 `json:"audience_total"`
	Timezone       string   `json:"timezone"`
	RemoveAudience bool     `json:"remove_audience"`
	revise.Request
}

func (p Patch) onlyRenames() bool {
	return p.IsEmpty() && p.Population == nil && p.AudienceTotal == nil && p.Timezone == "" && !p.RemoveAudience
}

// Correct stores a patch, whole or not at all.
func (c *Catalog) Correct(ctx context.Context, id string, patch Patch) (*Changed, error) {
	name := strings.TrimSpace(*cmp.Or(patch.Name, new("")))
	if patch.Name != nil || patch.onlyRenames() {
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
	var fresh *db.AudienceWriter
	if patch.Timezone != "" {
		if fresh, err = c.db.BeginAudience(ctx); err != nil {
			return nil, err
		}
		defer discard(ctx, fresh)
	}
	var outdated [][]byte
	changed, err := c.change(ctx, id, patch.Revision, name, fresh, func(stored *dataset.Dataset) (assembly, error) {
		outdated = layoutsOf(stored.Inventory, patch.Vendor)
		return patch.apply(ctx, stored, fresh)
	})
	if err == nil {
		c.forgetChoices(ctx, id, outdated, patch.VendorValues())
		logUnswept(c.db.Sweep(ctx))
	}
	return changed, err
}

// Corrections lists what has been set in place of the vendors' values.
func (c *Catalog) Corrections(ctx context.Context, id string) ([]dataset.Correction, error) {
	d, err := c.Dataset(ctx, id)
	if err != nil {
		return nil, err
	}
	return append([]dataset.Correction{}, d.Inventory.Corrections...), nil
}

// RemoveCorrection brings back the vendor's own value.
func (c *Catalog) RemoveCorrection(ctx context.Context, id, correctionID string) (*Changed, error) {
	return c.Correct(ctx, id, Patch{Request: revise.Request{Withdraw: correctionID}})
}

func (p Patch) apply(ctx context.Context, stored *dataset.Dataset, fresh *db.AudienceWriter) (a assembly, err error) {
	d := new(*stored)
	a.dataset, d.Warnings = d, ownWarnings(stored)
	if p.RemoveAudience {
		removeAudience(d)
		if err := revise.CheckMeasures(d.Inventory.Sources); err != nil {
			return a, err
		}
	}
	for name, value := range map[string]*float64{"population": p.Population, "audience_total": p.AudienceTotal} {
		if err := checkAboveZero(name, value); err != nil && *value != 0 {
			return a, err
		}
	}
	d.Population, d.AudienceTotal = valueOr(p.Population, d.Population), valueOr(p.AudienceTotal, d.AudienceTotal)
	if !p.IsEmpty() {
		if d.Inventory, a.changes, err = revise.Correct(stored.Inventory, p.Request, stored.Revision+1); err != nil {
			return a, err
		}
		d.Warnings = p.remainingWarnings(d.Warnings)
	}
	if p.Timezone != "" {
		if err := moveToTimezone(ctx, d, p.Timezone, fresh); err != nil {
			return a, err
		}
	}
	return a, crosscheck(d)
}

// remainingWarnings ends those that the patch settles, and lets the others follow their vendor.
func (p Patch) remainingWarnings(warnings []dataset.Warning) []dataset.Warning {
	for field := range p.VendorValues() {
		warnings = withoutWarningsOn(warnings, string(field), p.Vendor)
	}
	if p.Currency != "" {
		warnings = withoutWarningsOn(warnings, "currency", nil)
	}
	if p.Vendor == nil {
		return warnings
	}
	isTheirs := isAboutVendor(*p.Vendor)
	if p.Remove {
		return slices.DeleteFunc(warnings, isTheirs)
	}
	for i, warning := range warnings {
		if isTheirs(warning) {
			warnings[i].Vendor = cmp.Or(strings.TrimSpace(p.VendorName), warning.Vendor)
		}
	}
	return warnings
}
