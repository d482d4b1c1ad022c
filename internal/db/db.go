// Package db stores everything in one SQLite file, through one writer beside a pool of readers.
package db

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"

	_ "modernc.org/sqlite" // registers the driver

	"zonereach/internal/caller"
	"zonereach/internal/db/migrations"
	"zonereach/internal/fault"
)

// FileName is the database's name in the data folder.
const FileName = "zonereach.db"

// DB is safe for concurrent use. One process at a time may open a file, which its caller ensures.
type DB struct {
	writer, readers *sql.DB
	// writing is held for each write, so that none takes the room that another has freed from the reserve.
	writing sync.Mutex
	reserve reserve
	// lending is held while the reserve is given up.
	lending sync.RWMutex
	// importing holds the identifiers of the audiences being written, which a sweep must leave alone.
	importing sync.Map
}

const (
	// temp_store keeps SQLite from leaving files outside the data folder.
	everyConnection = "_busy_timeout=10000&_pragma=temp_store(memory)"
	readOnly        = "mode=ro&" + everyConnection
	// synchronous=FULL keeps what was acknowledged through a power cut, and secure_delete overwrites what is deleted.
	readWrite = everyConnection + "&_txlock=immediate&_foreign_keys=on&_synchronous=FULL" +
		"&_pragma=secure_delete(on)&_pragma=journal_size_limit(33554432)"
)

// Options change how a database is opened.
type Options struct {
	// SkipUpgradeCopy lets an older format be upgraded without a copy of it being kept first.
	SkipUpgradeCopy bool
}

// Open opens or creates the database, brings it up to date, and clears away what a crash left behind.
func Open(ctx context.Context, path string, options ...Options) (*DB, error) {
	db, err := openFile(caller.AsServer(ctx), path, len(options) == 0 || !options[0].SkipUpgradeCopy)
	if fault.Is(ExplainDisk(explain(err)), fault.DiskFull) {
		return nil, fmt.Errorf("the disk that holds %s is full, with no room even to start. The database is unharmed, and must not be replaced by a backup. "+
			"Free some space, and start again", path)
	}
	return db, err
}

func openFile(ctx context.Context, path string, keepsCopy bool) (*DB, error) {
	version, err := storedFormat(ctx, path)
	if err != nil {
		return nil, err
	}
	if keepsCopy && version > 0 && version < len(migrations.Steps()) {
		if err := keepCopy(ctx, path, version); err != nil {
			return nil, err
		}
	}
	// SQLite would create the file readable by everyone, and gives its journal the file's permissions.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return nil, err
	}
	if err := file.Close(); err != nil {
		return nil, err
	}
	db, err := connectBoth(path)
	if err != nil {
		return nil, err
	}
	if err = db.migrate(ctx, migrations.Steps()); err == nil {
		err = db.eraseLeftovers(ctx)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("open %s: %w", path, err), db.Close())
	}
	return db, nil
}

// OpenBesideServer opens a database that a server may be using, for a few small writes. It upgrades and clears nothing.
func OpenBesideServer(ctx context.Context, path string) (*DB, error) {
	version, err := storedFormat(ctx, path)
	if err != nil {
		return nil, err
	}
	if version != len(migrations.Steps()) {
		return nil, fmt.Errorf("%s is not a database of this version. Check -data, or start the server first", path)
	}
	return connectBoth(path)
}

func connectBoth(path string) (_ *DB, err error) {
	db := &DB{reserve: reserveFor(path)}
	if db.writer, err = connect(path, readWrite, 1); err != nil {
		return nil, err
	}
	if db.readers, err = connect(path, readOnly, 8); err != nil {
		return nil, errors.Join(err, db.writer.Close())
	}
	return db, nil
}

func connect(path, options string, connections int) (*sql.DB, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	// Only in a file: address does the driver pass mode=ro on, and there a ? or # in the path must be escaped.
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/"), RawQuery: options}
	pool, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
	return pool, nil
}

// Close closes the writer last, so that it folds the journal into the file.
func (db *DB) Close() error { return errors.Join(db.readers.Close(), db.writer.Close()) }

// Ping reports whether the database can be read.
func (db *DB) Ping(ctx context.Context) error {
	_, err := schemaVersion(ctx, db.readers)
	return err
}

// NewID returns a random identifier of 80 bits.
func NewID() string { return strings.ToLower(rand.Text()[:16]) }
