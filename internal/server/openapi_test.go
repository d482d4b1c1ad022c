package server

import (
	"bytes"
	"encoding/json"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/labstack/echo/v4"

	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/plan"
	"zonereach/internal/server/api"
)

func loadDescription(t *testing.T) *openapi3.T {
	t.Helper()
	description, err := openapi3.NewLoader().LoadFromData(api.OpenAPI)
	must(t, err)
	must(t, description.Validate(asServer(t)))
	return description
}

var routeParameter = regexp.MustCompile(`:(\w+)`)

func describedPath(route string) string {
	return routeParameter.ReplaceAllString(strings.TrimPrefix(route, api.Prefix), "{$1}")
}

func describedRoutes(description *openapi3.T) (routes []string) {
	for path, item := range description.Paths.Map() {
		for method := range item.Operations() {
			routes = append(routes, method+" "+path)
		}
	}
	return slices.Sorted(slices.Values(routes))
}

func TestTheDescriptionListsExactlyTheRoutes(t *testing.T) {
	_, router := start(t, "")
	var served []string
	for _, route := range router.Routes() {
		if strings.HasPrefix(route.Path, api.Prefix) {
			served = append(served, route.Method+" "+describedPath(route.Path))
		}
	}
	slices.Sort(served)
	if described := describedRoutes(loadDescription(t)); !slices.Equal(served, described) {
		t.Errorf("served %q\ndescribed %q", served, described)
	}
}

func propertiesOf(schema *openapi3.Schema) openapi3.Schemas {
	known := openapi3.Schemas{}
	maps.Copy(known, schema.Properties)
	for _, part := range schema.AllOf {
		maps.Copy(known, propertiesOf(part.Value))
	}
	return known
}

// undescribed lists the fields of a value that its schema does not name.
func undescribed(value any, schema *openapi3.Schema, at string) (missing []string) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			missing = append(missing, undescribed(item, schema.Items.Value, at)...)
		}
	case map[string]any:
		if extra := schema.AdditionalProperties; extra.Has != nil || extra.Schema != nil {
			return nil
		}
		known := propertiesOf(schema)
		for name, field := range value {
			if known[name] == nil {
				missing = append(missing, at+"."+name)
			} else {
				missing = append(missing, undescribed(field, known[name].Value, at+"."+name)...)
			}
		}
	}
	return missing
}

// holdAgainst checks every answer against the description, and returns the routes that have succeeded so far.
func holdAgainst(t *testing.T, description *openapi3.T, client *apptest.Client, router *echo.Echo) map[string]bool {
	succeeded := map[string]bool{}
	client.Inspect = func(r *http.Request, reply apptest.Reply) {
		found := router.NewContext(r, nil)
		router.Router().Find(r.Method, r.URL.Path, found)
		path := describedPath(found.Path())
		name, responses := r.Method+" "+path, description.Paths.Value(path).GetOperation(r.Method).Responses
		response := responses.Default()
		if reply.Status < http.StatusBadRequest {
			succeeded[name], response = true, responses.Value(strconv.Itoa(reply.Status))
		}
		if response == nil {
			t.Fatalf("%s answered %d, which is not described", name, reply.Status)
		}
		if isReview := strings.HasPrefix(path, "/uploads"); !isReview && (bytes.Contains(reply.Body, []byte("alice-77")) || bytes.Contains(reply.Body, []byte("bob-88"))) {
			t.Errorf("%s gave out a person's identifier: %s", name, reply.Body)
		}
		media := response.Value.Content.Get(reply.Header.Get("Content-Type"))
		if media == nil && reply.Status != http.StatusNoContent {
			t.Fatalf("%s answered with %s, which is not described", name, reply.Header.Get("Content-Type"))
		}
		if media == nil || media.Schema == nil {
			return
		}
		var value any
		must(t, json.Unmarshal(reply.Body, &value))
		if err := media.Schema.Value.VisitJSON(value); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if missing := undescribed(value, media.Schema.Value, ""); missing != nil {
			t.Errorf("%s has fields that are not described: %q", name, missing)
		}
	}
	return succeeded
}

