package db

import (
	"bytes"
	"errors"
	"testing"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

func erase(t *testing.T, db *DB, kind team.Kind, id string) {
	t.Helper()
	_, err := db.Expire(asServer(t), kind, id)
	must(t, errors.Join(err, db.EraseExpired(asServer(t))))
}

func TestTheBinKeepsAnAudienceForThirtyDaysAndNoLonger(t *testing.T) {
	path := newPath(t)
	db := open(t, path)
	d := storeDataset(t, db, "Secret client")
	for _, age := range []time.Duration{team.BinLifetime - time.Minute, team.BinLifetime + time.Minute} {
		_, err := db.MoveToBin(asServer(t), Dataset, d.ID)
		must(t, err)
		_, err = db.writer.Exec(`UPDATE datasets SET binned_at = binned_at - ?`, age.Milliseconds())
		must(t, errors.Join(err, db.Close()))
		db = open(t, path)
		disk, isKept := onDisk(t, path), age < team.BinLifetime
		_, err = db.Restore(asServer(t), Dataset, d.ID)
		if (err == nil) != isKept || holdsPoints(disk) != isKept || bytes.Contains(disk, []byte("Secret")) != isKept {
			t.Errorf("after %v, restoring gives %v, and the points are on the disk: %t", age, err, holdsPoints(disk))
		}
	}
}

func TestAnErasureThatACrashCutShortIsNeverRestoredAndIsFinished(t *testing.T) {
	path := newPath(t)
	db := open(t, path)
	d := storeDataset(t, db, "Spring")
	_, err := db.Expire(asServer(t), Dataset, d.ID)
	must(t, err)
	if _, err := db.Restore(asServer(t), Dataset, d.ID); !fault.Is(err, fault.NotFound) {
		t.Errorf("restoring gave %v", err)
	}
	must(t, db.Close())
	if open(t, path); holdsPoints(onDisk(t, path)) {
		t.Error("its points outlived a restart")
	}
}

func TestAPlanThatWasNotSolvedComesBackToBeSolved(t *testing.T) {
	db, ctx := open(t, newPath(t)), asServer(t)
	d := storeDataset(t, db, "Spring")
	must(t, db.CreatePlans(ctx, &plan.Plan{ID: "p", DatasetID: d.ID}))
	_, err := db.MoveToBin(ctx, Dataset, d.ID)
	must(t, err)
	must(t, db.FailPlan(ctx, "p", fault.From(notFound("dataset"))))
	if waiting, err := db.RequeuePlans(ctx); err != nil || len(waiting) != 0 {
		t.Errorf("a start would solve %v, %v", waiting, err)
	}
	for _, want := range []int{1, 0} {
		if unfinished, err := db.Restore(ctx, Dataset, d.ID); err != nil || len(unfinished) != want {
			t.Errorf("got %q, %v, want %d", unfinished, err, want)
		}
	}
}
