package geocode

import (
	"context"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/geocode/geocodetest"
)

var town = map[string][]geocodetest.Place{
	"1 Mill Lane":  geocodetest.House(40.71, -74.01),
	"2 Mill Lane":  geocodetest.House(40.72, -74.01),
	"3 Mill Lane":  {{Lat: 40.73, Lon: -74.01, Rank: 30}, {Lat: 40.7302, Lon: -74.01, Rank: 30}},
	"4 High St":    {{Lat: 40.70, Lon: -74, Rank: 30}, {Lat: 40.75, Lon: -74, Rank: 30}},
	"5 Long Road":  {{Lat: 40.70, Lon: -74, Rank: 26}},
	"6 Lost Way":   {{Lat: 40.70, Lon: -74, Rank: 16}},
	"7 Stray Ave":  geocodetest.House(34.05, -118.24),
	"Harbour Road": geocodetest.House(40.70, -74.02),
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func asServer(t *testing.T) context.Context { return caller.AsServer(t.Context()) }

func start(t *testing.T) (*Geocoder, *geocodetest.Stub) {
	t.Helper()
	store, err := db.Open(asServer(t), filepath.Join(t.TempDir(), db.FileName))
	must(t, err)
	t.Cleanup(func() { must(t, store.Close()) })
	g, stub := New(store), geocodetest.Start(t, town)
	g.Interval = 0
	must(t, g.Start(asServer(t), "", "1.2"))
	_, err = g.Configure(asServer(t), stub.URL+"/search/")
	must(t, err)
	return g, stub
}

func inTown(streets ...string) (addresses []Address) {
	for _, street := range streets {
		addresses = append(addresses, Address{Street: street}.In("New York"))
	}
	return addresses
}

func quietly(int, int) {}

func TestOnlyOneBuildingAmongTheOthersIsSure(t *testing.T) {
	g, _ := start(t)
	addresses := inTown("1 Mill Lane", "2 Mill Lane", "3 Mill Lane", "4 High St", "5 Long Road", "6 Lost Way",
		"7 Stray Ave", "Harbour Road", "8 Nowhere", "")
	must(t, g.LookUp(asServer(t), addresses, quietly))
	findings, err := g.Known(asServer(t), addresses, nil)
	must(t, err)
	for i, want := range []Doubt{"", "", "", Several, OnlyStreet, OnlyArea, FarOff, NoNumber, NoMatch, NotLookedUp} {
		if findings[i].Doubt != want {
			t.Errorf("%s: got %q, want %q", addresses[i], findings[i].Doubt, want)
		}
	}
}

func TestABuildingWithAnotherHouseNumberIsAGuess(t *testing.T) {
	for _, c := range []struct {
		street, parts string
		want          Doubt
	}{
		{"12 Mill Lane", `{"house_number": "10-12"}`, ""},
		{"Mühlweg 12b", `{"house_number": "12 B"}`, ""},
		{"Route 9", `{"house_number": "1200"}`, NoNumber},
		{"Route 9", `{"amenity": "Route 9 Diner"}`, NoNumber},
		{"Broadway & 42nd St", `null`, NoNumber},
	} {
		answer := `[{"lat": "1", "lon": "2", "place_rank": 30, "address": ` + c.parts + `}]`
		matches, err := readMatches(strings.NewReader(answer))
		must(t, err)
		if got := judge(Address{Street: c.street}, matches).Doubt; got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestAMatchIsFarOffWithoutNeighbours(t *testing.T) {
	g, _ := start(t)
	stray := inTown("7 Stray Ave")
	must(t, g.LookUp(asServer(t), stray, quietly))
	east := []orb.Point{{-74, 40.7}, {-74, 40.71}, {-74, 40.72}, {-74, 40.73}, {-74, 40.74}}
	west := []orb.Point{{-118.2, 34}, {-118.2, 34.01}, {-118.2, 34.02}}
	for name, c := range map[string]struct {
		others []orb.Point
		want   Doubt
	}{
		"alone in the list":            {nil, ""},
		"one of two":                   {east[:1], FarOff},
		"with one other stray":         {slices.Concat(east, west[:1]), FarOff},
		"in the smaller of two cities": {slices.Concat(east, west), ""},
	} {
		findings, err := g.Known(asServer(t), stray, c.others)
		if must(t, err); findings[0].Doubt != c.want {
			t.Errorf("%s: got %q, want %q", name, findings[0].Doubt, c.want)
		}
	}
}

func TestRequestsAreSpacedIdentifiedAndNeverRepeated(t *testing.T) {
	g, stub := start(t)
	g.Interval = 40 * time.Millisecond
	var users sync.WaitGroup
	for _, street := range []string{"1 Mill Lane", "1  mill LANE", "2 Mill Lane", "8 Nowhere", "8 Nowhere"} {
		users.Go(func() {
			if _, err := g.Search(asServer(t), Query{Text: street}); err != nil {
				t.Error(err)
			}
		})
	}
	users.Wait()
	requests := stub.Requests()
	if len(requests) != 3 {
		t.Fatalf("asked %q", stub.Queries())
	}
	for i, request := range requests {
		if !strings.HasPrefix(request.Agent, "Zonereach/1.2") || (i > 0 && request.At.Sub(requests[i-1].At) < g.Interval) {
			t.Errorf("request %d of %+v", i, requests)
		}
	}
}

func TestAFailureStopsTheListAndTheNextTryTakesThatAddressLast(t *testing.T) {
	elsewhere := geocodetest.Start(t, town)
	for want, fail := range map[string]http.HandlerFunc{
		"too many requests":      geocodetest.Refuse(http.StatusTooManyRequests, 0),
		"refuses this server":    geocodetest.Refuse(http.StatusForbidden, 0),
		"error 502":              geocodetest.Refuse(http.StatusBadGateway, 0),
		"did not answer in time": geocodetest.Hang,
		"not in Nominatim's":     func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>")) },
		"error 302": func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Retry-After", "0")
			http.Redirect(w, r, elsewhere.URL+r.RequestURI, http.StatusFound)
		},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			g, stub := start(t)
			g.Timeout = 2 * time.Second
			addresses := inTown("1 Mill Lane", "2 Mill Lane", "3 Mill Lane")
			stub.FailOnce("2 Mill Lane", fail)
			err := fault.From(g.LookUp(asServer(t), addresses, quietly))
			if err.Code != Unavailable || !strings.Contains(err.Message, want) || len(stub.Requests()) != 2 {
				t.Fatalf("got %v after %q", err, stub.Queries())
			}
			must(t, g.LookUp(asServer(t), addresses, quietly))
			if asked := stub.Queries(); len(asked) != 4 || asked[3] != asked[1] || len(elsewhere.Requests()) > 0 {
				t.Errorf("asked %q", asked)
			}
		})
	}
}

