package planner

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// market has two vendors' billboards, about 110 km apart, but for E, which is 111.3 m north of A.
func (f *fixture) market() string {
	return f.upload("id,lat,lon,Vendor,Format,4 Week Rate,Weekly Impressions,W25-44 Weekly Impressions,digital,Clearance|"+
		`A,10,1,Alpha,Poster,100,500,1,no,"1,5 m"|B,10,2,Alpha,Screen,200,400,2,yes,"12,25 m"|C,10,3,Bravo,Poster,300,300,30,no,|`+
		`D,10,4,Bravo,,400,200,40,,3 m|E,10.001,1,Alpha,Wall,100,450,,no,tall`, "", `columns={"impressions": "Weekly Impressions", "height": ""}`)
}

func TestOnlyWhatMatchesEverySelectorIsBought(t *testing.T) {
	f := newFixture(t)
	id := f.market()
	for only, want := range map[string]string{
		`{"column": "vendor", "values": [" BRAVO "]}`:                                  "C D",
		`{"column": "Vendor", "values": ["alpha"], "not": true}`:                       "C D",
		`{"column": "format", "values": ["Poster", "Wall"]}`:                           "A C E",
		`{"column": "format", "values": [""]}`:                                         "D",
		`{"column": "digital", "values": ["true"]}`:                                    "B",
		`{"column": "price", "min": 200, "max": 300}`:                                  "B C",
		`{"column": "price", "values": ["100.00"]}`:                                    "A E",
		`{"column": "4 week rate", "min": 300.01}`:                                     "D",
		`{"column": "cpm", "max": 50}`:                                                 "A",
		`{"column": "Clearance", "min": 1.5, "max": 3}`:                                "A D",
		`{"column": "Clearance", "max": 3, "not": true}`:                               "B C E",
		`{"near": [[1, 10]], "within_m": 111.3}`:                                       "A",
		`{"near": [[1, 10], [4, 10]], "within_m": 111.4}`:                              "A D E",
		`{"near": [[1, 10]], "within_m": 0}`:                                           "A",
		`{"near_places": true, "within_m": 150, "not": true}`:                          "A B D E",
		`{"zone": "west"}, {"column": "format", "values": ["Wall"], "not": true}`:      "A B",
		`{"column": "vendor", "values": ["Bravo"]}, {"column": "id", "values": ["A"]}`: "",
	} {
		result := f.result(id, `"only": [`+only+`]`, zones(zone("West", 1, 2, "")), `"places": [{"name": "Store", "lat": 10, "lon": 3}]`)
		t.Run(only, func(t *testing.T) { wantBillboards(t, result, want) })
	}
}

func TestABadSelectorOrRuleIsRefusedByName(t *testing.T) {
	f := newFixture(t, func(l *limits.Limits) { l.Rules, l.Selectors, l.Places = 2, 2, 2 })
	id := f.market()
	const rule, near = `{"measure": "billboards", "max": 1}`, `{"near": [[1, 10]], "within_m": 1}`
	for _, c := range []struct{ fields, code, mention string }{
		{`"only": [{"column": "Colour", "values": ["red"]}]`, "unknown_column", "“Colour”"},
		{`"rules": [{"each": "Colour", "measure": "spend", "max": 1}]`, "unknown_column", "“Colour”"},
		{`"only": [{"zone": "Uptown"}]`, "unknown_zone", "“Uptown”"},
		{`"only": [{}]`, "bad_selector", "exactly one way"},
		{`"only": [{"column": "price", "zone": "x", "min": 1}]`, "bad_selector", "exactly one way"},
		{`"only": [{"column": "vendor", "values": []}]`, "bad_selector", "either values"},
		{`"only": [{"column": "price", "min": 2, "max": 1}]`, "bad_selector", "Swap"},
		{`"only": [{"near": [[10, 100]], "within_m": 1}]`, "bad_selector", "[longitude, latitude]"},
		{`"only": [{"near": [[1, 10]]}]`, "bad_selector", "within_m"},
		{`"only": [{"near_places": true, "within_m": 1}]`, "bad_selector", "there are none"},
		{`"rules": [{"name": "Cap", "measure": "spend"}]`, "bad_rule", "“Cap” has no limit"},
		{`"rules": [{"max": 1}]`, "bad_rule", "Rule 1 needs a measure"},
		{`"rules": [{"measure": "spend", "max_share": 40}]`, "bad_rule", "0.4"},
		{`"rules": [{"measure": "billboards", "max_share": 0.4}]`, "bad_rule", "only to spend"},
		{`"rules": [{"measure": "spend", "min": 2, "max": 1}]`, "bad_rule", "Swap"},
		{`"rules": [{"measure": "spend", "max": 1, "or_none": true}]`, "bad_rule", "or_none"},
		{`"rules": [{"measure": "spend", "min": 1}], "method": "greedy"`, "method_lacks_minimums", "auto"},
		{`"rules": [` + rule + `,` + rule + `,` + rule + `]`, "too_many_rules", "limit is 2"},
		{`"only": [` + near + `,` + near + `,` + near + `]`, "too_many_selectors", "limit is 2"},
		{`"only": [` + near + `], "places": [{"lat": 1, "lon": 1}, {"lat": 2, "lon": 2}]`, "too_many_places", "limit is 2"},
		{`"places": [{"lat": 91, "lon": 1}]`, "bad_value", "places"},
		{`"spacing_m": -1`, "bad_value", "spacing_m"},
		{`"billing": "monthly"`, "bad_value", "whole_periods"},
		{`"impressions_column": "Men"`, "unknown_column", "“W25-44 Weekly Impressions”"},
		{`"segment": {"gender": ["f"]}`, "segment_unused", "impressions column"},
		{`"only": [{"column": "vendor", "values": ["Bravo"]}], "include": [{"billboard_id": "A"}]`, "lock_conflict", "“A” is locked in, but is left out"},
	} {
		f.refused(f.request(id, c.fields), c.code, c.mention)
	}
}

