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

func pricedPlan() *Plan {
	var priced Plan
	fillMoney(reflect.ValueOf(&priced).Elem())
	amount := new(7777.0)
	priced.Name, priced.Request.Name, priced.Result.Figures.CPM = "Spring 7777", "Spring 7777", amount
	priced.Result.Warnings = []Warning{
		{Code: "fixed_costs", Message: "$7777", Caveat: "$7777"},
		{Code: "thin_sample", Message: "Thin. See rule 7777.", Caveat: "Thin.", Remedy: &Remedy{Label: "7777"}},
	}
	priced.Request.Only = []Selector{
		{Column: "price", Max: amount}, {Column: "Agency rebate", Min: new(15.0)}, {Column: "Vendor", Values: []string{"Alpha"}},
	}
	priced.Request.Rules = []Rule{
		{Name: "7777", Measure: MeasureSpend, Max: amount, MinShare: new(0.7777)},
		{Measure: MeasureBillboards, Where: priced.Request.Only[:1]},
		{Measure: MeasureBillboards, Each: "Agency rebate"},
		{Name: "7777", Measure: MeasureBillboards, Max: new(61.0)},
	}
	priced.Result.Rules = []RuleResult{
		{Name: "7777", Value: 7777, Max: amount}, {Name: "7777"}, {Group: "rebate of 15"}, {Name: "7777", Value: 59},
	}
	priced.Result.Clash.Message = "7777"
	return &priced
}

func TestAPlanWithPricesHiddenHasNoAmount(t *testing.T) {
	priced := pricedPlan()
	before, _ := json.Marshal(priced)
	hidden, _ := json.Marshal(priced.ForClient(Disclosure{HidePrices: true}))
	if strings.Contains(string(hidden), "7777") || strings.Contains(string(hidden), "rebate") {
		t.Errorf("got %s", hidden)
	}
	for _, kept := range []string{"thin_sample", "Alpha", `"max":61`, `"value":59`, "rule_not_shown"} {
		if !strings.Contains(string(hidden), kept) {
			t.Errorf("%s is no price, but is gone from %s", kept, hidden)
		}
	}
	if after, _ := json.Marshal(priced); string(after) != string(before) || strings.Count(string(after), "7777") < 10 {
		t.Errorf("the original changed, or was never filled: %s", after)
	}
}

func TestAClientWhoSeesPricesSeesNoVendorsOwnColumnAndNoAdvice(t *testing.T) {
	shown := pricedPlan().ForClient(Disclosure{})
	text, _ := json.Marshal(shown)
	if strings.Contains(string(text), "rebate") || strings.Contains(string(text), "See rule") {
		t.Errorf("got %s", text)
	}
	if len(shown.Request.Only) != 2 || len(shown.Request.Rules) != 3 || shown.Result.Cost != 777700 || shown.Name == "" {
		t.Errorf("got %s", text)
	}
}

func TestNotesAreShownWholeOrNotAtAll(t *testing.T) {
	details := Proposal{Advertiser: "Acme", Notes: "Net 30. Gesamt 6543"}
	for to, want := range map[Disclosure]string{
		{}: details.Notes, {HidePrices: true}: "", {HidePrices: true, ShowNotes: true}: details.Notes,
	} {
		if got := details.ForClient(to); got.Notes != want || got.Advertiser != "Acme" {
			t.Errorf("%+v gives %+v", to, got)
		}
	}
}
