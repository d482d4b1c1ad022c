// Package templates renders the pages and the fragments that scripts put into them.
// The content security policy allows no inline script or style, so sizes are SVG attributes and data is JSON.
package templates

import "strings"

// Section is a part of the site that the navigation links to.
type Section string

// The sections. A page in none has no navigation, as suits a reader who is not signed in.
const (
	NoSection        Section = ""
	CampaignsSection Section = "Campaigns"
	DatasetsSection  Section = "Datasets"
	HelpSection      Section = "Help"
	// AnySection shows the navigation with no link marked.
	AnySection Section = "any"
)

// Page is what the layout needs to know.
type Page struct {
	Title   string
	Section Section
	// Version is the server's, and is shown only to those who see the navigation.
	Version string
	// CanLookUp is set when the server has a geocoder.
	CanLookUp bool
	// TileURL is "" when street tiles are off.
	TileURL, TileAttribution string
}

// tileCreditURL is the page that the tiles' credit must link to, or "".
func (p Page) tileCreditURL() string {
	if strings.Contains(p.TileAttribution, "OpenStreetMap") {
		return "https://www.openstreetmap.org/copyright"
	}
	return ""
}

// Assets are the files that one page needs besides the common ones.
type Assets struct {
	// Styles are names under /static/css, and Script a module under /static/js.
	Styles []string
	Script string
	// Map loads Leaflet, and Drawing loads Geoman too.
	Map, Drawing bool
}

// Tone gives a notice or a badge its meaning and colour.
type Tone string

// The tones.
const (
	Plain Tone = ""
	Info  Tone = "info"
	Good  Tone = "good"
	Warn  Tone = "warn"
	Bad   Tone = "bad"
)

func (t Tone) icon() string {
	switch t {
	case Good:
		return "check"
	case Warn, Bad:
		return "alert"
	default:
		return "info"
	}
}
