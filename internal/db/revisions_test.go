package db

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/db/migrations"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// revise stores the next revision of a dataset, in another currency.
func revise(t *testing.T, db *DB, d *dataset.Dataset, currency string) error {
	t.Helper()
	next, inventory := *d, *d.Inventory
	inventory.Currency, next.Inventory, next.Revision = currency, &inventory, d.Revision+1
	err := db.ReviseDataset(asServer(t), &next, nil, "")
	if err == nil {
		*d = next
	}
	return err
}

func TestARevisionIsKeptForAsLongAsAPlanWasSolvedOnIt(t *testing.T) {
	db, ctx := open(t, newPath(t)), asServer(t)
	d := storeDataset(t, db, "Spring")
	stale := *d
	must(t, db.CreatePlans(ctx, &plan.Plan{ID: "p", DatasetID: d.ID}))
	must(t, db.FinishPlan(ctx, "p", &plan.Result{}, nil))
	must(t, revise(t, db, d, "GBP"))
	must(t, revise(t, db, d, "CHF"))
	if err := revise(t, db, &stale, "USD"); !errors.Is(err, ErrDatasetChanged) {
		t.Errorf("a change to an old revision gave %v", err)
	}
	if err := db.CreatePlans(ctx, &plan.Plan{ID: "q", DatasetID: d.ID, DatasetRevision: 1}); !errors.Is(err, ErrDatasetChanged) {
		t.Errorf("a plan on a revision that is gone gave %v", err)
	}

	must(t, db.CopyPlan(ctx, "p", "copy", "Copy"))
	erase(t, db, Plan, "p")
	if p, err := db.Plan(ctx, "copy"); err != nil || p.DatasetRevision != 0 || !p.DatasetChanged || p.Currency != "EUR" {
		t.Errorf("got %+v, %v", p, err)
	}
	if plans, err := db.Plans(ctx, d.ID); err != nil || plans[0].Currency != "EUR" {
		t.Errorf("got %+v, %v", plans, err)
	}
	for revision, want := range map[int]string{0: "EUR", 2: "CHF"} {
		if inventory, err := db.Inventory(ctx, d.ID, revision); err != nil || inventory.Currency != want {
			t.Errorf("revision %d: got %+v, %v", revision, inventory, err)
		}
	}
	erase(t, db, Plan, "copy")
	if _, err := db.Inventory(ctx, d.ID, 0); !fault.Is(err, fault.NotFound) {
		t.Errorf("a revision outlived its last plan: %v", err)
	}
}

func TestAFormat1PlanSolvedBeforeItsAudienceKeepsTheDatasetWithoutOne(t *testing.T) {
	path := newPath(t)
	writer, err := connect(path, readWrite, 1)
	must(t, err)
	must(t, (&DB{writer: writer, reserve: reserveFor(path)}).migrate(asServer(t), migrations.Steps()[:1]))
	_, err = writer.Exec(`INSERT INTO audiences VALUES ('a', 1);
		INSERT INTO datasets VALUES ('d', 'Spring', 'EUR', 'a', '{"id": "d", "unit": "people", "population": 900, "sample": true,
			"warnings": [{"file": "billboards", "message": "kept"}, {"file": "audience", "message": "later"}]}');
		INSERT INTO plans (id, dataset_id, name, status, comparison_id, created_at, method, budget_cents, headline) VALUES
			('before', 'd', '', 'done', '', 0, 'auto', 1, '{"unit": "impressions"}'),
			('after', 'd', '', 'done', '', 0, 'auto', 1, '{"unit": "people"}'),
			('queued', 'd', '', 'queued', '', 0, 'auto', 1, NULL)`)
	must(t, err)
	inventory, err := packJSON(newDataset("").Inventory)
	must(t, err)
	_, err = writer.Exec(`INSERT INTO inventories VALUES ('d', ?)`, inventory)
	must(t, errors.Join(err, writer.Close()))

	db := open(t, path)
	if head, err := db.DatasetHead(asServer(t), "d"); err != nil || len(head.Vendors) != 1 || head.Population != 900 {
		t.Errorf("got %+v, %v", head, err)
	}
	for id, isOlder := range map[string]bool{"before": true, "after": false, "queued": false} {
		p, err := db.Plan(asServer(t), id)
		must(t, err)
		head, err := db.DatasetHeadAt(asServer(t), "d", p.DatasetRevision)
		must(t, err)
		bare := head.AudienceID == "" && head.Population == 0 && !head.Sample && len(head.Warnings) == 1 && head.Warnings[0].Message == "kept"
		if p.DatasetChanged != isOlder || (p.DatasetRevision != 0) != isOlder || bare != isOlder || p.Currency != "EUR" {
			t.Errorf("%s: got %+v on %+v", id, p, head)
		}
	}
}

