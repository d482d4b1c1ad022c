// Package geocode finds addresses through a service that answers as Nominatim does, and keeps to its usage policy.
// It is the only part of the server that calls another host, and it is off until the server's owner turns it on.
package geocode

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"sync/atomic"
	"time"

	"github.com/paulmach/orb"
	"golang.org/x/sync/semaphore"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// CacheLife is how long an answer is kept.
const CacheLife = 30 * 24 * time.Hour

// longestQuery is in characters. A longer cell is a description, and no address.
const longestQuery = 300

// ErrOff refuses a search on a server with no geocoder.
var ErrOff = fault.New(fault.Conflict, "geocoder_off",
	"This server does not look up addresses. An administrator can turn that on under Settings.")

// Geocoder is safe for concurrent use. One serves the whole server, since the service's rate is for all its users.
type Geocoder struct {
	// Interval is the least time between requests, and Timeout the longest wait for an answer.
	Interval, Timeout time.Duration

	db       *db.DB
	agent    string
	settings atomic.Pointer[Settings]
	// lastFailed holds the text of the query that last stopped a list.
	lastFailed atomic.Value
	// turn has one place, and is first come, first served: a search on the map waits for one row of a long list.
	turn *semaphore.Weighted
	// notBefore is guarded by turn.
	notBefore time.Time
}

// New returns a geocoder that is off.
func New(store *db.DB) *Geocoder {
	g := &Geocoder{
		Interval: time.Second, Timeout: 15 * time.Second, db: store, agent: "Zonereach", turn: semaphore.NewWeighted(1),
	}
	g.settings.Store(&Settings{})
	return g
}

// Query is what is sent to the service.
type Query struct {
	Text string
	// Near, unless zero, favours matches round a place. Only its square of half a degree is sent.
	Near orb.Point
}

// Match is one place that an address may mean.
type Match struct {
	Name      string    `json:"name"`
	Lat       float64   `json:"lat"`
	Lon       float64   `json:"lon"`
	Precision Precision `json:"precision"`
	// HouseNumber is nil when the service gives no parts of the address, and "" when those have none.
	HouseNumber *string `json:"house_number,omitempty"`
}

// Place returns where the match is.
func (m Match) Place() orb.Point { return orb.Point{m.Lon, m.Lat} }

// Precision says how much ground a match stands for.
type Precision string

// The precisions. An area is a postcode, a district, a town or anything larger.
const (
	Building Precision = "building"
	Street   Precision = "street"
	Area     Precision = "area"
)

// Search returns the matches of a query, best first. It asks the service only for what it has not asked before.
func (g *Geocoder) Search(ctx context.Context, query Query) ([]Match, error) {
	if length := len([]rune(strings.TrimSpace(query.Text))); length == 0 || length > longestQuery {
		return nil, fault.New(fault.Unusable, "bad_value", "Give an address of at most %d characters.", longestQuery)
	}
	if matches, isKnown, err := g.cached(ctx, query); isKnown || err != nil {
		return matches, err
	}
	if err := g.turn.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer g.turn.Release(1)
	// Whoever went first may have asked the same.
	if matches, isKnown, err := g.cached(ctx, query); isKnown || err != nil {
		return matches, err
	}
	if err := g.waitForService(ctx); err != nil {
		return nil, err
	}
	service := g.Settings().URL
	if service == "" {
		return nil, ErrOff
	}
	matches, pause, err := g.ask(ctx, service, query)
	g.notBefore = time.Now().Add(max(pause, g.Interval))
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	text, err := json.Marshal(matches)
	if err != nil {
		return nil, err
	}
	return matches, g.db.SaveGeocoded(caller.AsServer(ctx), hashOf(service, query), string(text))
}

func (g *Geocoder) waitForService(ctx context.Context) error {
	const longestWait = 10 * time.Second
	wait := time.Until(g.notBefore)
	if wait > longestWait {
		return unavailable("has asked for a pause of " + format.Count(int(wait.Minutes())+1, "minute", "minutes"))
	}
	select {
	case <-time.After(wait):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (g *Geocoder) cached(ctx context.Context, query Query) (matches []Match, isKnown bool, err error) {
	service := g.Settings().URL
	if service == "" {
		return nil, false, ErrOff
	}
	text, err := g.db.Geocoded(ctx, hashOf(service, query))
	if err != nil || text == "" {
		return nil, false, err
	}
	err = json.Unmarshal([]byte(text), &matches)
	return matches, true, err
}

func hashOf(service string, query Query) []byte {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q", service, Folded(query.Text), query.viewbox()))
	return sum[:]
}

// Folded is the form in which two addresses are the same, whatever their case and spacing.
func Folded(address string) string {
	return strings.Join(strings.Fields(strings.ToLower(address)), " ")
}

// ForgetOldAnswers wipes answers as they pass CacheLife, until ctx ends.
func (g *Geocoder) ForgetOldAnswers(ctx context.Context) {
	for ctx.Err() == nil {
		if err := g.db.ForgetGeocoded(ctx, time.Now().Add(-CacheLife)); err != nil && ctx.Err() == nil {
			slog.Warn("the geocoder's old answers stay on the disk for now", "error", err)
		}
		select {
		case <-time.After(time.Hour):
		case <-ctx.Done():
		}
	}
}
