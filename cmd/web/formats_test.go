package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

// folderWith returns a data folder that holds one of the databases in testdata.
// Each was written by the first release of its format, and is never written again. Add a file and a test for each new format.
func folderWith(t *testing.T, name string) string {
	t.Helper()
	packed, err := os.ReadFile("testdata/" + name + ".db.gz")
	must(t, err)
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	content, err := io.ReadAll(reader)
	must(t, err)
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, db.FileName), content, 0o600))
	return dir
}

func plansByName(s *apptest.Server) map[string]*plan.Plan {
	plans := map[string]*plan.Plan{}
	for _, summary := range apptest.Decode[struct{ Plans []plan.Summary }](s.Call(http.MethodGet, "/plans", nil)).Plans {
		plans[summary.Name] = s.Ended(summary.ID)
	}
	return plans
}

func exportOf(s *apptest.Server, p *plan.Plan) string {
	return string(s.Call(http.MethodGet, "/plans/"+p.ID+"/export.csv", nil).Expect(http.StatusOK).Body)
}

func TestTheDatabaseOfFormat1OpensWhole(t *testing.T) {
	wantFormat1Whole(t, apptest.Start(t, apptest.Options{DataDir: folderWith(t, "format-1")}))
}

func TestTheDatabaseOfFormat2OpensWhole(t *testing.T) {
	s := apptest.Start(t, apptest.Options{DataDir: folderWith(t, "format-2")})
	d, plans := listDatasets(s)[0], plansByName(s)
	wantVendors := []dataset.VendorSummary{{Name: "Alpha", Billboards: 3, Unavailable: 1}, {Name: "Bravo", Billboards: 1}}
	if d.Name != "Spring" || d.Revision != 1 || d.Currency != "EUR" || d.Population != 6000 || !slices.Equal(d.Vendors, wantVendors) || d.Attributes[0].Name != "gender" {
		t.Fatalf("got %+v", d)
	}
	// Each of the 60 sampled people stands for 100, half are women, and the two billboards are passed by 16 and 8, at a probability of a half.
	first, second := plans["With rules"], plans["Women"]
	for name, c := range map[string]struct {
		got       *plan.Plan
		influence float64
		cost      dataset.Cents
		isOld     bool
	}{
		"first": {first, 1200, 180_000, true}, "first, again": {s.Solve(first.Request), 1200, 190_000, false},
		"second": {second, 600, 190_000, false}, "second, again": {s.Solve(second.Request), 600, 190_000, false},
	} {
		if r := c.got.Result; math.Abs(r.Influence-c.influence) > 1e-9 || r.Cost != c.cost || c.got.DatasetChanged != c.isOld || !r.Rules[0].Met || r.Rules[0].Group != "Alpha" {
			t.Errorf("%s: got %+v", name, r)
		}
	}
	if boards := first.Result.Billboards; boards[0].Number != 1 || boards[1].Number != 2 {
		t.Errorf("the billboards have lost the numbers that they showed: %+v", boards)
	}
	if export := exportOf(s, first); !strings.Contains(export, "24:00,800.00,400,") || !strings.Contains(export, "2027-03-01,2027-03-28,Store,1392,Bravo,1") {
		t.Errorf("the export is %s", export)
	}
	links := apptest.Decode[struct{ Links []plan.Link }](s.Call(http.MethodGet, "/plans/"+first.ID+"/links", nil)).Links
	if page := s.Send(s.NewRequest(http.MethodGet, "/s/"+links[0].Token, nil)).Expect(http.StatusOK).Body; !bytes.Contains(page, []byte("Acme")) {
		t.Error("the link has lost its advertiser")
	}
	drafts := apptest.Decode[struct{ Drafts []plan.Draft }](s.Call(http.MethodGet, "/drafts", nil)).Drafts
	if want := (plan.DraftOutline{Name: "Half done", Budget: 200_000, Currency: "EUR", Locks: 1}); len(drafts) != 1 || *drafts[0].Outline != want {
		t.Errorf("got %+v", drafts)
	}
	// Bravo's unit 9 has gone, and its identifier with it.
	coast := apptest.DatasetForm([]byte("id,lat,lon,Weekly rate\n9,48.9,2.4,5\n"), nil, map[string]string{"vendor": "Coast"})
	s.Call(http.MethodPost, "/datasets/"+d.ID+"/billboards", coast).Expect(http.StatusOK)
	if boards := s.Call(http.MethodGet, "/datasets/"+d.ID+"/billboards", nil).Body; !bytes.Contains(boards, []byte(`"id":"Coast:9"`)) {
		t.Errorf("got %s", boards)
	}
}

