package guess

import (
	"maps"
	"regexp"
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/review"
)

// findMoney finds the rent among the columns that hold money, and then how each of the others is paid.
func (b *billboards) findMoney() {
	b.findCurrencyColumn()
	charges := map[*column]string{}
	for _, text := range slices.Sorted(maps.Keys(b.options.Charges)) {
		if how := b.options.Charges[text]; how != "" {
			charges[b.headed(text, "a charge")] = how
		}
	}
	found := b.free().where(func(c *column) bool { return charges[c] == "" && c.isOfMoney() })
	fixed := b.findFixedCosts(found)
	rent, others := b.findRent(found.except(fixed...).where(func(c *column) bool { return !b.taken[c] }))
	for _, c := range append(others, b.bareFees(rent).except(found...)...) {
		isAnswered := charges[c] != "" || (b.isChosen("fixed_cost") && c.span().Times == 0)
		if b.refusal == nil && !isAnswered && (rent != none || c.is(fixedCost)) {
			charges[c] = b.askHowPaid(c)
		}
	}
	for _, c := range b.all {
		switch charges[c] {
		case review.PaidOnce:
			fixed = append(fixed.except(c), b.keep(c))
		case review.PaidWithRent:
			b.m.Price.Added = append(b.m.Price.Added, b.useAmounts(b.keep(c), ""))
		}
	}
	b.useFixedCosts(rent, fixed)
}

// bareFees returns the columns of plain numbers, under headers that we do not know, that look like a charge beside the
// rent: they are round or the same in every row, and of about its size or somewhat less.
func (b *billboards) bareFees(rent *column) columns {
	const leastShare, mostShare = 0.02, 2
	usual := b.money(rent).usual
	return b.free().where(func(c *column) bool {
		if !c.isForeign() || c.isUnnamed() || !c.mostly(isCount) {
			return false
		}
		isFlat := len(c.cells()) > 2 && len(c.values(2)) == 1
		own := b.money(c).usual
		return (isFlat || c.mostly(isRoundAmount)) && own > leastShare*usual && own <= mostShare*usual
	})
}

var roundAmount = regexp.MustCompile(`^(?:0|[1-9][\d.,' ]*[05]|[1-9][\d.,' ]*\d[.,]\d\d)$`)

func isRoundAmount(c cell.Cell) bool { return roundAmount.MatchString(c.Text) }

// askHowPaid returns the suggested answer.
func (b *billboards) askHowPaid(c *column) (suggested string) {
	seen := " holds money beside the rent."
	switch {
	case !c.isOfMoney() && c.span().Times == 0:
		suggested, seen = review.Unpaid, " holds numbers that may be money."
	case c.span().Times > 0:
		suggested = review.PaidWithRent
	case c.rank(fixedCost) == perhaps || c.is(total):
		suggested = review.Unpaid // a sum, or what only some pay, as for a change of artwork
	default:
		suggested = review.PaidOnce
	}
	b.report.Choose(review.HowPaid, "charges."+c.text, suggested,
		c.quoted()+seen+" Is it a fee or a cost that you will pay?", b.shown(c),
		review.Choice{Value: review.PaidOnce, Label: "It is paid once"},
		review.Choice{Value: review.PaidWithRent, Label: "It is paid with the rent, for each period"},
		review.Choice{Value: review.Unpaid, Label: "It is not paid on top"})
	return suggested
}

// findFixedCosts returns production and installation, unless one column has both. Any other is asked about.
func (b *billboards) findFixedCosts(found columns) columns {
	found = found.byRank(fixedCost).where(func(c *column) bool { return c.rank(fixedCost) > perhaps || c.hasUnknownPart })
	parts := found.where(func(c *column) bool { return c.is(production) != c.is(installation) })
	if whole := b.chosenOr("fixed_cost", found.except(parts...)); len(whole) > 0 || b.isChosen("fixed_cost") {
		for _, part := range parts {
			b.taken[b.keep(part)] = true
		}
		return columns{whole.first()}.except(none)
	}
	parts = parts.byMerit(func(c *column) int { return -oneIf(c.is(total) && len(parts) > 2) })
	return columns{parts.named(production).first(), parts.named(installation).first()}.except(none)
}

func (b *billboards) useFixedCosts(rent *column, fixed columns) {
	for _, c := range fixed {
		b.m.Fixed, b.taken[c], b.kept[c] = append(b.m.Fixed, b.useAmounts(c, "")), true, b.kept[c] || len(fixed) > 1
	}
	b.take("fixed_cost", fixed.first())
	if len(fixed) > 1 {
		b.report.Note("Fixed costs", fixed.quoted()+" were added up as each billboard's fixed cost.")
	}
	if len(fixed) > 0 && rent.is(allIn) && !b.isChosen("fixed_cost") {
		b.report.Confirm("cost_twice", rent.quoted()+" seems to include production or installation, and "+
			fixed.quoted()+" was counted on top of it.", b.shown(rent, fixed[0]),
			b.leave("The price includes it", "fixed_cost"))
	}
}
