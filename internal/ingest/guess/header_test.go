package guess

import (
	"fmt"
	"strings"
	"testing"
)

func TestRoles(t *testing.T) {
	for what, test := range map[string]struct {
		role     role
		are, not string
	}{
		"id":    {identifier, "id|Vendor Inventory #|Unit|UNIT NO.|Panel ID|Face|Site Code|Frame_ID|OBJECTID|Geopath ID|Standort-Nr.|Ref", "Zip Code|Unit Price|Market ID|Screen count|Unit Type|Slot ID"},
		"price": {price, "price|4 Week Rate|4 Week Net Media Cost|Rate\nCard|Wochenpreis|Prix HT|Monthly Rental|Net (4wk)|Price incl. VAT", "CPM Rate|Production Cost|Rate Type|Cost per 1000|Price per sq ft|Discount Rate|Cost per impression"},
		"fixed": {fixedCost, "fixed_cost|Production Cost|Install Fee|Installation|Print & Install|Druckkosten", "Installation Status|Installation Complete|Install Date"},
		"size":  {size, "size|Size (HxW)|Dimensions|Area (sq ft)|Größe|B_Size", "Community Area|Shape_Area|Sample size"},
		"reach": {impressions, "impressions|A18+ Weekly Impressions|Contacts (weekly)|4wk Imps", "Contact|Cost per impression"},
		"lat":   {latitude, "lat|LATITUDE|pickuplat|Start_Lat|Pickup Centroid Latitude|Breitengrad|POINT_Y|location.lat|Широта", "home_lat|Lat/Long|Plate|Digital (Y/N)"},
		"who":   {person, "person_id|userId|USERID|Device ID|maid|caid|advertiser_id|user_idx|hashed_id", "usertype|num_people|passenger_count|member_casual|Device Type|ride_id|bikeid|vendor_id"},
		"time":  {timeOfRow, "time|ts|utcTimestamp|Date/Time|started_at|starttime|tpep_pickup_datetime|unix_s|check-in time|Datum", "timezoneOffset|dwell_time|start_station_id|tripduration"},
	} {
		for want, list := range map[bool]string{true: test.are, false: test.not} {
			for text := range strings.SplitSeq(list, "|") {
				if got := parseHeader(text, "").is(test.role); got != want {
					t.Errorf("%q as %s is %v", text, what, got)
				}
			}
		}
	}
}

func TestWhatAHeaderSaysOfItsNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"4 Week Rate":                "4weeks 0 []",
		"4wk net (CAD)":              "4weeks 0 [CAD]",
		"Cost per 28 days, £":        "4weeks 0 [GBP]",
		"Four-weekly rate":           "4weeks 0 []",
		"Q4 Weekly Rate":             "week 0 []",
		"A18+ Weekly Impressions":    "week 0 []",
		"Adults 25-54 weekly (000s)": "week 3 []",
		"Tagespreis in €":            "day 0 [EUR]",
		"MONTHLYRATEUSD":             "month 0 [USD]",
		"Bi-weekly rate (R$)":        "2weeks 0 [BRL]",
		"price_cents":                " -2 []",
		"Price tag 2000":             " 0 []",
		"All top rate":               " 0 []",
		"8 Week Rate":                "8 weeks 0 []",
		"Monthly rate (4 weeks)":     " 0 []",
		"Daily rate per play":        " 0 []",
	} {
		h := parseHeader(text, "")
		if got := fmt.Sprint(h.span(), " ", h.power(), " ", h.currencies()[:min(len(h.currencies()), 1)]); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestWordsThatRunTogetherAreSplit(t *testing.T) {
	for text, want := range map[string]string{
		"pickupx": "pickup x", "stoplat": "stop lat", "Tagesmietpreis": "tages miet preis", "Saisonpreis": "saison preis", "veckopris": "vecko pris",
		"月額料金": "月額 料金", "謎料金": "謎 料金", "index": "index", "salon": "salon",
	} {
		if got := strings.Join(parseHeader(text, "").written, " "); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
	if parseHeader("Servicekosten", "").rank(price) >= parseHeader("Wochenpreis", "").rank(price) {
		t.Error("a compound that is half known ranks with one that is known")
	}
}

func TestScales(t *testing.T) {
	for want, list := range map[int]string{
		0: "Rate|Cost per thousand|Tarifa MN|Precio por mil|Mall rate", 3: "Imps '000|Preis (TEUR)|Pris (tkr)|料金(千円)|OTS, тыс.|Valor (R$ mil)",
		4: "刊例价(万元)", 5: "Rate (INR Lakhs)", 6: "Imps (MM)|Impressions (mn)|Harga (juta)", 7: "Cost in crores",
	} {
		for text := range strings.SplitSeq(list, "|") {
			if got := parseHeader(text, "").power(); got != want {
				t.Errorf("%q is scaled by 1e%d, want 1e%d", text, got, want)
			}
		}
	}
}

func TestUnknownWords(t *testing.T) {
	for text, want := range map[string]string{
		"Proposed 4-week media rate, excl. 20% VAT (£000s)": "[] false",
		"Acme weekly rate":            "[acme] false",
		"Weekly rate (hundreds)":      "[hundreds] true",
		"Tarifa mensual UF":           "[uf] true",
		"Weekly rate for 10 panels":   "[10 panels] true",
		"Weekly rate 2027, per glorp": "[glorp] true",
	} {
		words, mayQualify := parseHeader(text, "").unknownWords("price format tax")
		if got := fmt.Sprint(words, " ", mayQualify); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func FuzzHeader(f *testing.F) {
	for _, seed := range []string{"pickupx", "月額料金（万円）", "Rate/sq.ft. (INR)", "\xff/"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		h := parseHeader(text, "")
		if unknown, _ := h.unknownWords(""); len(unknown) > len(h.written) {
			t.Errorf("%q has more unknown words than words", text)
		}
		h.areaUnit()
		h.isPerUnit()
		h.isPerThousand()
		h.power()
		h.countsTrips()
	})
}