func TestTheDatabaseOfFormat4OpensWhole(t *testing.T) {
	s := apptest.Start(t, apptest.Options{DataDir: folderWith(t, "format-4"), Env: []string{"ZONEREACH_PASSWORD=a long passphrase"}})
	// This is the token of Ana, who plans in the workspace Acme alone.
	ana := apptest.NewClient(t, s.URL)
	ana.Password = "zr_ypegie74h4b23xgh5p4czzjgwh"
	listed := apptest.Decode[struct{ Campaigns []campaign.Summary }](ana.Call(http.MethodGet, "/campaigns", nil).Expect(http.StatusOK)).Campaigns
	if len(listed) != 1 || listed[0].Name != "Autumn" || listed[0].Advertiser != "Acme Shoes" {
		t.Fatalf("got %+v", listed)
	}
	c := apptest.Decode[campaign.Campaign](ana.Call(http.MethodGet, "/campaigns/"+listed[0].ID, nil))
	var statuses []string
	for _, p := range c.Approval.Placements {
		statuses = append(statuses, fmt.Sprint(p.Number, ":", p.BillboardID, " ", p.Status, " ", p.ChangedBy))
	}
	if want := []string{"1:1 booked Ana", "3:3 on_hold Ana", "2:2 declined Ana"}; !slices.Equal(statuses, want) || len(c.Versions) != 3 {
		t.Errorf("got %q of %+v", statuses, c.Versions)
	}
	if order := c.Approval.Orders[0]; order.Revision != 2 || order.Count(campaign.Added) != 1 || order.Count(campaign.Cancelled) != 1 {
		t.Errorf("got %+v", order)
	}
	// The vendor's prices have doubled since unit 1 was booked.
	wantCosts(t, ana.Solve(map[string]any{"dataset_id": c.DatasetID, "campaign_id": c.ID, "budget": 300}), "1=100 3=200")
	page := s.Send(s.NewRequest(http.MethodGet, "/s/"+c.Links[0].Token, nil)).Expect(http.StatusOK).Body
	if !bytes.Contains(page, []byte("Only in Better")) || !bytes.Contains(page, []byte("/photos/")) || bytes.Contains(page, []byte("€")) {
		t.Error("the link has lost its options or its photo, or shows a price")
	}
	own := apptest.Decode[struct{ Workspaces []struct{ Name, Role string } }](ana.Call(http.MethodGet, "/workspaces", nil)).Workspaces
	if len(own) != 1 || own[0].Name != "Acme" || own[0].Role != "planner" {
		t.Errorf("got %+v", own)
	}
}

func TestTheDatabaseOfFormat3OpensWhole(t *testing.T) {
	s := apptest.Start(t, apptest.Options{DataDir: folderWith(t, "format-3")})
	d, plans := listDatasets(s)[0], plansByName(s)
	// Unit 2 is corrected to 800, so Alpha's two come to the 1,800 of its deal. Unit 3 is sold, and only in the buy.
	for name, want := range map[string]struct {
		influence           float64
		cost, discount, fee dataset.Cents
	}{"Target": {2250, 2465_00, 450_00, 215_00}, "Buy": {750, 550_00, 400_00, 50_00}} {
		for when, r := range map[string]*plan.Result{"stored": plans[name].Result, "solved again": s.Solve(plans[name].Request).Result} {
			if math.Abs(r.Influence-want.influence) > 1e-9 || r.Cost != want.cost || r.Discount != want.discount || r.AgencyFee != want.fee {
				t.Errorf("%s, %s: got %+v", name, when, r)
			}
		}
	}
	corrections := s.Call(http.MethodGet, "/datasets/"+d.ID+"/corrections", nil).Body
	if !bytes.Contains(corrections, []byte(`"vendor_value":{"amount":1000`)) || d.Vendors[0].Unavailable != 1 {
		t.Errorf("got %s for %+v", corrections, d)
	}
	links := apptest.Decode[struct{ Links []plan.Link }](s.Call(http.MethodGet, "/plans/"+plans["Buy"].ID+"/links", nil)).Links
	page := s.Send(s.NewRequest(http.MethodGet, "/s/"+links[0].Token, nil)).Expect(http.StatusOK).Body
	if !bytes.Contains(page, []byte("Net 30")) || bytes.Contains(page, []byte("€")) {
		t.Error("the link has lost its notes, or shows a price")
	}
	drafts := apptest.Decode[struct{ Drafts []plan.Draft }](s.Call(http.MethodGet, "/drafts", nil)).Drafts
	if draft := s.Call(http.MethodGet, "/drafts/"+drafts[0].ID, nil).Body; !bytes.Contains(draft, []byte(`"from_spend":1800`)) {
		t.Errorf("got %s", draft)
	}
}

