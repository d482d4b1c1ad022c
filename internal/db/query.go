package db

import (
	"context"
	"database/sql"
	"errors"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"zonereach/internal/caller"
	"zonereach/internal/fault"
)

func notFound(what string) error {
	return fault.New(fault.NotFound, "not_found", "There is no such %s. It may have been deleted: check the address, or pick another from the list.", what)
}

// explain turns a full disk into a fault that says so.
func explain(err error) error {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		switch failure.Code() {
		// A quota or a limit on file size comes as a failed write, not as SQLITE_FULL.
		case sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE, sqlite3.SQLITE_IOERR_SHMOPEN:
			return errors.Join(fault.ErrDiskFull, err)
		}
	}
	return err
}

// change is a write transaction. After a statement fails the rest do nothing, and write returns that error.
type change struct {
	tx  *sql.Tx
	err error
	who caller.Caller
	// isAllowed is set by a test of the caller's rights, such as mustEdit. Without one, only the server may write.
	isAllowed bool
	// by is the caller's ID, for a column that says who did something. It is NULL for the server.
	by sql.NullString
	// largestValue is the size of the largest value written.
	largestValue int64
}

// write runs a transaction to its end even if ctx is cancelled, so that the caller always knows whether it was stored.
// It may call statements twice, and leaves the reserve whole.
func (db *DB) write(ctx context.Context, statements func(*change)) error {
	db.writing.Lock()
	defer db.writing.Unlock()
	attempt := func() error {
		return db.commit(ctx, func(c *change) {
			statements(c)
			c.keepReserve(&db.reserve)
		})
	}
	err := attempt()
	// The journal itself may be what fills the disk.
	if fault.Is(err, fault.DiskFull) {
		return db.withReserve(ctx, attempt)
	}
	return err
}

// writeEvenIfFull is write for what must work on a full disk, such as deleting and signing in. It may use the reserve.
func (db *DB) writeEvenIfFull(ctx context.Context, statements func(*change)) error {
	return db.evenIfFull(ctx, func() error { return db.commit(ctx, statements) })
}

func (db *DB) evenIfFull(ctx context.Context, attempt func() error) error {
	db.writing.Lock()
	defer db.writing.Unlock()
	if err := attempt(); !fault.Is(err, fault.DiskFull) {
		return err
	}
	return db.withReserve(ctx, attempt)
}

func (db *DB) commit(ctx context.Context, statements func(*change)) error {
	who, err := callerOf(ctx)
	if err != nil {
		return err
	}
	tx, err := db.writer.BeginTx(context.WithoutCancel(ctx), nil)
	if err != nil {
		return explain(err)
	}
	defer func() { _ = tx.Rollback() }()
	c := &change{tx: tx, who: who, by: sql.NullString{String: who.ID, Valid: who.ID != ""}}
	if statements(c); c.err != nil {
		return explain(c.err)
	}
	if !c.isAllowed && !who.IsServer() {
		return errUnchecked
	}
	if err := tx.Commit(); err != nil {
		return explain(err)
	}
	db.reserve.largestValue = max(db.reserve.largestValue, c.largestValue)
	return nil
}

// exec returns the number of rows changed.
func (c *change) exec(statement string, args ...any) (changed int64) {
	if c.err != nil {
		return 0
	}
	for _, arg := range args {
		switch value := arg.(type) {
		case []byte:
			c.largestValue = max(c.largestValue, int64(len(value)))
		case string:
			c.largestValue = max(c.largestValue, int64(len(value)))
		}
	}
	result, err := c.tx.Exec(statement, args...)
	if c.err = err; err == nil {
		changed, c.err = result.RowsAffected()
	}
	return changed
}

// mustChange fails the transaction with the given error if the statement changes no row.
func (c *change) mustChange(otherwise error, statement string, args ...any) {
	if c.exec(statement, args...) == 0 && c.err == nil {
		c.err = otherwise
	}
}

// read scans one row of a query on what the caller may see.
func (c *change) read(into []any, query string, args ...any) {
	if c.err == nil {
		c.err = c.tx.QueryRow(confine(c.who, query), args...).Scan(into...)
	}
}

// mustFind fails the transaction with the given error if the query finds no row.
func (c *change) mustFind(otherwise error, query string, args ...any) {
	var found bool
	c.read([]any{&found}, `SELECT EXISTS (`+query+`)`, args...)
	if c.err == nil && !found {
		c.err = otherwise
	}
}

// readAll runs a query on what the caller may see, and scans each row.
func readAll[T any](ctx context.Context, db *DB, scan func(*sql.Rows, *T) error, query string, args ...any) ([]T, error) {
	who, err := callerOf(ctx)
	if err != nil {
		return nil, err
	}
	rows, err := db.readers.QueryContext(ctx, confine(who, query), args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	values := []T{}
	for rows.Next() {
		var value T
		if err := scan(rows, &value); err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, rows.Err()
}

// readOne is readAll for a query that should find one thing, named by what.
func readOne[T any](ctx context.Context, db *DB, what string, scan func(*sql.Rows, *T) error, query string, args ...any) (*T, error) {
	values, err := readAll(ctx, db, scan, query, args...)
	if err != nil {
		return nil, err
	}
	if len(values) == 0 {
		return nil, notFound(what)
	}
	return &values[0], nil
}

// scanColumn scans a row of one column.
func scanColumn[T any](rows *sql.Rows, value *T) error { return rows.Scan(value) }

// scanPacked scans a row of one column of packed JSON.
func scanPacked[T any](rows *sql.Rows, value *T) error { return rows.Scan(packedJSON{value}) }

// needsRollback reports whether a reader met a write that a crash cut short before the file was in WAL mode.
// Only the writer can undo that.
func needsRollback(err error) bool {
	failure, ok := errors.AsType[*sqlite.Error](err)
	return ok && failure.Code() == sqlite3.SQLITE_READONLY_ROLLBACK
}

// isDamage reports whether SQLite found the file itself to be wrong.
func isDamage(err error) bool {
	const primaryCode = 0xff
	failure, ok := errors.AsType[*sqlite.Error](err)
	return ok && (failure.Code()&primaryCode == sqlite3.SQLITE_CORRUPT || failure.Code() == sqlite3.SQLITE_NOTADB)
}
