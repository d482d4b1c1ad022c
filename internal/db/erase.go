package db

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/team"
)

var errNotErased = fault.New(fault.Conflict, "erase_delayed",
	"It is deleted, but could not yet be wiped from the disk, which is full or is being backed up. "+
		"That happens within the hour, or at the next start.")

// Sweep removes every audience that no dataset has and no import is writing.
func (db *DB) Sweep(ctx context.Context) error {
	removed, err := db.removeLooseAudiences(ctx)
	if err != nil || removed == 0 {
		return err
	}
	return db.emptyJournal(ctx)
}

const (
	ofExpiredDataset = `dataset_id IN (SELECT id FROM datasets WHERE binned_at <= ?1)`
	expiredCampaigns = `(SELECT id FROM campaigns WHERE binned_at <= ?1)`
)

// expiredRows lists what goes when the bin's time is up, with the large parts before their owners.
var expiredRows = []struct{ table, condition string }{
	{"plans", `binned_at <= ?1 OR campaign_id IN ` + expiredCampaigns + ` OR ` + ofExpiredDataset},
	{"past_revisions", `(dataset_id, revision) NOT IN (SELECT dataset_id, dataset_revision FROM plans)
		OR ` + ofExpiredDataset},
	{"drafts", `id IN ` + expiredCampaigns + ` OR ` + ofExpiredDataset},
	{"photos", ofExpiredDataset},
	{"geocoded", `EXISTS (SELECT 1 FROM datasets WHERE binned_at <= ?1)`},
	{"campaigns", `binned_at <= ?1`},
	{"datasets", `binned_at <= ?1`},
}

// EraseExpired wipes from the disk what can no longer be restored, and the audiences that only it used.
// It is out of sight already, so a crash on the way leaves nothing half there.
func (db *DB) EraseExpired(ctx context.Context) error {
	ctx, cutoff := caller.AsServer(ctx), time.Now().Add(-team.BinLifetime).UnixMilli()
	for _, rows := range expiredRows {
		deleteAll := `DELETE FROM ` + rows.table + ` WHERE ` + rows.condition
		deleteOne := fmt.Sprintf(`DELETE FROM %[1]s WHERE rowid = (SELECT max(rowid) FROM %[1]s WHERE %[2]s)`,
			rows.table, rows.condition)
		err := db.writeEvenIfFull(ctx, func(c *change) { c.exec(deleteAll, cutoff) })
		// The reserve has room to overwrite one row, and not always all of them at once.
		if fault.Is(err, fault.DiskFull) {
			err = db.deleteOneByOne(ctx, deleteOne, cutoff)
		}
		if err != nil {
			return delayedIfFull(err)
		}
	}
	return cmp.Or(delayedIfFull(db.writeEvenIfFull(ctx, (*change).releaseAudiences)), db.erase(ctx))
}

func delayedIfFull(err error) error {
	if fault.Is(err, fault.DiskFull) {
		return errNotErased
	}
	return err
}

// erase is Sweep after any deletion that must leave no trace.
func (db *DB) erase(ctx context.Context) error {
	_, err := db.removeLooseAudiences(ctx)
	if err == nil {
		err = db.emptyJournal(ctx)
	}
	return delayedIfFull(cmp.Or(err, db.fitReserve(ctx)))
}

// eraseLeftovers finishes what a crash cut short. A full disk must not keep the server from starting.
func (db *DB) eraseLeftovers(ctx context.Context) error {
	err := db.EraseExpired(ctx)
	if errors.Is(err, errNotErased) {
		slog.Warn("deleted data stays on the disk until there is room to wipe it")
		return nil
	}
	return err
}

func (db *DB) removeLooseAudiences(ctx context.Context) (removed int, err error) {
	ctx = caller.AsServer(context.WithoutCancel(ctx))
	ids, err := readAll(ctx, db, scanColumn[string], `SELECT id FROM audiences WHERE NOT stored`)
	if err != nil {
		return 0, err
	}
	ids = slices.DeleteFunc(ids, func(id string) bool {
		_, importing := db.importing.Load(id)
		return importing
	})
	for _, id := range ids {
		if err := db.deleteAudienceParts(ctx, id); err != nil {
			return 0, err
		}
		if err := db.writeEvenIfFull(ctx, func(c *change) { c.exec(`DELETE FROM audiences WHERE id = ? AND NOT stored`, id) }); err != nil {
			return 0, err
		}
	}
	return len(ids), nil
}

// deleteAudienceParts takes one part at a time. Overwriting a whole audience in one transaction
// would need as much free disk again, and would hold up every other write.
// It checks each time that the audience is not stored, since its import may have ended after a sweep listed it.
func (db *DB) deleteAudienceParts(ctx context.Context, id string) error {
	return db.deleteOneByOne(ctx, `DELETE FROM audience_parts WHERE rowid =
		(SELECT max(p.rowid) FROM audience_parts p JOIN audiences a ON a.id = audience_id WHERE a.id = ? AND NOT stored)`, id)
}

// deleteOneByOne repeats a statement, each time in a transaction of its own, until it deletes nothing.
func (db *DB) deleteOneByOne(ctx context.Context, statement string, arg any) (err error) {
	for deleted := int64(1); deleted > 0 && err == nil; {
		err = db.writeEvenIfFull(caller.AsServer(ctx), func(c *change) { deleted = c.exec(statement, arg) })
	}
	return err
}

// emptyJournal drops the old copies of deleted pages that the journal still holds.
func (db *DB) emptyJournal(ctx context.Context) error {
	return db.evenIfFull(ctx, func() error { return db.checkpoint(ctx) })
}
