package plan

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"zonereach/internal/dataset"
)

// fillMoney puts a tell-tale amount in every field of money, so that one added later cannot be forgotten.
func fillMoney(value reflect.Value) {
	switch {
	case value.Type() == reflect.TypeFor[dataset.Cents]():
		value.SetInt(777700)
	case !value.CanSet() || value.Type() == reflect.TypeFor[Zones]() || value.Type() == reflect.TypeFor[*Remedy]():
	case value.Kind() == reflect.Pointer:
		value.Set(reflect.New(value.Type().Elem()))
		fillMoney(value.Elem())
	case value.Kind() == reflect.Slice:
		value.Set(reflect.MakeSlice(value.Type(), 1, 1))
		fillMoney(value.Index(0))
	case value.Kind() == reflect.Struct:
		for i := range value.NumField() {
			fillMoney(value.Field(i))
		}
	}
}

func TestWithoutPricesLeavesNoAmount(t *testing.T) {
	var priced Plan
	fillMoney(reflect.ValueOf(&priced).Elem())
	priced.Result.Figures.CPM = new(7777.0)
	priced.Result.Warnings = []Warning{
		{Code: WarningFixedCosts, Message: "$7777"},
		{Code: "thin_sample", Message: "Under $7777. See rule 7777.", Caveat: "Under $7777.", Remedy: &Remedy{Label: "7777"}},
	}
	amount := new(7777.0)
	priced.Request.Only = []Selector{{Column: "Price", Max: amount}, {Column: "Net rate", Values: []string{"7777"}}, {Column: "vendor", Values: []string{"Alpha"}}}
	priced.Request.Rules = []Rule{
		{Name: "7777", Measure: MeasureSpend, Max: amount, MinShare: new(0.7777)},
		{Measure: MeasureBillboards, Where: priced.Request.Only[:1]},
		{Measure: MeasureBillboards, Each: "price"},
		{Name: "7777", Measure: MeasureBillboards, Max: new(61.0)},
	}
	priced.Result.Rules = []RuleResult{
		{Name: "7777", Value: 7777, Max: amount}, {Name: "7777"}, {Group: "7777", Groups: []GroupResult{{Name: "7777"}}}, {Name: "7777", Value: 59},
	}
	priced.Result.Clash.Message = "7777"
	before, _ := json.Marshal(priced)
	hidden, _ := json.Marshal(priced.WithoutPrices())
	if strings.Contains(string(hidden), "7777") {
		t.Errorf("got %s", hidden)
	}
	for _, kept := range []string{"thin_sample", "Alpha", `"max":61`, `"value":59`} {
		if !strings.Contains(string(hidden), kept) {
			t.Errorf("%s is no price, but is gone from %s", kept, hidden)
		}
	}
	if after, _ := json.Marshal(priced); string(after) != string(before) || strings.Count(string(after), "7777") < 10 {
		t.Errorf("the original changed, or was never filled: %s", after)
	}
}

func TestAmountsInFreeTextAreHidden(t *testing.T) {
	const text = "In 4 weeks, $80k, £1,200.50, 80 000 €, CHF\u00a0980, 25k chf or 3 million dollars buys 60 boards."
	want := strings.ReplaceAll("In 4 weeks, ?, ?, ?, ?, ? or ? buys 60 boards.", "?", "(amount hidden)")
	if got := HideAmounts(text, "CHF"); got != want {
		t.Error(got)
	}
}

func TestBareAmountsAreHiddenByTheWordsBesideThem(t *testing.T) {
	for notes, want := range map[string]string{
		"Budget 40k, so 8,800.50 gross.":              "Budget ?, so ? gross.",
		"The cost is about 1.5m; CPM: 2.45":           "The cost is about ?; CPM: ?",
		"We spend 4 weeks on 60 boards, for 40k fans": "We spend 4 weeks on 60 boards, for 40k fans",
		"A response rate of 3%":                       "A response rate of 3%",
	} {
		if got := (Proposal{Notes: notes}).WithoutPrices("USD").Notes; got != strings.ReplaceAll(want, "?", amountHidden) {
			t.Errorf("%q became %q", notes, got)
		}
	}
}
