package dataset

import (
	"encoding/json"
	"math/big"
	"strings"
	"testing"
)

func TestPricesRoundToTheNearestCent(t *testing.T) {
	for text, want := range map[string]Cents{
		"0": 0, "1250.5": 125050, "1.005": 101, "1.00499999": 100, "2.675": 268, "-1.005": -101, "1e3": 100000,
		"0.001108": 0, "9999999999999.99": 999999999999999, "1e-400": 0,
	} {
		if got, err := ParseCents(text); got != want || err != nil {
			t.Errorf("%s: got %d, %v, want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "abc", `"5"`, "NaN", "Inf", "1e14", "0x10", "1_000", "1/2", "0.005" + strings.Repeat("1", 400)} {
		if got, err := ParseCents(text); err == nil {
			t.Errorf("%q was read as %d", text, got)
		}
	}
}

func TestMoneyIsWrittenInMajorUnits(t *testing.T) {
	for amount, want := range map[Cents][3]string{
		0: {"0", "0.00", "$0"}, 5: {"0.05", "0.05", "$0.05"}, 1000: {"10", "10.00", "$10"},
		125050: {"1250.5", "1250.50", "$1,250.50"}, -150: {"-1.5", "-1.50", "−$1.50"},
	} {
		text, _ := json.Marshal(amount)
		if got := [3]string{string(text), amount.String(), amount.Format("USD")}; got != want {
			t.Errorf("%d: got %q, want %q", amount, got, want)
		}
	}
	if got := Cents(98000).Format("CHF"); got != "CHF\u00a0980" {
		t.Errorf("got %q", got)
	}
}

// FuzzParseCents holds the quick path against exact arithmetic.
func FuzzParseCents(f *testing.F) {
	for _, seed := range []string{"1.005", "12.50", "-0.004999", "999999999999.995", "1e2", ".5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := ParseCents(text)
		if err != nil || len(text) > 40 {
			return
		}
		exact, ok := new(big.Rat).SetString(text)
		if !ok {
			return
		}
		off := exact.Sub(exact.Mul(exact, big.NewRat(100, 1)), big.NewRat(int64(got), 1))
		if off.Abs(off).Cmp(big.NewRat(1, 2)) > 0 {
			t.Fatalf("%s was read as %d cents", text, got)
		}
	})
}
