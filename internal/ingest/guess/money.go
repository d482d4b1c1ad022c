package guess

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
	"zonereach/internal/ingest/vocabulary"
)

func isAmount(c cell.Cell) bool {
	_, ok := cell.ParseAmount(c)
	return ok
}

// namesCurrency passes over the signs that more often make a length or a code, as in "14 ft" and "R12".
func namesCurrency(c cell.Cell) bool {
	amount, ok := cell.ParseAmount(c)
	isCode := amount.Before != "" && !strings.Contains(c.Text, " ") && !strings.ContainsFunc(c.Text, isCurrencySign)
	return ok && amount.Currencies != nil && cell.UnitNamed(strings.ToLower(amount.After)) == 0 && !isCode
}

func isAboveZero(c cell.Cell) bool { return strings.ContainsAny(c.Text, digits[1:]) }

// holdsMoney reports whether a column's header or cells name a currency.
func (c *column) holdsMoney() bool { return c.currencies() != nil || c.mostly(namesCurrency) }

// unknownSign returns the one word that stands beside most of a column's numbers, if we do not know it.
func (c *column) unknownSign() string {
	signOf := func(written cell.Cell) string {
		number, _ := cell.ParseNumber(written)
		sign := number.Before + number.After
		_, isPeriod := cell.ParseSpan(sign)
		if isPeriod || isAmount(written) || strings.ContainsFunc(strings.TrimSuffix(sign, "."), isNoLetter) {
			return ""
		}
		return sign
	}
	for _, written := range c.cells() {
		if sign := signOf(written); sign != "" {
			filled, alike := c.count(func(other cell.Cell) bool { return signOf(other) == sign })
			return either(2*alike > filled, sign, "")
		}
	}
	return ""
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '\'' }

// amount returns how a column of money, impressions or people is read.
func (b *billboards) amount(c *column) mapping.Amount {
	return mapping.Amount{Number: b.number(c), Span: c.span(), PerUnit: c.isPerUnit()}
}

// money is a column of money, as it would be read.
type money struct {
	*column
	mapping.Amount
	// usual is the median of the amounts above 0, in cents.
	usual float64
}

func (b *billboards) money(c *column) money {
	m := money{column: c, Amount: b.amount(c)}
	m.Sign = c.unknownSign()
	var amounts []float64
	for _, row := range b.Rows[:min(len(b.Rows), rowsJudged)] {
		if cents := m.cents(row); cents > 0 {
			amounts = append(amounts, cents)
		}
	}
	m.usual = locale.Median(amounts)
	return m
}

// cents is 0 for a cell that cannot be read.
func (m *money) cents(row source.Row) float64 {
	cents, _, ok := read.Money(&m.Amount, row)
	return either(ok, float64(cents), 0)
}

// findMoney finds the rent among the columns that hold money, and then what each of the others is.
func (b *billboards) findMoney() {
	b.findCurrencyColumn()
	charges := map[*column]string{}
	for _, text := range slices.Sorted(maps.Keys(b.options.Charges)) {
		if how := b.options.Charges[text]; how != "" {
			charges[b.headed(text, "a charge")] = how
		}
	}
	found := b.free().where(func(c *column) bool {
		isNamed := (c.is(price) && !c.is(tax)) || c.is(fixedCost) || c.is(fee)
		isRate := c.isOurs("price_period") || c.areaUnit() != 0 || c.isPerThousand() || c.is(discount) || c.countsPeriods()
		isUnnamed := c.holdsMoney() && !c.is(notACost) && c.mostly(isAmount)
		holdsAmounts := c.some(isAmount) || (c.is(price) && c.unknownSign() != "")
		return charges[c] == "" && !isRate && ((isNamed && holdsAmounts) || isUnnamed)
	})
	fixed := b.findFixedCosts(found)
	rent, others := b.findRent(found.except(fixed...).where(func(c *column) bool { return !b.taken[c] }))
	if b.refusal == nil {
		b.askOfCharges(rent, others, charges)
	}
	for _, c := range b.all {
		switch charges[c] {
		case review.PaidOnce:
			fixed = append(fixed.except(c), b.keep(c))
		case review.PaidWithRent:
			b.m.Price.Added = append(b.m.Price.Added, b.useAmounts(b.keep(c), ""))
		}
	}
	for _, c := range fixed {
		b.m.Fixed, b.taken[c], b.kept[c] = append(b.m.Fixed, b.useAmounts(c, "")), true, b.kept[c] || len(fixed) > 1
	}
	b.take("fixed_cost", fixed.first())
	b.askOfUnpriced(fixed)
	if len(fixed) > 1 {
		b.report.Note("Fixed costs", fixed.quoted()+" were added up as each billboard's fixed cost.")
	}
	if len(fixed) > 0 && rent.is(allIn) && !b.isChosen("fixed_cost") {
		b.report.Confirm("cost_twice", rent.quoted()+" seems to include production or installation, and "+
			fixed.quoted()+" was counted on top of it.", b.shown(rent, fixed[0]),
			b.leave("The price includes it", "fixed_cost"))
	}
}

