package server

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/server/api"
	"zonereach/internal/team"
)

// A reach says who may use a route.
type reach int

const (
	// forStrangers needs no sign-in.
	forStrangers reach = iota
	// forAnyone names nothing in its path, and shows each person only their own.
	forAnyone
	// forPlanners names nothing in its path, and makes something in a workspace.
	forPlanners
	forAdmins
	// reading and editing name something in a workspace.
	reading
	editing
	// personal names something of one person.
	personal
)

// reaches must list every route. A path that begins with ~ is under /api/v1.
var reaches = map[reach]string{
	forStrangers: `GET /healthz, HEAD /healthz, GET /static/*, GET /s/:token, GET /sign-in, POST /sign-in,
		GET /sign-in/sso, GET /sign-in/sso/callback, GET /welcome/:token, POST /welcome/:token,
		GET /s/:token/photos/:photo`,
	forAnyone: `GET /, GET /account, GET /bin, GET /links, GET /campaigns, GET /campaigns/new, GET /compare, GET /plans,
		GET /drafts/new, GET /datasets, GET /help, GET /help/:topic, POST /sign-out,
		GET ~/openapi.yaml, GET ~/templates/:file, GET ~/workspaces, GET ~/datasets, GET ~/campaigns, GET ~/drafts,
		GET ~/plans, POST ~/previews, POST ~/previews/costs, POST ~/zones/read, POST ~/places/read,
		POST ~/addresses/search`,
	forPlanners: `GET /datasets/new, POST ~/datasets, POST ~/uploads, POST ~/drafts, POST ~/plans, POST ~/comparisons`,
	forAdmins: `GET /people, GET /workspaces, GET ~/users, POST ~/users, POST ~/users/:id/link, POST ~/workspaces,
		GET /settings, GET ~/settings/geocoder, PUT ~/settings/geocoder`,
	reading: `GET /datasets/:id, GET /datasets/:id/billboard, GET /datasets/:id/gap,
		GET /campaigns/:id, GET /campaigns/:id/versions, GET /campaigns/:id/proposal, GET /campaigns/:id/booking,
		GET /campaigns/:id/options,
		GET /drafts/:id, GET /comparisons/:id, GET /comparisons/:id/results,
		GET /plans/:id, GET /plans/:id/print, GET /plans/:id/orders, GET /plans/:id/result, GET /plans/:id/rule-costs,
		GET /plans/:id/buy-list, GET /plans/:id/slots, GET /plans/:id/grid, GET /plans/:id/curve,
		GET ~/workspaces/:id/bin, GET ~/workspaces/:id/links,
		GET ~/datasets/:id, GET ~/datasets/:id/billboards, POST ~/datasets/:id/billboard, GET ~/datasets/:id/choices,
		GET ~/datasets/:id/corrections, GET ~/datasets/:id/density, POST ~/datasets/:id/units,
		GET ~/datasets/:id/photos, GET ~/datasets/:id/photos/:photo,
		GET ~/campaigns/:id, GET ~/drafts/:id, GET ~/comparisons/:id,
		GET ~/plans/:id, GET ~/plans/:id/interim, GET ~/plans/:id/curve, GET ~/plans/:id/rule-costs,
		POST ~/plans/:id/what-if/edits, POST ~/plans/:id/what-if/request, GET ~/plans/:id/links, GET ~/plans/:id/proposal,
		GET ~/plans/:id/export.csv, GET ~/plans/:id/export.xlsx, GET ~/plans/:id/export.geojson, GET ~/plans/:id/export.kml,
		GET ~/plans/:id/orders, GET ~/plans/:id/orders.zip, GET ~/plans/:id/order.xlsx`,
	editing: `GET /datasets/:id/audience, GET /datasets/:id/vendor, GET /plans/:id/methods,
		PATCH ~/workspaces/:id, DELETE ~/workspaces/:id, DELETE ~/workspaces/:id/bin,
		PUT ~/workspaces/:id/members/:user, DELETE ~/workspaces/:id/members/:user,
		PATCH ~/datasets/:id, DELETE ~/datasets/:id, POST ~/datasets/:id/restore, POST ~/datasets/:id/copy,
		POST ~/datasets/:id/audience, POST ~/datasets/:id/billboards, DELETE ~/datasets/:id/corrections/:correction,
		POST ~/datasets/:id/photos, DELETE ~/datasets/:id/photos/:photo,
		PATCH ~/campaigns/:id, DELETE ~/campaigns/:id, POST ~/campaigns/:id/restore, PUT ~/campaigns/:id/link,
		POST ~/campaigns/:id/approve, POST ~/campaigns/:id/statuses, POST ~/campaigns/:id/replace,
		PUT ~/drafts/:id, DELETE ~/drafts/:id, POST ~/comparisons/:id/stop, PUT ~/links/:id/expiry, DELETE ~/links/:id,
		PATCH ~/plans/:id, DELETE ~/plans/:id, POST ~/plans/:id/restore, POST ~/plans/:id/stop, POST ~/plans/:id/sent,
		POST ~/plans/:id/duplicate, POST ~/plans/:id/curve, POST ~/plans/:id/rule-costs, POST ~/plans/:id/links,
		PUT ~/plans/:id/proposal`,
	personal: `GET /uploads/:id, GET /uploads/:id/review,
		GET ~/uploads/:id, PUT ~/uploads/:id, PATCH ~/uploads/:id, DELETE ~/uploads/:id, POST ~/uploads/:id/files,
		POST ~/uploads/:id/swap, POST ~/uploads/:id/save, GET ~/uploads/:id/skipped.csv,
		GET ~/users/:id, PATCH ~/users/:id, PUT ~/users/:id/password,
		GET ~/users/:id/tokens, POST ~/users/:id/tokens, DELETE ~/users/:id/tokens/:token`,
}

