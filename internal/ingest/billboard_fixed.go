package ingest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var badFixedCost = &rowError{cause: "the production cost is not an amount of money", hint: "It counts as 0, so the plan may cost more than it says."}

// findFixedCosts adds up production and installation, unless one column has the whole.
func (b *billboardReading) findFixedCosts() {
	found := b.candidates("fixed_cost", header.FixedCost, holding(b.rows, isAmount))
	if len(found) == 0 {
		return
	}
	used := []int{b.take("fixed_cost", found[0])}
	if second := b.otherFixedCost(found[0]); second != none {
		used, b.taken[second] = append(used, second), true
		b.kept[used[0]], b.kept[used[1]] = true, true
		b.report.warn("%s were added up as each billboard's fixed cost.", b.quoted(used...))
	}
	if slices.ContainsFunc(found, func(column int) bool { return !b.taken[column] }) {
		b.report.warn("%s could each be a fixed cost, and only %s counts. Choose another column if that is wrong.", b.quoted(found...), b.quoted(used...))
	}
	for _, column := range used {
		b.money.fixed = append(b.money.fixed, b.useAmounts(column))
	}
}

// otherFixedCost returns the installation that goes with a column of production, or the reverse, unless that has it already.
func (b *billboardReading) otherFixedCost(first int) int {
	h := b.headers[first]
	if b.isChosen("fixed_cost") || h.Has("production") == h.Has("install") {
		return none
	}
	parts := b.byRank(header.FixedCost, func(column int) bool {
		return b.headers[column].Has("production") != b.headers[column].Has("install") && holding(b.rows, isAmount)(column)
	})
	at := slices.IndexFunc(parts, func(column int) bool { return b.headers[column].Has("install") != h.Has("install") })
	if at < 0 || (h.Has("total") && len(parts) > 1 && b.isSumOf(first, parts)) {
		return none
	}
	return parts[at]
}

func (b *billboardReading) isSumOf(total int, parts []int) bool {
	whole, amounts := b.amountColumn(total), make([]amountColumn, len(parts))
	for i, column := range parts {
		amounts[i] = b.amountColumn(column)
	}
	nearly, _ := agree(b.rows, func(row table.Row) (both, same bool) {
		left, _, ok := whole.cents(row)
		for _, part := range amounts {
			cost, _, _ := part.cents(row)
			left -= cost
		}
		return ok, left == 0
	})
	return nearly
}

// askOfAllInPrice asks about a fixed cost beside a price whose header says that it is included.
func (b *billboardReading) askOfAllInPrice() {
	if m := &b.money; len(m.fixed) > 0 && m.price.column != none && b.headers[m.price.column].Has(header.AllIn) && !b.isChosen("fixed_cost") {
		fixed := m.fixed[0].column
		b.report.doubt("cost_twice", fmt.Sprintf("%s seems to include production or installation, and %s was counted on top of it.", b.quoted(m.price.column), b.quoted(fixed)),
			answer("The price includes it", "columns.fixed_cost", ""), b.useColumn("Also pay", "fixed_cost", fixed))
	}
}

func (b *billboardReading) fixedCost(row table.Row) dataset.Cents {
	var total dataset.Cents
	for _, column := range b.money.fixed {
		if cost, _, ok := column.cents(row); ok {
			times := 1.0
			if quantity := b.money.factors.quantity; quantity != none && b.headers[column.column].IsPerUnit() {
				times = cmp.Or(quantityIn(row.At(quantity)), 1)
			}
			total += dataset.Cents(min(math.Round(float64(cost)*times), float64(dataset.MaxCents)))
		} else if written := row.At(column.column); !written.Blank() && strings.Trim(written.Text, "$€£- ") != "" {
			b.log.remark(row.Number, badFixedCost, written.Text)
		}
	}
	return min(total, dataset.MaxCents)
}
