package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/geocode/geocodetest"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
	"zonereach/internal/team"
)

// These are the steps of BenchmarkRoutes.

func (t *tour) city() *sample.City {
	return sample.Generate(sample.Size{
		Billboards: 2000 * t.times, People: 10_000 * t.times, Points: 200_000 * t.times, Days: 28, Seed: 7, Market: true,
	})
}

func (t *tour) written(write func(io.Writer) error) []byte {
	var file bytes.Buffer
	must(t.b, write(&file))
	return file.Bytes()
}

func oneFile(part string, content []byte) apptest.Form {
	return apptest.Form{Fields: map[string]string{}, Files: map[string][]byte{part: content}}
}

func (t *tour) datasets() {
	city := t.city()
	files := apptest.DatasetForm(t.written(city.WriteBillboards), t.written(city.WriteAudience), nil)
	t.create("dataset", "POST ~/datasets", files)
	zones := circlesIn(city.GridZones(100 * t.times))
	t.request = object{
		"dataset_id": t.names["dataset"], "budget": 500_000 * t.times, "slot_minutes": 360, "view": "radius",
		"radius_m": 50, "zones": zones, "time_limit_s": 1,
		"rules": []object{{"each": "vendor", "measure": "spend", "max_share": 0.5}},
	}
	t.names["workspace"], t.names["topic"] = "first", "guide"
	t.names["file"], t.names["script"] = "points.csv", "js/site.js"
	t.each(`GET /healthz, HEAD /healthz, GET /static/{script}, GET /help, GET /help/{topic}, GET ~/openapi.yaml,
		GET ~/templates/{file}, GET /datasets, GET /datasets/new, GET /datasets/{dataset},
		GET /datasets/{dataset}/vendor,
		GET /datasets/{dataset}/audience, GET /datasets/{dataset}/gap, GET ~/datasets, GET ~/datasets/{dataset},
		GET ~/datasets/{dataset}/billboards, GET ~/datasets/{dataset}/density, GET ~/datasets/{dataset}/choices`)
	zoneFile := t.written(func(w io.Writer) error { return json.NewEncoder(w).Encode(zones) })
	t.call("POST ~/zones/read", oneFile("file", zoneFile))
	t.call("POST ~/previews", t.request)
	t.call("POST ~/previews/costs", t.request)
}

func (t *tour) plans() {
	t.create("campaign", "POST ~/drafts", object{"dataset_id": t.names["dataset"], "request": t.request})
	t.repeat(5, "POST ~/drafts", func(int) any { return object{"dataset_id": t.names["dataset"], "request": t.request} })
	t.call("PUT ~/drafts/{campaign}", object{"revision": 1, "request": t.request})
	t.create("plan", "POST ~/plans", with(t.request, "campaign_id", t.names["campaign"]))
	t.await("GET ~/plans/{plan}?brief=true", "done")
	bought := t.server.Ended(t.names["plan"]).Result.Billboards
	t.b.Logf("the plan has %d billboards", len(bought))
	t.names["billboard"], t.names["vendor"] = bought[0].ID, url.QueryEscape(bought[0].Vendor)
	t.repeat(5, "POST ~/plans/{plan}/duplicate", func(int) any { return nil })
	t.call("POST ~/plans/{plan}/duplicate", nil)
	other := changed(t.request, object{"campaign_id": t.names["campaign"], "method": "greedy"})
	t.names["other"] = t.server.Solve(other).ID
	t.each(`GET /, GET /plans, GET /plans/{plan}, GET /drafts/new, GET /drafts/{campaign}, GET /plans/{plan}/result,
		GET /plans/{plan}/buy-list, GET /plans/{plan}/grid, GET /plans/{plan}/slots?billboard={billboard},
		GET /plans/{plan}/methods, GET /compare?plan={plan}&plan={other},
		GET /datasets/{dataset}/billboard?id={billboard},
		GET ~/drafts, GET ~/drafts/{campaign}, GET ~/plans, GET ~/plans/{plan}, GET ~/plans/{plan}/interim,
		GET ~/plans/{plan}/export.csv, GET ~/plans/{plan}/export.xlsx, GET ~/plans/{plan}/export.geojson,
		GET ~/plans/{plan}/export.kml, POST ~/plans/{plan}/stop`)
	card := object{"billboard_id": bought[0].ID, "request": with(t.request, "zones", nil)}
	t.call("POST ~/datasets/{dataset}/billboard", card)
	t.call("POST ~/plans/{plan}/what-if/edits", object{"exclude": []object{{"billboard_id": bought[0].ID}}})
	t.call("POST ~/plans/{plan}/what-if/request", t.request)
	t.call("PATCH ~/plans/{plan}", object{"name": "Spring"})
	var email strings.Builder
	for _, board := range bought {
		fmt.Fprintf(&email, "We can offer %s until Friday.\n", board.ID)
	}
	t.call("POST ~/datasets/{dataset}/units", apptest.Form{Fields: map[string]string{"text": email.String()}})
}

