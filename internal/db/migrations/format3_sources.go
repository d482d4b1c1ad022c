package migrations

import "database/sql"

// identifyDatabase lets a backup be told from that of another database.
const identifyDatabase = `INSERT INTO settings (name, value) VALUES ('database_id', lower(hex(randomblob(16))))`

// describeSources gives each vendor of every revision a source that says how its file was read.
// Format 2 did so only once an inventory had been merged or corrected.
func describeSources(tx *sql.Tx) error { return changeEachRevision(tx, withSources) }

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
