package main

import (
	"database/sql"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"path/filepath"
	"reflect"
	"slices"
	"sync"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
	"zonereach/internal/team"
)

var kills = flag.Int("kills", 4, "how many times each test of kills ends the server")

// ledger is what the server has acknowledged.
type ledger struct {
	mu       sync.Mutex
	datasets map[string]bool // false once its deletion was asked for
	deleted  []string
	plans    []string
	revision int
	// price is that of every billboard of the vendor that keeps changing.
	price int
	// priced has the price that each plan on that vendor was asked for at.
	priced map[string]int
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

// crashRequest counts by passes and plans for the population, and still has one right answer.
func crashRequest(datasetID string) plan.Request {
	request := greedyRequest(datasetID)
	err := json.Unmarshal([]byte(`{"counting": "pass", "path_gap_s": 300, "plan_for": "population", "spacing_m": 50}`), &request)
	if err != nil {
		panic(err)
	}
	return request
}

func TestNothingAcknowledgedIsLostToAKill(t *testing.T) {
	// Three chunks, so that a kill can fall between two of them.
	_, boards, audience := cityFiles(t, sample.Size{Billboards: 150, People: 2000, Points: 140_000, Days: 28, Seed: 1})
	random := rand.New(rand.NewPCG(1, 1))

	// The first kill falls in the first start, while the database and the sample are being made.
	s := apptest.Launch(t, apptest.Options{Env: withSignIn})
	time.Sleep(time.Duration(random.IntN(120)) * time.Millisecond)
	s = s.Restart()
	planner := s.Invite("ana", "first", team.Planner)
	s.Password = planner.Password

	began := time.Now()
	whole := s.Upload(boards, audience, nil)
	importTime := time.Since(began)
	want := s.Solve(crashRequest(whole.ID)).Result
	draft := "/api/v1/drafts/" + apptest.Decode[plan.Draft](s.Call(http.MethodPost, "/drafts", `{"request": {}}`)).ID
	book := &ledger{datasets: map[string]bool{}, revision: 1, price: 1, priced: map[string]int{}}
	changing := s.Upload(pricedAt(book.price), nil, nil).ID
	teamBook := newTeamLedger(s, changing)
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
			request := crashRequest(whole.ID)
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
		users.Go(untilKilled(t, s, http.StatusOK, func() *http.Request {
			time.Sleep(importTime / 20)
			// A plan on each revision keeps that revision, and is being solved while the next is stored.
			if reply, err := s.Try(s.NewRequest(http.MethodPost, "/api/v1/plans", requestForAll(changing))); err == nil {
				book.note(func() { book.priced[apptest.Decode[plan.Plan](reply).ID] = book.price })
			}
			return s.NewRequest(http.MethodPost, "/api/v1/datasets/"+changing+"/billboards", apptest.DatasetForm(pricedAt(book.price+1), nil, map[string]string{"unnamed_vendor": "yes"}))
		}, func(apptest.Reply) { book.price++ }))
		teamBook.work(t, s, &users, importTime/20)
		pause := time.Duration(random.Float64() * 4 * float64(importTime))
		users.Go(func() { book.deleteOld(s, pause-importTime/20) })
		time.Sleep(pause)
		s.Kill()
		users.Wait()
		interrupted += countRows(t, s.DataDir, `SELECT count(*) FROM audiences WHERE NOT stored`) +
			countRows(t, s.DataDir, `SELECT count(*) FROM plans WHERE status != 'done'`)

		s = s.Restart()
		s.Password = planner.Password
		teamBook.check(t, s)
		book.checkChanges(t, s, changing)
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

const changingBillboards = 50

func pricedAt(price int) []byte {
	text := []byte("id,lat,lon,price,price_period,Weekly impressions\n")
	for site := range changingBillboards {
		text = fmt.Appendf(text, "%d,40.%03d,-74,%d,4weeks,1000\n", site, site, price)
	}
	return text
}

// requestForAll has a rule, and the money for every billboard.
func requestForAll(datasetID string) map[string]any {
	return map[string]any{"dataset_id": datasetID, "budget": 1e9, "method": "greedy", "rules": []any{map[string]any{"measure": "billboards", "max": changingBillboards}}}
}

// checkChanges wants the last acknowledged prices, or the next ones, on every billboard, and each plan at the prices of its own time.
func (l *ledger) checkChanges(t *testing.T, s *apptest.Server, datasetID string) {
	t.Helper()
	stored := apptest.Decode[struct {
		Revision   int
		Billboards []dataset.Listing
	}](s.Call(http.MethodGet, "/datasets/"+datasetID+"/billboards", nil))
	price := stored.Revision + 1
	if price-l.price < 0 || price-l.price > 1 || len(stored.Billboards) != changingBillboards ||
		slices.ContainsFunc(stored.Billboards, func(b dataset.Listing) bool { return b.Price.Float() != float64(price) }) {
		t.Fatalf("the price %d was acknowledged, and this is stored: %+v", l.price, stored)
	}
	for id, then := range l.priced {
		if got := s.Ended(id); got.Result == nil || got.Result.Cost.Float() != float64(then*changingBillboards) {
			t.Fatalf("a plan at the price %d is %+v", then, got)
		}
		s.Call(http.MethodDelete, "/plans/"+id+"?for_good=true", nil).Expect(http.StatusNoContent)
	}
	l.price, l.priced = price, map[string]int{}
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
		if reply, err := s.Try(s.NewRequest(http.MethodDelete, "/api/v1/datasets/"+id+"?for_good=true", nil)); err == nil && reply.Status == http.StatusNoContent {
			l.note(func() { l.deleted = append(l.deleted, id) })
		}
	}
}

// trim keeps a long run from slowing down, as imports outpace the deletions that a kill cuts short.
func (l *ledger) trim(s *apptest.Server) {
	for id := range l.datasets {
		if len(l.datasets) > 2 {
			s.Call(http.MethodDelete, "/datasets/"+id+"?for_good=true", nil).Expect(http.StatusNoContent)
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
		if !found.Sample && found.ID != whole.ID && found.Audience != "" {
			l.datasets[found.ID] = true
			l.plans = append(l.plans, s.Submit(crashRequest(found.ID)))
		}
	}
	for _, id := range l.plans {
		if got := s.Ended(id); got.Result == nil || got.Result.Influence != want.Influence || !reflect.DeepEqual(got.Result.Slots, want.Slots) {
			t.Fatalf("plan %s differs from one on the whole dataset: %v", id, got.Error)
		}
	}
	l.plans = nil
	if audiences := countRows(t, s.DataDir, `SELECT count(*) FROM audiences`); audiences != len(datasets)-1 || !datasets[len(datasets)-1].Sample {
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
