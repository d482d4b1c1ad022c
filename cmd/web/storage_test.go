package main

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/db"
	"zonereach/internal/sample"
)

func TestABackupOfARunningServerRestores(t *testing.T) {
	_, boards, audience := cityFiles(t, smallTown)
	s := apptest.Start(t, apptest.Options{})
	solved := s.Solve(greedyRequest(s.Upload(boards, audience, nil).ID))
	restored := t.TempDir()
	backup := filepath.Join(restored, db.FileName)
	wantExit(t, 0, "Backed up", nil, "-data", s.DataDir, "-backup", backup)
	// A second backup replaces the first, and clears away one that was cut short.
	solved = s.Solve(solved.Request)
	must(t, os.WriteFile(backup+".partial-1", nil, 0o600))
	wantExit(t, 0, "Backed up", nil, "-data", s.DataDir, "-backup", backup)
	notes := filepath.Join(t.TempDir(), "notes.txt")
	must(t, os.WriteFile(notes, []byte("mine"), 0o600))
	foreign := filepath.Join(t.TempDir(), "backup.db")
	wantExit(t, 0, "Backed up", nil, "-data", apptest.Start(t, apptest.Options{}).DataDir, "-backup", foreign)
	for _, other := range []string{notes, foreign, filepath.Join(s.DataDir, db.FileName)} {
		wantExit(t, 1, "left as it is", nil, "-data", s.DataDir, "-backup", other)
	}
	nowhere := filepath.Join(restored, "missing", "backup.db")
	wantExit(t, 1, nowhere+" cannot be written", nil, "-data", s.DataDir, "-backup", nowhere)
	s.Call(http.MethodDelete, "/datasets/"+solved.DatasetID+"?for_good=true", nil).Expect(http.StatusNoContent)
	wantOnlyTheDatabase(t, restored)

	s = apptest.Start(t, apptest.Options{DataDir: restored})
	if got := s.Ended(solved.ID); !reflect.DeepEqual(got, solved) {
		t.Errorf("got %+v, want %+v", got, solved)
	}
	if again := s.Solve(solved.Request); !reflect.DeepEqual(again.Result.Slots, solved.Result.Slots) {
		t.Error("the restored audience gives another plan")
	}
}

func TestABackupFromBeforeAnUpgradeIsReplacedOnlyByItsOwnDatabase(t *testing.T) {
	own, backup := folderWith(t, "format-2"), filepath.Join(t.TempDir(), "backup.db")
	wantExit(t, 0, "Backed up", nil, "-data", own, "-backup", backup)
	wantExit(t, 1, "backup of another database", nil, "-data", folderWith(t, "format-1"), "-backup", backup)
	apptest.Start(t, apptest.Options{DataDir: own})
	wantExit(t, 0, "Backed up", nil, "-data", own, "-backup", backup)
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
	s.Call(http.MethodDelete, "/datasets/"+doomed.ID+"?for_good=true", nil).Refusal(http.StatusConflict, "erase_delayed")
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