func TestEveryRouteAnswersAsDescribed(t *testing.T) {
	client, router := start(t, serverPassword)
	client.Password = serverPassword
	description := loadDescription(t)
	succeeded := holdAgainst(t, description, client, router)
	call := func(method, path string, body any, status int) apptest.Reply {
		t.Helper()
		return client.Call(method, path, body).Expect(status)
	}
	awaitStatus := func(path, want string) apptest.Reply {
		t.Helper()
		var reply apptest.Reply
		apptest.Await(t, path+" to be "+want, func() bool {
			reply = call("GET", path, nil, 200)
			return apptest.Decode[struct{ Status string }](reply).Status == want
		})
		return reply
	}
	useTheTeamRoutes(t, client)
	call("GET", "/openapi.yaml", nil, 200)
	call("GET", "/templates/points.csv", nil, 200)
	call("POST", "/zones/read", apptest.Form{Files: map[string][]byte{"file": []byte(zones)}}, 200)
	call("POST", "/places/read", apptest.Form{Files: map[string][]byte{"file": []byte("Store,Latitude,Longitude\nMain St,10,1\n")}}, 200)

	upload := "/uploads/" + idOf(call("POST", "/uploads", apptest.DatasetForm([]byte("not a table"), []byte(points), nil), 202))
	awaitStatus(upload, "ready")
	call("DELETE", upload, nil, 204)
	upload = "/uploads/" + idOf(call("POST", "/uploads", apptest.DatasetForm([]byte(boards), []byte(points), nil), 202))
	call("PUT", upload, catalog.Options{Name: "Reviewed", Population: new(2.0)}, 202)
	awaitStatus(upload, "ready")
	call("PATCH", upload, `{"options": {"files.0.vendor": "Alpha"}}`, 202)
	awaitStatus(upload, "ready")
	call("POST", upload+"/swap", `{"file": 0}`, 202)
	awaitStatus(upload, "ready")
	call("POST", upload+"/files", apptest.Form{
		Files: map[string][]byte{"billboards": []byte(boards), "audience": []byte(points)}, Fields: map[string]string{"replaces": "0"},
	}, 202)
	awaitStatus(upload, "ready")
	call("GET", upload+"/skipped.csv", nil, 200)
	call("POST", upload+"/save", nil, 202)
	reviewed := apptest.Decode[catalog.Upload](awaitStatus(upload, "saved")).DatasetID

	id := client.Upload([]byte(boards), nil, nil).ID
	dataset := "/datasets/" + id
	call("POST", dataset+"/audience", apptest.Form{Fields: map[string]string{"audience_from": reviewed}}, 200)
	call("PATCH", dataset, `{"name": "Renamed"}`, 200)
	for _, path := range []string{"/datasets", dataset, dataset + "/billboards", dataset + "/density"} {
		call("GET", path, nil, 200)
	}
	call("POST", dataset+"/billboard", `{"billboard_id": "A"}`, 200)
	call("POST", "/previews", request(id, "0"), 200)
	call("POST", "/datasets/"+id+"/units", apptest.Form{Fields: map[string]string{"text": "A and Z9"}}, 200)
	call("POST", "/previews/costs", request(id, "0"), 200)
	call("GET", dataset+"/choices", nil, 200)
	tryPlaces(t, client, dataset)

	const deal = `{"terms": [{"vendor": "Acme", "discount": 0.1, "from_spend": 1}], "agency_fee": 0.1, "flight_days": 10, `
	client.Solve(strings.Replace(request(id, "0"), "{", deal+`"target": {"reach_pct": 1}, "min_frequency": 2,`, 1))
	client.Solve(strings.Replace(request(id, "0"), "{", deal+`"target": {"influence": 0.01},`, 1))
	client.Solve(strings.Replace(request(id, "0"), "{", deal+`"buy": [{"billboard_id": "A"}], "package_price": 900,`, 1))

	steered := strings.Replace(request(id, "30"), "{", `{"include": [{"billboard_id": "A", "start": "00:00"}], "exclude": [{"billboard_id": "A", "start": "12:00"}],
		"hours": [{"start": "00:00", "end": "12:00"}], "weekdays": ["mon", "tue", "wed", "thu", "fri", "sat"], "date_from": "2026-01-01", "date_to": "2027-01-01",`, 1)
	short := client.Solve(steered)
	if len(short.Result.Fixes) != 2 {
		t.Errorf("the plan should show both fixes: %+v", short.Result)
	}
	solved := "/plans/" + short.ID
	call("POST", solved+"/stop", nil, 200)
	call("PATCH", solved, `{"name": "Café \"spring\"\r\nSet-Cookie: a=b"}`, 200)
	call("POST", solved+"/curve", nil, 202)
	awaitStatus(solved+"/curve", "done")
	call("PUT", solved+"/proposal", `{"advertiser": "Acme"}`, 200)
	call("PUT", solved+"/proposal", `{"logo": "data:image/svg+xml;base64,PHN2Zy8+"}`, 422)
	call("GET", solved+"/order.xlsx?vendor=nobody", nil, 404)
	token := apptest.Decode[plan.Link](call("POST", solved+"/links", nil, 201)).Token
	for _, path := range []string{"/export.csv", "/export.xlsx", "/export.geojson", "/export.kml", "/links", "/proposal", "/orders", "/order.xlsx?vendor=Acme", "/orders.zip"} {
		if header := call("GET", solved+path, nil, 200).Header; header.Get("Set-Cookie") != "" {
			t.Errorf("a plan's name became a header: %v", header)
		}
	}
	call("PUT", "/links/"+token+"/expiry", `{"expires_at": "2099-01-01T00:00:00Z"}`, 200)
	call("GET", "/workspaces/first/links", nil, 200)
	call("DELETE", "/links/"+token, nil, 204)
	walkCampaign(client, client.Solve(strings.Replace(request(id, "100"), "{", `{"flight_days": 1,`, 1)))
	copied := call("POST", solved+"/duplicate", nil, 201)
	if apptest.Decode[plan.Plan](copied).Result.Cost != short.Result.Cost {
		t.Errorf("the copy is %s", copied.Body)
	}
	call("DELETE", "/plans/"+idOf(copied), nil, 204)
	call("POST", "/plans/"+idOf(copied)+"/restore", nil, 200)
	call("DELETE", "/plans/"+idOf(copied)+"?for_good=true", nil, 204)

	comparison := "/comparisons/" + idOf(call("POST", "/comparisons", request(id, "36"), 202))
	for _, compared := range apptest.Decode[plan.Comparison](awaitStatus(comparison, "done")).Plans {
		if compared.Headline == nil || compared.Headline.Influence != 1.5 {
			t.Errorf("got %+v", compared)
		}
	}
	call("POST", comparison+"/stop", nil, 200)
	if plans := apptest.Decode[struct{ Plans []plan.Summary }](call("GET", "/plans?dataset_id="+id, nil, 200)).Plans; len(plans) != 10 {
		t.Errorf("got %d plans, want four and the six compared", len(plans))
	}

	ruled := "/plans/" + client.Solve(strings.Replace(request(id, "30"), "{", `{"spacing_m": 1, "places": [{"name": "Store", "lat": 10, "lon": 1}],
		"rules": [{"each": "id", "measure": "billboards", "max": 0}],`, 1)).ID
	call("GET", ruled+"/interim", nil, 200)
	call("POST", ruled+"/what-if/edits", `{"include": [{"billboard_id": "A"}]}`, 200)
	call("POST", ruled+"/what-if/edits", `{"exclude": [{"billboard_id": "nowhere"}]}`, 422)
	call("POST", ruled+"/what-if/request", request(id, "60"), 200)
	call("POST", ruled+"/rule-costs", nil, 202)
	awaitStatus(ruled+"/rule-costs", "done")

	draft := "/drafts/" + idOf(call("POST", "/drafts", `{"dataset_id": "`+id+`", "request": {"budget": "not yet"}}`, 201))
	call("PUT", draft, `{"revision": 1, "request": {}}`, 200)
	call("PUT", draft, `{"revision": 1, "request": {}}`, 409)
	call("GET", "/drafts", nil, 200)
	call("GET", draft, nil, 200)
	call("DELETE", draft, nil, 204)
	call("POST", dataset+"/billboards", apptest.DatasetForm([]byte(boards), nil, map[string]string{"vendor": "Bravo", "revision": "1"}), 200)
	call("PATCH", dataset, `{"revision": 1, "price_period": "week"}`, 409)
	call("PATCH", dataset, `{"revision": 2, "billboards": [{"id": "Bravo:A", "available": false}]}`, 200)
	call("POST", dataset+"/billboards", apptest.DatasetForm([]byte("id,lat,lon,Daily rate\nA,10,1,5\n"), nil, map[string]string{"answers": ""}), 422)
	corrections := apptest.Decode[struct{ Corrections []struct{ ID string } }](call("GET", dataset+"/corrections", nil, 200))
	call("DELETE", dataset+"/corrections/"+corrections.Corrections[0].ID, nil, 200)
	call("POST", dataset+"/copy", `{"workspace_id": "first"}`, 201)
	call("DELETE", dataset, nil, 204)
	call("POST", dataset+"/restore", nil, 200)
	call("DELETE", dataset, nil, 204)
	call("GET", "/workspaces/first/bin", nil, 200)
	call("DELETE", "/workspaces/first/bin", nil, 204)
	call("GET", solved, nil, 404)

	if tried, described := slices.Sorted(maps.Keys(succeeded)), describedRoutes(description); !slices.Equal(tried, described) {
		t.Errorf("tried %q\ndescribed %q", tried, described)
	}
}

