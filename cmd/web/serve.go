package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/gofrs/flock"

	"zonereach/internal/access"
	"zonereach/internal/caller"
	"zonereach/internal/catalog"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/parallel"
	"zonereach/internal/planner"
	"zonereach/internal/server"
	"zonereach/internal/server/pages"
)

// shutdownTime is how long requests in hand may take to finish. It is under the 10 s that Docker allows.
const shutdownTime = 8 * time.Second

// serve runs the server until ctx ends.
func serve(ctx context.Context, cfg *config) (err error) {
	if cfg.password == "" && !server.IsLoopback(cfg.addr) {
		return fmt.Errorf("%q can be reached from other machines, so it needs a password. Set ZONEREACH_PASSWORD, or listen on 127.0.0.1", cfg.addr)
	}
	ctx = caller.AsServer(ctx)
	lock, err := lockFolder(cfg.dataDir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()
	listener, err := net.Listen("tcp", cfg.addr)
	if err != nil {
		return fmt.Errorf("%w. Choose another address with -addr, such as 127.0.0.1:8081", err)
	}
	defer listener.Close()

	// Go lets a busy goroutine keep its thread for 10 ms at a time. With threads to spare,
	// a request gets one at once, and the system favours it over the solvers.
	runtime.GOMAXPROCS(4*parallel.Cores() + 8)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(cfg.limits.HeapBytes())
	}

	services := pages.Services{Tiles: pages.Tiles{URL: cfg.tiles, Attribution: cfg.tilesAttribution}, Version: buildVersion()}
	store, err := db.Open(ctx, filepath.Join(cfg.dataDir, db.FileName), db.Options{SkipUpgradeCopy: cfg.skipUpgradeCopy})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, store.Close()) }()
	services.Access, err = access.New(ctx, store,
		access.Settings{Password: cfg.password, Sender: server.Sender(cfg.proxies), SingleSignOn: cfg.singleSignOn})
	if err != nil {
		return err
	}
	if services.Access.HasSingleSignOn() && !services.Access.Enabled() {
		return errors.New("single sign-on admits only people who were invited. Set ZONEREACH_PASSWORD to invite them")
	}
	if services.Catalog, err = catalog.Open(store, filepath.Join(cfg.dataDir, "uploads"), cfg.limits); err != nil {
		return err
	}
	defer services.Catalog.Close()
	if err = services.Catalog.Geocoder.Start(ctx, cfg.geocoder, services.Version); err != nil {
		return fmt.Errorf("-geocoder: %w", err)
	}
	go services.Catalog.Geocoder.ForgetOldAnswers(ctx)
	if err = services.Catalog.AddSample(ctx); fault.Is(err, fault.DiskFull) {
		slog.Warn("there is no room for the sample city", "error", err)
	} else if err != nil {
		return err
	}
	if services.Planner, err = planner.Start(ctx, store, services.Catalog, cfg.limits); err != nil {
		return err
	}
	defer services.Planner.Close()
	stopErasing := services.Planner.EraseHourly(ctx)
	defer stopErasing()

	url := localURL(listener.Addr().String())
	slog.Info("listening", "url", url, "data", cfg.dataDir, "version", services.Version, "password", cfg.password != "")
	fmt.Println("Zonereach is ready. Open", url)
	return serveUntilEnd(ctx, server.NewHTTP(server.New(services, cfg.limits), cfg.limits), listener)
}

// lockFolder takes a lock that the system lets go of when the process ends, however it ends.
func lockFolder(dir string) (*flock.Flock, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("%w. Choose a folder that can be written to with -data", err)
	}
	lock := flock.New(filepath.Join(dir, "zonereach.lock"))
	locked, err := lock.TryLock()
	if err == nil && !locked {
		err = fmt.Errorf("another Zonereach server is already using the data folder %s. Stop it first, or choose another folder with -data", dir)
	}
	return lock, err
}

func serveUntilEnd(ctx context.Context, httpServer *http.Server, listener net.Listener) error {
	failed := make(chan error, 1)
	go func() { failed <- httpServer.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	slog.Info("shutting down")
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTime)
	defer cancel()
	if err := httpServer.Shutdown(grace); err != nil {
		slog.Warn("cut off requests that were still running", "error", err)
		return httpServer.Close()
	}
	return nil
}