func reachOfEachRoute() map[string]reach {
	known := map[string]reach{}
	for who, routes := range reaches {
		for route := range strings.SplitSeq(routes, ",") {
			known[strings.Replace(strings.TrimSpace(route), "~", api.Prefix, 1)] = who
		}
	}
	return known
}

// mark is in every name of the workspace that others must learn nothing of.
const mark = "Xyzzy"

// account is a workspace with a planner, and one of everything.
type account struct {
	planner *apptest.Member
	// ids are by the first segment of their routes.
	ids map[string]string
}

func idOf(reply apptest.Reply) string { return apptest.Decode[struct{ ID string }](reply).ID }

func awaitUntil(t *testing.T, client *apptest.Client, path, status string) {
	t.Helper()
	apptest.Await(t, path+" to be "+status, func() bool {
		return apptest.Decode[struct{ Status string }](client.Call("GET", path, nil).Expect(200)).Status == status
	})
}

// with adds fields to a request.
func with(request, fields string) string { return strings.Replace(request, "{", "{"+fields+",", 1) }

func newAccount(t *testing.T, admin *apptest.Client, name string) account {
	t.Helper()
	workspace := admin.AddWorkspace(name)
	p := admin.Invite(name, workspace, team.Planner)
	sites := []byte(strings.ReplaceAll(boards, "Canal", name))
	datasetID := p.Upload(sites, []byte(points), map[string]string{"name": name}).ID
	p.Call("PATCH", "/datasets/"+datasetID, `{"billboards": [{"id": "A", "price": 20}]}`).Expect(200)
	draft := idOf(p.Call("POST", "/drafts", `{"dataset_id": "`+datasetID+`", "request": {"name": "`+name+`"}}`).Expect(201))
	solved := p.Solve(with(request(datasetID, "99"), `"spacing_m": 1, "campaign_id": "`+draft+`"`)).ID
	p.Call("PUT", "/plans/"+solved+"/proposal", `{"advertiser": "`+name+`", "agency": "`+name+`"}`).Expect(200)
	p.Call("POST", "/campaigns/"+draft+"/approve", `{"plan_id": "`+solved+`"}`).Expect(200)
	p.Call("DELETE", "/plans/"+idOf(p.Call("POST", "/plans/"+solved+"/duplicate", nil).Expect(201)), nil).Expect(204)
	for _, study := range []string{"/curve", "/rule-costs"} {
		p.Call("POST", "/plans/"+solved+study, nil).Expect(202)
		awaitUntil(t, p.Client, "/plans/"+solved+study, "done")
	}
	var picture bytes.Buffer
	must(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 4, 3))))
	photo := apptest.Form{Files: map[string][]byte{"photos": picture.Bytes()}, Fields: map[string]string{"billboard_id": "A"}}
	photos := apptest.Decode[catalog.PhotoReport](p.Call("POST", "/datasets/"+datasetID+"/photos", photo).Expect(200))
	ids := map[string]string{
		"photos":     photos.Kept[0].ID,
		"workspaces": workspace, "users": p.ID, "datasets": datasetID, "campaigns": draft, "drafts": draft, "plans": solved,
		"links":       apptest.Decode[plan.Link](p.Call("POST", "/plans/"+solved+"/links", nil).Expect(201)).Token,
		"comparisons": idOf(p.Call("POST", "/comparisons", request(datasetID, "99")).Expect(202)),
		"uploads":     idOf(p.Call("POST", "/uploads", apptest.DatasetForm(sites, nil, nil)).Expect(202)),
	}
	awaitUntil(t, p.Client, "/comparisons/"+ids["comparisons"], "done")
	awaitUntil(t, p.Client, "/uploads/"+ids["uploads"], "ready")
	return account{p, ids}
}

