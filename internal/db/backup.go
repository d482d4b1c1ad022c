package db

import (
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"zonereach/internal/fault"
)

// Backup copies the database at source, as it stands at one moment. A server may be using it meanwhile.
// An earlier backup of the same database at target is replaced once the new one is whole, and any other file there is
// refused.
func Backup(ctx context.Context, source, target string) error {
	if _, err := os.Stat(source); err != nil {
		return fmt.Errorf("there is no database to back up (%w). Give the server's data folder with -data", err)
	}
	if _, err := os.Lstat(target); !errors.Is(err, fs.ErrNotExist) {
		if err := checkReplaceable(ctx, source, target); err != nil {
			return fmt.Errorf("%s %w, so it was left as it is. Choose another name for the backup", target, err)
		}
	}
	err := copyDatabase(ctx, source, target)
	if fault.Is(err, fault.DiskFull) {
		return fmt.Errorf("there is no room for %s. The database and any earlier backup are unharmed. Free some "+
			"space there, or back up to another disk", target)
	}
	return err
}

func checkReplaceable(ctx context.Context, source, target string) error {
	if !isBackup(target) {
		return errors.New("exists and is not an unused backup")
	}
	ours, err := originOf(ctx, source)
	theirs, theirErr := originOf(ctx, target)
	if err := errors.Join(err, theirErr); err != nil {
		return fmt.Errorf("could not be compared with the database (%w)", err)
	}
	if !theirs.isOf(ours) {
		return errors.New("is the backup of another database")
	}
	return nil
}

// origin tells which database a file is, or is a copy of.
type origin struct {
	// id is "" before format 3.
	id string
	// work has the identifiers of the datasets, plans and drafts, which are random but for the sample's.
	work []string
}

func originOf(ctx context.Context, path string) (found origin, err error) {
	err = readAlone(ctx, path, func(pool *sql.DB) error {
		return pool.QueryRowContext(ctx, `SELECT coalesce((SELECT value FROM settings WHERE name = 'database_id'), ''),
			(SELECT json_group_array(id) FROM (SELECT id FROM datasets UNION SELECT id FROM plans UNION SELECT id FROM drafts)
				WHERE id != 'sample')`).Scan(&found.id, plainJSON{&found.work})
	})
	return found, err
}

// isOf knows a backup with no id by work that the database still has. One with no work holds nothing to lose.
func (o origin) isOf(database origin) bool {
	if o.id != "" && database.id != "" {
		return o.id == database.id
	}
	return len(o.work) == 0 || slices.ContainsFunc(o.work, func(id string) bool {
		return slices.Contains(database.work, id)
	})
}

// isBackup reads SQLite's file header. A database that a server has opened is in WAL mode, and a backup is not.
func isBackup(path string) bool {
	const modeAt, rollbackMode, applicationAt = 18, 1, 68
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	header := make([]byte, 100)
	_, err = io.ReadFull(file, header)
	return err == nil && header[modeAt] == rollbackMode &&
		binary.BigEndian.Uint32(header[applicationAt:]) == applicationID
}

const partialMark = ".partial-"

// copyDatabase gives the copy its name only once it is whole, so that one cut short is never mistaken for a backup.
func copyDatabase(ctx context.Context, source, target string) error {
	removePartialCopies(target)
	partial, err := os.CreateTemp(filepath.Dir(target), filepath.Base(target)+partialMark+"*")
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s cannot be written (%w). Choose a folder that exists, and that this user may write to",
			target, ExplainDisk(failure.Err))
	} else if err != nil {
		return err
	}
	defer os.Remove(partial.Name())
	err = readAlone(ctx, source, func(pool *sql.DB) error {
		_, err := pool.ExecContext(ctx, `VACUUM INTO ?`, partial.Name())
		return err
	})
	if err := errors.Join(err, partial.Sync(), partial.Close()); err != nil {
		return fmt.Errorf("copy the database: %w", ExplainDisk(explain(err)))
	}
	if err := os.Rename(partial.Name(), target); err != nil {
		return err
	}
	// The name must outlast a power cut too. Not every system can sync a folder.
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}

// removePartialCopies clears what a killed backup left, which an image with no shell could not.
func removePartialCopies(target string) {
	entries, _ := os.ReadDir(filepath.Dir(target))
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), filepath.Base(target)+partialMark) {
			_ = os.Remove(filepath.Join(filepath.Dir(target), entry.Name()))
		}
	}
}

// readAlone lends a connection of its own to a database that need not be open.
// Readers share an index of the journal in a file.
// With no room for that, one connection can still read by locking others out.
func readAlone(ctx context.Context, path string, read func(*sql.DB) error) error {
	pool, err := connect(path, readOnly, 1)
	if err != nil {
		return err
	}
	if _, err := schemaVersion(ctx, pool); fault.Is(explain(err), fault.DiskFull) {
		_ = pool.Close()
		if pool, err = connect(path, "mode=rw&_pragma=locking_mode(exclusive)&"+everyConnection, 1); err != nil {
			return err
		}
	}
	return errors.Join(read(pool), pool.Close())
}
