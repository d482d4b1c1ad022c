package report

import (
	"cmp"
	"math"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// RuleName is what a rule is called: its own name or, with none, its sentence.
func (l Local) RuleName(rule plan.Rule) string { return cmp.Or(rule.Name, l.Rule(rule)) }

// Rule writes a rule as a sentence with no full stop: "No vendor over 40% of the budget", "At most 60 billboards".
func (l Local) Rule(rule plan.Rule) string {
	least, most := ruleLimit(rule, rule.Min, rule.MinShare, l.Currency), ruleLimit(rule, rule.Max, rule.MaxShare, l.Currency)
	where, group := l.Selectors(rule.Where), columnName(rule.Each)
	var limits string
	switch {
	case least == "" && group != "" && rule.Measure == plan.MeasureSpend:
		return "No " + group + " over " + most + prefixed(", among billboards ", where)
	case least == "":
		limits = "At most " + most
	case most == "":
		limits = "At least " + least
	default:
		limits = "At least " + least + " and at most " + most
	}
	if rule.Measure == plan.MeasureSpend && group == "" && where != "" {
		where = "on billboards " + where
	}
	where = join(where, l.everyArea(rule))
	switch {
	case group == "" && rule.OrNone && least != "":
		return join(limits, where) + ", or none at all"
	case group == "":
		return join(limits, where)
	case rule.OrNone && group == "billboard":
		group += " bought"
	case rule.OrNone:
		group += " used"
	}
	if rule.Measure == plan.MeasureSpend {
		return limits + " on each " + group + prefixed(", among billboards ", where)
	}
	return join(limits, where) + " for each " + group
}

// everyArea writes "in every zone" or "within 500 m of every store", or "" for a rule that holds for neither.
func (l Local) everyArea(rule plan.Rule) string {
	switch rule.ForEach {
	case plan.EachZone:
		return "in every zone"
	case plan.EachPlace:
		return "within " + l.Distance(rule.WithinM) + " of every store"
	}
	return ""
}

// ruleLimit writes one end of a rule, which may be an amount, a share of the budget or both. It is "" for neither.
func ruleLimit(rule plan.Rule, amount, share *float64, currency string) string {
	var parts []string
	if amount != nil {
		parts = append(parts, RuleAmount(rule.Measure, *amount, currency))
	}
	if share != nil {
		parts = append(parts, percent(*share)+" of the budget")
	}
	return strings.Join(parts, " and ")
}

// RuleAmount writes a rule's limit or value: "$20,000" or "60 billboards".
func RuleAmount(measure plan.Measure, value float64, currency string) string {
	if measure == plan.MeasureBillboards {
		return Amount(value, dataset.UnitBillboards)
	}
	return dataset.Cents(math.Round(100 * value)).Format(currency)
}

// Spacing writes a request's spacing as a rule: "Billboards at least 300 m apart".
func (l Local) Spacing(metres float64) string {
	return "Billboards at least " + l.Distance(metres) + " apart"
}

// Selectors writes a list of selectors to follow the word "billboards": "whose vendor is Alpha and in Midtown".
func (l Local) Selectors(selectors []plan.Selector) string {
	parts := make([]string, len(selectors))
	for i, selector := range selectors {
		parts[i] = l.selector(selector)
	}
	return strings.Join(parts, " and ")
}

// selector writes one selector to follow the word "billboards": "within 500 m of a store".
func (l Local) selector(s plan.Selector) string {
	var not string
	if s.Not {
		not = "not "
	}
	switch {
	case s.WithinM != nil:
		return not + "within " + l.Distance(*s.WithinM) + " of " + selectorPlaces(s)
	case s.Zone != "":
		return not + "in " + s.Zone
	}
	whose := "whose " + cmp.Or(ownHeaders[strings.ToLower(s.Column)], s.Column) + " is " + not
	switch {
	case s.Min != nil && s.Max != nil:
		return whose + "from " + number(*s.Min) + " to " + number(*s.Max)
	case s.Min != nil:
		return whose + "at least " + number(*s.Min)
	case s.Max != nil:
		return whose + "at most " + number(*s.Max)
	}
	return whose + alternatives(s.Values)
}

func selectorPlaces(s plan.Selector) string {
	switch {
	case s.NearPlaces && s.Not:
		return "any store"
	case s.NearPlaces:
		return "a store"
	case len(s.Near) == 1:
		return "a chosen place"
	}
	return "any of " + format.Integer(len(s.Near)) + " places"
}

// ownHeaders are the columns of ours that a reader knows by another name.
var ownHeaders = map[string]string{
	"id": "ID", "vendor_unit": "unit number", "fixed_cost": "production cost", "price": "cost for the flight", "listed_price": "listed price",
}

// columnName names what a rule with Each holds for: "vendor", "billboard".
func columnName(column string) string {
	if strings.EqualFold(column, "id") {
		return "billboard"
	}
	return cmp.Or(ownHeaders[strings.ToLower(column)], column)
}

// alternatives writes "a, b or c", and counts what is past the first few.
func alternatives(values []string) string {
	const most = 5
	names := make([]string, min(len(values), most))
	for i := range names {
		names[i] = cmp.Or(strings.TrimSpace(values[i]), "blank")
	}
	if len(values) > most {
		names = append(names, format.Count(len(values)-most, "other", "others"))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return strings.Join(names, "")
}

// prefixed is "" when the text is.
func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + text
}
