package server

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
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
		POST ~/plans/:id/what-if/edits, POST ~/plans/:id/what-if/request, GET ~/plans/:id/links,
		GET ~/plans/:id/proposal, GET ~/plans/:id/export.csv, GET ~/plans/:id/export.xlsx,
		GET ~/plans/:id/export.geojson, GET ~/plans/:id/export.kml,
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

// ask sends a route the workspace's identifiers, in its path and in its query, and a body that nothing can read.
func (a filledWorkspace) ask(who *apptest.Client, route string) apptest.Reply {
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

	theirs := newFilledWorkspace(t, admin, mark)
	stranger, outsider := apptest.NewClient(t, admin.URL), newFilledWorkspace(t, admin, "Rival").planner.Client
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
