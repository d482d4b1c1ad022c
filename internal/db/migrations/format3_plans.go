package migrations

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"database/sql"
	"encoding/json"
	"strings"
)

const addShowNotes = `ALTER TABLE links ADD COLUMN show_notes INTEGER NOT NULL DEFAULT 0`

// nameOldDefaults makes a request of format 1 or 2 name what it meant by leaving a field out.
// The unit is its dataset's.
func nameOldDefaults(request object, unit string) {
	for field, value := range map[string]any{
		"billing": "prorated", "fixed_costs": "beside", "counting": "slot", "path_gap_s": 0, "view": "radius", "plan_for": "sample",
	} {
		request.fill(field, value)
	}
	if overlap := request.child("overlap"); overlap != nil && overlap.number("distance_m") == 0 {
		overlap["distance_m"] = 400
	} else if overlap == nil && unit == "impressions" {
		request.fill("objective", "impressions")
	}
	renamePriceColumn(request)
}

// renamePriceColumn keeps filters and rules on the listed price, since "price" is now the cost for the flight.
func renamePriceColumn(request object) {
	rename := func(parts []object, field string) {
		for _, part := range parts {
			if folded(part.text(field)) == "price" {
				part[field] = "listed_price"
			}
		}
	}
	rename(request.children("only"), "column")
	rename(request.children("rules"), "each")
	for _, rule := range request.children("rules") {
		rename(rule.children("where"), "column")
	}
}

// completeDrafts passes over a request that is no JSON object, as a draft may hold anything.
func completeDrafts(tx *sql.Tx) error {
	const objects = `SELECT rowid FROM drafts WHERE iif(json_valid(request), json_type(request), '') = 'object'`
	return eachRow(tx, objects, func(row int64) error {
		var text, unit string
		err := tx.QueryRow(`SELECT request, coalesce((SELECT summary ->> 'unit' FROM datasets WHERE id = dataset_id), '')
			FROM drafts WHERE rowid = ?`, row).Scan(&text, &unit)
		if err != nil {
			return err
		}
		var request object
		if err := newDecoder(strings.NewReader(text)).Decode(&request); err != nil {
			return err
		}
		nameOldDefaults(request, unit)
		// The page wrote its default into every draft. A search now stops once that time would change nothing.
		if request.number("time_limit_s") == 10 {
			delete(request, "time_limit_s")
		}
		changed, err := json.Marshal(request)
		if err != nil {
			return err
		}
		_, err = tx.Exec(`UPDATE drafts SET request = ? WHERE rowid = ?`, string(changed), row)
		return err
	})
}

// completePlans goes revision by revision, so that each inventory is read once.
func completePlans(tx *sql.Tx) error {
	var sold *soldOn
	return eachRow(tx, `SELECT rowid FROM plans ORDER BY dataset_id, dataset_revision`, func(row int64) error {
		var id string
		var on revision
		err := tx.QueryRow(`SELECT id, dataset_id, dataset_revision FROM plans WHERE rowid = ?`, row).Scan(&id, &on.dataset, &on.number)
		if err == nil && (sold == nil || sold.revision != on) {
			sold, err = readSoldOn(tx, on)
		}
		if err != nil {
			return err
		}
		var request object
		err = changePlanPart(tx, id, "request", func(stored object) {
			request = stored
			nameOldDefaults(request, sold.unit)
		})
		if err != nil {
			return err
		}
		stopped := false
		err = changePlanPart(tx, id, "result", func(result object) {
			sold.completeResult(result, request)
			stopped = result.text("stop_reason") == "stopped"
		})
		if err == nil && stopped {
			_, err = tx.Exec(`UPDATE plans SET headline = json_set(headline, '$.stopped', json('true')) WHERE id = ?`, id)
		}
		return err
	})
}

// changePlanPart does nothing where the plan lacks that part.
func changePlanPart(tx *sql.Tx, planID, kind string, change func(object)) error {
	var packed []byte
	err := tx.QueryRow(`SELECT (SELECT packed FROM plan_parts WHERE plan_id = ? AND kind = ?)`, planID, kind).Scan(&packed)
	if err != nil || packed == nil {
		return err
	}
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	var part object
	if err := newDecoder(reader).Decode(&part); err != nil {
		return err
	}
	change(part)
	if packed, err = pack(func(out *bufio.Writer) error { return json.NewEncoder(out).Encode(part) }); err != nil {
		return err
	}
	_, err = tx.Exec(`UPDATE plan_parts SET packed = ? WHERE plan_id = ? AND kind = ?`, packed, planID, kind)
	return err
}
