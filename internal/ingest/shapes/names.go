package shapes

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/source"
	"zonereach/internal/plan"
)

// namePatterns rank a property's name, best first.
var namePatterns = []*regexp.Regexp{
	regexp.MustCompile(`^name$`),
	regexp.MustCompile(`name|^(?:nom|nome|nombre|naam|navn|namn|nazwa|gen|bezeichnung|title|label)` +
		`(?:$|[_ \d])|nm$|_nom$|название|名`),
	regexp.MustCompile(`zone|zona|district|neighbo|nhood|boro|ward|region|quartier|` +
		`barrio|bairro|bezirk|stadtteil|suburb|community|county|city|market`),
	regexp.MustCompile(``),
}

var (
	// notNames are the properties in which drawing programs keep styles and measurements.
	notNames = regexp.MustCompile(`^(?:shape|stroke|fill|marker|style|icon|min_|exclude|circle|kind|type|` +
		`altitude|tessellate|visib|extrude|created|updated|description|metric|unit)|colou?r|url|date|guid|global`)
	codeLike = regexp.MustCompile(`(?:^|_|zone|location)id$|code|zip|post|geoid|^(?:no|nr|number)$|` +
		`dist|zone|ward|precinct|tract|cd$`)
	officialCode = regexp.MustCompile(`zip|zcta|post|plz|geoid|tract|^(?:cp|cep|cap|pc\d)$`)
	htmlTag      = regexp.MustCompile(`^<[a-zA-Z!][^>]*>`)
	// Conversion programs name each placemark after its position in the file.
	machineName = regexp.MustCompile(`^kml_\d+$`)
)

// property has one of the file's for each feature.
type property struct {
	name  string
	cells []cell.Cell
}

// propertiesOf lists them in order of appearance.
func propertiesOf(features []feature) (all []property) {
	const most = 1000
	cells := map[string][]cell.Cell{}
	for i, one := range features {
		for _, p := range one.properties {
			if cells[p.Name] == nil && len(all) < most {
				cells[p.Name] = make([]cell.Cell, len(features))
				all = append(all, property{p.Name, cells[p.Name]})
			}
			if own := cells[p.Name]; own != nil && own[i].Text == "" && !machineName.MatchString(p.Value.Text) {
				own[i] = p.Value
			}
		}
	}
	return all
}

// names returns a name for each feature, from the property that names the most of them best.
func names(features []feature) []string {
	best, bestMerit := make([]string, len(features)), 0.0
	for _, p := range propertiesOf(features) {
		values := source.Row{Cells: p.cells}.Texts()
		if merit := meritAsName(strings.ToLower(p.name), values); merit > bestMerit {
			best, bestMerit = values, merit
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

// isMarkup reports whether a value is nested JSON or HTML, as "[A] Downtown" is not.
func isMarkup(value string) bool {
	return (strings.ContainsAny(value[:1], "{[") && json.Valid([]byte(value))) || htmlTag.MatchString(value)
}

// meritAsName prefers a property that is called a name, tells the features apart, and holds words. 0 rules it out.
func meritAsName(name string, values []string) float64 {
	distinct, worded := map[string]bool{}, 0
	for _, value := range values {
		if value != "" && !isMarkup(value) {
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
	// Where a few names serve many zones, as towns do postcodes, an official code tells them apart better.
	switch {
	case rank > 0 && len(distinct) == 1 && len(values) > 1:
		return 0.1
	case rank <= 1 && variety <= 0.5 && len(values) > 2:
		return 1.5 + variety
	case variety == 1 && officialCode.MatchString(name) && 2*worded <= len(values):
		return 2.1
	case rank == 0 && (len(distinct) > 1 || variety >= 0.5):
		return 100
	case rank > 1 && strings.Contains(name, "code") && 2*worded > len(values):
		return (0.1 + variety) * 1.8 // letters in a code do not make it a name
	case rank <= 1 || 2*worded > len(values):
		return (0.1 + variety) * [...]float64{8, 8, 5, 2}[rank]
	case codeLike.MatchString(name):
		return variety
	}
	return 0
}
