package report

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func TestAClientReadsTheBriefButNotTheSearch(t *testing.T) {
	p := solved()
	p.Request.Seed, p.Request.Include = 7, []plan.SlotRef{{BillboardID: "alpha-7"}, {BillboardID: "gone"}}
	p.Request.Places = []plan.Place{{Name: "Pier store"}}
	d := &dataset.Dataset{Inventory: &dataset.Inventory{Billboards: []dataset.Billboard{{ID: "alpha-7", Name: "Pier Gate", Offers: make([]dataset.Offer, 1)}}}}
	d.Name = "Cheapest offers, do not share"

	const want = "[{Budget $25,000} {Stores Pier store} {Must include Pier Gate and gone}]"
	if got := fmt.Sprint(BriefTerms(p, d, ShowPrices)); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	forPlanner, forClient := fmt.Sprint(Assumptions(p, d, Brief)), fmt.Sprint(MainAssumptions(p, d, ShowPrices), OtherAssumptions(p, d))
	for _, private := range []string{"seed 7", "Took", d.Name} {
		if !strings.Contains(forPlanner, private) || strings.Contains(forClient, private) {
			t.Errorf("only the planner should read %q:\n%s\n%s", private, forPlanner, forClient)
		}
	}
	if basis := Basis(p); strings.Count(forClient, basis) != 1 {
		t.Errorf("want %q once in %s", basis, forClient)
	}
}

func TestUnspent(t *testing.T) {
	for cost, want := range map[dataset.Cents]string{
		25_000_00: "",
		24_875_00: "",
		23_000_00: "$2,000 of the $25,000 budget (8%) is not spent.",
	} {
		p := solved()
		p.Result.Cost = cost
		if got := Unspent(p); got != want {
			t.Errorf("at %s: %q, want %q", cost, got, want)
		}
	}
}