var laterWords = vocabulary.Set("money.later")

// isUnpriced tells a cost such as "TBD" from an amount, and from the name of a material.
func isUnpriced(c cell.Cell) bool {
	words := cell.Words(strings.ReplaceAll(c.Text, ".", ""))
	return !isAmount(c) && slices.ContainsFunc(words, func(word string) bool { return laterWords[word] })
}

func (b *billboards) askOfUnpriced(fixed columns) {
	found := b.all.where(func(c *column) bool {
		isUnused := !b.taken[c] && !b.isChosen("fixed_cost") && c.rank(fixedCost) > perhaps && !c.some(isAmount)
		return (isUnused || slices.Contains(fixed, c)) && c.some(isUnpriced)
	})
	if len(found) > 0 {
		b.report.Confirm("cost_unknown", "Some costs in "+found.quoted()+" are not given yet, and count as 0, so the "+
			"plan may cost more than it says. To count them, write an estimate in their place.", found.examples())
	}
}

// findFixedCosts returns production and installation, unless one column has the whole.
func (b *billboards) findFixedCosts(found columns) columns {
	found = found.byRank(fixedCost).where(func(c *column) bool { return c.rank(fixedCost) > perhaps || c.hasUnknownPart })
	first := found.first()
	parts := found.except(first).where(func(c *column) bool { return c.is(production) != c.is(installation) })
	isTotal := first.is(total) && len(parts) > 1 && b.isSum(first, parts)
	isWhole := isTotal || first.is(production) == first.is(installation)
	if b.isChosen("fixed_cost") || isWhole {
		for _, part := range parts {
			b.taken[b.keep(part)] = true
		}
		return b.chosenOr("fixed_cost", columns{first}.except(none))
	}
	other := parts.where(func(c *column) bool { return c.is(installation) != first.is(installation) }).first()
	return columns{first, other}.except(none)
}

func (b *billboards) isSum(sum *column, parts columns) bool {
	all := []money{b.money(sum)}
	for _, part := range parts {
		all = append(all, b.money(part))
	}
	nearly, _ := b.agree(func(row source.Row) (both, same bool) {
		left := 2 * all[0].cents(row)
		for i := range all {
			left -= all[i].cents(row)
		}
		return true, left == 0
	})
	return nearly
}

