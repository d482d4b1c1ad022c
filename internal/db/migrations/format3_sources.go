package migrations

import (
	"database/sql"
	"fmt"
)

// identifyDatabase lets a backup be told from that of another database.
const identifyDatabase = `INSERT INTO settings (name, value) VALUES ('database_id', lower(hex(randomblob(16))))`

// describeSources gives each vendor of every revision a source that says how its file was read.
// Format 2 did so only once an inventory had been merged or corrected.
func describeSources(tx *sql.Tx) error {
	for table, column := range map[string]string{"inventories": "packed", "past_revisions": "inventory"} {
		err := eachRow(tx, `SELECT rowid FROM `+table, func(row int64) error {
			var packed []byte
			err := tx.QueryRow(fmt.Sprintf(`SELECT %s FROM %s WHERE rowid = ?`, column, table), row).Scan(&packed)
			if err != nil {
				return err
			}
			if packed, err = withSources(packed); err != nil {
				return err
			}
			_, err = tx.Exec(fmt.Sprintf(`UPDATE %s SET %s = ? WHERE rowid = ?`, table, column), packed, row)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func withSources(packed []byte) ([]byte, error) {
	var vendors []object
	seen := map[string]bool{}
	inventory, err := eachBillboard(packed, func(board object) error {
		if name := board.text("vendor"); !seen[name] {
			vendors, seen[name] = append(vendors, object{"vendor": name}), true
		}
		return nil
	})
	sources, rule := inventory.children("sources"), inventory.child("probability")
	if err != nil || (len(sources) > 0 && sources[0].child("probability").text("source") != "") {
		return packed, err
	}
	if len(sources) == 0 {
		sources = vendors
	}
	for _, source := range sources {
		source["listed"], source["measure"], source["probability"] = inventory["listed"], inventory["measure"], rule
	}
	return rewriteInventory(packed, func(board object) {
		if rule.text("source") == "size" && rule.text("scale_set_by") != "" {
			board["on_shared_scale"] = true
		}
	}, func(rest object) { rest["sources"] = sources })
}
