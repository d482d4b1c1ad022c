package header

import (
	"fmt"
	"strings"
	"testing"
)

func TestRoles(t *testing.T) {
	for name, test := range map[string]struct {
		role     Role
		are, not string
	}{
		"id":    {ID, "id|Vendor Inventory #|Unit|UNIT NO.|Panel ID|Face|Site Code|Frame_ID|OBJECTID|Geopath ID|Standort-Nr.|Ref", "Zip Code|Unit Price|Market ID|Screen count|Unit Type|Slot ID"},
		"price": {Price, "price|4 Week Rate|4 Week Net Media Cost|Rate\nCard|Wochenpreis|Prix HT|Monthly Rental|Net (4wk)|Price incl. VAT", "CPM Rate|Production Cost|Rate Type|Cost per 1000|Price per sq ft|Discount Rate|Cost per impression"},
		"fixed": {FixedCost, "fixed_cost|Production Cost|Install Fee|Installation|Print & Install|Druckkosten", "Installation Status|Installation Complete|Install Date"},
		"size":  {Size, "size|Size (HxW)|Dimensions|Area (sq ft)|Größe|B_Size", "Community Area|Shape_Area|Sample size"},
		"reach": {Impressions, "impressions|A18+ Weekly Impressions|Contacts (weekly)|4wk Imps", "Contact|Cost per impression"},
		"lat":   {Latitude, "lat|LATITUDE|pickuplat|Start_Lat|Pickup Centroid Latitude|Breitengrad|POINT_Y|location.lat|Широта", "home_lat|Lat/Long|Plate|Digital (Y/N)"},
		"who":   {Person, "person_id|userId|USERID|Device ID|maid|caid|advertiser_id|user_idx|hashed_id", "usertype|num_people|passenger_count|member_casual|Device Type|ride_id|bikeid|vendor_id"},
		"time":  {Time, "time|ts|utcTimestamp|Date/Time|started_at|starttime|tpep_pickup_datetime|unix_s|check-in time|Datum", "timezoneOffset|dwell_time|start_station_id|tripduration"},
	} {
		for want, list := range map[bool]string{true: test.are, false: test.not} {
			for text := range strings.SplitSeq(list, "|") {
				if got := test.role.Rank(Parse(text, "")) != No; got != want {
					t.Errorf("%q as %s is %v", text, name, got)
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
		"8 Week Rate":                " 0 []",
		"Monthly rate (4 weeks)":     " 0 []",
		"Daily rate per spot":        " 0 []",
	} {
		h := Parse(text, "")
		period, _ := h.Period()
		if got := fmt.Sprint(period, " ", h.Power(), " ", h.Currencies()[:min(len(h.Currencies()), 1)]); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
