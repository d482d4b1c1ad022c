package export

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

type kmlFile struct {
	XMLName     xml.Name    `xml:"http://www.opengis.net/kml/2.2 kml"`
	Name        string      `xml:"Document>name"`
	Description string      `xml:"Document>description"`
	Styles      []kmlStyle  `xml:"Document>Style"`
	Folders     []kmlFolder `xml:"Document>Folder"`
}

// kmlStyle has its colours in KML's order: opacity, blue, green, red.
type kmlStyle struct {
	ID    string `xml:"id,attr"`
	Line  string `xml:"LineStyle>color"`
	Width int    `xml:"LineStyle>width"`
	Fill  string `xml:"PolyStyle>color"`
}

type kmlFolder struct {
	Name       string         `xml:"name"`
	Placemarks []kmlPlacemark `xml:"Placemark"`
}

type kmlPlacemark struct {
	Name        string       `xml:"name"`
	Description string       `xml:"description"`
	Style       string       `xml:"styleUrl,omitempty"`
	Data        []kmlData    `xml:"ExtendedData>Data"`
	Point       *kmlPoint    `xml:"Point"`
	Polygons    *kmlPolygons `xml:"MultiGeometry"`
}

type kmlData struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value"`
}

type kmlPoint struct {
	Coordinates string `xml:"coordinates"`
}

type kmlPolygons struct {
	Polygons []kmlPolygon `xml:"Polygon"`
}

type kmlPolygon struct {
	Outline kmlRing   `xml:"outerBoundaryIs"`
	Holes   []kmlRing `xml:"innerBoundaryIs"`
}

type kmlRing struct {
	Coordinates string `xml:"LinearRing>coordinates"`
}

// KML writes a folder with one placemark per chosen billboard, and a folder with the zones.
func KML(w io.Writer, p *plan.Plan, d *dataset.Dataset) error {
	s, err := newSource(p, d)
	if err != nil {
		return err
	}
	unit, describe := p.Result.Basis.Unit, s.lineProperties()
	boards, zones := kmlFolder{Name: "Billboards"}, kmlFolder{Name: "Zones"}
	for _, line := range s.Lines {
		boards.Placemarks = append(boards.Placemarks, kmlPlacemark{
			Name: cmp.Or(line.Label, line.ID),
			Description: balloon("Billboard "+line.ID, "On air "+plainHours(line.Bookings...),
				fmt.Sprintf("Cost: %s (%s)", line.Cost.Format(p.Currency), costBasis(plan.Total(line.Purchases...))),
				report.AddedLabel(unit)+": "+report.Amount(line.Influence, unit)),
			Data:  extendedData(describe(line)),
			Point: &kmlPoint{coordinates(placeOf(line))},
		})
	}
	for i := range p.Request.Zones {
		mark, err := zonePlacemark(p, i)
		if err != nil {
			return err
		}
		zones.Placemarks = append(zones.Placemarks, mark)
	}
	notes := []string{report.Sentence(p, report.ShowPrices), report.Basis(p), report.Costs(p, d)}
	for _, rule := range report.Standings(p) {
		notes = append(notes, rule.Name+": "+rule.Status+".")
	}
	for _, warning := range p.Result.Warnings {
		notes = append(notes, warning.Message)
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	out := xml.NewEncoder(w)
	out.Indent("", " ")
	return out.Encode(kmlFile{
		Name: p.Name, Description: balloon(notes...), Folders: []kmlFolder{boards, zones},
		Styles: []kmlStyle{{"zone", "ffd84e1d", 2, "26d84e1d"}, {"excluded", "ff666666", 2, "55666666"}},
	})
}

func zonePlacemark(p *plan.Plan, index int) (kmlPlacemark, error) {
	zone, result, unit := p.Request.Zones[index], p.Result.Zones[index], p.Result.Basis.Unit
	mark := kmlPlacemark{
		Name: zone.Name, Style: "#zone", Data: extendedData(zoneProperties(p, index)), Polygons: &kmlPolygons{},
	}
	figure := report.ZoneLabel(p.Result) + ": " + report.ZoneAmount(result, unit) + " for " + result.Cost.Format(p.Currency)
	lines := []string{figure, report.Residents(p.Result, result), report.ZoneStatus(result, unit)}
	mark.Description = balloon(slices.DeleteFunc(lines, func(line string) bool { return line == "" })...)
	if zone.Exclude {
		mark.Style = "#excluded"
	}
	outline, err := standardOutline(zone.Shape)
	for _, rings := range outline {
		polygon := kmlPolygon{Outline: kmlRing{coordinates(rings[0]...)}}
		for _, hole := range rings[1:] {
			polygon.Holes = append(polygon.Holes, kmlRing{coordinates(hole...)})
		}
		mark.Polygons.Polygons = append(mark.Polygons.Polygons, polygon)
	}
	return mark, err
}

// balloon writes a description. Viewers show it as HTML, so text is escaped here as well as by the XML encoder.
func balloon(lines ...string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = html.EscapeString(line)
	}
	return strings.Join(escaped, "<br>")
}

func extendedData(list properties) []kmlData {
	data := make([]kmlData, len(list))
	for i, p := range list {
		data[i] = kmlData{p.name, plainText(p.value)}
	}
	return data
}

func coordinates(places ...orb.Point) string {
	pairs := make([]string, len(places))
	for i, place := range places {
		pairs[i] = decimal(place.Lon()) + "," + decimal(place.Lat())
	}
	return strings.Join(pairs, " ")
}
