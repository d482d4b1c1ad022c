package cell

import (
	"net/url"
	"regexp"
	"strings"
)

const linkedPair = `(-?\d+\.\d+),[ +]?(-?\d+\.\d+)`

var (
	// linkPins are the ways in which a link marks a place, surest first. Of Google's "!3d" places, the last is the
	// one chosen.
	linkPins = []*regexp.Regexp{
		regexp.MustCompile(`.*!3d(-?\d+\.\d+)!4d(-?\d+\.\d+)`),
		regexp.MustCompile(`[?&]mlat=(-?\d+\.\d+)&mlon=(-?\d+\.\d+)`),
		regexp.MustCompile(`(?:[?&](?:q|query|destination|daddr|coordinate|viewpoint|pt|whatshere\[point\])=(?:loc:)?|` +
			`/place/|/search/)` + linkedPair),
		regexp.MustCompile(`/place/(\d+°[^/ +]+)[ +](\d+°[^/ +]+)`),
	}
	// linkView is the middle of the screen, which can be far from the pin.
	linkView = regexp.MustCompile(`(?:/@|[?&](?:ll|center|cbll)=|^geo:)` + linkedPair)
)

// linkedPlace reads a link to a map: its pin or, if it has none and shows no route, the middle of its view.
func linkedPlace(link string) (first, second Coordinate, ok bool) {
	if !strings.ContainsAny(link, "/:") {
		return first, second, false
	}
	if plain, err := url.PathUnescape(link); err == nil {
		link = plain
	}
	var parts []string
	for _, pin := range linkPins {
		if parts = pin.FindStringSubmatch(link); parts != nil {
			break
		}
	}
	if parts == nil && !strings.Contains(link, "/dir/") {
		parts = linkView.FindStringSubmatch(link)
	}
	if parts == nil {
		return first, second, false
	}
	first, second, ok = parseBoth(parts[1], parts[2])
	if strings.Contains(link, "yandex.") {
		first.Axis, second.Axis = Longitude, Latitude
	}
	return first, second, ok
}

// WebLink returns the cell's text if that is one http or https address, and otherwise "".
func WebLink(c Cell) string {
	const longest = 2000
	if len(c.Text) > longest || !strings.Contains(c.Text, "://") || strings.Count(c.Text, " http") > 0 {
		return ""
	}
	link, err := url.Parse(c.Text)
	if err != nil || link.Host == "" || (link.Scheme != "http" && link.Scheme != "https") {
		return ""
	}
	return link.String()
}
