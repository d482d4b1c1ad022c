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
	priced.Result.Warnings = []Warning{{Code: WarningFixedCosts, Message: "$7777"}, {Code: "thin_sample"}}
	before, _ := json.Marshal(priced)
	hidden, _ := json.Marshal(priced.WithoutPrices())
	if strings.Contains(string(hidden), "7777") || !strings.Contains(string(hidden), "thin_sample") {
		t.Errorf("got %s", hidden)
	}
	if after, _ := json.Marshal(priced); string(after) != string(before) || strings.Count(string(after), "7777") < 10 {
		t.Errorf("the original changed, or was never filled: %s", after)
	}
}
