package migrations

import (
	"database/sql"
	"math"
	"strings"
)

type revision struct {
	dataset string
	number  int
}

// soldOn is as much of a dataset's revision as its results lack.
type soldOn struct {
	revision
	unit       string
	billboards map[string]soldBillboard
}

type soldBillboard struct {
	vendor, unit, format string
	fixedCost            float64
	// periods has each offer's, by its start. With derived slots there is one, from 00:00.
	periods [][2]string
}

func readSoldOn(tx *sql.Tx, on revision) (*soldOn, error) {
	sold := &soldOn{revision: on, billboards: map[string]soldBillboard{}}
	var packed []byte
	var hasAudience bool
	err := tx.QueryRow(`SELECT packed, audience_id IS NOT NULL FROM inventories JOIN datasets ON id = dataset_id
			WHERE id = ?1 AND revision = ?2
		UNION ALL SELECT inventory, audience_id IS NOT NULL FROM past_revisions WHERE dataset_id = ?1 AND revision = ?2`,
		on.dataset, on.number).Scan(&packed, &hasAudience)
	if err != nil {
		return nil, err
	}
	inventory, err := eachBillboard(packed, func(board object) error {
		kept := soldBillboard{board.text("vendor"), board.text("vendor_unit"), board.text("format"), board.number("fixed_cost"), nil}
		for _, offer := range board.children("offers") {
			kept.periods = append(kept.periods, [2]string{offer.text("start"), offer.text("period")})
		}
		sold.billboards[board.text("id")] = kept
		return nil
	})
	if !hasAudience {
		sold.unit = inventory.text("measure")
	}
	return sold, err
}

// completeResult stores what format 2 worked out on each read.
func (s *soldOn) completeResult(result, request object) {
	holdsFixedCost := map[string]bool{}
	for _, chosen := range result.children("billboards") {
		board := s.billboards[chosen.text("id")]
		chosen.fill("vendor", board.vendor)
		chosen.fill("vendor_unit", board.unit)
		chosen.fill("format", board.format)
		holdsFixedCost[chosen.text("id")] = chosen.number("slots") == 1 && chosen.number("fixed_cost_not_included") == 0
	}
	for _, slot := range result.children("slots") {
		id := slot.text("billboard_id")
		board := s.billboards[id]
		// Format 1 put the fixed cost, unmarked, into the cost of a billboard's only slot.
		if holdsFixedCost[id] && slot.number("cost") >= board.fixedCost {
			slot.fill("fixed_cost", board.fixedCost)
		}
		if days := periodDays[board.periodAt(slot.text("start"))]; days > 0 && request.text("billing") == "whole_periods" {
			slot["billed_periods"] = math.Ceil(request.number("flight_days") / days)
		}
	}
	for _, warning := range result.children("warnings") {
		warning.fill("caveat", caveatIn(warning.text("code"), warning.text("message")))
		renamePriceColumn(warning.child("remedy"))
	}
	for _, fix := range result.children("fixes") {
		renamePriceColumn(fix)
	}
}

var periodDays = map[string]float64{"week": 7, "2weeks": 14, "4weeks": 28, "month": 30}

func (b soldBillboard) periodAt(start string) (period string) {
	for _, offer := range b.periods {
		if period == "" || offer[0] == start {
			period = offer[1]
		}
	}
	return period
}

// adviceOpenings is how the advice begins in each warning of format 1 that has a caveat, which it stored as one message.
var adviceOpenings = map[string][]string{
	"nothing_bought":     {" Solve it again", " Widen the radius", " Check the dataset", " Remove an exclusion", " Raise the budget"},
	"empty_zones":        {" Enlarge or delete such a zone"},
	"thin_sample":        {" Longer slots hold up better", " An audience file with more people"},
	"not_checked":        {" Solve it again"},
	"assumed_digital":    {" Check with the vendor"},
	"static_on_weekdays": {" A poster stays up all week"},
	"fixed_costs":        {" Allow for them on top"},
}

func caveatIn(code, message string) string {
	if code == "short_sample" || code == "long_sample" {
		return message
	}
	for _, opening := range adviceOpenings[code] {
		if at := strings.LastIndex(message, opening); at >= 0 {
			return message[:at]
		}
	}
	return ""
}
