package server

import (
	"strings"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/campaign"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

func (a filledWorkspace) bin() []team.Binned {
	reply := a.planner.Call("GET", a.path("workspaces")+"/bin", nil).Expect(200)
	return apptest.Decode[struct{ Bin []team.Binned }](reply).Bin
}

func (a filledWorkspace) liveLinks() []plan.LiveLink {
	reply := a.planner.Call("GET", a.path("workspaces")+"/links", nil).Expect(200)
	return apptest.Decode[struct{ Links []plan.LiveLink }](reply).Links
}

func (a filledWorkspace) publish(planID string) (token string) {
	reply := a.planner.Call("PUT", a.path("campaigns")+"/link", `{"plan_id": "`+planID+`"}`).Expect(200)
	return apptest.Decode[campaign.Campaign](reply).Links[0].Token
}

func follow(t *testing.T, a filledWorkspace, token string) int {
	stranger := apptest.NewClient(t, a.planner.URL)
	return stranger.Send(stranger.NewRequest("GET", "/s/"+token, nil)).Status
}

func TestWhatIsDeletedComesBackWholeAndItsLinksAreDeadMeanwhile(t *testing.T) {
	a := newFilledWorkspace(t, startAsAdmin(t), "North")
	p := a.planner
	second := p.Solve(with(request(a.ids["datasets"], "50"), `"campaign_id": "`+a.ids["campaigns"]+`"`)).ID
	own := apptest.Decode[plan.Link](p.Call("POST", "/plans/"+second+"/links", nil).Expect(201)).Token
	lasting := a.publish(second)
	before := a.state()
	for _, path := range []string{"/plans/" + second, a.path("campaigns"), a.path("datasets")} {
		p.Call("DELETE", path, nil).Expect(204)
		p.Call("DELETE", path, nil).Expect(404)
		p.Call("GET", "/plans/"+second, nil).Expect(404)
		binned := a.bin()[0]
		if !strings.HasSuffix(path, binned.ID) || binned.DeletedBy != "North" || binned.Name == "" {
			t.Errorf("after %s, the bin has %+v", path, binned)
		}
		for _, token := range []string{own, lasting} {
			wantStatus(t, follow(t, a, token), 404)
		}
		for _, link := range a.liveLinks() {
			if link.Token != a.ids["links"] {
				t.Errorf("after %s, %+v is listed as live", path, link)
			}
		}
		for range 2 {
			p.Call("POST", path+"/restore", nil).Expect(200)
		}
		if after := a.state(); after != before || follow(t, a, own) != 200 || follow(t, a, lasting) != 200 {
			t.Errorf("%s was\n%s\nand came back as\n%s", path, before, after)
		}
	}
}

func TestWhatWasDeletedApartIsRestoredApart(t *testing.T) {
	a := newFilledWorkspace(t, startAsAdmin(t), "North")
	p, earlier := a.planner, "/plans/"+a.bin()[0].ID
	dataset := a.path("datasets")
	p.Call("DELETE", a.path("plans"), nil).Refusal(409, "plan_approved")
	p.Call("DELETE", dataset+"?for_good=yes", nil).Refusal(422, "bad_value")
	p.Call("DELETE", dataset, nil).Expect(204)
	if listed := p.Call("GET", "/campaigns", nil).Body; strings.Contains(string(listed), "North") {
		t.Errorf("campaigns outlived their dataset: %s", listed)
	}
	p.Call("POST", earlier+"/restore", nil).Refusal(409, "owner_in_bin")
	p.Call("POST", dataset+"/restore", nil).Expect(200)
	p.Call("GET", earlier, nil).Expect(404)
	p.Call("DELETE", earlier+"?for_good=true", nil).Expect(204)
	p.Call("POST", earlier+"/restore", nil).Expect(404)

	draft := idOf(p.Call("POST", "/drafts", `{"request": {}}`).Expect(201))
	p.Call("DELETE", "/drafts/"+draft, nil).Expect(204)
	p.Call("POST", "/campaigns/"+draft+"/restore", nil).Expect(200)
	p.Call("GET", "/drafts/"+draft, nil).Expect(200)
}

func TestOnlyAWorkspacesPlannersReachItsBin(t *testing.T) {
	admin := startAsAdmin(t)
	theirs, ours := newFilledWorkspace(t, admin, "North"), newFilledWorkspace(t, admin, "South")
	viewer, binned := admin.Invite("viewer", theirs.ids["workspaces"], team.Viewer), "/plans/"+theirs.bin()[0].ID
	for who, status := range map[*apptest.Member]int{viewer: 403, ours.planner: 404} {
		who.Call("POST", binned+"/restore", nil).Expect(status)
		who.Call("DELETE", binned+"?for_good=true", nil).Expect(status)
	}
	admin.Call("DELETE", ours.path("workspaces")+"/bin", nil).Expect(204)
	if len(ours.bin()) != 0 || len(theirs.bin()) != 1 {
		t.Errorf("the bins hold %+v and %+v", ours.bin(), theirs.bin())
	}

	workspace := ours.path("workspaces")
	admin.Call("DELETE", ours.path("datasets"), nil).Expect(204)
	admin.Call("DELETE", workspace, nil).Refusal(409, "workspace_not_empty")
	admin.Call("DELETE", workspace+"/bin", nil).Expect(204)
	admin.Call("DELETE", workspace, nil).Expect(204)
}

func TestALinkEndsAtItsExpiryForGood(t *testing.T) {
	a := newFilledWorkspace(t, startAsAdmin(t), "North")
	token := a.publish(a.ids["plans"])
	expire := func(at any) apptest.Reply {
		return a.planner.Call("PUT", "/links/"+token+"/expiry", map[string]any{"expires_at": at})
	}
	expire(time.Now().Add(-time.Second)).Refusal(422, "bad_value")
	expire("tomorrow").Refusal(400, "bad_field")
	expire(time.Now().Add(time.Hour)).Expect(200)
	link := a.liveLinks()[0]
	if link.ExpiresAt.IsZero() || link.PublishedBy != "North" || link.CampaignName != "North" {
		t.Errorf("got %+v", link)
	}
	wantStatus(t, follow(t, a, token), 200)
	if link := apptest.Decode[plan.Link](expire(nil).Expect(200)); !link.ExpiresAt.IsZero() {
		t.Errorf("got %+v", link)
	}
	// On a loaded machine, the moment may have passed before it arrives.
	apptest.Await(t, "an expiry", func() bool { return expire(time.Now().Add(200*time.Millisecond)).Status != 422 })
	apptest.Await(t, "the link to expire", func() bool { return follow(t, a, token) == 404 })
	expire(nil).Expect(404)
	if again := a.publish(a.ids["plans"]); again == token || follow(t, a, token) != 404 || follow(t, a, again) != 200 {
		t.Error("publishing again must make a new link")
	}
}
