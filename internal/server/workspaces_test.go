package server

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

func TestAnIdentifierInABodyReachesNoOtherWorkspace(t *testing.T) {
	admin := startAsAdmin(t)
	theirs, ours := newFilledWorkspace(t, admin, mark), newFilledWorkspace(t, admin, "Rival")
	before := theirs.state()
	own := request(ours.ids["datasets"], "99")
	ourCampaign, ourDataset := ours.path("campaigns"), ours.path("datasets")
	inOurs := map[string]string{"workspace_id": ours.ids["workspaces"]}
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
		{"POST", "/datasets", "datasets", form("audience_from", inOurs)},
		{"POST", ourDataset + "/audience", "datasets", func(id string) any {
			return apptest.Form{Fields: map[string]string{"audience_from": id, "replace_audience": "yes"}}
		}},
		{"POST", "/plans", "plans", text(with(own, `"revises": "@"`))},
		{"POST", "/plans", "campaigns", text(with(own, `"campaign_id": "@"`))},
		{"POST", "/comparisons", "campaigns", text(with(own, `"campaign_id": "@"`))},
		{"POST", ours.path("plans") + "/what-if/request", "datasets", text(request("@", "99"))},
		{"PUT", ours.path("drafts"), "datasets", text(`{"revision": 1, "dataset_id": "@", "request": {}}`)},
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
		form := apptest.DatasetForm([]byte(boards), nil, fields)
		upload := "/uploads/" + idOf(admin.Call("POST", "/uploads", form).Expect(202))
		awaitUntil(t, admin, upload, "ready")
		review := admin.Call("GET", upload, nil).Body
		if strings.Contains(string(review), `"columns.name"`) != isOffered {
			t.Errorf("in %s, the review is %s", workspace, review)
		}
		if next := admin.Upload([]byte(boards), nil, fields); (next.Name != first.Name) != isOffered {
			t.Errorf("in %s, the next dataset is %q", workspace, next.Name)
		}
	}
}

func TestACopiedDatasetIsItsOwn(t *testing.T) {
	admin := startAsAdmin(t)
	from, to := newFilledWorkspace(t, admin, "North"), newFilledWorkspace(t, admin, "South")
	original := from.path("datasets")
	admin.SetRole(from.planner, to.ids["workspaces"], team.Planner)
	reply := from.planner.Call("POST", original+"/copy", `{"workspace_id": "`+to.ids["workspaces"]+`"}`).Expect(201)
	copied := apptest.Decode[dataset.Summary](reply)
	want := from.planner.Solve(request(from.ids["datasets"], "99")).Result
	from.planner.Call("DELETE", original+"?for_good=true", nil).Expect(204)

	got := to.planner.Solve(request(copied.ID, "99")).Result
	if got.Cost != want.Cost || got.Influence != want.Influence || copied.Name != "North" || copied.Plans != 0 {
		t.Errorf("the copy %+v gives %+v, want %+v", copied, got, want)
	}
	photos := to.planner.Call("GET", "/datasets/"+copied.ID+"/photos", nil).Body
	if !bytes.Contains(photos, []byte(`"A"`)) {
		t.Errorf("its photos are %s", photos)
	}
	corrections := to.planner.Call("GET", "/datasets/"+copied.ID+"/corrections", nil).Body
	if !bytes.Contains(corrections, []byte(`"billboard_id":"A"`)) {
		t.Errorf("its corrections are %s", corrections)
	}
}

func TestVersionsCorrectionsStatusesAndLinksSayWhoMadeThemAfterTheyHaveLeft(t *testing.T) {
	admin := startAsAdmin(t)
	a := newFilledWorkspace(t, admin, "North")
	ben := admin.Invite("Ben", a.ids["workspaces"], team.Planner)
	ben.Solve(with(request(a.ids["datasets"], "50"), `"campaign_id": "`+a.ids["campaigns"]+`"`))
	ben.Call("PATCH", a.path("datasets"), `{"billboards": [{"id": "B", "price": 40}]}`).Expect(200)
	ben.Call("POST", a.path("campaigns")+"/statuses", `{"billboards": ["A"], "status": "booked"}`).Expect(200)
	ben.Call("PUT", a.path("campaigns")+"/link", `{"plan_id": "`+a.ids["plans"]+`"}`).Expect(200)
	admin.Call("PATCH", "/users/"+ben.ID, `{"active": false}`).Expect(200)

	reply := a.planner.Call("GET", a.path("datasets")+"/corrections", nil)
	c := apptest.Decode[struct{ Corrections []dataset.Correction }](reply).Corrections
	if c[0].By != "North" || c[1].By != "Ben" || c[1].At.IsZero() {
		t.Errorf("the corrections are %+v", c)
	}
	get := func(who *apptest.Client, path string) string {
		return string(who.Send(who.NewRequest("GET", path, nil)).Expect(200).Body)
	}
	campaign := a.path("campaigns")
	for _, page := range []string{a.path("datasets"), campaign + "/versions", campaign + "/booking", "/links"} {
		if !strings.Contains(get(a.planner.Client, page), "Ben") {
			t.Errorf("%s does not name Ben", page)
		}
	}
	if shown := get(apptest.NewClient(t, admin.URL), "/s/"+a.liveLinks()[0].Token); strings.Contains(shown, "Ben") {
		t.Errorf("the client's page names him: %s", shown)
	}
}
