package db

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Backup copies the database at source to a new file, as it stands at one moment. A server may be using it meanwhile.
func Backup(ctx context.Context, source, target string) error {
	if _, err := os.Stat(source); err != nil {
		return fmt.Errorf("there is no database to back up (%w). Give the server's data folder with -data", err)
	}
	if _, err := os.Stat(target); err == nil {
		return fmt.Errorf("%s exists, and was left as it is. Choose a new name for the backup", target)
	}
	// The copy takes its name only once it is whole, so that a backup cut short is never mistaken for one.
	partial, err := os.CreateTemp(filepath.Dir(target), filepath.Base(target)+".partial-*")
	if err != nil {
		return err
	}
	defer os.Remove(partial.Name())
	pool, err := connect(source, readOnly, 1)
	if err != nil {
		return errors.Join(err, partial.Close())
	}
	_, err = pool.ExecContext(ctx, `VACUUM INTO ?`, partial.Name())
	if err := errors.Join(err, pool.Close(), partial.Sync(), partial.Close()); err != nil {
		return fmt.Errorf("copy the database: %w", err)
	}
	return os.Rename(partial.Name(), target)
}