func (t *tour) studies() {
	for _, study := range []string{"/plans/{plan}/curve", "/plans/{plan}/rule-costs"} {
		t.call("POST ~"+study, nil)
		t.await("GET ~"+study, "done")
		t.call("GET "+study, nil)
	}
	t.create("comparison", "POST ~/comparisons", t.request)
	t.await("GET ~/comparisons/{comparison}", "done")
	t.each(`GET /comparisons/{comparison}, GET /comparisons/{comparison}/results,
		POST ~/comparisons/{comparison}/stop`)
}

func (t *tour) campaigns() {
	t.call("PUT ~/plans/{plan}/proposal", object{"advertiser": "Acme"})
	t.create("link", "POST ~/plans/{plan}/links", nil)
	t.call("PUT ~/links/{link}/expiry", object{"expires_at": time.Now().Add(48 * time.Hour)})
	t.each(`GET /s/{link}, GET /plans/{plan}/print, GET ~/plans/{plan}/proposal, POST ~/plans/{plan}/sent`)
	options := []object{{"plan_id": t.names["plan"], "name": "Good"}, {"plan_id": t.names["other"], "name": "Better"}}
	t.call("PATCH ~/campaigns/{campaign}", object{"options": options})
	t.call("PUT ~/campaigns/{campaign}/link", object{})
	t.call("POST ~/campaigns/{campaign}/approve", object{"plan_id": t.names["plan"]})
	declined := object{"billboards": []string{t.names["billboard"]}, "status": "declined"}
	t.call("POST ~/campaigns/{campaign}/statuses", declined)
	t.each(`GET /campaigns, GET /campaigns/new, GET /campaigns/{campaign}, GET /campaigns/{campaign}/versions,
		GET /campaigns/{campaign}/options, GET /campaigns/{campaign}/proposal, GET /campaigns/{campaign}/booking,
		GET /plans/{plan}/orders, GET /links,
		GET ~/campaigns, GET ~/campaigns/{campaign}, GET ~/plans/{plan}/links, GET ~/workspaces/{workspace}/links,
		GET ~/plans/{plan}/orders, GET ~/plans/{plan}/orders.zip, GET ~/plans/{plan}/order.xlsx?vendor={vendor}`)
	t.create("revision", "POST ~/campaigns/{campaign}/replace", nil)
	t.await("GET ~/plans/{revision}?brief=true", "done")
}

func (t *tour) uploads() {
	city := t.city()
	boards, audience := t.written(city.WriteBillboards), t.written(city.WriteAudience)
	withSkipped := slices.Concat(boards, []byte("odd,A row with no price,40.7,-74\n"))
	t.create("upload", "POST ~/uploads", apptest.DatasetForm(withSkipped, nil, nil))
	t.await("GET ~/uploads/{upload}", "ready")
	t.each(`GET /uploads/{upload}, GET /uploads/{upload}/review, GET ~/uploads/{upload}/skipped.csv`)
	for _, change := range []struct {
		route string
		body  any
	}{
		{"POST ~/uploads/{upload}/swap", object{"file": 0}},
		{"POST ~/uploads/{upload}/swap", object{}},
		{"POST ~/uploads/{upload}/files", oneFile("audience", audience)},
		{"PUT ~/uploads/{upload}", object{"name": "Again"}},
		{"PATCH ~/uploads/{upload}", object{"options": object{"answers": "suggested"}}},
	} {
		t.call(change.route, change.body)
		t.await("GET ~/uploads/{upload}", "ready")
	}
	t.call("POST ~/uploads/{upload}/save", nil)
	t.await("GET ~/uploads/{upload}", "saved")
	t.create("upload", "POST ~/uploads", apptest.DatasetForm(boards, nil, nil))
	t.await("GET ~/uploads/{upload}", "ready")
	t.call("DELETE ~/uploads/{upload}", nil)

	t.names["sheet"] = t.server.Upload(boards, nil, nil).ID
	t.call("POST ~/datasets/{sheet}/audience", oneFile("audience", audience))
	t.call("POST ~/datasets/{sheet}/billboards", apptest.DatasetForm(boards, nil, nil))
	sold := object{"id": t.names["billboard"], "available": false}
	t.call("PATCH ~/datasets/{dataset}", object{"billboards": []object{sold}})
	listed := t.call("GET ~/datasets/{dataset}/corrections", nil)
	t.names["correction"] = apptest.Decode[struct{ Corrections []dataset.Correction }](listed).Corrections[0].ID
	t.call("DELETE ~/datasets/{dataset}/corrections/{correction}", nil)
}

