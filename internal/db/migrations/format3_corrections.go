package migrations

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
)

// Format 2 wrote a correction over the vendor's value. Three things still show one: what a source noted of a whole
// vendor, a billboard that contradicts its own status cell, and a past revision that a plan has kept.

// listCorrections gives each dataset that was ever changed a list of the corrections that can be told.
func listCorrections(tx *sql.Tx) error {
	const changed = `SELECT i.rowid FROM inventories i JOIN datasets ON id = dataset_id WHERE revision > 0`
	return eachRow(tx, changed, func(row int64) error {
		var id string
		var revision int
		var packed []byte
		err := tx.QueryRow(`SELECT id, revision, packed FROM inventories i JOIN datasets ON id = dataset_id
			WHERE i.rowid = ?`, row).Scan(&id, &revision, &packed)
		if err != nil {
			return err
		}
		past, err := historyOf(tx, id)
		if err == nil {
			packed, err = withCorrections(packed, revision, past)
		}
		if err == nil {
			_, err = tx.Exec(`UPDATE inventories SET packed = ? WHERE rowid = ?`, packed, row)
		}
		return err
	})
}

func withCorrections(packed []byte, revision int, past *history) ([]byte, error) {
	inventory, err := eachBillboard(packed, func(object) error { return nil })
	if err != nil {
		return nil, err
	}
	r := &recovery{
		headers: inventory.texts("extra_columns"), sources: map[string]object{}, soldMore: map[[2]string]int{},
		past: past,
	}
	for _, source := range inventory.children("sources") {
		r.sources[source.text("vendor")] = source
		r.listVendor(source)
	}
	if _, err := eachBillboard(packed, r.countStatus); err != nil {
		return nil, err
	}
	if past.vendors != nil {
		if err := past.advance(packed, revision); err != nil {
			return nil, err
		}
	}
	return rewriteInventory(packed, r.listBillboard, func(rest object) {
		for _, source := range rest.children("sources") {
			delete(source, "corrections")
		}
		rest["corrections"] = r.corrections
	})
}

type recovery struct {
	headers []string
	sources map[string]object
	// soldMore counts, by vendor and status cell, how many more billboards are sold than for sale.
	soldMore    map[[2]string]int
	past        *history
	corrections []object
}

func (r *recovery) add(vendor, billboard, field string, start any, value, vendorValue object) {
	r.corrections = append(r.corrections, object{
		"id": fmt.Sprint("upgraded", len(r.corrections)+1), "vendor": vendor, "billboard_id": billboard,
		"field": field, "start": start, "value": value, "vendor_value": vendorValue,
	})
}

// listVendor cannot know what the file said, so removing one of these takes effect with the vendor's next file.
func (r *recovery) listVendor(source object) {
	noted, vendor := source.child("corrections"), source.text("vendor")
	for _, field := range slices.Sorted(maps.Keys(noted)) {
		var value object
		switch text := noted.text(field); field {
		case "price_period", "impressions_period":
			value = object{"period": text}
		case "rates_are":
			value = object{"rates_are": text}
		case "digital":
			value = object{"is": text == "true"}
		case "full_size":
			if noted["probability"] != nil {
				continue
			}
			field, value = "probability", object{"full_size": json.Number(text)}
		case "probability":
			value = object{"probability": json.Number(text)}
		}
		r.add(vendor, "", field, nil, value, value)
	}
}

var (
	plainStatus = regexp.MustCompile(`^(booking )?(status|available|availability|avail)\??$`)
	forSale     = regexp.MustCompile(`^(y|yes|true|1|avail|available|open|free)$`)
)

// status returns the header and the cell that said whether a billboard is for sale.
func (r *recovery) status(board object) (header, cell string) {
	columns := r.sources[board.text("vendor")].child("columns")
	for column, own := range board.children("offers")[0].children("extra") {
		header, cell = folded(r.headers[column]), folded(own.text("text"))
		// A source of format 1 does not say which column it was.
		isTaken := columns == nil && (plainStatus.MatchString(header) || (len(cell) > 3 && booked.MatchString(cell)))
		if isTaken || header == folded(columns.text("available")) {
			return header, cell
		}
	}
	return "", ""
}

func (r *recovery) countStatus(board object) error {
	_, cell := r.status(board)
	if key := [2]string{board.text("vendor"), cell}; board["unavailable"] == true {
		r.soldMore[key]++
	} else {
		r.soldMore[key]--
	}
	return nil
}

// isSoldInFile goes by plain words, and else by most of the billboards with the same cell.
func (r *recovery) isSoldInFile(board object) bool {
	header, cell := r.status(board)
	isSold, more := board["unavailable"] == true, r.soldMore[[2]string{board.text("vendor"), cell}]
	switch isPlain := plainStatus.MatchString(header); {
	case cell == "" || (isPlain && forSale.MatchString(cell)):
		return false
	case len(board.children("offers")) > 1:
		return isSold // One slot's cell says nothing of the others.
	case isPlain && isSold && booked.MatchString(cell), more == 0:
		return isSold
	}
	return more > 0
}

// listBillboard lists one billboard's own corrections, and keeps the vendor's values beside it.
func (r *recovery) listBillboard(board object) {
	vendor, id, listed := board.text("vendor"), board.text("id"), len(r.corrections)
	noted, was := r.sources[vendor].child("corrections"), r.past.before(board)
	own := maps.Clone(board)
	// restore notes a correction, and puts the vendor's value into its own billboard.
	restore := func(field, key string, vendors any) {
		if vendors != board[field] {
			own[field] = vendors
			r.add(vendor, id, field, nil, object{key: board[field]}, object{key: vendors})
		}
	}
	if isSold := r.isSoldInFile(board); isSold != (board["unavailable"] == true) {
		own["unavailable"] = isSold
		r.add(vendor, id, "available", nil, object{"is": isSold}, object{"is": !isSold})
	}
	board.fill("fixed_cost", json.Number("0"))
	restore("fixed_cost", "amount", was.fixedCost)
	restore("available_from", "date", was.from)
	restore("available_to", "date", was.to)
	if text := noted.text("digital"); text != "" {
		restore("digital", "is", text == "true")
	}
	own["offers"] = r.listPrices(board, was, noted.text("price_period"))
	if len(r.corrections) > listed {
		board["uncorrected"] = own
	}
}

// listPrices takes the period that the whole vendor was corrected to, if any, and returns the vendor's offers.
func (r *recovery) listPrices(board object, was terms, period string) []object {
	offers := board.children("offers")
	for i, offer := range offers {
		own := maps.Clone(offer)
		own["price"], own["period"] = was.prices[i], cmp.Or(period, was.periods[i])
		if own["price"] == offer["price"] && own["period"] == offer["period"] {
			continue
		}
		var start any
		if len(offers) > 1 {
			start = offer["start"]
		}
		r.add(board.text("vendor"), board.text("id"), "price", start,
			object{"amount": offer["price"], "period": offer["period"]},
			object{"amount": own["price"], "period": own["period"]})
		offers[i] = own
	}
	return offers
}
