package server

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

// mark is in every name of the workspace that others must learn nothing of.
const mark = "Xyzzy"

// filledWorkspace has a planner, and one of everything.
type filledWorkspace struct {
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

func newFilledWorkspace(t *testing.T, admin *apptest.Client, name string) filledWorkspace {
	t.Helper()
	workspace := admin.AddWorkspace(name)
	p := admin.Invite(name, workspace, team.Planner)
	sites := []byte(strings.ReplaceAll(boards, "Canal", name))
	datasetID := p.Upload(sites, []byte(points), map[string]string{"name": name}).ID
	p.Call("PATCH", "/datasets/"+datasetID, `{"billboards": [{"id": "A", "price": 20}]}`).Expect(200)
	named := `{"dataset_id": "` + datasetID + `", "request": {"name": "` + name + `"}}`
	draft := idOf(p.Call("POST", "/drafts", named).Expect(201))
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
	photo := apptest.Form{Files: map[string][]byte{"photos": picture.Bytes()}}
	photo.Fields = map[string]string{"billboard_id": "A"}
	photos := apptest.Decode[catalog.PhotoReport](p.Call("POST", "/datasets/"+datasetID+"/photos", photo).Expect(200))
	ids := map[string]string{
		"workspaces": workspace, "users": p.ID, "datasets": datasetID, "photos": photos.Kept[0].ID,
		"campaigns": draft, "drafts": draft, "plans": solved,
		"links":       apptest.Decode[plan.Link](p.Call("POST", "/plans/"+solved+"/links", nil).Expect(201)).Token,
		"comparisons": idOf(p.Call("POST", "/comparisons", request(datasetID, "99")).Expect(202)),
		"uploads":     idOf(p.Call("POST", "/uploads", apptest.DatasetForm(sites, nil, nil)).Expect(202)),
	}
	awaitUntil(t, p.Client, "/comparisons/"+ids["comparisons"], "done")
	awaitUntil(t, p.Client, "/uploads/"+ids["uploads"], "ready")
	return filledWorkspace{p, ids}
}

// path is the address of the workspace's one thing of a kind.
func (a filledWorkspace) path(kind string) string { return "/" + kind + "/" + a.ids[kind] }

// state is what the workspace's planner can list.
func (a filledWorkspace) state() (text string) {
	for _, path := range []string{
		"/workspaces", "/datasets", "/plans", "/drafts", a.path("campaigns"), a.path("uploads"),
		a.path("workspaces") + "/bin", "/users/me", "/users/me/tokens",
	} {
		text += string(a.planner.Call("GET", path, nil).Expect(200).Body)
	}
	return text
}