func (t *tour) places() {
	geocoder := geocodetest.Start(t.b, map[string][]geocodetest.Place{"Long Road": {{Lat: 10, Lon: 1, Rank: 26}}})
	t.call("PUT ~/settings/geocoder", object{"url": geocoder.URL})
	t.call("POST ~/addresses/search", object{"address": "Long Road, Lome"})
	stores := []byte("name,lat,lon\n")
	for i := range 100 * t.times {
		stores = fmt.Appendf(stores, "Store %d,40.7%03d,-74\n", i, i)
	}
	t.call("POST ~/places/read", oneFile("file", stores))
	picture := image.NewGray(image.Rect(0, 0, 1200+280*t.times, 900+210*t.times))
	photo := oneFile("photos", t.written(func(w io.Writer) error { return jpeg.Encode(w, picture, nil) }))
	photo.Fields["billboard_id"] = t.names["billboard"]
	t.names["photo"] = apptest.Decode[catalog.PhotoReport](t.call("POST ~/datasets/{dataset}/photos", photo)).Kept[0].ID
	t.each(`GET /settings, GET ~/settings/geocoder, GET ~/datasets/{dataset}/photos, GET /s/{link}/photos/{photo},
		GET ~/datasets/{dataset}/photos/{photo}, DELETE ~/datasets/{dataset}/photos/{photo}`)
}

func (t *tour) people() {
	for i := range 20 * t.times {
		t.server.Invite(fmt.Sprint("planner", i), t.names["workspace"], team.Planner)
	}
	t.repeat(5, "POST ~/workspaces", func(i int) any { return object{"name": fmt.Sprint("Client ", i)} })
	t.create("spare", "POST ~/workspaces", object{"name": "Spare"})
	t.call("PATCH ~/workspaces/{spare}", object{"name": "Empty"})
	t.create("user", "POST ~/users", object{"name": "Ana", "email": "ana@example.com"})
	t.call("PUT ~/workspaces/{spare}/members/{user}", object{"role": "planner"})
	t.call("PATCH ~/users/{user}", object{"name": "Anna"})
	t.names["token"] = apptest.Decode[team.Token](t.call("POST ~/users/{user}/tokens", object{"name": "Script"})).ID
	t.each(`GET /account, GET /people, GET /workspaces, GET ~/users, GET ~/users/{user}, GET ~/users/{user}/tokens,
		GET ~/workspaces, DELETE ~/users/{user}/tokens/{token}, DELETE ~/workspaces/{spare}/members/{user},
		DELETE ~/workspaces/{spare}`)
}

// signIn goes as a browser, whose only credentials are the cookies of the last answer that set any.
func (t *tour) signIn(sso singleSignOn) {
	var cookies []*http.Cookie
	browse := func(route string, body any) apptest.Reply {
		request := t.newRequest(route, body)
		request.Header.Del("Authorization")
		if _, isForm := body.(string); isForm {
			request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		}
		for _, cookie := range cookies {
			request.AddCookie(cookie)
		}
		reply := t.send(route, request)
		if set := (&http.Response{Header: reply.Header}).Cookies(); len(set) > 0 {
			cookies = set
		}
		return reply
	}
	link := apptest.Decode[struct{ Link string }](t.call("POST ~/users/{user}/link", nil)).Link
	t.names["invitation"] = link[strings.LastIndex(link, "/")+1:]
	const first, second = "a-first-long-password", "a-second-long-password"
	browse("GET /welcome/{invitation}", nil)
	browse("POST /welcome/{invitation}", "password="+first)
	browse("PUT ~/users/{user}/password", object{"current": first, "new": second})
	browse("POST /sign-out", nil)
	browse("GET /sign-in", nil)
	browse("POST /sign-in", "email=ana@example.com&password="+second)

	sso.provider.QueueUser(verified("1", "ana@example.com"))
	provider := apptest.NewClient(t.b, "")
	address := browse("GET /sign-in/sso", nil).Header.Get("Location")
	consent := provider.Send(provider.NewRequest(http.MethodGet, address, nil))
	_, t.names["answer"], _ = strings.Cut(consent.Header.Get("Location"), "?")
	browse("GET /sign-in/sso/callback?{answer}", nil)
}

func (t *tour) deletions() {
	t.call("POST ~/datasets/{dataset}/copy", object{"workspace_id": t.server.AddWorkspace("Copies")})
	t.create("draft", "POST ~/drafts", object{"dataset_id": t.names["dataset"], "request": t.request})
	t.each(`DELETE ~/links/{link}, DELETE ~/drafts/{draft}, DELETE ~/plans/{revision}, POST ~/plans/{revision}/restore,
		DELETE ~/campaigns/{campaign}, POST ~/campaigns/{campaign}/restore,
		DELETE ~/datasets/{dataset}, POST ~/datasets/{dataset}/restore, DELETE ~/datasets/{sheet},
		GET /bin, GET ~/workspaces/{workspace}/bin, DELETE ~/workspaces/{workspace}/bin,
		DELETE ~/datasets/{dataset}?for_good=true`)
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
