package shapes

import (
	"cmp"
	"regexp"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/plan"
)

// notFigures are the properties whose numbers are codes or places, or come from a map program or our own export.
var notFigures = regexp.MustCompile(strings.Join([]string{
	`(?:^|[_ ]|object|geo|zone|location|global|^[fgo])id(?:$|[_ \d])|code|zip|zcta|^post|fips|fp\d*$|name`,
	`^(?:no|nr|number|cd|plz|cp|ward|tract|precinct|district|zone|year)$`,
	`^(?:lat|lon|lng|x|y)$|latitude|longitude|intpt|radius`,
	`^(?:shape|stroke|fill|marker|style|icon|altitude|tessellate|visib|extrude|draworder)|opacity`,
	`^(?:min_influence|min_share|exclude)$|^zone_(?:cost|influence|minimum|residents)`,
}, "|"))

// addNumbers gives each zone its figures, such as its population: the properties that hold nothing but numbers.
func addNumbers(features []feature) {
	kept := 0
	for _, property := range propertiesOf(features) {
		name := cell.Tidy(property.name)
		if name == "" || len(name) > plan.MaxNameLength || notFigures.MatchString(strings.ToLower(name)) {
			continue
		}
		figures := figuresIn(property.cells)
		if len(figures) == 0 || kept == plan.MaxZoneNumbers {
			continue
		}
		kept++
		for i, figure := range figures {
			zone := &features[i].zone
			if zone.Numbers == nil {
				zone.Numbers = map[string]float64{}
			}
			zone.Numbers[name] = figure
		}
	}
}

// figuresIn returns the number of each cell that is not blank, or nil if one is no number or is a code such as 007.
func figuresIn(cells []cell.Cell) map[int]float64 {
	var marks cell.Marks
	for _, c := range cells {
		number, _ := cell.ParseNumber(c)
		marks.See(number)
	}
	figures := map[int]float64{}
	for i, c := range cells {
		if c.Blank() {
			continue
		}
		// Where nothing shows the decimal mark, 12,500 and 12.500 are both thousands.
		number, _ := cell.ParseNumber(c)
		figure, ok := cell.ParseFigure(c, cmp.Or(marks.Shown(), number.Doubt.Other()))
		if !ok || paddedCode.MatchString(c.Text) {
			return nil
		}
		figures[i] = figure
	}
	return figures
}

var paddedCode = regexp.MustCompile(`^0\d`)
