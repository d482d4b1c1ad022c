package revise

import (
	"encoding/json"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

func tryCorrect(t *testing.T, stored *dataset.Inventory, text string) (*dataset.Inventory, *Changes, error) {
	t.Helper()
	var request Request
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		t.Fatal(err)
	}
	given := asJSON(stored)
	inv, changes, err := Correct(stored, request, 1)
	if asJSON(stored) != given {
		t.Fatalf("%s changed the stored inventory", text)
	}
	return inv, changes, err
}

func correct(t *testing.T, stored *dataset.Inventory, text string) (*dataset.Inventory, Counts) {
	t.Helper()
	inv, changes, err := tryCorrect(t, stored, text)
	if err != nil {
		t.Fatal(err)
	}
	return inv, changes.Counts
}

func market(t *testing.T) *dataset.Inventory {
	t.Helper()
	inv, _ := merge(t,
		file(t, "Alpha", "id,lat,lon,price,Weekly impressions,Weekly impressions 18-34\n1,40,-74,5,100,40\n"),
		file(t, "Bravo", "id,lat,lon,price,start,end\n1,41,-74,7,07:00,10:00\n1,41,-74,9,16:00,19:00\n"))
	return inv
}

func TestACorrectionForOneVendorLeavesTheOthers(t *testing.T) {
	inv, counts := correct(t, market(t), `{"vendor": "alpha", "price_period": "4weeks", "impressions_period": "day", "probability": 0.2, "digital": false}`)
	alpha, bravo := inv.Billboards[0], inv.Billboards[1]
	if offer := alpha.Offers[0]; offer.Period != dataset.PerFourWeeks || offer.ImpressionsPeriod != dataset.PerDay ||
		offer.OtherImpressions[0].Period != dataset.PerDay || alpha.Probability != 0.2 || !alpha.IsStatic() {
		t.Errorf("got %+v", alpha)
	}
	if bravo.Offers[0].Period != dataset.PerWeek || bravo.Probability != 0.5 || bravo.IsStatic() || counts != (Counts{Changed: 1}) ||
		inv.Probability.Source != dataset.ProbabilityByVendor {
		t.Errorf("got %+v, %+v, %+v", bravo, counts, inv.Probability)
	}
}

func TestOneSlotsPriceAndOneBillboardsDatesAreCorrected(t *testing.T) {
	inv, counts := correct(t, market(t), `{"billboards": [{"id": "Bravo:1", "start": "16:00", "price": 8}, {"id": "1", "available_from": "2027-03-01"}]}`)
	if offers := inv.Billboards[1].Offers; offers[0].Price != 700 || offers[1].Price != 800 || inv.Billboards[0].AvailableFrom.String() != "2027-03-01" || counts.Changed != 2 {
		t.Errorf("got %s", asJSON(inv))
	}
	if inv, _ = correct(t, inv, `{"billboards": [{"id": "1", "available_from": "", "available": false}]}`); inv.Billboards[0].AvailableFrom != nil || !inv.Billboards[0].Unavailable {
		t.Errorf("got %+v", inv.Billboards[0])
	}
}

func TestARenamedOrRemovedVendorGetsItsIdentifiersBack(t *testing.T) {
	inv, _ := correct(t, market(t), `{"vendor": "Bravo", "vendor_name": "Coast"}`)
	inv, counts := correct(t, inv, `{"vendor": "Coast", "remove": true}`)
	if wantIDs(t, inv, "1"); counts != (Counts{Removed: 1}) || inv.Listed {
		t.Errorf("got %+v", counts)
	}
	inv, _ = merge(t, inv, file(t, "Coast", numbered+"1,41,-74,5\n"))
	wantIDs(t, inv, "1", "Bravo:1")
}

func TestACorrectionThatCannotBeRightIsRefused(t *testing.T) {
	for text, code := range map[string]string{
		`{"vendor": "Coast", "digital": true}`:                     "unknown_vendor",
		`{"vendor": "Bravo", "currency": "EUR"}`:                   "mixed_currencies",
		`{"vendor": "Bravo", "vendor_name": "ALPHA"}`:              "vendor_exists",
		`{"vendor": "Bravo", "impressions_period": "day"}`:         "bad_value",
		`{"vendor": "Bravo", "billboards": [{"id": "1"}]}`:         "unknown_billboard",
		`{"currency": "Euros"}`:                                    "bad_option",
		`{"price_period": "sometimes"}`:                            "bad_option",
		`{"probability": 35}`:                                      "bad_option",
		`{"full_size": 100}`:                                       "bad_value",
		`{"remove": true}`:                                         "bad_value",
		`{"billboards": [{"id": "1", "price": -1}]}`:               "bad_option",
		`{"billboards": [{"id": "Bravo:1", "price": 1}]}`:          "bad_value",
		`{"billboards": [{"id": "1", "available_to": "1 March"}]}`: "bad_value",
	} {
		if _, _, err := tryCorrect(t, market(t), text); err == nil || fault.From(err).Code != code {
			t.Errorf("%s: got %v, want %s", text, err, code)
		}
	}
}
