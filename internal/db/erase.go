package db

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"

	"zonereach/internal/fault"
)

var errNotErased = fault.New(fault.Conflict, "erase_delayed",
	"It is deleted, but could not yet be wiped from the disk, which is full or is being backed up. That happens at the next deletion or restart.")

// Sweep removes every audience that no dataset has and no import is writing.
func (db *DB) Sweep(ctx context.Context) error {
	removed, err := db.removeLooseAudiences(ctx)
	if err != nil || removed == 0 {
		return err
	}
	return db.emptyJournal(ctx)
}

// erase is Sweep after any deletion that must leave no trace.
func (db *DB) erase(ctx context.Context) error {
	_, err := db.removeLooseAudiences(ctx)
	if err == nil {
		err = db.emptyJournal(ctx)
	}
	if err = cmp.Or(err, db.fitReserve(ctx)); fault.Is(err, fault.DiskFull) {
		return errNotErased
	}
	return err
}

// eraseLeftovers finishes what a crash cut short. A full disk must not keep the server from starting.
func (db *DB) eraseLeftovers(ctx context.Context) error {
	err := db.erase(ctx)
	if errors.Is(err, errNotErased) {
		slog.Warn("deleted data stays on the disk until there is room to wipe it")
		return nil
	}
	return err
}

func (db *DB) removeLooseAudiences(ctx context.Context) (removed int, err error) {
	ids, err := readAll(context.WithoutCancel(ctx), db, scanColumn[string], `SELECT id FROM audiences WHERE NOT stored`)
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
func (db *DB) deleteOneByOne(ctx context.Context, statement, id string) (err error) {
	for deleted := int64(1); deleted > 0 && err == nil; {
		err = db.writeEvenIfFull(ctx, func(c *change) { deleted = c.exec(statement, id) })
	}
	return err
}

// emptyJournal drops the old copies of deleted pages that the journal still holds.
func (db *DB) emptyJournal(ctx context.Context) error {
	return db.evenIfFull(ctx, func() error { return db.checkpoint(ctx) })
}
