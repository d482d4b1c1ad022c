package main

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

func TestMain(m *testing.M) { apptest.Main(m) }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// cityFiles returns a generated city as a planner would upload it.
func cityFiles(t testing.TB, size sample.Size) (city *sample.City, billboards, audience []byte) {
	t.Helper()
	city = sample.Generate(size)
	var boards, points bytes.Buffer
	must(t, city.WriteBillboards(&boards))
	must(t, city.WriteAudience(&points))
	return city, boards.Bytes(), points.Bytes()
}

var smallTown = sample.Size{Billboards: 60, People: 300, Points: 6000, Days: 28, Seed: 1}

// greedyRequest has one right answer, so two runs of it can be compared.
func greedyRequest(datasetID string) plan.Request {
	request := plan.NewRequest()
	request.DatasetID, request.Budget, request.SlotMinutes, request.Method = datasetID, 2_000_000, 180, "greedy"
	return request
}

func listDatasets(s *apptest.Server) []dataset.Summary {
	return apptest.Decode[struct{ Datasets []dataset.Summary }](s.Call(http.MethodGet, "/datasets", nil).Expect(http.StatusOK)).Datasets
}

// wantExit runs the binary to its end, and expects an exit code and some words in what it prints.
func wantExit(t *testing.T, code int, words string, env []string, args ...string) {
	t.Helper()
	command := apptest.Command(t, env, args...)
	output, _ := command.CombinedOutput()
	if got := command.ProcessState.ExitCode(); got != code || !strings.Contains(string(output), words) {
		t.Errorf("%q exited with %d and %q, want %d and %q", args, got, output, code, words)
	}
}

func TestWithoutAPasswordOnlyLoopbackIsServed(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "data")
	for _, addr := range []string{":0", "0.0.0.0:0", "[::]:0", ""} {
		wantExit(t, 1, "ZONEREACH_PASSWORD", nil, "-addr", addr, "-data", dir)
	}
	wantExit(t, 1, "ZONEREACH_PASSWORD", []string{"ZONEREACH_ADDR=0.0.0.0:0", "ZONEREACH_DATA=" + dir})
	if _, err := os.Stat(dir); err == nil {
		t.Error("a refused start made the data folder")
	}
}

func TestCommandsAndBadSettings(t *testing.T) {
	wantExit(t, 0, "zonereach ", nil, "-version")
	wantExit(t, 0, "-max-rows", nil, "-h")
	wantExit(t, 1, "ZONEREACH_MAX_ROWS", []string{"ZONEREACH_MAX_ROWS=many"})
	wantExit(t, 1, "above 0", nil, "-max-queue", "0")
	wantExit(t, 1, "-tiles", nil, "-tiles", "tiles.png")
	wantExit(t, 1, "not a flag", nil, "serve")
	wantExit(t, 1, "no database", nil, "-data", t.TempDir(), "-backup", filepath.Join(t.TempDir(), "copy.db"))
}

func TestAFlagBeatsItsVariable(t *testing.T) {
	variables := map[string]string{"ZONEREACH_MAX_ROWS": "5", "ZONEREACH_MAX_ZONES": "6", "ZONEREACH_VERSION": "true", "ZONEREACH_TILES": "off"}
	cfg, err := readConfig([]string{"-max-rows", "7"}, func(name string) string { return variables[name] }, os.Stderr)
	must(t, err)
	if cfg.limits.Rows != 7 || cfg.limits.Zones != 6 || cfg.showVersion || cfg.tiles != "" || cfg.addr != "127.0.0.1:8080" {
		t.Errorf("got %+v", cfg)
	}
}

func TestASecondServerOnTheSameFolderIsRefused(t *testing.T) {
	first := apptest.Start(t, apptest.Options{})
	wantExit(t, 1, "already using", nil, "-addr", "127.0.0.1:0", "-data", first.DataDir)
	wantExit(t, 0, "", nil, "-health", "-addr", strings.TrimPrefix(first.URL, "http://"))
}

func TestTheSampleDraftSolvesWithEveryMinimumMet(t *testing.T) {
	s := apptest.Start(t, apptest.Options{})
	draft := apptest.Decode[plan.Draft](s.Call(http.MethodGet, "/drafts/"+plan.SampleDraftID, nil).Expect(http.StatusOK))
	result := s.Solve(draft.Request).Result
	if result.Outcome != plan.Met || len(result.Zones) == 0 || !result.Basis.MadeUp {
		t.Errorf("got %+v", result)
	}
}

func TestAShutdownIsGracefulAndItsPlansRunAgain(t *testing.T) {
	s := apptest.Start(t, apptest.Options{})
	request := sample.Request()
	// With θ = 1 the paper's search goes on until it is stopped.
	request.DatasetID, request.Method, request.Theta, request.TimeLimitS, request.SlotMinutes = "sample", "bfbs", 1, new(3600.0), 60
	id := s.Submit(request)
	hasPlan := func() bool {
		progress := s.State(id).Progress
		return progress != nil && progress.Influence != nil
	}
	apptest.Await(t, "a first plan", hasPlan)
	if code := s.Terminate(); code != 0 {
		t.Fatalf("exited with %d", code)
	}
	wantOnlyTheDatabase(t, s.DataDir)
	s = s.Restart()
	apptest.Await(t, "a first plan again", hasPlan)
	s.Call(http.MethodPost, "/plans/"+id+"/stop", nil).Expect(http.StatusOK)
	if result := s.Ended(id).Result; result == nil || result.StopReason != "stopped" || result.Influence == 0 {
		t.Errorf("got %+v", result)
	}
}

func wantOnlyTheDatabase(t *testing.T, dir string) {
	t.Helper()
	must(t, filepath.WalkDir(dir, func(path string, entry os.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !slices.Contains([]string{"zonereach.db", "zonereach.db-wal", "zonereach.db-shm", "zonereach.lock", db.ReserveName}, entry.Name()) {
			return fmt.Errorf("%s is a stray file", path)
		}
		return err
	}))
}
