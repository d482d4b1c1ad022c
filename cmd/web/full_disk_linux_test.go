package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/sample"
	"zonereach/internal/team"
)

var disks = flag.Int("disks", 3, "how many sizes of disk TestAFullDiskCanAlwaysBeClearedFromInside fills")

const mayMountVariable = "TEST_MAY_MOUNT"

// inOwnMounts runs the test again in a process with mounts of its own, and reports whether it has.
// If not, this is that process or, where mayMount is false, the system allows none.
func inOwnMounts(t *testing.T) (isDone, mayMount bool) {
	t.Helper()
	if os.Getenv(mayMountVariable) != "" {
		return false, true
	}
	if output, err := exec.Command("unshare", "-rm", "mount", "-t", "tmpfs", "tmpfs", t.TempDir()).CombinedOutput(); err != nil {
		// Not t.Log, which a passing test keeps to itself.
		fmt.Printf("%s may not mount a tmpfs (%v: %s), and limits the size of files instead\n", t.Name(), err, strings.TrimSpace(string(output)))
		return false, false
	}
	again := exec.Command("unshare", "-rm", os.Args[0], "-test.run=^"+t.Name()+"$", fmt.Sprint("-disks=", *disks))
	again.Env = append(os.Environ(), mayMountVariable+"=1", "ZONEREACH_BIN="+apptest.Command(t, nil).Path)
	if output, err := again.CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, output)
	}
	return true, true
}

func mountDisk(t *testing.T, bytes int) string {
	t.Helper()
	dir := t.TempDir()
	must(t, syscall.Mount("tmpfs", dir, "tmpfs", 0, fmt.Sprint("size=", bytes)))
	t.Cleanup(func() { must(t, syscall.Unmount(dir, syscall.MNT_DETACH)) })
	return dir
}