func TestAnOldPlanThatWasStoppedIsListedAsStopped(t *testing.T) {
	path := newPath(t)
	writer, err := connect(path, readWrite, 1)
	must(t, err)
	must(t, (&DB{writer: writer, reserve: reserveFor(path)}).migrate(asServer(t), migrations.Steps()[:1]))
	inventory, err := packJSON(newDataset("").Inventory)
	must(t, err)
	_, err = writer.Exec(`INSERT INTO datasets VALUES ('d', 'Spring', 'EUR', NULL, '{"id": "d"}');
		INSERT INTO inventories VALUES ('d', ?)`, inventory)
	must(t, err)
	for _, reason := range []string{"stopped", "time_limit"} {
		result, err := packJSON(map[string]string{"stop_reason": reason})
		must(t, err)
		_, err = writer.Exec(`INSERT INTO plans
			(id, dataset_id, name, status, comparison_id, created_at, method, budget_cents, headline)
			VALUES (?, 'd', '', 'done', 'c', 0, 'auto', 1, '{"slots": 3}')`, reason)
		must(t, err)
		_, err = writer.Exec(`INSERT INTO plan_parts VALUES (?, 'result', ?)`, reason, result)
		must(t, err)
	}
	must(t, writer.Close())

	plans, err := open(t, path).ComparedPlans(asServer(t), "c")
	if err != nil || len(plans) != 2 {
		t.Fatalf("got %+v, %v", plans, err)
	}
	for _, p := range plans {
		if p.Headline.Stopped != (p.ID == "stopped") || p.Headline.Slots != 3 {
			t.Errorf("%s has the headline %+v", p.ID, p.Headline)
		}
	}
}

func TestAListOutlinesEachDraftHoweverWrongItsRequest(t *testing.T) {
	db := open(t, newPath(t))
	id := storeDataset(t, db, "Spring").ID
	must(t, db.CreatePlans(asServer(t), &plan.Plan{ID: "p", Name: "Last solved", DatasetID: id}))
	draft := &plan.Draft{ID: "d", DatasetID: id, PlanID: "p", Request: []byte(`{}`)}
	must(t, db.CreateDraft(asServer(t), draft))
	for request, want := range map[string]plan.DraftOutline{
		`{"name": "Launch", "budget": 800.5, "zones": {"features": [{}, {}]}, "include": [{}]}`: {Name: "Launch", Budget: 80050, Currency: "EUR", Zones: 2, Locks: 1},
		`{"name": 7, "budget": "much", "zones": [], "include": "all"}`:                          {Name: "Last solved", Currency: "EUR"},
		`{"budget": 1e300}`: {Name: "Last solved", Currency: "EUR"},
	} {
		draft.Request = []byte(request)
		must(t, db.UpdateDraft(asServer(t), draft))
		if drafts, err := db.Drafts(asServer(t)); err != nil || *drafts[0].Outline != want {
			t.Errorf("%s: got %+v, %v", request, drafts[0].Outline, err)
		}
	}
}

func TestAnInventoryIsPackedAsPlainJSONWhateverItHolds(t *testing.T) {
	inventory := newDataset("").Inventory
	inventory.ExtraColumns = []string{`"billboards":null`}
	for i := range 3000 {
		inventory.Billboards = append(inventory.Billboards, dataset.Billboard{ID: fmt.Sprint(i), Name: `]},"`})
		inventory.Retired = append(inventory.Retired, dataset.Identity{ID: fmt.Sprint(-i)})
	}
	streamed, err := packInventory(inventory)
	must(t, err)
	plain, err := packJSON(inventory)
	must(t, err)
	var fromStreamed, fromPlain dataset.Inventory
	must(t, packedJSON{&fromStreamed}.Scan(streamed))
	must(t, (&packedInventory{target: &fromPlain}).Scan(plain))
	if !reflect.DeepEqual(&fromStreamed, inventory) || !reflect.DeepEqual(&fromPlain, inventory) {
		t.Error("the inventory has changed")
	}
}