// state is what the account's planner can list.
func (a account) state() (text string) {
	for _, path := range []string{
		"/workspaces", "/datasets", "/plans", "/drafts", "/campaigns/" + a.ids["campaigns"], "/uploads/" + a.ids["uploads"],
		"/workspaces/" + a.ids["workspaces"] + "/bin", "/users/me", "/users/me/tokens",
	} {
		text += string(a.planner.Call("GET", path, nil).Expect(200).Body)
	}
	return text
}

// ask sends a route the account's identifiers, in its path and in its query, and a body that nothing can read.
func (a account) ask(who *apptest.Client, route string) apptest.Reply {
	method, pattern, _ := strings.Cut(route, " ")
	path := strings.NewReplacer(":id", a.ids[firstSegment(pattern)], ":photo", a.ids["photos"],
		":topic", "guide", ":file", "points.csv").Replace(pattern)
	query := fmt.Sprintf("?vendor=Acme&id=A&billboard=A&workspace=%s&plan=%[2]s&plan=%[2]s&plan_id=%[2]s"+
		"&dataset=%[3]s&dataset_id=%[3]s&audience_from=%[3]s", a.ids["workspaces"], a.ids["plans"], a.ids["datasets"])
	r := who.NewRequest(method, placeholder.ReplaceAllString(path, "x")+query, "{not JSON")
	r.AddCookie(&http.Cookie{Name: "zonereach_draft", Value: a.ids["campaigns"]})
	r.AddCookie(&http.Cookie{Name: workspaceCookie, Value: a.ids["workspaces"]})
	return who.Send(r)
}

func TestEveryRouteKeepsEachPersonToWhatIsTheirs(t *testing.T) {
	admin, router := start(t, serverPassword)
	admin.Password = serverPassword
	known := reachOfEachRoute()
	served := map[string]reach{}
	for _, route := range router.Routes() {
		name := route.Method + " " + route.Path
		who, isKnown := known[name]
		if served[name] = who; !isKnown {
			t.Errorf("%s is new: say in reaches who may use it", name)
		}
	}
	if !maps.Equal(served, known) {
		t.Fatalf("%d routes are served, and %d are listed in reaches", len(served), len(known))
	}

	theirs := newAccount(t, admin, mark)
	stranger, outsider := apptest.NewClient(t, admin.URL), newAccount(t, admin, "Rival").planner.Client
	viewer := admin.Invite("viewer", theirs.ids["workspaces"], team.Viewer).Client
	leaver := admin.Invite("leaver", theirs.ids["workspaces"], team.Planner)
	admin.Call("PATCH", "/users/"+leaver.ID, `{"active": false}`).Expect(200)
	before := theirs.state()

	// 0 stands for any answer but a refusal of the person or a failure.
	people := []*apptest.Client{stranger, leaver.Client, viewer, outsider}
	wanted := map[reach][]int{
		forStrangers: {0, 0, 0, 0},
		forAnyone:    {401, 401, 0, 0},
		forPlanners:  {401, 401, 403, 0},
		forAdmins:    {401, 401, 403, 403},
		reading:      {401, 401, 0, 404},
		editing:      {401, 401, 403, 404},
		personal:     {401, 401, 404, 404},
	}
	for _, route := range slices.Sorted(maps.Keys(known)) {
		for i, who := range people {
			reply, want := theirs.ask(who, route), wanted[known[route]][i]
			name := route + " as " + []string{"a stranger", "a deactivated user", "a viewer", "an outsider"}[i]
			if !isAnswer(reply.Status, want, known[route]) {
				t.Errorf("%s answered %d, want %d: %.200s", name, reply.Status, want, reply.Body)
			}
			if who != viewer && strings.Contains(strings.ToLower(string(reply.Body)), strings.ToLower(mark)) {
				t.Errorf("%s tells of the workspace: %s", name, reply.Body)
			}
		}
		// The refusals mean something only if the identifiers are good.
		if known[route] >= reading && strings.HasPrefix(route, "GET") {
			if reply := theirs.ask(theirs.planner.Client, route); reply.Status >= 400 {
				t.Errorf("%s answered its owner %d: %.200s", route, reply.Status, reply.Body)
			}
		}
	}
	if after := theirs.state(); after != before {
		t.Errorf("the workspace was\n%s\nand is\n%s", before, after)
	}
}

