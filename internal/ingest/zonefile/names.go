package zonefile

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/plan"
)

// namePatterns rank a property's name, best first.
var namePatterns = []*regexp.Regexp{
	regexp.MustCompile(`^name$`),
	regexp.MustCompile(`name|^(?:nom|nome|nombre|naam|navn|namn|nazwa|gen|bezeichnung|title|label)(?:$|[_ \d])|nm$|_nom$|название|名`),
	regexp.MustCompile(`zone|zona|district|neighbo|nhood|boro|ward|region|quartier|barrio|bairro|bezirk|stadtteil|suburb|community|county|city|market`),
	regexp.MustCompile(``),
}

var (
	// notNames are the properties in which drawing programs keep styles and measurements.
	notNames = regexp.MustCompile(`^(?:shape|stroke|fill|marker|style|icon|min_|exclude|circle|kind|type|altitude|tessellate|visib|extrude|created|updated)|colou?r|url|date|guid|global`)
	codeLike = regexp.MustCompile(`(?:^|_|zone|location)id$|code|zip|post|geoid|^(?:no|nr|number)$|dist|zone|ward|precinct|tract|cd$`)
	// Conversion programs name each placemark after its position in the file.
	machineName = regexp.MustCompile(`^kml_\d+$`)
)

// names returns a name for each feature, from the property that names the most of them best.
func names(features []feature) []string {
	values := map[string][]string{}
	var order []string
	for i, one := range features {
		for _, p := range one.properties {
			if values[p.name] == nil && len(order) < 1000 {
				values[p.name], order = make([]string, len(features)), append(order, p.name)
			}
			if column := values[p.name]; column != nil && column[i] == "" && !machineName.MatchString(p.value) {
				column[i] = cell.Tidy(p.value)
			}
		}
	}
	best, bestMerit := make([]string, len(features)), 0.0
	for _, name := range order {
		if merit := meritAsName(strings.ToLower(name), values[name]); merit > bestMerit {
			best, bestMerit = values[name], merit
		}
	}
	for i, name := range best {
		if name == "" {
			best[i] = fmt.Sprintf("Zone %d", i+1)
		} else if runes := []rune(name); len(runes) > plan.MaxNameLength {
			best[i] = string(runes[:plan.MaxNameLength-1]) + "…"
		}
	}
	return best
}

// meritAsName prefers a property that is called a name, that tells the features apart, and that holds words. 0 rules it out.
func meritAsName(name string, values []string) float64 {
	distinct, worded := map[string]bool{}, 0
	for _, value := range values {
		if value != "" && !strings.ContainsAny(value[:1], "{[<") {
			distinct[value] = true
			if strings.ContainsFunc(value, unicode.IsLetter) {
				worded++
			}
		}
	}
	if len(distinct) == 0 || (notNames.MatchString(name) && !strings.Contains(name, "name")) {
		return 0
	}
	variety := float64(len(distinct)) / float64(len(values))
	rank := 0
	for !namePatterns[rank].MatchString(name) {
		rank++
	}
	switch {
	case rank == 0 && (len(distinct) > 1 || variety >= 0.5):
		return 100
	case rank <= 1 || 2*worded > len(values):
		return (0.1 + variety) * [...]float64{8, 8, 5, 2}[rank]
	case codeLike.MatchString(name):
		return variety
	}
	return 0
}