func TestALongPauseIsKeptWithoutAsking(t *testing.T) {
	g, stub := start(t)
	stub.FailOnce("1 Mill Lane", geocodetest.Refuse(http.StatusTooManyRequests, 600))
	_, _ = g.Search(asServer(t), Query{Text: "1 Mill Lane"})
	_, err := g.Search(asServer(t), Query{Text: "2 Mill Lane"})
	if !strings.Contains(fault.From(err).Message, "10 minutes") || len(stub.Requests()) != 1 {
		t.Errorf("got %v after %q", err, stub.Queries())
	}
}

func TestAnswersGoWhenOldOrWhenTheGeocoderIsTurnedOff(t *testing.T) {
	g, stub := start(t)
	search := func(wantRequests int) {
		t.Helper()
		_, err := g.Search(asServer(t), Query{Text: "1 Mill Lane", Near: orb.Point{-74.013, 40.712}})
		if must(t, err); len(stub.Requests()) != wantRequests {
			t.Fatalf("asked %d times, want %d", len(stub.Requests()), wantRequests)
		}
	}
	search(1)
	must(t, g.db.ForgetGeocoded(asServer(t), time.Now().Add(-CacheLife)))
	search(1)
	must(t, g.db.ForgetGeocoded(asServer(t), time.Now()))
	search(2)
	_, err := g.Configure(asServer(t), "")
	must(t, err)
	if _, err := g.Search(asServer(t), Query{Text: "1 Mill Lane"}); fault.From(err).Code != "geocoder_off" {
		t.Errorf("while off, got %v", err)
	}
	_, err = g.Configure(asServer(t), stub.URL)
	must(t, err)
	search(3)
	if box := stub.Requests()[0].Viewbox; box != "-74.5,40,-73.5,41" {
		t.Errorf("the map's place was sent as %s", box)
	}
}

func TestTheFlagOverrulesThePage(t *testing.T) {
	g, stub := start(t)
	if _, err := g.Configure(asServer(t), "nominatim"); fault.From(err).Code != "bad_value" {
		t.Errorf("got %v", err)
	}
	must(t, g.Start(asServer(t), Off, "1.2"))
	if _, err := g.Configure(asServer(t), stub.URL); g.IsOn() || fault.From(err).Code != "set_by_flag" {
		t.Errorf("got %v and %+v", err, g.Settings())
	}
	if must(t, g.Start(asServer(t), "", "1.2")); g.Settings().URL != stub.URL {
		t.Errorf("without the flag, got %+v", g.Settings())
	}
}
