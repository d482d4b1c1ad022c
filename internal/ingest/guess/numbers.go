package guess

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// settleMark goes by the planner, then by the coordinates, which always have decimals, and then by the separator.
func (g *guesser) settleMark(given review.DecimalMark, coordinates ...mapping.Column) {
	var seen cell.Marks
	for _, at := range coordinates {
		for _, written := range g.column(at).cells() {
			if number, ok := cell.ParseNumber(written); ok {
				seen.See(cell.Number{Shows: number.Shows | number.Doubt})
			}
		}
	}
	g.mark, g.isMarkGiven = cmp.Or(marks[given], seen.Shown()), given != ""
	if g.mark == 0 && g.Separator == ';' {
		g.mark = cell.Comma
	}
	g.mark = cmp.Or(g.mark, cell.Point)
}

var marks = map[review.DecimalMark]cell.Mark{review.DecimalPoint: cell.Point, review.DecimalComma: cell.Comma}

// marksOf counts what all of a column's numbers show of its decimal mark.
func (g *guesser) marksOf(c *column) (seen cell.Marks) {
	for _, rows := range [][]source.Row{c.rows, g.Later} {
		for _, row := range rows {
			if written := c.at.In(row); !written.Typed && strings.ContainsAny(written.Text, ".,") {
				if number, ok := cell.ParseNumber(written); ok {
					seen.See(number)
				}
			}
		}
	}
	return seen
}

// number returns how a column of numbers is read. The scale that a header names is only the screen's where a
// workbook shows the numbers divided by it.
func (g *guesser) number(c *column) mapping.Number {
	if c == none {
		return mapping.Number{}
	}
	number := mapping.Number{Column: c.at, Mark: cmp.Or(g.marksOf(c).Shown(), g.mark), Power: c.power()}
	if number.Power == g.source.Column(c.at.Index()).FormatPower {
		number.Power = 0
	}
	return number
}

// isMarkOpen tells the review of a column's decimal mark if a number depends on it, and reports whether it is assumed.
func (g *guesser) isMarkOpen(c *column) bool {
	seen := g.marksOf(c)
	isOpen := seen.Doubts > 0 && seen.Shown() == 0 && !g.isMarkGiven
	if seen.Doubts > 0 && !g.report.DecimalMarkAssumed {
		g.report.DecimalMark, g.report.DecimalMarkAssumed = review.DecimalPoint, isOpen
		if cmp.Or(seen.Shown(), g.mark) == cell.Comma {
			g.report.DecimalMark = review.DecimalComma
		}
	}
	return isOpen
}

// share returns how a column of fractions is read. Its numbers are out of 100 if one with no sign is over 1.
func share(c *column) mapping.Share {
	return mapping.Share{Column: c.at, InPercent: c.some(func(written cell.Cell) bool {
		value, _ := cell.ParseShare(written, false)
		return isCount(written) && math.Abs(value) > 1
	})}
}

// askOfMark suggests the file's own decimal mark.
func (g *guesser) askOfMark(c *column) {
	g.report.Choose(review.HowMeant, "decimal_mark", either(g.mark == cell.Comma, "comma", "point"),
		"Some numbers in "+c.quoted()+" have three digits after the mark. Does it start the decimals, or group thousands?",
		g.shown(c), review.Choice{Value: "point", Label: "1.250 is a little over one, and 1,250 over a thousand"},
		review.Choice{Value: "comma", Label: "1,250 is a little over one, and 1.250 over a thousand"})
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
			"or group the thousands. Say whether decimals follow a point or a comma%s, or write the numbers without "+
			"grouping.", review.Quoted(cell.Tidy(thousandths[max(grouped, 0)].Text)), c.quoted(), fault.Field("decimal_mark"))
	case isOpen:
		b.askOfMark(c)
	case grouped >= 0:
		b.report.Confirm("three_decimals", fmt.Sprintf("%s in %s was read with three decimals, since other numbers "+
			"there use that decimal mark. If it is in thousands, write it without grouping.",
			review.Quoted(cell.Tidy(thousandths[grouped].Text)), c.quoted()), b.shown(c))
	}
	return m
}

// askOfScale asks about anything that may scale a column besides its header: a caption, a column of words such as
// "000s", or a word of its header that we do not know. Where the planner gave the period, such a word may name another.
func (b *billboards) askOfScale(m *mapping.Amount, ours, terms string, about role, isPeriodGiven bool) {
	var seen string
	c := b.column(m.Column)
	unknown, mayQualify := c.unknownWords(terms)
	captions := slices.DeleteFunc(b.captionsAbout(about), func(caption header) bool { return caption.power() <= 0 })
	switch scales := b.all.except(c).where(mostly(namesScale)); {
	case b.options.Scales[ours] != "":
		return
	case len(captions) > 0 && c.power() == 0:
		seen = "The file says " + format.Quote(captions[0].text)
		if power := powerSaid(captions[0], about); power > 0 && b.source.Column(c.at.Index()).FormatPower == 0 {
			m.Power = power
			b.report.AskOfScale(ours, power, fmt.Sprintf("%s, so the numbers in %s were multiplied by %s. Is that right?",
				seen, c.quoted(), format.Integer(int(math.Pow10(power)))), b.shown(c))
			return
		}
	case len(scales) > 0 && (scales[0].at == c.at+1 || (ours == "price" && scales[0].at != b.m.Impressions.Column+1)):
		seen = scales[0].quoted() + " names a scale such as thousands"
	case len(unknown) > 0 && mayQualify:
		seen = "In the header " + c.quoted() + ", " + review.Quoted(unknown...) + " was not understood, and may name " +
			"a period, a unit or a scale"
	case len(unknown) > 0 && isPeriodGiven && !c.isUnnamed():
		b.report.WarnAbout(ours+"_period", "In the header %s, %s was not understood. Check that it names no other period "+
			"than the one given, and no scale.", c.quoted(), review.Quoted(unknown...))
		return
	default:
		return
	}
	b.report.AskOfScale(ours, b.number(c).Power, seen+". Do the numbers in "+c.quoted()+" stand as they are?", b.shown(c))
}

var clauseEnd = regexp.MustCompile(`(?i)[,;.] |[|&]| - | and `)

// powerSaid returns the scale that a caption plainly gives one thing: "Rates in USD, impacts in 000s" gives prices none.
func powerSaid(caption header, about role) int {
	for _, text := range clauseEnd.Split(caption.text, -1) {
		clause := parseHeader(text, "")
		if clause.is(about) && clause.is(aboutPrices) != clause.is(aboutImpressions) && clause.power() > 0 {
			return clause.power()
		}
	}
	return 0
}

func namesScale(c cell.Cell) bool {
	// M alone is as often metres or a medium size.
	if len(c.Text) < 2 || strings.ContainsAny(c.Text, digits[2:]) || isAmount(c) || cell.UnitNamed(c.Text) != 0 {
		return false
	}
	h := parseHeader("("+c.Text+")", "")
	unknown, _ := h.unknownWords("")
	return h.power() > 0 && unknown == nil
}