func TestAPreviewCountsWhatIsLeftAndNamesWhatHasGone(t *testing.T) {
	f := newFixture(t)
	preview, err := f.Preview(asServer(t), f.request(f.market(), `"only": [{"column": "vendor", "values": ["Alpha"]}]`, zones(zone("West", 1, 3, "")),
		`"include": [{"billboard_id": "old"}, {"billboard_id": "old"}], "exclude": [{"billboard_id": "B"}, {"billboard_id": "gone"}]`))
	must(t, err)
	if preview.Billboards != 5 || preview.ForSale != 2 || !slices.Equal(preview.LeftOut, []string{"B", "C", "D"}) || !slices.Equal(preview.Missing, []string{"gone", "old"}) ||
		preview.Zones[0] != (plan.ZonePreview{Name: "West", Billboards: 4, Available: 2, MaxInfluence: 3800}) {
		t.Errorf("got %+v", preview)
	}
}

func TestAResultGivesVendorsFormatsAndNearestPlaces(t *testing.T) {
	f := newFixture(t)
	result := f.result(f.market(), `"places": [{"name": "Far", "lat": 10, "lon": 9}, {"name": "Near", "lat": 10.001, "lon": 1}]`)
	if want := []plan.Spend{{Name: "Bravo", Cost: 70000, Billboards: 2, Influence: 2000}, {Name: "Alpha", Cost: 40000, Billboards: 3, Influence: 5400}}; !slices.Equal(result.ByVendor, want) {
		t.Errorf("got %+v", result.ByVendor)
	}
	if len(result.ByFormat) != 4 || result.ByFormat[0] != (plan.Spend{Name: "Poster", Cost: 40000, Billboards: 2, Influence: 3200}) {
		t.Errorf("got %+v", result.ByFormat)
	}
	first := result.Billboards[0]
	if first.ID != "A" || first.Vendor != "Alpha" || first.VendorUnit != "A" || first.NearestPlace.Name != "Near" || int(first.NearestPlace.DistanceM) != 111 {
		t.Errorf("got %+v near %+v", first, first.NearestPlace)
	}
}

func TestAPlanPicksATargetGroupsImpressions(t *testing.T) {
	f := newFixture(t)
	id := f.market()
	all := f.result(id, `"budget": 400`)
	women := f.result(id, `"budget": 400`, `"impressions_column": "w25-44 weekly impressions"`)
	wantBillboards(t, all, "A B E")
	wantBillboards(t, women, "D")
	wantNear(t, "impressions", &women.Influence, 160)
	if warning := warningOf(women, "missing_figures"); warning == nil || !strings.Contains(warning.Message, "1 billboard ") {
		t.Errorf("got %+v", women.Warnings)
	}
	if all.Basis.ImpressionsColumn != "Weekly Impressions" || !strings.EqualFold(women.Basis.ImpressionsColumn, "W25-44 Weekly Impressions") {
		t.Errorf("got %q and %q", all.Basis.ImpressionsColumn, women.Basis.ImpressionsColumn)
	}
	wantBillboards(t, f.result(id, `"budget": 400`, `"impressions_column": "Weekly Impressions"`), "A B E")
}

func TestPricesAndPlacesAloneArePlannedOnSizeOrNumber(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,size|A,10,1,30,slot,4m x 3m|B,10,2,10,slot,1m x 2m|C,10,3,20,slot,2m x 2m", "")
	bySize, byNumber := f.result(id, `"budget": 30`, `"objective": "area"`), f.result(id, `"budget": 30`, `"objective": "billboards"`)
	wantBillboards(t, bySize, "A")
	wantNear(t, "area", &bySize.Influence, 12)
	wantBillboards(t, byNumber, "B C")
	wantNear(t, "billboards", &byNumber.Influence, 2)
	if bySize.Basis.Unit != dataset.UnitArea || byNumber.Basis.Unit != dataset.UnitBillboards || !reflect.DeepEqual(byNumber.Figures, plan.Figures{}) {
		t.Errorf("got %+v and %+v", bySize, byNumber)
	}
	f.refused(f.request(f.upload(oneBoard, ""), `"objective": "area"`), "no_sizes", "number of billboards")
}
