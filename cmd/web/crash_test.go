package main

import (
	"database/sql"
	"flag"
	"math/rand/v2"
	"net/http"
	"path/filepath"
	"reflect"
	"sync"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

var kills = flag.Int("kills", 4, "how many times TestNothingAcknowledgedIsLostToAKill kills the server")

// ledger is what the server has acknowledged.
type ledger struct {
	mu       sync.Mutex
	datasets map[string]bool // false once its deletion was asked for
	deleted  []string
	plans    []string
	revision int
}

func (l *ledger) note(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change()
}

// untilKilled repeats a request until no answer comes, and passes on each one that has the status.
func untilKilled(t *testing.T, s *apptest.Server, status int, next func() *http.Request, acknowledged func(apptest.Reply)) func() {
	return func() {
		for {
			request := next()
			reply, err := s.Try(request)
			if err != nil {
				return
			}
			if reply.Status != status {
				t.Errorf("%s %s answered %d: %s", request.Method, request.URL.Path, reply.Status, reply.Body)
				return
			}
			acknowledged(reply)
		}
	}
}

func TestNothingAcknowledgedIsLostToAKill(t *testing.T) {
	// Three chunks, so that a kill can fall between two of them.
	_, boards, audience := cityFiles(t, sample.Size{Billboards: 150, People: 2000, Points: 140_000, Days: 28, Seed: 1})
	random := rand.New(rand.NewPCG(1, 1))

	// The first kill falls in the first start, while the database and the sample are being made.
	s := apptest.Launch(t, apptest.Options{})
	time.Sleep(time.Duration(random.IntN(120)) * time.Millisecond)
	s = s.Restart()

	began := time.Now()
	whole := s.Upload(boards, audience, nil)
	importTime := time.Since(began)
	want := s.Solve(greedyRequest(whole.ID)).Result
	draft := "/api/v1/drafts/" + apptest.Decode[plan.Draft](s.Call(http.MethodPost, "/drafts", `{"request": {}}`)).ID
	book := &ledger{datasets: map[string]bool{}, revision: 1}
	interrupted := 0

	for range *kills {
		var users sync.WaitGroup
		users.Go(untilKilled(t, s, http.StatusCreated, func() *http.Request {
			return s.NewRequest(http.MethodPost, "/api/v1/datasets", apptest.DatasetForm(boards, audience, nil))
		}, func(reply apptest.Reply) {
			book.note(func() { book.datasets[apptest.Decode[dataset.Summary](reply).ID] = true })
		}))
		users.Go(untilKilled(t, s, http.StatusAccepted, func() *http.Request {
			time.Sleep(importTime / 8)
			request := greedyRequest(whole.ID)
			// A radius too slightly different to matter makes every solve build its exposure.
			request.RadiusM += 1e-12 * float64(time.Now().UnixMicro()%1000)
			return s.NewRequest(http.MethodPost, "/api/v1/plans", request)
		}, func(reply apptest.Reply) {
			book.note(func() { book.plans = append(book.plans, apptest.Decode[plan.Plan](reply).ID) })
		}))
		users.Go(untilKilled(t, s, http.StatusOK, func() *http.Request {
			time.Sleep(importTime / 20)
			return s.NewRequest(http.MethodPut, draft, plan.Draft{Revision: book.revision, Request: []byte("{}")})
		}, func(apptest.Reply) { book.revision++ }))
		pause := time.Duration(random.Float64() * 4 * float64(importTime))
		users.Go(func() { book.deleteOld(s, pause-importTime/20) })
		time.Sleep(pause)
		s.Kill()
		users.Wait()
		interrupted += countRows(t, s.DataDir, `SELECT count(*) FROM audiences WHERE NOT stored`) +
			countRows(t, s.DataDir, `SELECT count(*) FROM plans WHERE status != 'done'`)

		s = s.Restart()
		book.check(t, s, whole, want)
		book.trim(s)
		stored := apptest.Decode[plan.Draft](s.Send(s.NewRequest(http.MethodGet, draft, nil))).Revision
		if stored < book.revision {
			t.Fatalf("revision %d of the draft was acknowledged, and %d is stored", book.revision, stored)
		}
		book.revision = stored
	}
	t.Logf("%d kills cut short %d imports, deletions and solves", *kills, interrupted)
}

// deleteOld deletes the datasets acknowledged so far, shortly before the kill.
func (l *ledger) deleteOld(s *apptest.Server, after time.Duration) {
	var old []string
	l.note(func() {
		for id := range l.datasets {
			old = append(old, id)
		}
	})
	time.Sleep(after)
	for _, id := range old {
		l.note(func() { l.datasets[id] = false })
		if reply, err := s.Try(s.NewRequest(http.MethodDelete, "/api/v1/datasets/"+id, nil)); err == nil && reply.Status == http.StatusNoContent {
			l.note(func() { l.deleted = append(l.deleted, id) })
		}
	}
}

// trim keeps a long run from slowing down, as imports outpace the deletions that a kill cuts short.
func (l *ledger) trim(s *apptest.Server) {
	for id := range l.datasets {
		if len(l.datasets) > 2 {
			s.Call(http.MethodDelete, "/datasets/"+id, nil).Expect(http.StatusNoContent)
			delete(l.datasets, id)
			l.deleted = append(l.deleted, id)
		}
	}
}

// check holds a restarted server against the ledger. A dataset that is there, acknowledged or not, must be whole.
func (l *ledger) check(t *testing.T, s *apptest.Server, whole *dataset.Summary, want *plan.Result) {
	t.Helper()
	wantOnlyTheDatabase(t, s.DataDir)
	for _, id := range l.deleted {
		s.Call(http.MethodGet, "/datasets/"+id, nil).Expect(http.StatusNotFound)
	}
	for id, kept := range l.datasets {
		if kept {
			s.Call(http.MethodGet, "/datasets/"+id, nil).Expect(http.StatusOK)
		}
	}
	l.datasets, l.deleted = map[string]bool{}, nil
	datasets := listDatasets(s)
	for _, found := range datasets {
		if !found.Sample && found.ID != whole.ID {
			l.datasets[found.ID] = true
			l.plans = append(l.plans, s.Submit(greedyRequest(found.ID)))
		}
	}
	for _, id := range l.plans {
		if got := s.Ended(id); got.Result == nil || got.Result.Influence != want.Influence || !reflect.DeepEqual(got.Result.Slots, want.Slots) {
			t.Fatalf("plan %s differs from one on the whole dataset: %v", id, got.Error)
		}
	}
	l.plans = nil
	if audiences := countRows(t, s.DataDir, `SELECT count(*) FROM audiences`); audiences != len(datasets) || !datasets[len(datasets)-1].Sample {
		t.Fatalf("%d audiences are stored for %+v", audiences, datasets)
	}
	if faults := countRows(t, s.DataDir, `SELECT count(*) FROM pragma_quick_check WHERE quick_check != 'ok'`); faults != 0 {
		t.Fatalf("SQLite finds %d faults in the file", faults)
	}
}

func countRows(t *testing.T, dir, query string) (count int) {
	t.Helper()
	pool, err := sql.Open("sqlite", "file:"+filepath.Join(dir, db.FileName)+"?mode=ro&_busy_timeout=30000")
	must(t, err)
	defer pool.Close()
	must(t, pool.QueryRow(query).Scan(&count))
	return count
}