func TestADatasetOfFormat1TakesASecondVendor(t *testing.T) {
	s := apptest.Start(t, apptest.Options{DataDir: folderWith(t, "format-1")})
	first := plansByName(s)["Points"]
	path, export := "/datasets/"+first.DatasetID, exportOf(s, first)
	bravo := []byte("Unit,Lat,Long,Weekly cost\n007,48.85,2.35,70\n")
	grown := apptest.Decode[dataset.Summary](s.Call(http.MethodPost, path+"/billboards",
		apptest.DatasetForm(bravo, nil, map[string]string{"vendor": "Bravo"})).Expect(http.StatusOK))
	if grown.Billboards != 4 || grown.Vendors[0].Name != "Acme" || grown.Currency != "EUR" || grown.Population != 600 || grown.Revision != 1 {
		t.Errorf("got %+v", grown)
	}
	first.Request.Include = append(first.Request.Include, plan.SlotRef{BillboardID: "Bravo:007"})
	first.Request.Budget += 28_000
	if again := s.Solve(first.Request); again.Result.Influence < first.Result.Influence || !strings.Contains(exportOf(s, again), "Bravo:007") {
		t.Errorf("got %+v", again.Result)
	}
	s.Call(http.MethodPatch, path, `{"currency": "CHF", "price_period": "month"}`).Expect(http.StatusOK)
	s = s.Restart()
	if after := s.Ended(first.ID); exportOf(s, first) != export || !after.DatasetChanged || after.Currency != "EUR" {
		t.Errorf("the first plan is now %+v", after)
	}
}

func TestAnUpgradeKeepsACopyFirstOrSaysWhyItCannot(t *testing.T) {
	dir := folderWith(t, "format-1")
	kept := filepath.Join(dir, "zonereach.format-1.db")
	must(t, os.Mkdir(kept, 0o700))
	wantExit(t, 1, "a copy could not be kept first", nil, "-addr", "127.0.0.1:0", "-data", dir)
	if format := countRows(t, dir, `PRAGMA user_version`); format != 1 {
		t.Fatalf("with no copy, it went to format %d", format)
	}
	must(t, os.Remove(kept))
	apptest.Start(t, apptest.Options{DataDir: dir}).Terminate()

	restored := t.TempDir()
	must(t, os.Rename(kept, filepath.Join(restored, db.FileName)))
	if format := countRows(t, restored, `PRAGMA user_version`); format != 1 {
		t.Fatalf("the copy is of format %d", format)
	}
	wantFormat1Whole(t, apptest.Start(t, apptest.Options{DataDir: restored, Args: []string{"-skip-upgrade-copy"}}))
	wantOnlyTheDatabase(t, restored)
}

func TestAKillDuringAnUpgradeLosesNothing(t *testing.T) {
	random, cutShort := rand.New(rand.NewPCG(2, 2)), 0
	for number := range *kills {
		dir := folderWith(t, "format-1")
		s := apptest.Launch(t, apptest.Options{DataDir: dir})
		// In turn, the kill comes while the copy is being made, and once it is there and the upgrade begins.
		sign := filepath.Join(dir, []string{"zonereach.format-1.db*", "zonereach.format-1.db"}[number%2])
		for began, found := time.Now(), []string(nil); len(found) == 0 && time.Since(began) < time.Minute; time.Sleep(100 * time.Microsecond) {
			found, _ = filepath.Glob(sign)
		}
		time.Sleep(time.Duration(random.IntN(6000)) * time.Microsecond)
		s.Kill()
		if countRows(t, dir, `PRAGMA user_version`) == 1 {
			cutShort++
		}
		s = apptest.Start(t, apptest.Options{DataDir: dir})
		wantFormat1Whole(t, s)
		s.Kill()
		must(t, os.Remove(filepath.Join(dir, "zonereach.format-1.db")))
		wantOnlyTheDatabase(t, dir)
	}
	t.Logf("%d of %d kills came before the upgrade was stored", cutShort, *kills)
}

