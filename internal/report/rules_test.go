package report

import (
	"encoding/json"
	"testing"

	"zonereach/internal/plan"
)

func TestRulesReadAsSentences(t *testing.T) {
	for text, want := range map[string]string{
		`{"each": "vendor", "measure": "spend", "max_share": 0.4}`:                                                   "No vendor over 40% of the budget",
		`{"measure": "billboards", "max": 60}`:                                                                       "At most 60 billboards",
		`{"measure": "billboards", "min": 1, "max": 3, "each": "format"}`:                                            "At least 1 billboard and at most 3 billboards for each format",
		`{"each": "id", "measure": "spend", "min": 500, "or_none": true}`:                                            "At least $500 on each billboard bought",
		`{"each": "vendor", "measure": "spend", "min": 5000.5, "or_none": true}`:                                     "At least $5,000.50 on each vendor used",
		`{"where": [{"near_places": true, "within_m": 1000}], "measure": "spend", "min_share": 0.07}`:                "At least 7% of the budget on billboards within 1 km of a store",
		`{"where": [{"zone": "Midtown", "not": true}], "measure": "billboards", "max": 5}`:                           "At most 5 billboards not in Midtown",
		`{"where": [{"column": "vendor", "values": ["A", "B", ""]}], "measure": "spend", "min": 9, "or_none": true}`: "At least $9 on billboards whose vendor is A, B or blank, or none at all",
		`{"where": [{"column": "price", "min": 100, "max": 900}, {"near": [[0, 0], [1, 1]], "within_m": 150, "not": true}], "each": "Area", "measure": "spend", "max": 20000}`: "No Area over $20,000, " +
			"among billboards whose cost for the flight is from 100 to 900 and not within 150 m of any of 2 places",
	} {
		var rule plan.Rule
		if err := json.Unmarshal([]byte(text), &rule); err != nil {
			t.Fatal(err)
		}
		if got := (Local{Currency: "USD"}).RuleName(rule); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
