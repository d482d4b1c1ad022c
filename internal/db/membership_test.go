package db

import (
	"errors"
	"slices"
	"testing"

	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

func TestEveryTableIsUnderTheTestOfMembershipOrKnownToBeShared(t *testing.T) {
	// An audience is reached only by the identifier that a dataset gives out, and a geocoded place by its address.
	known := []string{"audiences", "audience_parts", "geocoded", "members", "settings", "users", "workspaces"}
	for _, table := range ownedTables {
		known = append(known, table.name)
	}
	tables, err := readAll(asServer(t), open(t, newPath(t)), scanColumn[string],
		`SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY name`)
	must(t, err)
	if slices.Sort(known); !slices.Equal(tables, known) {
		t.Errorf("stored: %q\nknown:  %q", tables, known)
	}
}

func TestAContextWithNoCallerIsRefused(t *testing.T) {
	db := open(t, newPath(t))
	d := storeDataset(t, db, "Spring")
	_, readErr := db.DatasetHeads(t.Context())
	_, narrowedErr := db.DatasetHeads(caller.Within(t.Context(), "first"))
	for _, err := range []error{readErr, narrowedErr, db.RenameDataset(t.Context(), d.ID, "Autumn")} {
		if !errors.Is(err, errNoCaller) {
			t.Errorf("got %v", err)
		}
	}
}

func TestTheDatabaseHoldsEachPersonToTheirRoleWithoutAnyHandler(t *testing.T) {
	db, server := open(t, newPath(t)), asServer(t)
	d := storeDataset(t, db, "Spring")
	must(t, db.CreatePlans(server, &plan.Plan{ID: "p", DatasetID: d.ID}))
	must(t, db.CreatePerson(server, team.Person{ID: "ana", Email: "ana@example.com"}))
	ana := caller.With(t.Context(), caller.Caller{ID: "ana"})
	for role, want := range map[team.Role]fault.Kind{"": fault.NotFound, team.Viewer: fault.Forbidden} {
		must(t, db.SetRole(server, "first", "ana", role))
		for _, table := range ownedTables {
			rows, err := readAll(ana, db, scanColumn[int], `SELECT rowid FROM `+table.name)
			all, _ := readAll(server, db, scanColumn[int], `SELECT rowid FROM main.`+table.name)
			if role == "" {
				all = nil
			}
			if err != nil || len(rows) != len(all) {
				t.Errorf("as %q, %s has %d rows, want %d: %v", role, table.name, len(rows), len(all), err)
			}
		}
		if err := db.RenamePlan(ana, "p", "Mine", nil); !fault.Is(err, want) {
			t.Errorf("as %q, renaming gave %v", role, err)
		}
	}

	must(t, db.SetRole(server, "first", "ana", team.Planner))
	must(t, db.RenamePlan(ana, "p", "Mine", nil))
	if err := db.write(ana, func(c *change) { c.exec(`DELETE FROM plans`) }); !errors.Is(err, errUnchecked) {
		t.Errorf("a write that tests nothing gave %v", err)
	}
	// Work that she began earlier, such as an upload, still carries her as its caller.
	must(t, db.SetPassword(server, team.FirstAdmin, "a hash"))
	must(t, db.ChangePerson(server, "ana", team.PersonChange{Active: new(false)}))
	if err := db.RenamePlan(ana, "p", "Still mine", nil); !fault.Is(err, fault.NotFound) {
		t.Errorf("once she is deactivated, renaming gave %v", err)
	}
}
