package geocode

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
)

// MostLookups bounds the new addresses of one list. The public service allows small lists only.
const MostLookups = 1000

// ErrTooMany refuses more than MostLookups.
var ErrTooMany = fault.New(fault.TooLarge, "too_many_addresses",
	"There are over %s addresses to look up, which is too many at one a second. Ask for a file with coordinates, "+
		"or split this one.", format.Integer(MostLookups))

// Address is what a row says of where it is.
type Address struct{ Street, City, State, Postcode, Country string }

// LacksCity reports whether the address could be in any town. After a comma, a street's cell is taken to name one.
func (a Address) LacksCity() bool {
	return a.Street != "" && a.City+a.Postcode == "" && !strings.Contains(a.Street, ",")
}

// In returns the address in a city, unless it names its own.
func (a Address) In(city string) Address {
	if a.LacksCity() {
		a.City = strings.TrimSpace(city)
	}
	return a
}

// String writes the address on one line.
func (a Address) String() string {
	parts := []string{a.Street, a.City, strings.TrimSpace(a.State + " " + a.Postcode), a.Country}
	line := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
	return strings.Join(strings.Fields(line), " ")
}

// CanBeFound reports whether there is enough to ask for.
func (a Address) CanBeFound() bool {
	return a.Street+a.Postcode != "" && len([]rune(a.String())) <= longestQuery
}

// Doubt says why an address's best match cannot be taken without asking.
type Doubt string

// The doubts.
const (
	NotLookedUp Doubt = "not_looked_up"
	NoMatch     Doubt = "no_match"
	OnlyStreet  Doubt = "only_street"
	OnlyArea    Doubt = "only_area"
	NoNumber    Doubt = "no_house_number"
	Several     Doubt = "several_matches"
	FarOff      Doubt = "far_off"
)

var doubtWords = map[Doubt]string{
	NotLookedUp: "Not looked up.",
	NoMatch:     "The address was not found.",
	OnlyStreet:  "Only the street was found.",
	OnlyArea:    "Only the postcode or the town was found.",
	NoNumber:    "No house number agrees with the match.",
	Several:     "Several places have this address.",
	FarOff:      "The match lies far from the others.",
}

// Words says it in a sentence.
func (d Doubt) Words() string { return doubtWords[d] }

// Finding is what came of looking for one address.
type Finding struct {
	// Matches has the best first.
	Matches []Match
	// Doubt is "" when the best match is sure.
	Doubt Doubt
}

// Known returns what the service has already said of each address, and asks it nothing.
// Others are places that the addresses are expected to lie among.
func (g *Geocoder) Known(ctx context.Context, addresses []Address, others []orb.Point) ([]Finding, error) {
	findings := slices.Repeat([]Finding{{Doubt: NotLookedUp}}, len(addresses))
	for i := 0; i < len(addresses) && g.IsOn(); i++ {
		if !addresses[i].CanBeFound() {
			continue
		}
		matches, isKnown, err := g.cached(ctx, Query{Text: addresses[i].String()})
		if err != nil {
			return nil, err
		}
		if isKnown {
			findings[i] = judge(addresses[i], matches)
		}
	}
	doubtFarOff(findings, others)
	return findings, nil
}

// LookUp asks the service about each address that is not yet Known. It stops at the first failure.
func (g *Geocoder) LookUp(ctx context.Context, addresses []Address, progress func(done, total int)) error {
	var open []Query
	seen := map[string]bool{}
	for _, address := range addresses {
		query := Query{Text: address.String()}
		if !address.CanBeFound() || seen[Folded(query.Text)] {
			continue
		}
		seen[Folded(query.Text)] = true
		_, isKnown, err := g.cached(ctx, query)
		if err != nil {
			return err
		}
		if !isKnown {
			open = append(open, query)
		}
		if len(open) > MostLookups {
			return ErrTooMany
		}
	}
	// The address that failed last goes to the end, so that one which always fails holds up no other.
	next := 1 + slices.IndexFunc(open, func(query Query) bool { return query.Text == g.lastFailed.Load() })
	for i, query := range slices.Concat(open[next:], open[:next]) {
		progress(len(seen)-len(open)+i, len(seen))
		if _, err := g.Search(ctx, query); err != nil {
			if ctx.Err() == nil {
				g.lastFailed.Store(query.Text)
			}
			return err
		}
	}
	return nil
}

func judge(address Address, matches []Match) Finding {
	// A house comes back beside the shops in it.
	const sameBuildingM = 100
	if len(matches) == 0 {
		return Finding{Doubt: NoMatch}
	}
	best := matches[0]
	isRival := func(other Match) bool {
		return other.Precision == Building && geo.Distance(other.Place(), best.Place()) > sameBuildingM
	}
	switch {
	case best.Precision == Street:
		return Finding{matches, OnlyStreet}
	case best.Precision == Area:
		return Finding{matches, OnlyArea}
	case slices.ContainsFunc(matches, isRival):
		return Finding{matches, Several}
	case !sharesHouseNumber(address, best):
		return Finding{matches, NoNumber}
	}
	return Finding{Matches: matches}
}

// houseNumber matches 12 and 12B, and not 42nd.
var houseNumber = regexp.MustCompile(`\b(\d+)[A-Za-z]?\b`)

// sharesHouseNumber keeps "Route 9" from being taken for the Route 9 Diner.
func sharesHouseNumber(address Address, match Match) bool {
	own := houseNumbersIn(address.Street)
	if match.HouseNumber == nil {
		return len(own) > 0
	}
	return slices.ContainsFunc(houseNumbersIn(*match.HouseNumber), func(n string) bool { return slices.Contains(own, n) })
}

func houseNumbersIn(text string) (numbers []string) {
	for _, found := range houseNumber.FindAllStringSubmatch(text, -1) {
		numbers = append(numbers, found[1])
	}
	return numbers
}

// doubtFarOff doubts each sure match that has too few neighbours. So a list may cover several cities,
// while a stray or two in a town of the same name are caught.
func doubtFarOff(findings []Finding, others []orb.Point) {
	const nearM, enoughNeighbours, mostCompared = 40_000, 3, 5000
	places := map[orb.Point]bool{}
	for i := 0; i < len(others); i += 1 + len(others)/mostCompared {
		places[others[i]] = true
	}
	for _, finding := range findings {
		if finding.Doubt == "" {
			places[finding.Matches[0].Place()] = true
		}
	}
	// In a short list, half of the others are enough.
	needed := min(enoughNeighbours, len(places)/2)
	for i, finding := range findings {
		if finding.Doubt != "" {
			continue
		}
		own, lacking := finding.Matches[0].Place(), needed
		for place := range places {
			if place != own && geo.Distance(place, own) <= nearM {
				lacking--
			}
			if lacking <= 0 {
				break
			}
		}
		if lacking > 0 {
			findings[i].Doubt = FarOff
		}
	}
}
