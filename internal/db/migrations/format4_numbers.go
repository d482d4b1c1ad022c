package migrations

import "database/sql"

// numberBillboards stores the numbers that results showed, which were their billboards' places in the list.
func numberBillboards(tx *sql.Tx) error {
	return eachRow(tx, `SELECT rowid FROM plans`, func(row int64) error {
		var id string
		if err := tx.QueryRow(`SELECT id FROM plans WHERE rowid = ?`, row).Scan(&id); err != nil {
			return err
		}
		return changePlanPart(tx, id, "result", func(result object) {
			for i, chosen := range result.children("billboards") {
				chosen["number"] = i + 1
			}
		})
	})
}
