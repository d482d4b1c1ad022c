// Command web runs Zonereach: the pages, the API and the solver, in one process.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"zonereach/internal/access"
	"zonereach/internal/db"
)

func main() {
	if err := run(); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "zonereach:", err)
		os.Exit(1)
	}
}

func run() error {
	cfg, err := readConfig(os.Args[1:], os.Getenv, os.Stderr)
	if err != nil {
		return err
	}
	slog.SetDefault(slog.New(slog.NewJSONHandler(os.Stderr, &slog.HandlerOptions{Level: cfg.logLevel})))
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second signal then ends the process at once.
	context.AfterFunc(ctx, stop)

	switch {
	case cfg.showVersion:
		fmt.Println("zonereach", buildVersion())
		return nil
	case cfg.checkHealth:
		return checkHealth(ctx, cfg.addr)
	case cfg.backupTo != "":
		if err := db.Backup(ctx, filepath.Join(cfg.dataDir, db.FileName), cfg.backupTo); err != nil {
			return err
		}
		fmt.Println("Backed up to", cfg.backupTo)
		return nil
	case cfg.adminLinkFor != "":
		return printAdminLink(ctx, cfg)
	default:
		return serve(ctx, cfg)
	}
}

// printAdminLink gets a locked-out administrator back in, whether or not the server runs.
func printAdminLink(ctx context.Context, cfg *config) (err error) {
	store, err := db.OpenBesideServer(ctx, filepath.Join(cfg.dataDir, db.FileName))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, store.Close()) }()
	invitation, err := access.RescueAdmin(ctx, store, cfg.adminLinkFor, localURL(cfg.addr))
	if err != nil {
		return err
	}
	fmt.Printf("%s is an administrator. This link sets their password, once, within a week.\n"+
		"If you reach the server by another address, put that before %s.\n%s\n",
		invitation.Email, access.LinkPath, invitation.Link)
	return nil
}
