package main

import (
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

type object = map[string]any

// A route is timed with its body, if it has one. Its path may name {dataset}, {plan}, {other}, {draft} and so on.
type route struct {
	method, path string
	body         any
}

func gets(paths ...string) (routes []route) {
	for _, path := range paths {
		routes = append(routes, route{method: http.MethodGet, path: path})
	}
	return routes
}

// BenchmarkRoutes times the pages, and the routes that answer at once, on a usual workspace and on ten times as much.
func BenchmarkRoutes(b *testing.B) {
	for _, times := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dx", times), func(b *testing.B) {
			s := apptest.Start(b, apptest.Options{})
			names, routes := fillWorkspace(b, s, times)
			for _, r := range routes {
				b.Run(r.method+strings.ReplaceAll(r.path, "/", " "), func(run *testing.B) {
					began := time.Now()
					reply := s.Send(s.NewRequest(r.method, names.Replace(r.path), r.body))
					if reply.Status >= http.StatusBadRequest {
						run.Fatalf("answered %d: %.300s", reply.Status, reply.Body)
					}
					run.ReportMetric(float64(time.Since(began).Milliseconds()), "ms")
					run.ReportMetric(float64(len(reply.Body))/1000, "KB")
					run.ReportMetric(0, "ns/op")
				})
			}
		})
	}
}

// fillWorkspace stores a city, plans, drafts and a link. It returns their names, and the routes to time on them.
func fillWorkspace(b *testing.B, s *apptest.Server, times int) (*strings.Replacer, []route) {
	city := sample.Generate(sample.Size{
		Billboards: 2000 * times, People: 10_000 * times, Points: 200_000 * times, Days: 28, Seed: 7, Market: true,
	})
	upload := cityUpload(b, s, city.WriteBillboards, city.WriteAudience)
	datasetID := apptest.Decode[dataset.Summary](s.Send(upload).Expect(http.StatusCreated)).ID
	request := object{
		"dataset_id": datasetID, "budget": 500_000 * times, "slot_minutes": 360, "view": "radius", "radius_m": 50,
		"zones": circlesIn(city.GridZones(100 * times)), "time_limit_s": 1,
		"rules": []object{{"each": "vendor", "measure": "spend", "max_share": 0.5}},
	}
	solved := s.Solve(request)
	var other, draft string
	for range 5 * times {
		other = idOf(s.Call(http.MethodPost, "/plans/"+solved.ID+"/duplicate", nil))
		draft = idOf(s.Call(http.MethodPost, "/drafts", object{"dataset_id": datasetID, "request": request}))
	}
	link := apptest.Decode[plan.Link](s.Call(http.MethodPost, "/plans/"+solved.ID+"/links", nil))
	first := solved.Result.Billboards[0]
	b.Logf("the plan has %d billboards and %d slots", len(solved.Result.Billboards), len(solved.Result.Slots))
	names := strings.NewReplacer("{dataset}", datasetID, "{plan}", solved.ID, "{other}", other, "{draft}", draft,
		"{link}", link.Token, "{billboard}", first.ID, "{vendor}", strings.ReplaceAll(first.Vendor, " ", "+"))

	routes := gets("/", "/drafts/{draft}", "/plans", "/plans/{plan}", "/compare?plan={plan}&plan={other}", "/help",
		"/datasets", "/datasets/new", "/datasets/{dataset}", "/datasets/{dataset}/vendor", "/s/{link}")
	for _, part := range []string{
		"result", "buy-list", "grid", "slots?billboard={billboard}", "curve", "rule-costs", "print", "orders",
	} {
		routes = append(routes, gets("/plans/{plan}/"+part)...)
	}
	for _, path := range []string{
		"datasets", "datasets/{dataset}", "datasets/{dataset}/billboards", "datasets/{dataset}/density", "drafts",
		"drafts/{draft}", "plans", "plans/{plan}", "plans/{plan}?brief=true", "plans/{plan}/export.csv",
		"plans/{plan}/export.xlsx", "plans/{plan}/export.geojson", "plans/{plan}/export.kml", "plans/{plan}/proposal",
		"plans/{plan}/links", "plans/{plan}/orders", "plans/{plan}/orders.zip", "plans/{plan}/order.xlsx?vendor={vendor}",
	} {
		routes = append(routes, gets("/api/v1/"+path)...)
	}
	card := object{"billboard_id": first.ID, "request": with(request, "zones", nil)}
	soldOut := object{"revision": 0, "billboards": []object{{"id": first.ID, "available": false}}}
	return names, append(routes, []route{
		{http.MethodPost, "/api/v1/previews", request},
		{http.MethodPost, "/api/v1/datasets/{dataset}/billboard", card},
		{http.MethodPost, "/api/v1/plans/{plan}/what-if/edits", object{"exclude": []object{{"billboard_id": first.ID}}}},
		{http.MethodPost, "/api/v1/plans/{plan}/what-if/request", request},
		{http.MethodPut, "/api/v1/drafts/{draft}", object{"revision": 1, "request": request}},
		{http.MethodPatch, "/api/v1/plans/{plan}", object{"name": "Spring"}},
		{http.MethodPut, "/api/v1/plans/{plan}/proposal", object{"advertiser": "Acme"}},
		{http.MethodPost, "/api/v1/plans/{plan}/links", nil},
		{http.MethodPost, "/api/v1/plans/{plan}/duplicate", nil},
		{http.MethodPost, "/api/v1/plans", request},
		{http.MethodPatch, "/api/v1/datasets/{dataset}", soldOut},
		{http.MethodDelete, "/api/v1/plans/{other}", nil},
		{http.MethodDelete, "/api/v1/drafts/{draft}", nil},
		{http.MethodDelete, "/api/v1/datasets/{dataset}", nil},
	}...)
}

func idOf(reply apptest.Reply) string {
	return apptest.Decode[struct{ ID string }](reply.Expect(http.StatusCreated)).ID
}

// circlesIn gives each zone's place a circle of 300 m with 64 corners, as the page draws one around a store.
func circlesIn(zones plan.Zones) object {
	const corners, degrees = 64, 0.0027
	features := make([]object, len(zones))
	for z, zone := range zones {
		centre, ring := zone.Shape.Polygons().Bound().Center(), make([][2]float64, corners+1)
		for i := range ring {
			north, east := math.Sincos(2 * math.Pi * float64(i%corners) / corners)
			ring[i] = [2]float64{centre.Lon() + 1.32*degrees*east, centre.Lat() + degrees*north}
		}
		features[z] = object{
			"type": "Feature", "properties": object{"name": zone.Name},
			"geometry": object{"type": "Polygon", "coordinates": []any{ring}},
		}
	}
	return object{"type": "FeatureCollection", "features": features}
}
