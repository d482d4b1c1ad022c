package db

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"zonereach/internal/dataset"
)

//go:embed migrations/*.sql
var migrationFiles embed.FS

// applicationID, "Zone" in ASCII, marks a SQLite file as ours.
const applicationID = 0x5a6f6e65

// migrations returns the scripts in order. Script n brings the schema to version n, and never changes once released.
func migrations() []string {
	names, err := fs.Glob(migrationFiles, "migrations/*.sql")
	if err != nil {
		panic(err)
	}
	scripts := make([]string, len(names))
	for i, name := range names {
		script, err := migrationFiles.ReadFile(name)
		if err != nil {
			panic(err)
		}
		scripts[i] = string(script)
	}
	return scripts
}

func schemaVersion(ctx context.Context, pool *sql.DB) (version int, err error) {
	err = pool.QueryRowContext(ctx, `PRAGMA user_version`).Scan(&version)
	return version, err
}

// refuseForeign looks at an existing file without writing to it, and refuses one that this version must not change.
func refuseForeign(ctx context.Context, path string) error {
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || (err == nil && info.Size() == 0) {
		return nil
	}
	pool, err := connect(path, readOnly, 1)
	if err != nil {
		return err
	}
	defer pool.Close()
	var version, application, tables int
	err = pool.QueryRowContext(ctx, `SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_user_version, pragma_application_id`).Scan(&version, &application, &tables)
	switch known := len(migrations()); {
	case needsRollback(err):
		return nil
	case err != nil:
		return fmt.Errorf("%s cannot be read as a database (%w). Restore it from a backup, or choose another data folder", path, err)
	case tables > 0 && application != applicationID:
		return fmt.Errorf("%s is another program's database, and was left as it is. Choose another data folder", path)
	case version > known:
		return fmt.Errorf("%s was written by a newer version of Zonereach (format %d; this version knows %d), and was left as it is. "+
			"Run the newer version, or restore a backup made before the upgrade", path, version, known)
	}
	return nil
}

func (db *DB) migrate(ctx context.Context, scripts []string) error {
	version, err := schemaVersion(ctx, db.writer)
	if err != nil {
		return err
	}
	if version > len(scripts) {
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
	for ; version < len(scripts); version++ {
		err := db.write(ctx, func(c *change) {
			c.exec(scripts[version])
			if version+1 == 2 {
				c.addInventoryFacts()
			}
			c.exec(fmt.Sprintf(`PRAGMA application_id = %d; PRAGMA user_version = %d`, applicationID, version+1))
		})
		if err != nil {
			return fmt.Errorf("upgrade to format %d: %w", version+1, err)
		}
	}
	return nil
}

// addInventoryFacts is the part of format 2 that SQL cannot do, since inventories are packed.
func (c *change) addInventoryFacts() {
	for id := ""; c.err == nil; {
		var inventory dataset.Inventory
		err := c.tx.QueryRow(`SELECT dataset_id, packed FROM inventories WHERE dataset_id > ? ORDER BY dataset_id LIMIT 1`, id).
			Scan(&id, packedJSON{&inventory})
		if errors.Is(err, sql.ErrNoRows) {
			return
		}
		c.err = err
		c.exec(`UPDATE datasets SET summary = json_patch(summary, ?) WHERE id = ?`, plainJSON{inventory.Facts()}, id)
	}
}
