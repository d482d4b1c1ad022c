// Package e2e tests the real binary in a real browser.
package e2e

import (
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

func TestMain(m *testing.M) { apptest.Main(m) }

// start runs a new server, with its sample city, and a browser of its own.
func start(t *testing.T, options apptest.Options) (*apptest.Server, *browsertest.Tab) {
	t.Helper()
	t.Parallel()
	server := apptest.Start(t, options)
	return server, browsertest.Open(t, server.URL)
}