func wantFormat1Whole(t *testing.T, s *apptest.Server) {
	t.Helper()
	datasets := map[string]dataset.Summary{}
	for _, summary := range listDatasets(s) {
		datasets[summary.Name] = summary
	}
	points := datasets["Points"]
	if len(datasets) != 4 || points.Billboards != 3 || points.People != 3 || points.Points != 5 || points.Currency != "EUR" ||
		points.Timezone != "Europe/Paris" || points.Population != 600 || points.AudienceSharedWith != 1 || len(points.Warnings) == 0 ||
		datasets["Listed"].ListedSlots != 2 || datasets["Table"].ExposureRows != 2 || datasets["Impressions"].Unit != "impressions" {
		t.Fatalf("got %+v", datasets)
	}

	plans := plansByName(s)
	for name, want := range map[string]struct {
		outcome   plan.Outcome
		influence float64
		cost      dataset.Cents
	}{
		"Points": {plan.Met, 250, 7200}, "Too little": {plan.Impossible, 150, 1200}, "Listed": {plan.Met, 400, 1650},
		"Table": {plan.Met, 2.5, 67200}, "Impressions": {plan.Met, 28000, 28000},
	} {
		stored := plans[name]
		for when, result := range map[string]*plan.Result{"stored": stored.Result, "solved again": s.Solve(stored.Request).Result} {
			if result.Outcome != want.outcome || math.Abs(result.Influence-want.influence) > 1e-9 || result.Cost != want.cost {
				t.Errorf("%s, %s: got %s, %v for %s", name, when, result.Outcome, result.Influence, result.Cost)
			}
		}
	}

	first := plans["Points"]
	if zone := first.Request.Zones[0]; zone.Name != "Rive gauche" || zone.Circle.RadiusM != 500 || len(first.Request.Include) != 1 || *plans["Too little"].Result.BudgetNeeded != 2400 {
		t.Errorf("got %+v", first.Request)
	}
	if export := string(s.Call(http.MethodGet, "/plans/"+first.ID+"/export.csv", nil).Body); !strings.Contains(export, "007,Café Row") || !strings.Contains(export, "Acme") {
		t.Errorf("the export is %s", export)
	}
	if curve := apptest.Decode[plan.Curve](s.Call(http.MethodGet, "/plans/"+first.ID+"/curve", nil)); curve.Status != plan.Done || len(curve.Points) == 0 {
		t.Errorf("got %+v", curve)
	}
	links := apptest.Decode[struct{ Links []plan.Link }](s.Call(http.MethodGet, "/plans/"+first.ID+"/links", nil)).Links
	if len(links) != 1 || !links[0].HidePrices {
		t.Fatalf("got %+v", links)
	}
	s.Send(s.NewRequest(http.MethodGet, "/s/"+links[0].Token, nil)).Expect(http.StatusOK)
	drafts := apptest.Decode[struct{ Drafts []plan.Draft }](s.Call(http.MethodGet, "/drafts", nil)).Drafts
	if draft := apptest.Decode[plan.Draft](s.Call(http.MethodGet, "/drafts/"+drafts[0].ID, nil)); draft.PlanID != first.ID || !strings.Contains(string(draft.Request), "Half done") {
		t.Errorf("got %+v", draft)
	}
}

func TestAReleasedDatabaseBecomesTheFirstWorkspace(t *testing.T) {
	for _, format := range []string{"format-1", "format-2"} {
		s := apptest.Start(t, apptest.Options{DataDir: folderWith(t, format), Env: withSignIn})
		signIn(t, s, s.Password, "http")
		member := s.Invite("member", "first", team.Viewer)
		outsider := s.Invite("outsider", s.AddWorkspace("Other"), team.Planner)
		for _, table := range []string{"datasets", "plans", "drafts"} {
			listed := func(who *apptest.Member) int {
				return len((*apptest.Decode[map[string][]any](who.Call(http.MethodGet, "/"+table, nil)))[table])
			}
			stored := countRows(t, s.DataDir, `SELECT count(*) FROM `+table)
			if stored == 0 || listed(member) != stored || listed(outsider) != 0 {
				t.Errorf("%s: of %d %s, they see %d and %d", format, stored, table, listed(member), listed(outsider))
			}
		}
	}
}
