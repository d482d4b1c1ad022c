package planner

import (
	"context"
	"log/slog"
	"time"

	"zonereach/internal/db"
	"zonereach/internal/team"
)

// Delete moves a dataset, campaign or plan to the bin, and ends any work on it.
func (p *Planner) Delete(ctx context.Context, kind team.Kind, id string) error {
	removed, err := p.db.MoveToBin(ctx, kind, id)
	if err == nil {
		p.forget(kind, id, removed)
	}
	return err
}

// Erase wipes a dataset, campaign or plan from the disk, whether or not it is in the bin.
func (p *Planner) Erase(ctx context.Context, kind team.Kind, id string) error {
	removed, err := p.db.Expire(ctx, kind, id)
	if err != nil {
		return err
	}
	p.forget(kind, id, removed)
	return p.db.EraseExpired(ctx)
}

// forget drops what is held in memory, so that nothing is left to drop when the bin is emptied.
func (p *Planner) forget(kind team.Kind, id string, removed db.Removed) {
	for _, planID := range removed.PlanIDs {
		p.AbandonPlan(planID)
	}
	if kind == team.KindDataset {
		p.AbandonDataset(id)
		p.catalog.Forget(id, removed.AudienceID)
	}
}

// Restore takes a thing out of the bin, and solves those of its plans that had not ended.
func (p *Planner) Restore(ctx context.Context, kind team.Kind, id string) error {
	unfinished, err := p.db.Restore(ctx, kind, id)
	for i := 0; i < len(unfinished) && err == nil; i++ {
		err = p.Requeue(context.WithoutCancel(ctx), db.UnfinishedPlan{ID: unfinished[i]})
	}
	return err
}

// Bin lists what can be restored, last deleted first.
func (p *Planner) Bin(ctx context.Context) ([]team.Binned, error) { return p.db.Bin(ctx) }

// EmptyBin erases everything in a workspace's bin.
func (p *Planner) EmptyBin(ctx context.Context, workspaceID string) error {
	return p.db.EmptyBin(ctx, workspaceID)
}

// EraseHourly keeps erasing what has been in the bin too long, until the function that it returns is called.
func (p *Planner) EraseHourly(ctx context.Context) (stop func()) {
	hours, stopping := time.Tick(time.Hour), make(chan struct{})
	go func() {
		for {
			select {
			case <-stopping:
				return
			case <-hours:
			}
			if err := p.db.EraseExpired(ctx); err != nil {
				slog.Warn("what has expired in the bin stays on the disk for now", "error", err)
			}
		}
	}()
	return func() { stopping <- struct{}{} }
}
