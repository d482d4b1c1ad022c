package problem

import (
	"slices"
	"strings"
	"testing"
)

// threeBoards has two slots on the first billboard. The last slot reaches nobody.
func threeBoards(rules ...Rule) *Problem {
	return &Problem{
		Reach: Reach{
			Weights: []float64{1, 1, 1, 1}, Start: []int{0, 1, 2, 3, 4, 4}, People: []Person{0, 1, 2, 3},
			SlotChance: []float64{1, 1, 1, 1, 1}, Site: []int32{0, 0, 1, 2, 2},
		},
		Cost: []int64{10, 20, 30, 40, 5}, FixedCost: []int64{7, 0, 100}, Budget: 1000, Rules: rules,
	}
}

func TestSharesRoundToTheCentsThatWereMeant(t *testing.T) {
	for _, c := range []struct {
		share               float64
		budget, least, most int64
	}{{0.29, 100, 29, 29}, {0.07, 100, 7, 7}, {0.4, 101, 41, 40}, {0, 100, 0, 0}, {1, 100, 100, NoMax}, {0.3, 1e15, 3e14, 3e14}} {
		rule := Rule{Max: NoMax, MinShare: c.share, MaxShare: c.share}
		if least, most := rule.Limits(c.budget); least != c.least || most != c.most {
			t.Errorf("%v of %d gives %d to %d", c.share, c.budget, least, most)
		}
	}
}

func TestAFixedCostIsPaidOnceAndCountsInRules(t *testing.T) {
	p := threeBoards(
		Rule{Sites: []int32{0, 1}, Min: 74, Max: NoMax, MaxShare: NoMaxShare},
		Rule{Sites: []int32{0, 1, 2, 9}, Measure: Billboards, Min: 8, Max: NoMax},
		Rule{Sites: []int32{1}, Min: 30, Max: NoMax, MaxShare: NoMaxShare, OrNone: true},
	)
	if got := p.Evaluate([]Slot{1, 3, 0}); got.Cost != 177 || !slices.Equal(got.RuleValue, []int64{37, 2, 0}) || got.Shortfall != 0.5+0.75 {
		t.Errorf("got %+v", got)
	}
}

func TestCheckRefusesWhatNoPlanMayBreak(t *testing.T) {
	all := []int32{0, 1, 2}
	spaced := func(distance float64, locked ...Slot) *Problem {
		p := threeBoards()
		p.Spacing, p.Locked = &Spacing{Points: [][3]float64{{-1, 0, 0}, {2, 4, 0}, {90, 0, 0}}, Distance: distance}, locked
		return p
	}
	order := threeBoards(Rule{Sites: []int32{0}, Min: 37, Max: NoMax, MaxShare: NoMaxShare, OrNone: true})
	for name, c := range map[string]struct {
		problem *Problem
		plan    []Slot
		want    string
	}{
		"at a maximum":          {threeBoards(Rule{Sites: all, Max: NoMax, MaxShare: 0.017}), []Slot{0}, ""},
		"over a maximum":        {threeBoards(Rule{Sites: all, Max: 16, MaxShare: NoMaxShare}), []Slot{0}, "maximum"},
		"too many billboards":   {threeBoards(Rule{Sites: all, Measure: Billboards, Max: 1}), []Slot{0, 2}, "maximum"},
		"an order filled":       {order, []Slot{0, 1}, ""},
		"an order not begun":    {order, []Slot{2}, ""},
		"an order unfilled":     {order, []Slot{1}, "minimum order"},
		"a slot for nobody":     {order, []Slot{4}, "reaches nobody"},
		"exactly far enough":    {spaced(5), []Slot{0, 1, 2}, ""},
		"too close":             {spaced(5.001), []Slot{0, 2}, "too close"},
		"too close to one lock": {spaced(6, 2), []Slot{0, 2}, "too close"},
		"both locked":           {spaced(6, 0, 2), []Slot{0, 1, 2}, ""},
	} {
		if err := c.problem.Check(c.plan); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestTheBudgetRangeFollowsTheShares(t *testing.T) {
	p := threeBoards(Rule{Sites: []int32{1}, Max: NoMax, MaxShare: 0.4}, Rule{Sites: []int32{0}, Max: NoMax, MinShare: 0.25, MaxShare: NoMaxShare})
	if least, most, ok := p.BudgetRange([]Slot{0, 1, 2}); least != 75 || most != 148 || !ok {
		t.Errorf("got %d to %d, %t", least, most, ok)
	}
	if _, _, ok := p.BudgetRange([]Slot{0, 2}); ok {
		t.Error("17 cents passed for a quarter of 75")
	}
}
