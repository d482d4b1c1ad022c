package server

import (
	"net/http/httptest"
	"path/filepath"
	"testing"

	"github.com/labstack/echo/v4"

	"zonereach/internal/access"
	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/db"
	"zonereach/internal/limits"
	"zonereach/internal/planner"
	"zonereach/internal/server/pages"
)

const (
	boards = "id,name,lat,lon,price,price_period,probability,Vendor\nA,Canal St,10,1,24,day,1,Acme\nB,Union Sq,10,1.01,48,day,0.5,Acme\n"
	points = "person_id,lat,lon,time\nalice-77,10,1,2026-05-04 08:00\nbob-88,10,1.01,2026-05-04 09:00\nbob-88,,,2026-05-04 09:00\n"
	zones  = `{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"All","min_influence":1.5,"circle":{"lat":10,"lon":1,"radius_m":9}},` +
		`"geometry":{"type":"Polygon","coordinates":[[[0,9],[2,9],[2,11],[0,11],[0,9]]]}}]}`
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// start serves the real router on a real database, in this process so that a test can see its routes.
func start(t *testing.T, password string, changes ...func(*limits.Limits)) (*apptest.Client, *echo.Echo) {
	t.Helper()
	client, router, _ := startWithServices(t, password, changes...)
	return client, router
}

func startWithServices(t *testing.T, password string, changes ...func(*limits.Limits)) (*apptest.Client, *echo.Echo, pages.Services) {
	t.Helper()
	limit, dir := limits.Default(), t.TempDir()
	for _, change := range changes {
		change(&limit)
	}
	var services pages.Services
	var err error
	store, err := db.Open(asServer(t), filepath.Join(dir, db.FileName))
	must(t, err)
	services.Access, err = access.New(asServer(t), store, access.Settings{Password: password, Sender: Sender(nil)})
	must(t, err)
	services.Catalog, err = catalog.Open(store, filepath.Join(dir, "uploads"), limit)
	must(t, err)
	services.Planner, err = planner.Start(asServer(t), store, services.Catalog, limit)
	must(t, err)
	router := New(services, limit)
	listening := httptest.NewUnstartedServer(nil)
	listening.Config = NewHTTP(router, limit)
	listening.Start()
	t.Cleanup(func() {
		listening.CloseClientConnections()
		listening.Close()
		services.Planner.Close()
		services.Catalog.Close()
		must(t, store.Close())
	})
	return apptest.NewClient(t, listening.URL), router, services
}

func request(datasetID, budget string) string {
	return `{"dataset_id": "` + datasetID + `", "flight_days": 1, "slot_minutes": 720, "counting": "slot", "plan_for": "sample", "budget": ` + budget + `, "zones": ` + zones + `}`
}
