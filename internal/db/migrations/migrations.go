// Package migrations brings stored data from each format to the next.
//
// A released step never changes, so this package imports nothing else of the project:
// it reads stored JSON as plain objects, and has its own copy of any rule that it needs.
package migrations

import (
	"database/sql"
	_ "embed"
)

// Step makes one format out of the one before.
type Step func(*sql.Tx) error

var (
	//go:embed 0001_initial.sql
	initial string
	//go:embed 0002_revisions.sql
	revisions string
)

// blankExposureKeys leaves the planner to work them out again, in their present form, when it starts.
const blankExposureKeys = `UPDATE witnesses SET exposure_key = ''`

// Steps lists the steps in order. The n-th leads to format n.
func Steps() []Step {
	return []Step{
		Script(initial),
		inOrder(Script(revisions), recogniseColumns, Script(outlineDrafts)),
		inOrder(
			completeInventories, describeSources, listCorrections, completePlans, completeDrafts,
			Script(addShowNotes), Script(identifyDatabase), Script(blankExposureKeys),
		),
		inOrder(
			Script(addTeam),
			gatherCampaigns,
			Script(addBin),
			numberBillboards,
			Script(addPlaces),
		),
	}
}

// Script returns a step that runs SQL.
func Script(statements string) Step {
	return func(tx *sql.Tx) error {
		_, err := tx.Exec(statements)
		return err
	}
}

func inOrder(steps ...Step) Step {
	return func(tx *sql.Tx) error {
		for _, step := range steps {
			if err := step(tx); err != nil {
				return err
			}
		}
		return nil
	}
}

// rowsOf lists the rowids that a query selects, so that a step can change one large row at a time.
func rowsOf(tx *sql.Tx, query string, args ...any) (ids []int64, err error) {
	rows, err := tx.Query(query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var id int64
		if err := rows.Scan(&id); err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	return ids, rows.Err()
}

// eachRow calls change for each rowid that a query selects.
func eachRow(tx *sql.Tx, query string, change func(rowid int64) error) error {
	ids, err := rowsOf(tx, query)
	for i := 0; err == nil && i < len(ids); i++ {
		err = change(ids[i])
	}
	return err
}