// findRent takes the price, and returns the columns of money that are neither it nor another way of giving it.
func (b *billboards) findRent(found columns) (rent *column, others columns) {
	rents := found.where(func(c *column) bool { return c.is(price) || (c.isUnknown() && b.options.Price == nil) })
	// Where every price is "of" something that we do not know, the rent may be headed by its period alone.
	if len(rents) > 0 && len(rents.where((*column).mayBeCharge)) == len(rents) {
		found = append(found, b.free().except(found...).where(func(c *column) bool {
			return c.isUnknown() && !c.is(traffic) && c.span().Times > 0 && !c.countsPeriods() && c.mostly(isAmount)
		})...)
		rents = append(rents, found.except(rents...).where(func(c *column) bool { return c.isUnknown() })...)
	}
	usual, largest := map[*column]float64{}, 0.0
	for _, c := range rents {
		usual[c] = b.money(c).usual
		largest = max(largest, either(c.is(total), 0, usual[c]))
	}
	merit := func(c *column) int {
		isSmall := c.mayBeCharge() && usual[c] < leastRent*largest
		return 2*int(c.rank(price)) + 5*oneIf(c.span().Times > 0 || c.namesOtherSpan()) -
			3*oneIf(c.is(total)) - 4*oneIf(c.is(fee)) - 12*oneIf(isSmall)
	}
	rents = rents.except(rents.named(tax)...).byMerit(merit)
	rent = b.chosenOr("price", rents).first()
	if rent == none && b.options.Price == nil && !b.isChosen("price") {
		rent = b.lastResortRent()
	}
	if rent == none {
		b.usePrice(none, cell.Span{})
		return none, found.except(rents...)
	}
	var rivals columns
	used := b.money(rent)
	for _, c := range found.except(rent) {
		switch other := b.money(c); {
		case other.usual == 0, c.is(tax):
		case !mayBeRent(other, used):
			others = append(others, c)
		case !b.isChosen("price") && !b.follows(other, used):
			rivals = append(rivals, c)
		}
	}
	span := rent.span()
	if len(rivals) > 0 {
		rent = b.askOfRent(rent, rivals, rivals.where(func(c *column) bool { return merit(c) >= merit(rent) }))
	}
	b.usePrice(rent, span)
	return rent, others
}

// lastResortRent looks for a price in a file where no header names one that can be read.
func (b *billboards) lastResortRent() *column {
	rates := b.free().named(anyRate).where(some(isAmount))
	perArea := rates.where(func(c *column) bool { return c.areaUnit() != 0 })
	if len(perArea) > 0 && b.m.Size.Column() != 0 {
		return perArea[0]
	}
	const orOne = "or give one price and its period for every billboard."
	// With nothing readable in it, the column's rows will say what is wrong.
	unread := b.free().where(func(c *column) bool { return c.rank(price) == surely && c.areaUnit() == 0 })
	switch perThousand := rates.where(func(c *column) bool { return c.isPerThousand() }); {
	case len(unread) > 0 && b.source.Column(unread[0].at.Index()).Uncalculated:
		b.refuse("price_needed", "The file has no prices in %s, only formulas that were never calculated. "+
			"Open it in a spreadsheet and save it again, "+orOne, unread[0].quoted())
	case len(perArea) > 0:
		b.refuse("price_needed", "The file has no price for a billboard: %s is a rate per area, and no sizes were "+
			"found to multiply it by. Choose a column for size, "+orOne, perArea[0].quoted())
	case len(perThousand) > 0 && b.m.Impressions.Column != 0:
		b.offer("price", perThousand)
		b.refuse("price_needed", "The file has no price for a billboard: %s is a cost per thousand impressions. "+
			"Choose it for price to pay for all of a billboard's impressions at that rate, "+orOne, perThousand[0].quoted())
	case unread.first().isFilled() && !unread[0].some(namesSpan) && !unread[0].isPerThousand():
		return unread[0]
	}
	return none
}

// mayBeCharge reports whether a header leaves room for something other than rent.
func (c *column) mayBeCharge() bool {
	unknown, _ := c.unknownWords(priceTerms)
	return unknown != nil || c.hasUnknownPart || c.is(fee) || c.has("creative") || !c.is(price)
}

// leastRent is the share of the rent below which an amount under a vague header is a charge.
const leastRent = 0.4

