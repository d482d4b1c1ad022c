package migrations

import (
	"database/sql"
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
)

const outlineDrafts = `INSERT INTO draft_outlines (draft_id, outline) SELECT id, json_object(
	'name', iif(json_type(request, '$.name') = 'text', substr(request ->> 'name', 1, 200), ''),
	'budget', iif(json_type(request, '$.budget') IN ('integer', 'real') AND request ->> 'budget' BETWEEN 0 AND 1e13,
		request ->> 'budget', 0),
	'zones', coalesce(json_array_length(request, '$.zones.features'), 0),
	'locks', coalesce(json_array_length(request, '$.include'), 0))
	FROM (SELECT id, iif(json_valid(request), request, '{}') AS request FROM drafts)`

// recogniseColumns gives billboards the vendor, availability and the like that format 1 kept only as text.
func recogniseColumns(tx *sql.Tx) error {
	return eachRow(tx, `SELECT rowid FROM inventories`, func(row int64) error {
		var id string
		var packed []byte
		err := tx.QueryRow(`SELECT dataset_id, packed FROM inventories WHERE rowid = ?`, row).Scan(&id, &packed)
		if err != nil {
			return err
		}
		packed, facts, err := recognise(packed)
		if err != nil {
			return err
		}
		_, err = tx.Exec(`UPDATE inventories SET packed = ?1 WHERE dataset_id = ?2;
			UPDATE datasets SET summary = json_patch(summary, ?3) WHERE id = ?2`, packed, id, string(facts))
		return err
	})
}

type vendorCount struct {
	Name        string `json:"name"`
	Billboards  int    `json:"billboards"`
	Unavailable int    `json:"unavailable"`
}

// rowSuffix is what format 1 added to an identifier that was blank or repeated.
var rowSuffix = regexp.MustCompile(`^row \d+$| \(row \d+\)$`)

// recognise also returns what the dataset's summary gains.
func recognise(packed []byte) (recognised, facts []byte, err error) {
	numbers := rowNumbers{previous: 1}
	inventory, err := eachBillboard(packed, numbers.see)
	if err != nil {
		return nil, nil, err
	}
	traits, sized := traitsIn(inventory.texts("extra_columns")), false
	var vendors []*vendorCount
	byName := map[string]*vendorCount{}
	recognised, err = rewriteInventory(packed, func(board object) {
		traits.addTo(board)
		if numbers.refuted {
			board["vendor_unit"] = rowSuffix.ReplaceAllString(board.text("id"), "")
		}
		name := folded(board.text("vendor"))
		if byName[name] == nil {
			byName[name] = &vendorCount{Name: board.text("vendor")}
			vendors = append(vendors, byName[name])
		}
		board["vendor"] = byName[name].Name
		byName[name].Billboards++
		if board["unavailable"] == true {
			byName[name].Unavailable++
		}
		sized = sized || board.number("area") > 0
	}, func(object) {})
	if err != nil {
		return nil, nil, err
	}
	facts, err = json.Marshal(object{"vendors": vendors, "sized": sized, "impressions_columns": []string{}})
	return recognised, facts, err
}

// rowNumbers tests whether identifiers are the numbers of rows below a header, which stood in for none.
type rowNumbers struct {
	seen, previous int
	refuted        bool
}

func (r *rowNumbers) see(board object) error {
	const lastHeaderRow = 100
	id := board.text("id")
	number, _ := strconv.Atoi(id)
	r.seen++
	r.refuted = r.refuted || number <= r.previous || number > lastHeaderRow+2*r.seen || strings.HasPrefix(id, "0")
	r.previous = number
	return nil
}
