package migrations

import (
	"database/sql"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// completeInventories does to every revision, once, what format 2 did on each read.
func completeInventories(tx *sql.Tx) error { return changeEachRevision(tx, completeInventory) }

func changeEachRevision(tx *sql.Tx, change func(packed []byte) ([]byte, error)) error {
	for table, column := range map[string]string{"inventories": "packed", "past_revisions": "inventory"} {
		err := eachRow(tx, `SELECT rowid FROM `+table, func(row int64) error {
			var packed []byte
			err := tx.QueryRow(fmt.Sprintf(`SELECT %s FROM %s WHERE rowid = ?`, column, table), row).Scan(&packed)
			if err != nil {
				return err
			}
			if packed, err = change(packed); err != nil {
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

func completeInventory(packed []byte) ([]byte, error) {
	marks := decimalMarks{}
	inventory, err := eachBillboard(packed, marks.see)
	if err != nil {
		return nil, err
	}
	headers, isOfFormat1 := inventory.texts("extra_columns"), inventory["sources"] == nil
	return rewriteInventory(packed, func(board object) {
		for column, cell := range board.children("offers")[0].texts("extra") {
			if ours := folded(headers[column]); ours == "format" {
				board.fill(ours, cell)
			}
		}
		if isOfFormat1 {
			board.fill("vendor_unit", board["id"])
		}
		for _, offer := range board.children("offers") {
			offer["extra"] = marks.typed(offer.texts("extra"))
		}
	}, func(object) {})
}

// decimalMarks has, for each of the vendors' columns, how many more of its cells prove a decimal comma than a point.
type decimalMarks map[int]int

var (
	// A number may have a currency before it and a short unit after it.
	numberCell  = regexp.MustCompile(`^(?:[A-Z]{3} ?|\pL{0,2}\p{Sc} ?)?(-?\.?\d(?:[\d.,' \x{a0}\x{202f}]*\d)?) ?\D{0,4}$`)
	provesComma = regexp.MustCompile(`,(?:\d{1,2}|\d{4,})$|^-?0,|\..*[.,]`)
	provesPoint = regexp.MustCompile(`\.(?:\d{1,2}|\d{4,})$|^-?0\.|,.*[.,]`)
	groupSpaces = strings.NewReplacer("'", "", " ", "", "\u00a0", "", "\u202f", "")
)

func digitsOf(cell string) string {
	if parts := numberCell.FindStringSubmatch(cell); parts != nil {
		return groupSpaces.Replace(parts[1])
	}
	return ""
}

func (m decimalMarks) see(board object) error {
	for column, cell := range board.children("offers")[0].texts("extra") {
		m[column] += markOf(digitsOf(cell))
	}
	return nil
}

// markOf is 1 for a number that can only have a decimal comma, -1 for a point, and else 0.
func markOf(digits string) int {
	switch comma, point := provesComma.MatchString(digits), provesPoint.MatchString(digits); {
	case comma && !point:
		return 1
	case point && !comma:
		return -1
	}
	return 0
}

func (m decimalMarks) typed(texts []string) []object {
	cells := make([]object, len(texts))
	for column, text := range texts {
		cells[column] = object{"text": text}
		digits := digitsOf(text)
		if mark := markOf(digits); mark > 0 || (mark == 0 && m[column] > 0) {
			digits = strings.ReplaceAll(strings.ReplaceAll(digits, ".", ""), ",", ".")
		}
		if number, err := strconv.ParseFloat(strings.ReplaceAll(digits, ",", ""), 64); err == nil {
			cells[column]["number"] = number
		}
	}
	return cells
}