func isAnswer(status, want int, who reach) bool {
	switch {
	case want != 0:
		return status == want
	case who == reading && status == http.StatusNotFound:
		return false
	case who == forStrangers && status == http.StatusUnauthorized:
		return true // from a form that was filled in wrongly
	}
	return status != http.StatusUnauthorized && status != http.StatusForbidden && status < 500
}

func TestAnIdentifierInABodyReachesNoOtherWorkspace(t *testing.T) {
	admin := startAsAdmin(t)
	theirs, ours := newAccount(t, admin, mark), newAccount(t, admin, "Rival")
	before := theirs.state()
	own := request(ours.ids["datasets"], "99")
	ourCampaign, ourDataset := "/campaigns/"+ours.ids["campaigns"], "/datasets/"+ours.ids["datasets"]
	type try struct {
		method, path, kind string
		body               func(id string) any
	}
	text := func(pattern string) func(string) any {
		return func(id string) any { return strings.ReplaceAll(pattern, "@", id) }
	}
	form := func(field string, others map[string]string) func(string) any {
		return func(id string) any {
			form := apptest.DatasetForm([]byte(boards), nil, others)
			form.Fields[field] = id
			return form
		}
	}
	// These tie their thing to one of ours, which not even a planner of both workspaces may do.
	ties := []try{
		{"POST", "/datasets", "datasets", form("audience_from", map[string]string{"workspace_id": ours.ids["workspaces"]})},
		{"POST", ourDataset + "/audience", "datasets", func(id string) any {
			return apptest.Form{Fields: map[string]string{"audience_from": id, "replace_audience": "yes"}}
		}},
		{"POST", "/plans", "plans", text(with(own, `"revises": "@"`))},
		{"POST", "/plans", "campaigns", text(with(own, `"campaign_id": "@"`))},
		{"POST", "/comparisons", "campaigns", text(with(own, `"campaign_id": "@"`))},
		{"POST", "/plans/" + ours.ids["plans"] + "/what-if/request", "datasets", text(request("@", "99"))},
		{"PUT", "/drafts/" + ours.ids["drafts"], "datasets", text(`{"revision": 1, "dataset_id": "@", "request": {}}`)},
		{"PATCH", ourCampaign, "plans", text(`{"options": [{"plan_id": "@", "name": "Good"}]}`)},
		{"PUT", ourCampaign + "/link", "plans", text(`{"plan_id": "@"}`)},
		{"POST", ourCampaign + "/approve", "plans", text(`{"plan_id": "@"}`)},
	}
	others := []try{
		{"POST", "/datasets", "workspaces", form("workspace_id", nil)},
		{"POST", "/uploads", "workspaces", form("workspace_id", nil)},
		{"POST", "/uploads", "datasets", form("dataset_id", nil)},
		{"POST", ourDataset + "/copy", "workspaces", text(`{"workspace_id": "@"}`)},
		{"POST", "/drafts", "datasets", text(`{"dataset_id": "@", "request": {}}`)},
		{"POST", "/plans", "datasets", text(request("@", "99"))},
		{"POST", "/comparisons", "datasets", text(request("@", "99"))},
		{"POST", "/previews", "datasets", text(request("@", "99"))},
		{"POST", "/previews/costs", "datasets", text(request("@", "99"))},
	}
	// What is another's must answer just as what does not exist.
	wantUnknown := func(tries []try) {
		for _, try := range tries {
			got := ours.planner.Call(try.method, try.path, try.body(theirs.ids[try.kind]))
			unknown := ours.planner.Call(try.method, try.path, try.body("nothing"))
			if (got.Status != 404 && got.Status != 422) || string(got.Body) != string(unknown.Body) {
				t.Errorf("%s %s with their %s answered %d %s, and else %s",
					try.method, try.path, try.kind, got.Status, got.Body, unknown.Body)
			}
		}
	}
	wantUnknown(slices.Concat(ties, others))
	ours.planner.Call("GET", "/datasets?workspace_id="+theirs.ids["workspaces"], nil).Expect(404)
	draft := ours.planner.Call("POST", "/drafts", `{"plan_id": "`+theirs.ids["plans"]+`", "request": {}}`).Expect(201)
	if got := ours.planner.Call("GET", "/drafts/"+idOf(draft), nil); apptest.Decode[plan.Draft](got).PlanID != "" {
		t.Errorf("a draft took their plan: %s", got.Body)
	}

	admin.SetRole(ours.planner, theirs.ids["workspaces"], team.Viewer)
	for _, try := range others[:len(others)-2] {
		ours.planner.Call(try.method, try.path, try.body(theirs.ids[try.kind])).Refusal(403, "read_only")
	}
	ours.planner.Call("POST", "/previews", request(theirs.ids["datasets"], "99")).Expect(200)
	admin.SetRole(ours.planner, theirs.ids["workspaces"], team.Planner)
	wantUnknown(ties)
	if after := theirs.state(); after != before {
		t.Errorf("the workspace was\n%s\nand is\n%s", before, after)
	}
}

