package plan

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// WarningFixedCosts is about money alone.
const WarningFixedCosts = "fixed_costs"

// WithoutPrices returns a copy with every amount of money zeroed, for a link that hides prices.
// Rules keep their places, and whether they are met, but nothing that could tell of a price.
func (p *Plan) WithoutPrices() *Plan {
	hidden := *p
	hidden.Request.Budget, hidden.Error = 0, nil
	hidden.Request.Only = mapped(p.Request.Only, Selector.withoutPrices)
	hidden.Request.Rules = mapped(p.Request.Rules, Rule.withoutPrices)
	if p.Result == nil {
		return &hidden
	}
	result := *p.Result
	hidden.Result = &result
	result.Cost, result.FixedCostsNotIncluded, result.TypicalSpend = 0, 0, 0
	result.BudgetNeeded, result.Figures.CPM, result.Fixes, result.Clash = nil, nil, []Remedy{}, nil
	result.Warnings = warningsWithoutPrices(result.Warnings, p.Currency)
	result.ByVendor, result.ByFormat = spendsWithoutPrices(result.ByVendor), spendsWithoutPrices(result.ByFormat)
	result.Zones, result.Slots, result.Billboards = slices.Clone(result.Zones), slices.Clone(result.Slots), slices.Clone(result.Billboards)
	for i := range result.Zones {
		result.Zones[i].Cost = 0
	}
	for i := range result.Slots {
		result.Slots[i].Cost, result.Slots[i].FixedCost = 0, 0
	}
	for i := range result.Billboards {
		result.Billboards[i].Cost, result.Billboards[i].FixedCostNotIncluded = 0, 0
	}
	result.Rules = slices.Clone(result.Rules)
	for i, rule := range result.Rules {
		if result.Rules[i].Name = ""; p.Request.Rules[i].mayTellPrices() {
			result.Rules[i] = RuleResult{Measure: MeasureSpend, Met: rule.Met, Cause: rule.Cause}
		}
	}
	return &hidden
}

func mapped[T any](values []T, change func(T) T) []T {
	values = slices.Clone(values)
	for i := range values {
		values[i] = change(values[i])
	}
	return values
}

// mayHoldPrices is true of every column but a few of ours, since a vendor's own may be a rate under any header.
func mayHoldPrices(column string) bool {
	return !slices.Contains([]string{"", "id", "name", "vendor", "vendor_unit", "format", "digital", "facing"}, strings.ToLower(strings.TrimSpace(column)))
}

func (s Selector) withoutPrices() Selector {
	if mayHoldPrices(s.Column) {
		return Selector{}
	}
	return s
}

func (r Rule) mayTellPrices() bool {
	return r.Measure != MeasureBillboards || mayHoldPrices(r.Each) || slices.ContainsFunc(r.Where, func(s Selector) bool { return mayHoldPrices(s.Column) })
}

func (r Rule) withoutPrices() Rule {
	if r.mayTellPrices() {
		return Rule{Measure: MeasureSpend}
	}
	r.Name = ""
	return r
}

// spendsWithoutPrices sorts again, since the order was that of spend.
func spendsWithoutPrices(spends []Spend) []Spend {
	spends = mapped(spends, func(spend Spend) Spend { spend.Cost = 0; return spend })
	slices.SortFunc(spends, func(a, b Spend) int {
		return cmp.Or(cmp.Compare(b.Billboards, a.Billboards), cmp.Compare(a.Name, b.Name))
	})
	return spends
}

// warningsWithoutPrices keeps only the caveats: advice and remedies may name amounts and rules.
func warningsWithoutPrices(warnings []Warning, currency string) []Warning {
	kept := []Warning{}
	for _, warning := range warnings {
		if caveat := HideAmounts(warning.ForClient(), currency); caveat != "" && warning.Code != WarningFixedCosts {
			kept = append(kept, Warning{Code: warning.Code, Message: caveat, Caveat: caveat})
		}
	}
	return kept
}

const amountPattern, amountSpace = `\d(?:[\d.,'’\x{a0}\x{202f}]*\d)?(?: \d{3}\b)*(?:[.,]\d+)?(?: ?(?:k|m|mm|bn|thousand|million)\b)?`, `[ \x{a0}\x{202f}]?`

const amountHidden = "(amount hidden)"

// HideAmounts masks, in free text, every number that has a currency's sign or this currency's code beside it.
func HideAmounts(text, currency string) string {
	signs, names := `\p{Sc}`, `(?:dollars?|euros?|pounds?)\b`
	if currency != "" {
		code := regexp.QuoteMeta(currency)
		signs, names = signs+`|\b`+code, names+`|`+code+`\b`
	}
	return regexp.MustCompile(`(?i)(?:`+signs+`)`+amountSpace+amountPattern+`|`+amountPattern+amountSpace+`(?:\p{Sc}|`+names+`)`).ReplaceAllString(text, amountHidden)
}

// A bare number is an amount by the word before or after it, unless a unit shows that it counts something else.
var (
	afterMoneyWord = regexp.MustCompile(`(?i)(\b(?:budget|costs?|prices?|priced|rates?|spend|fees?|cpm|net|gross)(?:[ :=]+(?:is|are|was|of|at|to|about|only)\b)*[ :=]+)` +
		amountPattern + `( ?(?:%|(?:days?|weeks?|months?|people|faces|billboards|boards)\b))?`)
	beforeMoneyWord = regexp.MustCompile(`(?i)` + amountPattern + `( (?:gross|net|budget)\b)`)
)

// hideBareAmounts masks the numbers that only the words beside them show to be money.
func hideBareAmounts(text string) string {
	text = afterMoneyWord.ReplaceAllStringFunc(text, func(found string) string {
		parts := afterMoneyWord.FindStringSubmatch(found)
		if lead, unit := parts[1], parts[2]; unit == "" {
			return lead + amountHidden
		}
		return found
	})
	return beforeMoneyWord.ReplaceAllString(text, amountHidden+"$1")
}
