package e2e

import (
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	"zonereach/internal/apptest"
)

func TestTheMapWorksWithAndWithoutItsTiles(t *testing.T) {
	var broken atomic.Bool
	var referer atomic.Value
	stub := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		referer.Store(r.Referer())
		if broken.Load() {
			http.Error(w, "no tiles today", http.StatusServiceUnavailable)
		} else {
			_ = png.Encode(w, image.NewGray(image.Rect(0, 0, 256, 256)))
		}
	}))
	t.Cleanup(stub.Close)
	server, tab := start(t, apptest.Options{Args: []string{"-tiles", stub.URL + "/{z}/{x}/{y}.png", "-tiles-attribution", markup}})
	openDraft(server, tab, uploadTown(server), object{"budget": 200})
	tab.Wait(".street-tiles img.leaflet-tile-loaded")
	tab.WaitCount(".map-notice", 0)
	wantNoMarkup(t, tab, ".leaflet-control-attribution")
	// OpenStreetMap refuses requests with no Referer, and a longer one would give away a read-only link.
	if got := referer.Load(); got != server.URL+"/" {
		t.Errorf("the tile server was sent the Referer %q", got)
	}

	tab.AllowError("status of 503")
	broken.Store(true)
	tab.Click(".leaflet-control-zoom-in")
	tab.Wait(".map-notice >> did not load")
	wantText(t, solve(tab), "Reaches 16 people")
}
