package db

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"

	"zonereach/internal/fault"
)

// ReserveName is the file in the data folder that holds room on the disk for the writes that must work when it is full.
const ReserveName = "zonereach.reserve"

// reserve is given up when the disk is full, so that the journal can be folded into the database and a deletion written.
// It is guarded by DB.writing.
type reserve struct {
	path, databasePath string
	// largestValue is the size of the largest value stored. Deleting one overwrites its pages, and moves as many into their place.
	largestValue int64
}

func reserveFor(databasePath string) reserve {
	return reserve{path: filepath.Join(filepath.Dir(databasePath), ReserveName), databasePath: databasePath}
}

// sizeFor returns the room to hold for a database of some size, part of which may still be only in the journal.
func (r *reserve) sizeFor(databaseBytes, largestValue int64) int64 {
	const step = 1 << 20
	size := step + 2*largestValue
	if info, err := os.Stat(r.databasePath); err == nil {
		size += max(databaseBytes-info.Size(), 0)
	}
	return (size + step - 1) / step * step
}

// resize takes as much of the room as there is, and fails if that is not all of it.
func (r *reserve) resize(size int64) error {
	if info, err := os.Stat(r.path); err == nil && info.Size() == size {
		return nil
	}
	file, err := os.OpenFile(r.path, os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return ExplainDisk(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if info.Size() > size {
		return file.Truncate(size)
	}
	if allocate(file, size) == nil {
		return nil
	}
	zeros := make([]byte, 64<<10)
	for at := info.Size(); at < size && err == nil; at += int64(len(zeros)) {
		_, err = file.WriteAt(zeros[:min(size-at, int64(len(zeros)))], at)
	}
	return ExplainDisk(err)
}

const selectDatabaseBytes = `SELECT page_count * page_size FROM pragma_page_count, pragma_page_size`

// keepReserve fails a transaction that would leave too little room to fold it into the database and to delete it again.
func (c *change) keepReserve(r *reserve) {
	var databaseBytes int64
	if c.err == nil {
		c.err = c.tx.QueryRow(selectDatabaseBytes).Scan(&databaseBytes)
	}
	if c.err == nil && databaseBytes > largestFile() {
		c.err = fault.ErrDiskFull
	}
	if c.err == nil {
		c.err = r.resize(r.sizeFor(databaseBytes, max(r.largestValue, c.largestValue)))
	}
}

// withReserve lends the reserve's room to some work, with the journal emptied before and after. The caller holds DB.writing.
func (db *DB) withReserve(ctx context.Context, work func() error) error {
	db.lending.Lock()
	defer db.lending.Unlock()
	if err := db.reserve.resize(0); err != nil && !fault.Is(err, fault.DiskFull) {
		return err
	}
	// These may fail while a backup reads, and the work may fit all the same.
	_ = db.checkpoint(ctx)
	err := work()
	_ = db.checkpoint(ctx)
	db.refillReserve(ctx)
	return err
}

// BesideReserve returns a writer to a file on the database's disk that never takes the room which the reserve has lent.
func (db *DB) BesideReserve(file io.Writer) io.Writer { return besideReserve{db, file} }

type besideReserve struct {
	db   *DB
	file io.Writer
}

func (b besideReserve) Write(data []byte) (int, error) {
	b.db.lending.RLock()
	defer b.db.lending.RUnlock()
	return b.file.Write(data)
}

// refillReserve takes what room it can. Until that is enough, write refuses.
func (db *DB) refillReserve(ctx context.Context) {
	var databaseBytes int64
	_ = db.writer.QueryRowContext(context.WithoutCancel(ctx), selectDatabaseBytes).Scan(&databaseBytes)
	_ = db.reserve.resize(db.reserve.sizeFor(databaseBytes, db.reserve.largestValue))
}

// fitReserve sizes the reserve by what is stored now.
func (db *DB) fitReserve(ctx context.Context) error {
	db.writing.Lock()
	defer db.writing.Unlock()
	err := db.writer.QueryRowContext(context.WithoutCancel(ctx), `SELECT coalesce(max(size), 0) FROM (
		SELECT max(length(packed)) AS size FROM audience_parts UNION ALL SELECT max(length(packed)) FROM inventories
		UNION ALL SELECT max(length(inventory)) FROM past_revisions UNION ALL SELECT max(length(packed)) FROM plan_parts
		UNION ALL SELECT max(octet_length(request)) FROM drafts)`).Scan(&db.reserve.largestValue)
	db.refillReserve(ctx)
	return explain(err)
}

// checkpoint folds the journal into the database, and empties it.
func (db *DB) checkpoint(ctx context.Context) error {
	var blocked, pages, moved int
	err := db.writer.QueryRowContext(context.WithoutCancel(ctx), `PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&blocked, &pages, &moved)
	if err == nil && blocked != 0 {
		return errNotErased
	}
	return explain(err)
}

// ExplainDisk turns the system's error for a full disk, a quota or a limit on file size into a fault that says so.
func ExplainDisk(err error) error {
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG) {
		return errors.Join(fault.ErrDiskFull, err)
	}
	return err
}
