// Package geocodetest is a local stand-in for Nominatim.
package geocodetest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// Place is one match, with Nominatim's rank: 30 for a house, 26 for a street and 16 for a town.
type Place struct {
	Lat, Lon float64
	Rank     int
}

// House returns the one exact match at a place.
func House(lat, lon float64) []Place { return []Place{{lat, lon, 30}} }

// Request is one that the stub has had.
type Request struct {
	Query, Viewbox, Agent string
	At                    time.Time
}

// Stub answers /search.
type Stub struct {
	URL string

	mu       sync.Mutex
	requests []Request
	failures map[string]http.HandlerFunc
}

// Start serves the matches of each street, which is a query's text before its first comma.
func Start(t testing.TB, streets map[string][]Place) *Stub {
	stub := &Stub{failures: map[string]http.HandlerFunc{}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		query := r.URL.Query().Get("q")
		street, _, _ := strings.Cut(query, ",")
		stub.mu.Lock()
		stub.requests = append(stub.requests, Request{query, r.URL.Query().Get("viewbox"), r.UserAgent(), time.Now()})
		fail := stub.failures[street]
		delete(stub.failures, street)
		stub.mu.Unlock()
		switch {
		case fail != nil:
			fail(w, r)
		case r.URL.Path != "/search" || r.URL.Query().Get("format") != "jsonv2":
			http.NotFound(w, r)
		default:
			_ = json.NewEncoder(w).Encode(answer(query, streets[street]))
		}
	}))
	t.Cleanup(server.Close)
	stub.URL = server.URL
	return stub
}

func answer(query string, places []Place) []map[string]any {
	matches := []map[string]any{}
	for i, place := range places {
		matches = append(matches, map[string]any{
			"display_name": fmt.Sprintf("%s, Ward %d", query, i+1), "place_rank": place.Rank,
			"lat": fmt.Sprint(place.Lat), "lon": fmt.Sprint(place.Lon),
		})
	}
	return matches
}

// FailOnce has the next request for a street handled otherwise.
func (s *Stub) FailOnce(street string, fail http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.failures[street] = fail
}

// Refuse answers with a status, and asks for a pause of so many seconds.
func Refuse(status, seconds int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", fmt.Sprint(seconds))
		w.WriteHeader(status)
	}
}

// Hang answers nothing until the asker has left.
func Hang(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// Requests lists those so far.
func (s *Stub) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

// Queries lists the texts that were asked for.
func (s *Stub) Queries() (queries []string) {
	for _, request := range s.Requests() {
		queries = append(queries, request.Query)
	}
	return queries
}
