package geocode

import (
	"context"
	"net/url"
	"strings"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// OpenStreetMap's public service, the terms on which it may be used, and the credit that its data asks for.
const (
	PublicURL = "https://nominatim.openstreetmap.org"
	PolicyURL = "https://operations.osmfoundation.org/policies/nominatim/"
	Credit    = "© OpenStreetMap contributors"
	CreditURL = "https://www.openstreetmap.org/copyright"
)

// Off is the flag's value that keeps the settings page from turning the geocoder on.
const Off = "off"

const settingName = "geocoder"

// Settings say which service is used.
type Settings struct {
	// URL is the service's base address, and "" while the geocoder is off.
	URL string `json:"url"`
	// Fixed is set when the server was started with -geocoder, which no page overrules.
	Fixed bool `json:"fixed"`
}

// Settings returns those in force.
func (g *Geocoder) Settings() Settings { return *g.settings.Load() }

// IsOn reports whether addresses are looked up.
func (g *Geocoder) IsOn() bool { return g.Settings().URL != "" }

// Start takes the service from the flag or, where that is "", from what was last configured.
// It is called once, before any search.
func (g *Geocoder) Start(ctx context.Context, flag, version string) (err error) {
	settings := Settings{Fixed: flag != ""}
	switch flag {
	case Off:
	case "":
		settings.URL, err = g.db.Setting(ctx, settingName)
	default:
		settings.URL, err = baseURL(flag)
	}
	g.agent = "Zonereach/" + version + " (billboard planner)"
	g.settings.Store(&settings)
	return err
}

// Configure stores the service's address, or turns the geocoder off with "". A change wipes the answers so far.
func (g *Geocoder) Configure(ctx context.Context, address string) (_ Settings, err error) {
	before := g.Settings()
	if before.Fixed {
		return before, fault.New(fault.Conflict, "set_by_flag",
			"The server was started with -geocoder or ZONEREACH_GEOCODER, which decides. Start it without, to choose here.")
	}
	if address = strings.TrimSpace(address); address != "" {
		address, err = baseURL(address)
	}
	if err != nil || address == before.URL {
		return before, err
	}
	// With the turn held, no answer of the former service is on its way.
	if err := g.turn.Acquire(ctx, 1); err != nil {
		return before, err
	}
	defer g.turn.Release(1)
	if err := g.db.SaveSetting(ctx, settingName, address); err != nil {
		return before, err
	}
	g.settings.Store(&Settings{URL: address})
	return g.Settings(), g.db.ForgetGeocoded(ctx, time.Now())
}

// baseURL also takes the address of the search itself, which is what providers tend to show.
func baseURL(address string) (string, error) {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Host == "" || (parsed.Scheme != "http" && parsed.Scheme != "https") {
		return "", fault.New(fault.Unusable, "bad_value", "%s is no address of a geocoder. Give one such as %s.",
			format.Quote(address), PublicURL)
	}
	parsed.Path = strings.TrimSuffix(strings.TrimRight(parsed.Path, "/"), "/search")
	return parsed.String(), nil
}