// mayBeRent tells another figure for the rent from a charge beside it. Seasonal prices stand under the names of months.
func mayBeRent(other, rent money) bool {
	if other.is(production) || other.is(installation) || other.is(fee) || other.is(surcharge) {
		return other.rank(price) > perhaps
	}
	times := 1.0
	if other.Span.InFourWeeks() > 0 && rent.Span.InFourWeeks() > 0 {
		times = other.Span.InFourWeeks() / rent.Span.InFourWeeks()
	}
	isSeasonal := slices.ContainsFunc(other.written, cell.IsMonth)
	return !other.mayBeCharge() || isSeasonal || times*other.usual >= leastRent*rent.usual
}

// follows reports whether a column says nothing that the rent does not: it is the same over the same time,
// a rate card above an agreed price, or a total of at least what the rent comes to.
func (b *billboards) follows(other, rent money) bool {
	// Vendors bill four weeks as a month, and the reverse.
	const rounding, slack = 0.001, 0.9
	length := mapping.Amount{Span: other.Span}
	if other.Span.Times == 0 && other.is(total) {
		booking := b.bookingLength()
		length.Spans, length.SpansCount = booking.at, booking.span().Period
	}
	count := b.cycles()
	nearly, differing := b.agree(func(row source.Row) (both, same bool) {
		times := 1.0
		if span := read.Span(&length, row, cell.Span{}); span.InFourWeeks() > 0 && rent.Span.InFourWeeks() > 0 {
			times = rent.Span.InFourWeeks() / span.InFourWeeks()
		} else if other.is(total) {
			times = cmp.Or(read.Quantity(count.at.In(row)), 1)
		}
		one, two := times*rent.cents(row), other.cents(row)
		mayBeMore := other.is(total) || other.is(allIn) || (rent.is(agreedPrice) && other.is(listPrice))
		isSame := math.Abs(one-two) <= rounding*one || (two == rent.cents(row) && other.is(total))
		return one > 0 && two > 0, isSame || (mayBeMore && two >= slack*one)
	})
	if nearly {
		b.warnOfDifferences(differing, rent.quoted(), other.quoted())
	}
	return nearly
}

// askOfRent suggests an agreed price, or else the likeliest column. With no likeliest, the planner must choose.
func (b *billboards) askOfRent(likeliest *column, rivals, equals columns) (suggested *column) {
	all := append(columns{likeliest}, rivals...)
	agreed := all.named(agreedPrice).where(func(c *column) bool {
		return !c.is(total) && (c.span().Times > 0 || likeliest.span().Times <= 1)
	})
	suggested = likeliest
	if len(agreed) == 1 {
		suggested = agreed[0]
	} else if len(equals) > 0 {
		b.offer("price", all)
		b.refuse("ambiguous_column", "The file gives prices that disagree: %s. Choose the column to use for price.",
			all.quoted())
		return none
	}
	all = append(columns{suggested}, all.except(suggested)...)
	answers := b.use("The rent is in", "price", all...)
	for i := range answers {
		if span := likeliest.span(); span.Times == 1 && all[i].span().Times == 0 && !all[i].is(total) {
			answers[i].Label += "," + review.PerPeriod[span.Period]
			answers[i].Options["price_period"] = string(span.Period)
		}
	}
	b.report.Ask("price", all.quoted()+" hold prices that disagree. Which is the rent that you will pay?",
		all.examples(), answers...)
	return suggested
}

// askOfCharges asks how each other column of money is paid, and adds the suggested answer to the planner's.
func (b *billboards) askOfCharges(rent *column, others columns, charges map[*column]string) {
	for _, c := range others {
		isRecurring := c.span().Times > 0
		if (b.isChosen("fixed_cost") && !isRecurring) || (rent == none && !c.is(fixedCost)) {
			continue
		}
		ways := []string{review.PaidOnce, review.PaidWithRent, review.Unpaid}
		switch {
		case isRecurring:
			ways = []string{review.PaidWithRent, review.PaidOnce, review.Unpaid}
		case c.rank(fixedCost) == perhaps || c.is(total):
			slices.Reverse(ways) // a sum, or what only some pay, as for a change of artwork
		}
		labels := map[string]string{
			review.PaidOnce: "It is paid once", review.PaidWithRent: "It is paid with the rent, for each period",
			review.Unpaid: "It is not paid on top",
		}
		var answers []review.Answer
		for _, way := range ways {
			answers = append(answers, b.report.Answer(labels[way], "charges."+c.text, way))
		}
		charges[c] = ways[0]
		b.report.Ask("charge", c.quoted()+" holds money beside the rent. Is it a fee or a cost that you will pay?",
			b.shown(c), answers...)
	}
}