// fillUp takes every free byte, as another program might.
func fillUp(t *testing.T, dir string) {
	t.Helper()
	file, err := os.OpenFile(filepath.Join(dir, "filler"), os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	must(t, err)
	defer file.Close()
	for zeros := make([]byte, 1<<20); err == nil; {
		_, err = file.Write(zeros)
	}
}

func withFilesUpTo(bytes int64) []string {
	return []string{"sh", "-c", fmt.Sprintf(`ulimit -f %d && exec "$@"`, bytes/512), "sh"}
}

// leaveNoRoom makes the next server start on a stopped one's folder, in which the database cannot grow.
func leaveNoRoom(t *testing.T, options *apptest.Options, dir string, isMounted bool) {
	t.Helper()
	if options.DataDir = dir; isMounted {
		fillUp(t, dir)
		return
	}
	info, err := os.Stat(filepath.Join(dir, db.FileName))
	must(t, err)
	options.Launcher = withFilesUpTo(info.Size())
}

// importUntilFull returns the datasets that were stored.
func importUntilFull(t *testing.T, s *apptest.Server, boards, audience []byte) (ids []string) {
	for {
		reply := s.Call(http.MethodPost, "/datasets", apptest.DatasetForm(boards, audience, nil))
		if reply.Status != http.StatusCreated {
			if message := reply.Refusal(http.StatusInsufficientStorage, "disk_full"); !strings.Contains(message, "Empty the bin") {
				t.Errorf("the message is %q", message)
			}
			return ids
		}
		ids = append(ids, apptest.Decode[dataset.Summary](reply).ID)
	}
}

func TestAFullDiskCanAlwaysBeClearedFromInside(t *testing.T) {
	isDone, mayMount := inOwnMounts(t)
	if isDone {
		return
	}
	_, boards, audience := cityFiles(t, sample.Size{Billboards: 400, People: 500, Points: 70_000, Days: 28, Seed: 1})
	_, fewBoards, fewPoints := cityFiles(t, smallTown)
	audience = gzipped(t, audience)
	random := rand.New(rand.NewPCG(17, 1))
	for number := range *disks {
		size := 24<<20 + random.IntN(12<<20)
		t.Run(fmt.Sprint(size, " bytes"), func(t *testing.T) {
			options := apptest.Options{Launcher: withFilesUpTo(int64(size))}
			if mayMount {
				options = apptest.Options{DataDir: mountDisk(t, size)}
			}
			options.Env = withSignIn
			s := apptest.Start(t, options)
			planner := s.Invite("ana", "first", team.Planner)
			s.Password = planner.Password
			options.DataDir = s.DataDir
			before := s.Solve(greedyRequest(s.Upload(boards, audience, nil).ID))
			s.Call(http.MethodPost, "/campaigns/"+before.CampaignID+"/approve", map[string]string{"plan_id": before.ID}).Expect(http.StatusOK)
			stored := importUntilFull(t, s, boards, audience)
			if len(stored) < 2 {
				t.Fatalf("only %d datasets fit", len(stored))
			}
			// In turn: the server goes on, is killed, or is stopped.
			switch number % 3 {
			case 1:
				s.Kill()
			case 2:
				s.Terminate()
			}
			if mayMount && number != 0 {
				fillUp(t, s.DataDir)
			}
			if number%3 != 0 {
				s = apptest.Start(t, options)
				s.Password = planner.Password
			}

			for _, id := range stored[:2] {
				s.Call(http.MethodDelete, "/datasets/"+id, nil).Expect(http.StatusNoContent)
			}
			s.Call(http.MethodDelete, "/workspaces/first/bin", nil).Expect(http.StatusNoContent)
			s.Upload(fewBoards, fewPoints, nil)
			if again := s.Solve(before.Request); !reflect.DeepEqual(again.Result.Slots, before.Result.Slots) || len(listDatasets(s)) != len(stored)+1 {
				t.Error("what was stored has changed")
			}
		})
	}
}

func TestADatasetWithMoreToWipeThanTheReserveHoldsIsDeletedOnAFullDisk(t *testing.T) {
	isDone, mayMount := inOwnMounts(t)
	if isDone {
		return
	}
	options := apptest.Options{}
	if mayMount {
		options.DataDir = mountDisk(t, 80<<20)
	}
	s := apptest.Start(t, options)
	_, boards, audience := cityFiles(t, smallTown)
	doomed, kept := s.Upload(boards, audience, nil), s.Upload(boards, audience, nil)
	// Each dataset's drafts lie between the other's, so that deleting one moves the other.
	for range 12 {
		for _, id := range []string{doomed.ID, kept.ID} {
			s.Call(http.MethodPost, "/drafts", map[string]any{"dataset_id": id, "request": map[string]string{"name": strings.Repeat("x", 1<<20)}}).Expect(http.StatusCreated)
		}
	}
	s.Terminate()
	leaveNoRoom(t, &options, s.DataDir, mayMount)
	s = apptest.Start(t, options)
	s.Call(http.MethodDelete, "/datasets/"+doomed.ID, nil).Expect(http.StatusNoContent)
	s.Call(http.MethodDelete, "/workspaces/first/bin", nil).Expect(http.StatusNoContent)
	if drafts := countRows(t, s.DataDir, `SELECT count(*) FROM drafts`); drafts != 13 {
		t.Errorf("%d drafts are stored, want the kept dataset's and the sample's", drafts)
	}
	if left := listDatasets(s); len(left) != 2 || left[0].Drafts != 12 {
		t.Errorf("got %+v", left)
	}
}

func TestOnAFullDiskPeopleSignInReadExportAndBackUp(t *testing.T) {
	isDone, mayMount := inOwnMounts(t)
	if isDone {
		return
	}
	options := apptest.Options{Env: []string{"ZONEREACH_PASSWORD=secret"}}
	if mayMount {
		options.DataDir = mountDisk(t, 32<<20)
	}
	s := apptest.Start(t, options)
	_, boards, audience := cityFiles(t, smallTown)
	solved := s.Solve(greedyRequest(s.Upload(boards, audience, nil).ID))
	leaver := s.Invite("leaver", "first", team.Planner)
	s.Terminate()
	leaveNoRoom(t, &options, s.DataDir, mayMount)
	elsewhere := t.TempDir()
	wantExit(t, 0, "Backed up", nil, "-data", s.DataDir, "-backup", filepath.Join(elsewhere, db.FileName))

	if s = apptest.Start(t, options); mayMount {
		fillUp(t, s.DataDir)
	}
	for range 20 {
		signIn, err := http.NewRequest(http.MethodPost, s.URL+"/sign-in", strings.NewReader(url.Values{"password": {"secret"}}.Encode()))
		must(t, err)
		signIn.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		s.Send(signIn).Expect(http.StatusSeeOther)
	}
	s.Call(http.MethodPatch, "/users/"+leaver.ID, `{"active": false}`).Expect(http.StatusOK)
	for _, path := range []string{"", "/export.csv", "/export.xlsx"} {
		s.Call(http.MethodGet, "/plans/"+solved.ID+path, nil).Expect(http.StatusOK)
	}
	s.Call(http.MethodPost, "/datasets", apptest.DatasetForm(boards, audience, nil)).Refusal(http.StatusInsufficientStorage, "disk_full")
	if restored := apptest.Start(t, apptest.Options{DataDir: elsewhere, Env: options.Env}); !reflect.DeepEqual(restored.Ended(solved.ID), solved) {
		t.Error("the backup differs")
	}
	if !mayMount {
		return
	}

	// With the reserve gone too, the server cannot start, and must say why.
	s.Terminate()
	must(t, os.Remove(filepath.Join(s.DataDir, db.ReserveName)))
	fillUp(t, s.DataDir)
	wantExit(t, 1, "is full, with no room even to start. The database is unharmed", nil, "-addr", "127.0.0.1:0", "-data", s.DataDir)
	wantExit(t, 1, "no room for", nil, "-data", s.DataDir, "-backup", filepath.Join(s.DataDir, "backup.db"))
}
