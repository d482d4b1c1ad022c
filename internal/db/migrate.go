package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"

	"zonereach/internal/db/migrations"
)

// applicationID, "Zone" in ASCII, marks a SQLite file as ours.
const applicationID = 0x5a6f6e65

func schemaVersion(ctx context.Context, pool *sql.DB) (version int, err error) {
	err = pool.QueryRowContext(ctx, `PRAGMA user_version`).Scan(&version)
	return version, err
}

// storedFormat looks at an existing file without changing it, and refuses one that this version must not change.
// The format of a database that has yet to be made is 0.
func storedFormat(ctx context.Context, path string) (version int, err error) {
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || (err == nil && info.Size() == 0) {
		return 0, nil
	}
	var application, tables int
	err = readAlone(ctx, path, func(pool *sql.DB) error {
		return pool.QueryRowContext(ctx, `SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema)
			FROM pragma_user_version, pragma_application_id`).Scan(&version, &application, &tables)
	})
	switch known := len(migrations.Steps()); {
	case needsRollback(err):
		return 0, nil
	case isDamage(err):
		return 0, fmt.Errorf("%s cannot be read as a database (%w). Restore it from a backup, or choose another data folder", path, err)
	case err != nil:
		return 0, fmt.Errorf("%s could not be opened (%w), and was left as it is. Check that its disk has room, and that this user may write to its folder", path, err)
	case tables > 0 && application != applicationID:
		return 0, fmt.Errorf("%s is another program's database, and was left as it is. Choose another data folder", path)
	case version > known:
		return 0, fmt.Errorf("%s was written by a newer version of Zonereach (format %d; this version knows %d), and was left as it is. "+
			"Run the newer version, or restore a backup made before the upgrade", path, version, known)
	}
	return version, nil
}

// keepCopy saves the database before an upgrade, after which the older version would refuse it.
func keepCopy(ctx context.Context, path string, version int) error {
	target := filepath.Join(filepath.Dir(path), fmt.Sprintf("zonereach.format-%d.db", version))
	if err := Backup(ctx, path, target); err != nil {
		return fmt.Errorf("the database must be upgraded, and was not, because a copy could not be kept first: %w. "+
			"With a backup elsewhere (-backup), start once with -skip-upgrade-copy", err)
	}
	slog.Info("kept a copy of the database before upgrading it; delete the copy once you are sure of the new version", "file", target)
	return nil
}

func (db *DB) migrate(ctx context.Context, steps []migrations.Step) error {
	// The first read makes the index of the journal, which takes room too.
	var version int
	err := db.evenIfFull(ctx, func() (err error) {
		version, err = schemaVersion(ctx, db.writer)
		return explain(err)
	})
	if err != nil {
		return err
	}
	if version > len(steps) {
		return fmt.Errorf("its format, %d, is from a newer version of Zonereach", version)
	}
	// Large pages suit packed audiences, and auto_vacuum gives deleted space back. Both are fixed by the first write.
	setup := `PRAGMA journal_mode = WAL`
	if version == 0 {
		setup = `PRAGMA page_size = 16384; PRAGMA auto_vacuum = FULL; ` + setup
	}
	if _, err := db.writer.ExecContext(ctx, setup); err != nil {
		return err
	}
	if version == len(steps) {
		return nil
	}
	// One transaction takes every step, so that a crash leaves no format between the old and the new.
	err = db.writeEvenIfFull(ctx, func(c *change) {
		for _, step := range steps[version:] {
			if c.err == nil {
				c.err = step(c.tx)
			}
		}
		c.exec(fmt.Sprintf(`PRAGMA application_id = %d; PRAGMA user_version = %d`, applicationID, len(steps)))
	})
	if err != nil {
		return fmt.Errorf("upgrade to format %d: %w", len(steps), err)
	}
	return nil
}
