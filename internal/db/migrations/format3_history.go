package migrations

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"reflect"
)

// history follows a dataset's stored revisions, to tell a planner's corrections from a vendor's new files.
// Each correction of a billboard took a revision. So where the file's name, columns and billboards stay the same, and
// no more billboards differ than revisions have passed, those were corrected.
type history struct {
	revision int
	vendors  map[string]*vendorHistory
}

type vendorHistory struct {
	file string
	// latest has the terms of each billboard, and first those before its first correction.
	latest, first map[string]terms
}

// terms are what the pages let a planner correct of one billboard, but for whether it is sold.
type terms struct {
	prices              []any
	periods             []string
	fixedCost, from, to any
}

func termsOf(board object) terms {
	found := terms{fixedCost: board["fixed_cost"], from: board["available_from"], to: board["available_to"]}
	if found.fixedCost == nil {
		found.fixedCost = json.Number("0")
	}
	for _, offer := range board.children("offers") {
		found.prices, found.periods = append(found.prices, offer["price"]), append(found.periods, offer.text("period"))
	}
	return found
}

func historyOf(tx *sql.Tx, datasetID string) (*history, error) {
	rows, err := rowsOf(tx, `SELECT rowid FROM past_revisions WHERE dataset_id = ? AND revision >= 0 ORDER BY revision`,
		datasetID)
	past := &history{}
	for i := 0; err == nil && i < len(rows); i++ {
		var revision int
		var packed []byte
		err = tx.QueryRow(`SELECT revision, inventory FROM past_revisions WHERE rowid = ?`, rows[i]).Scan(&revision, &packed)
		if err == nil {
			err = past.advance(packed, revision)
		}
	}
	return past, err
}

// advance takes in the next revision that was stored.
func (h *history) advance(packed []byte, revision int) error {
	vendors := map[string]*vendorHistory{}
	inventory, err := eachBillboard(packed, func(board object) error {
		name := board.text("vendor")
		if vendors[name] == nil {
			vendors[name] = &vendorHistory{latest: map[string]terms{}, first: map[string]terms{}}
		}
		vendors[name].latest[board.text("id")] = termsOf(board)
		return nil
	})
	for _, source := range inventory.children("sources") {
		name := source.text("vendor")
		if now := vendors[name]; now != nil {
			now.file = fmt.Sprint(source["file_name"], source["columns"])
			now.follow(h.vendors[name], revision-h.revision, source.child("corrections")["price_period"] != nil)
		}
	}
	h.revision, h.vendors = revision, vendors
	return err
}

func (now *vendorHistory) follow(was *vendorHistory, revisions int, isPeriodCorrected bool) {
	if was == nil || was.file != now.file || len(was.latest) != len(now.latest) {
		return
	}
	var changed []string
	for id, after := range now.latest {
		before := was.latest[id]
		if len(before.prices) != len(after.prices) {
			return
		}
		if isPeriodCorrected {
			before.periods = after.periods
		}
		if !reflect.DeepEqual(before, after) {
			changed = append(changed, id)
		}
	}
	if len(changed) > revisions {
		return
	}
	now.first = was.first
	for _, id := range changed {
		if _, isKnown := now.first[id]; !isKnown {
			now.first[id] = was.latest[id]
		}
	}
}

// before returns a billboard's terms before any correction that can be told.
func (h *history) before(board object) terms {
	if vendor := h.vendors[board.text("vendor")]; vendor != nil {
		if first, isCorrected := vendor.first[board.text("id")]; isCorrected {
			return first
		}
	}
	return termsOf(board)
}