// walkCampaign takes a plan that buys the billboard A through every route of its campaign, and then deletes that.
func walkCampaign(client *apptest.Client, first *plan.Plan) {
	address := "/campaigns/" + first.CampaignID
	client.Call("POST", "/plans/"+first.ID+"/sent", nil).Expect(200)
	client.Call("PATCH", address, `{"name": "Spring", "options": [{"plan_id": "`+first.ID+`", "name": "Good"}]}`).Expect(200)
	client.Call("PUT", address+"/link", nil).Expect(200)
	client.Call("POST", address+"/approve", `{"plan_id": "`+first.ID+`"}`).Expect(200)
	client.Call("POST", address+"/statuses", `{"billboards": ["A"], "status": "on_hold", "hold_until": "2099-01-01"}`).Expect(200)
	client.Call("GET", "/campaigns?q=spring", nil).Expect(200)
	client.Call("POST", address+"/statuses", `{"billboards": ["A"], "status": "declined"}`).Expect(200)
	second := client.Ended(apptest.Decode[plan.Plan](client.Call("POST", address+"/replace", nil).Expect(202)).ID)
	client.Call("POST", address+"/approve", `{"plan_id": "`+second.ID+`"}`).Expect(200)
	client.Call("GET", "/plans/"+second.ID+"/orders", nil).Expect(200)
	client.Call("GET", address, nil).Expect(200)
	client.Call("DELETE", address, nil).Expect(204)
	client.Call("POST", address+"/restore", nil).Expect(200)
	client.Call("DELETE", address+"?for_good=true", nil).Expect(204)
}
