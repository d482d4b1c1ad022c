package geocode

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
)

// Unavailable is the code of the error for a service that is slow, down or refusing.
const Unavailable = "geocoder_unavailable"

// unavailable never holds the cause's own text, which has the address that was asked for and any key.
func unavailable(what string) error {
	return fault.New(fault.Unavailable, Unavailable,
		"The address service %s. What it has found so far is kept, so a later try goes on from there.", what)
}

// client follows no redirect, so that an address goes only to the host that the owner chose.
var client = &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

// ask makes one request. The pause is how long the service wants to be left alone.
func (g *Geocoder) ask(ctx context.Context, service string, query Query) (_ []Match, pause time.Duration, _ error) {
	ctx, cancel := context.WithTimeout(ctx, g.Timeout)
	defer cancel()
	request, err := query.request(ctx, service)
	if err != nil {
		return nil, 0, err
	}
	request.Header.Set("User-Agent", g.agent)
	response, err := client.Do(request)
	if err != nil && ctx.Err() != nil {
		return nil, 0, unavailable("did not answer in time")
	}
	if err != nil {
		return nil, 0, unavailable("cannot be reached")
	}
	defer response.Body.Close()
	switch status := response.StatusCode; status {
	case http.StatusOK:
		matches, err := readMatches(response.Body)
		return matches, 0, err
	case http.StatusTooManyRequests:
		return nil, retryAfter(response), unavailable("has had too many requests")
	case http.StatusUnauthorized, http.StatusForbidden:
		return nil, retryAfter(response), unavailable(fmt.Sprintf(
			"refuses this server (%d). An administrator should check its usage policy, or choose another", status))
	default:
		return nil, retryAfter(response), unavailable(fmt.Sprintf("answered with error %d", status))
	}
}

func (q Query) request(ctx context.Context, service string) (*http.Request, error) {
	base, err := url.Parse(service)
	if err != nil {
		return nil, err
	}
	address, values := base.JoinPath("search"), base.Query()
	values.Set("q", q.Text)
	values.Set("format", "jsonv2")
	values.Set("limit", "5")
	values.Set("addressdetails", "1")
	if box := q.viewbox(); box != "" {
		values.Set("viewbox", box)
	}
	address.RawQuery = values.Encode()
	return http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
}

func (q Query) viewbox() string {
	if q.Near == (orb.Point{}) {
		return ""
	}
	lon, lat := math.Round(2*q.Near.Lon())/2, math.Round(2*q.Near.Lat())/2
	return fmt.Sprintf("%g,%g,%g,%g", max(lon-0.5, -180), max(lat-0.5, -90), min(lon+0.5, 180), min(lat+0.5, 90))
}

func retryAfter(response *http.Response) time.Duration {
	const unstated, longest = 5 * time.Second, time.Hour
	header := response.Header.Get("Retry-After")
	if seconds, err := strconv.ParseInt(header, 10, 32); err == nil {
		return min(time.Duration(seconds)*time.Second, longest)
	}
	if moment, err := http.ParseTime(header); err == nil {
		return min(time.Until(moment), longest)
	}
	return unstated
}

func readMatches(body io.Reader) ([]Match, error) {
	const longestAnswer = 1 << 20
	var places []struct {
		Name    string  `json:"display_name"`
		Lat     float64 `json:"lat,string"`
		Lon     float64 `json:"lon,string"`
		Rank    int     `json:"place_rank"`
		Address *struct {
			HouseNumber string `json:"house_number"`
		} `json:"address"`
	}
	if json.NewDecoder(io.LimitReader(body, longestAnswer)).Decode(&places) != nil {
		return nil, unavailable("gave an answer that is not in Nominatim's form")
	}
	matches := []Match{}
	for _, place := range places {
		match := Match{Name: place.Name, Lat: place.Lat, Lon: place.Lon, Precision: precisionOf(place.Rank)}
		if place.Address != nil {
			match.HouseNumber = &place.Address.HouseNumber
		}
		if match.Place() != (orb.Point{}) && math.Abs(match.Lat) <= 90 && math.Abs(match.Lon) <= 180 {
			matches = append(matches, match)
		}
	}
	return matches, nil
}

// precisionOf reads Nominatim's search rank, in which 26 and 27 are streets, and houses and shops come after.
func precisionOf(rank int) Precision {
	switch {
	case rank > 27:
		return Building
	case rank >= 26:
		return Street
	}
	return Area
}
