package catalog

import (
	"context"
	"encoding/json"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

// SampleID names the generated city.
const SampleID = "sample"

// AddSample stores the generated city and its draft, once in a database's life: deleted, it stays deleted.
// Each step can be repeated, so a crash between them does no harm.
func (c *Catalog) AddSample(ctx context.Context) error {
	const setting = "sample_added"
	if added, err := c.db.Setting(ctx, setting); added != "" || err != nil {
		return err
	}
	_, err := c.db.DatasetHead(ctx, SampleID)
	if fault.Is(err, fault.NotFound) {
		err = c.storeSampleCity(ctx)
	}
	if err != nil {
		return err
	}
	if _, err = c.db.Draft(ctx, plan.SampleDraftID); fault.Is(err, fault.NotFound) {
		err = c.storeSampleDraft(ctx)
	}
	if err != nil {
		return err
	}
	return c.db.SaveSetting(ctx, setting, "yes")
}

func (c *Catalog) storeSampleCity(ctx context.Context) error {
	d := sample.Generate(sample.Showcase).Dataset()
	d.ID, d.CreatedAt = SampleID, time.Now().UTC().Truncate(time.Millisecond)
	fresh, err := c.db.BeginAudience(ctx)
	if err != nil {
		return err
	}
	defer discard(ctx, fresh)
	d.AudienceID = fresh.ID()
	d.Inventory.DescribeSources()
	for number := range d.Audience.Chunks.Count() {
		chunk, err := d.Audience.Chunks.Chunk(ctx, number)
		if err == nil {
			err = fresh.Add(ctx, chunk)
		}
		if err != nil {
			return err
		}
	}
	return c.save(ctx, d, fresh, true)
}

func (c *Catalog) storeSampleDraft(ctx context.Context) error {
	request := sample.Request()
	request.DatasetID = SampleID
	text, err := json.Marshal(request)
	if err != nil {
		return err
	}
	return c.db.CreateDraft(ctx, &plan.Draft{ID: plan.SampleDraftID, DatasetID: SampleID, Request: text})
}
