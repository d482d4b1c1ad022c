package templates

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
	"zonereach/web/view"
)

// These keep a proposal's first page to one page, and the whole to three. The appendix has the rest.
const (
	zonesOnCover      = 5
	spendsOnCover     = 4
	shortfallsOnCover = 3
	rulesInDetails    = 6
	storesInDetails   = 12
	linesOfShortNotes = 8
)

var (
	narrowMap = view.MapSize{Width: 420, Height: 430}
	wideMap   = view.MapSize{Width: 720, Height: 430}
	detailMap = view.MapSize{Width: 720, Height: 800}
)

var proposalStyles = []string{"result.css", "report.css", "static-map.css"}

// Proposal is a solved plan as a client reads it.
type Proposal struct {
	plan.Proposal
	Plan   *plan.Plan
	Prices report.Prices

	// option is its name among several, and isFollowed is set for all of those but the last.
	option     string
	isFollowed bool
	timezone   string

	list                     view.BuyList
	brief, main, assumptions []report.Assumption
	overview                 view.StaticMap
	detailMaps               []view.StaticMap
	photos                   view.PhotoSheets
	// zones and rules have those that fall short first.
	zones []plan.ZoneResult
	rules []report.Standing
}

// NewProposal keeps only what the client may read. Others are places to draw for orientation.
func NewProposal(p *plan.Plan, d *dataset.Dataset, details plan.Proposal, to plan.Disclosure, others []orb.Point) Proposal {
	p, details = p.ForClient(to), details.ForClient(to)
	prices := report.Prices(!to.HidePrices)
	doc := Proposal{
		Proposal: details, Plan: p, Prices: prices, timezone: d.Timezone, list: view.NewBuyList(p, d.Inventory),
		brief: report.BriefTerms(p, d, prices), main: report.MainAssumptions(p, d, prices), assumptions: report.OtherAssumptions(p, d),
	}
	doc.zones = unmetFirst(p.Result.Zones, func(zone plan.ZoneResult) bool { return zone.Cause == nil && !zone.TooFewSampled })
	doc.rules = unmetFirst(report.Standings(p), func(rule report.Standing) bool { return rule.Met })
	if len(doc.list.Lines) == len(d.Inventory.Billboards) {
		others = nil
	}
	size := wideMap
	if doc.hasSplits() {
		size = narrowMap
	}
	doc.overview, doc.detailMaps = view.NewStaticMap(p, doc.list, others, size), view.NewDetailMaps(p, doc.list, detailMap)
	return doc
}

func unmetFirst[Item any](items []Item, isMet func(Item) bool) []Item {
	return append(slices.DeleteFunc(slices.Clone(items), isMet), slices.DeleteFunc(slices.Clone(items), func(item Item) bool { return !isMet(item) })...)
}

// Title is the campaign's name or, with none, the plan's where that is shown.
func (doc Proposal) Title() string { return cmp.Or(doc.Campaign, doc.Plan.Name, "Billboard plan") }

// hasSplits reports whether there are zones, vendors or formats to show beside the map.
func (doc Proposal) hasSplits() bool {
	return len(doc.zones)+len(doc.Plan.Result.ByVendor)+len(doc.Plan.Result.ByFormat) > 0
}

// hasLongNotes reports whether the notes are set in two columns on paper, to keep to three pages.
func (doc Proposal) hasLongNotes() bool { return strings.Count(doc.Notes, "\n") >= linesOfShortNotes }

// hasStoresInDetails reports whether the table by store has room before the appendix, which otherwise holds it.
func (doc Proposal) hasStoresInDetails() bool {
	stores := len(doc.Plan.Result.Places)
	return stores > 0 && stores <= storesInDetails && !doc.hasLongNotes()
}

// keyFigures are those of the first page. The headline has the reach and the cost.
func (doc Proposal) keyFigures() []report.Figure {
	return slices.DeleteFunc(report.Figures(doc.Plan, doc.Prices), func(figure report.Figure) bool {
		return !slices.Contains([]string{"reach_pct", report.KeyEffectiveReach, "impressions", "frequency", "cpm", "billboards"}, figure.Key)
	})
}

// caveats are all that a client must read beside the figures.
func (doc Proposal) caveats() (caveats []string) {
	shortfalls := report.Shortfalls(doc.Plan)
	for _, short := range first(shortfalls, shortfallsOnCover) {
		caveats = append(caveats, format.Quote(short.Name)+" "+short.Text)
	}
	if more := len(shortfalls) - shortfallsOnCover; more > 0 {
		caveats = append(caveats, format.Count(more, "more minimum is", "more minimums are")+" not met.")
	}
	return append(caveats, report.Caveats(doc.Plan.Result)...)
}

func first[Item any](items []Item, most int) []Item { return items[:min(len(items), most)] }

// detailMapName is "" where there is only one.
func (doc Proposal) detailMapName(index int) string {
	if len(doc.detailMaps) == 1 {
		return ""
	}
	return "Map " + format.Integer(index+1) + " of " + format.Integer(len(doc.detailMaps)) + "."
}

// mapPlace is all that the shared page's script is told of a billboard.
type mapPlace struct {
	Number int     `json:"number"`
	Title  string  `json:"title"`
	Hours  string  `json:"hours"`
	Lat    float64 `json:"lat"`
	Lon    float64 `json:"lon"`
}

func (doc Proposal) mapData() any {
	places := make([]mapPlace, len(doc.list.Lines))
	for i, line := range doc.list.Lines {
		// The best value is drawn last, and so on top.
		places[len(places)-1-i] = mapPlace{line.Number, format.Integer(line.Number) + ". " + line.Title(), line.Hours(), line.Lat, line.Lon}
	}
	request := &doc.Plan.Request
	return map[string]any{"zones": request.Zones.ForDrawing(), "billboards": places, "stores": request.Places}
}