// usePrice takes a column for the price. inherited is the period of the rate card that it stands in for.
func (b *billboards) usePrice(c *column, inherited cell.Span) {
	m := &b.m.Price
	b.take("price", c)
	switch {
	case c != none:
		m.Amount = b.useAmounts(c, "price")
		m.Span = cmp.Or(m.Span, inherited)
		if b.options.Price != nil {
			b.report.Warn("The one price given was not used, because the file has its own in %s. "+
				"To use it, leave that column unused.", c.quoted())
		}
	case b.options.Price != nil:
		m.ForAll = *b.options.Price
	default:
		b.offer("price", b.free().named(price).where((*column).isFilled))
		b.refuse("price_needed", "The file has no price that we recognise. Choose the column to use for price, "+
			"or give one price and its period for every billboard.")
	}
	if m.Sign != "" && b.options.Currency == "" {
		b.report.Confirm("currency_word", fmt.Sprintf("The prices in %s stand beside %s, which was taken as the name "+
			"of their currency.", c.quoted(), review.Quoted(m.Sign)), b.shown(c))
	}
	b.findPriceBasis(c)
	b.findPricePeriod(c)
}

// useAmounts settles the decimal mark and the scale of a column that will be used as one of ours.
func (b *billboards) useAmounts(c *column, ours string) mapping.Amount {
	m := b.amount(c)
	if ours != "impressions" {
		m.Sign = c.unknownSign()
	}
	if power, isGiven := review.Scales[b.options.Scales[ours]]; isGiven {
		m.Power = power
	} else if m.Power != 0 {
		b.report.Warn("The numbers in %s were multiplied by %.*f, as its header says.",
			c.quoted(), max(-m.Power, 0), math.Pow10(m.Power))
	}
	// Money and impressions seldom have three decimals, and a wrong guess there is wrong a thousandfold.
	var thousandths []cell.Cell
	for _, row := range c.rows {
		if written := c.at.In(row); strings.ContainsRune(written.Text, rune(m.Mark)) && len(thousandths) < rowsJudged {
			if number, _ := cell.ParseNumber(written); number.Doubt == m.Mark {
				thousandths = append(thousandths, written)
			}
		}
	}
	// No program prints a fraction with a last 0, or with a symbol.
	grouped := slices.IndexFunc(thousandths, func(c cell.Cell) bool {
		return strings.HasSuffix(c.Text, "0") || strings.Trim(c.Text, digits+".,") != ""
	})
	switch isOpen := b.isMarkOpen(c); {
	case thousandths == nil || b.isMarkGiven:
	case isOpen && (grouped >= 0 || b.Separator != ','):
		b.refuse("ambiguous_decimal_mark", "The file has %s in the column %s, where the mark could start the decimals "+
			"or group the thousands. Set decimal_mark to point or comma, or write the numbers without grouping.",
			review.Quoted(cell.Tidy(thousandths[max(grouped, 0)].Text)), c.quoted())
	case isOpen:
		b.askOfMark(c, b.shown(c))
	case grouped >= 0:
		b.report.Confirm("three_decimals", fmt.Sprintf("%s in %s was read with three decimals, since other numbers "+
			"there use that decimal mark. If it is in thousands, write it without grouping.",
			review.Quoted(cell.Tidy(thousandths[grouped].Text)), c.quoted()), b.shown(c))
	}
	return m
}
