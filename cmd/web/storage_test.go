package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

func TestABackupOfARunningServerRestores(t *testing.T) {
	_, boards, audience := cityFiles(t, smallTown)
	s := apptest.Start(t, apptest.Options{})
	solved := s.Solve(greedyRequest(s.Upload(boards, audience, nil).ID))
	restored := t.TempDir()
	backup := filepath.Join(restored, db.FileName)
	wantExit(t, 0, "Backed up", nil, "-data", s.DataDir, "-backup", backup)
	wantExit(t, 1, "exists", nil, "-data", s.DataDir, "-backup", backup)
	s.Call(http.MethodDelete, "/datasets/"+solved.DatasetID, nil).Expect(http.StatusNoContent)
	wantOnlyTheDatabase(t, restored)

	s = apptest.Start(t, apptest.Options{DataDir: restored})
	if got := s.Ended(solved.ID); !reflect.DeepEqual(got, solved) {
		t.Errorf("got %+v, want %+v", got, solved)
	}
	if again := s.Solve(solved.Request); !reflect.DeepEqual(again.Result.Slots, solved.Result.Slots) {
		t.Error("the restored audience gives another plan")
	}
}

func TestAFullDiskRefusesAnUploadAndTheServerGoesOn(t *testing.T) {
	s := apptest.Start(t, apptest.Options{})
	before := s.Solve(greedyRequest("sample"))
	_, boards, audience := cityFiles(t, sample.Size{Billboards: 60, People: 300, Points: 150_000, Days: 28, Seed: 1})
	doomed := s.Upload(boards, audience, nil)
	s.Terminate()
	// No file may grow past 4,096 blocks of 512 bytes, which the database has passed already. To a program, that is a full disk.
	s = apptest.Start(t, apptest.Options{DataDir: s.DataDir, Launcher: []string{"sh", "-c", `ulimit -f 4096 && exec "$@"`, "sh"}})
	s.Call(http.MethodPost, "/datasets", apptest.DatasetForm(boards, audience, nil)).Refusal(http.StatusInsufficientStorage, "disk_full")
	// Packed, the file fits, and it is the database that has no room.
	s.Call(http.MethodPost, "/datasets", apptest.DatasetForm(boards, gzipped(t, audience), nil)).Refusal(http.StatusInsufficientStorage, "disk_full")
	s.Call(http.MethodGet, "/plans/"+before.ID+"/export.csv", nil).Expect(http.StatusOK)
	// A deletion then cannot be finished, and must not keep the server from starting again.
	s.Call(http.MethodDelete, "/datasets/"+doomed.ID, nil).Refusal(http.StatusConflict, "erase_delayed")
	s.Restart().Kill()

	s = apptest.Start(t, apptest.Options{DataDir: s.DataDir})
	if again := s.Solve(before.Request); len(listDatasets(s)) != 1 || !reflect.DeepEqual(again.Result.Slots, before.Result.Slots) {
		t.Error("what was stored has changed")
	}
}

func gzipped(t testing.TB, content []byte) []byte {
	t.Helper()
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write(content)
	must(t, err)
	must(t, writer.Close())
	return packed.Bytes()
}

var underOneGigabyte = []string{"sh", "-c", `ulimit -d 1048576 && exec "$@"`, "sh"}

const goodRow = "p,40.7,-74,2026-05-04 08:00:00\n"

// fourGigabytesOf returns a gzipped audience file. Gzip files may be joined end to end, which saves packing it all.
func fourGigabytesOf(t testing.TB, filling string) []byte {
	t.Helper()
	piece := gzipped(t, []byte(strings.Repeat(filling, 4<<20/len(filling))))
	return append(gzipped(t, []byte("person_id,lat,lon,time\n")), bytes.Repeat(piece, 1024)...)
}

func TestAFileThatUnpacksToFourGigabytesIsRefusedInOne(t *testing.T) {
	options := apptest.Options{Launcher: underOneGigabyte}
	if apptest.UnderRaceDetector {
		// The detector's own bookkeeping does not fit under the cap.
		options.Launcher = nil
	}
	s := apptest.Start(t, options)
	_, boards, audience := cityFiles(t, smallTown)
	for _, filling := range []string{goodRow, "0", "\n", ","} {
		s.Call(http.MethodPost, "/datasets", apptest.DatasetForm(boards, fourGigabytesOf(t, filling), nil)).Expect(http.StatusRequestEntityTooLarge)
	}
	if result := s.Solve(greedyRequest(s.Upload(boards, audience, nil).ID)).Result; result.Influence == 0 {
		t.Errorf("got %+v", result)
	}
}

// The file was written by the first release, and is never written again: every later version must pass this test.
// Add a file and a test for each new format.
func TestTheDatabaseOfFormat1OpensWhole(t *testing.T) {
	packed, err := os.ReadFile("testdata/format-1.db.gz")
	must(t, err)
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	content, err := io.ReadAll(reader)
	must(t, err)
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, db.FileName), content, 0o600))
	s := apptest.Start(t, apptest.Options{DataDir: dir})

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

	plans := map[string]*plan.Plan{}
	for _, summary := range apptest.Decode[struct{ Plans []plan.Summary }](s.Call(http.MethodGet, "/plans", nil)).Plans {
		plans[summary.Name] = s.Ended(summary.ID)
	}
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