func TestNamesAndRememberedChoicesStayInTheirWorkspace(t *testing.T) {
	admin := startAsAdmin(t)
	first := admin.Upload([]byte(boards), nil, map[string]string{"columns.name": "Vendor"})
	other := admin.AddWorkspace("Other")
	for workspace, isOffered := range map[string]bool{firstWorkspace: true, other: false} {
		fields := map[string]string{"workspace_id": workspace}
		upload := "/uploads/" + idOf(admin.Call("POST", "/uploads", apptest.DatasetForm([]byte(boards), nil, fields)).Expect(202))
		awaitUntil(t, admin, upload, "ready")
		if review := admin.Call("GET", upload, nil).Body; strings.Contains(string(review), `"columns.name"`) != isOffered {
			t.Errorf("in %s, the review is %s", workspace, review)
		}
		if next := admin.Upload([]byte(boards), nil, fields); (next.Name != first.Name) != isOffered {
			t.Errorf("in %s, the next dataset is %q", workspace, next.Name)
		}
	}
}

func TestACopiedDatasetIsItsOwn(t *testing.T) {
	admin := startAsAdmin(t)
	from, to := newAccount(t, admin, "North"), newAccount(t, admin, "South")
	original := "/datasets/" + from.ids["datasets"]
	admin.SetRole(from.planner, to.ids["workspaces"], team.Planner)
	reply := from.planner.Call("POST", original+"/copy", `{"workspace_id": "`+to.ids["workspaces"]+`"}`).Expect(201)
	copied := apptest.Decode[dataset.Summary](reply)
	want := from.planner.Solve(request(from.ids["datasets"], "99")).Result
	from.planner.Call("DELETE", original+"?for_good=true", nil).Expect(204)

	got := to.planner.Solve(request(copied.ID, "99")).Result
	if got.Cost != want.Cost || got.Influence != want.Influence || copied.Name != "North" || copied.Plans != 0 {
		t.Errorf("the copy %+v gives %+v, want %+v", copied, got, want)
	}
	if photos := to.planner.Call("GET", "/datasets/"+copied.ID+"/photos", nil).Body; !bytes.Contains(photos, []byte(`"A"`)) {
		t.Errorf("its photos are %s", photos)
	}
	reply = to.planner.Call("GET", "/datasets/"+copied.ID+"/corrections", nil)
	if c := apptest.Decode[struct{ Corrections []dataset.Correction }](reply).Corrections[0]; c.By != "North" || c.At.IsZero() {
		t.Errorf("the correction is %+v", c)
	}
}
