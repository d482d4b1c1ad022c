package cell

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/dataset"
)

func TestBearings(t *testing.T) {
	read := func(letterO string) func(Cell) (string, bool) {
		return func(c Cell) (string, bool) {
			bearing, ok := ParseBearing(c, letterO)
			return rounded(bearing.Degrees) + map[bool]string{true: " traffic"}[bearing.OfTraffic], ok
		}
	}
	check(t, read(""), map[string][]string{
		"0":           {"N", "north", "North facing", "N/F", "NF", "F/N", "Faces North", "0", "360°", "北向き", "Norte"},
		"225":         {"SW", "S.W.", "South-West", "southwest", "225°", "225 deg", "-135", "Südwest", "Sud-Ouest", "西南", "SW 225°"},
		"22.5":        {"NNE", "22,5"},
		"180 traffic": {"SB", "S/B", "Southbound", "South bound"},
		unreadable:    {"", "A", "B", "N/S", "E/W", "N/E", "both", "400", "O", "RHR", "2 faces", "Main St"},
	})
	check(t, read("e"), map[string][]string{"90": {"O"}, "135": {"SO", "ZO"}, "315": {"NW", "NV"}})
	check(t, read("w"), map[string][]string{"270": {"O"}, "225": {"SO"}})
}

func TestAvailability(t *testing.T) {
	day := func(date *dataset.Date) string {
		if date == nil {
			return ""
		}
		return date.String()
	}
	check(t, func(c Cell) (string, bool) {
		found, ok := ParseAvailability(c, "")
		return strings.TrimSuffix(fmt.Sprint(!found.Unavailable, " ", day(found.From), "..", day(found.To)), " .."), ok
	}, map[string][]string{
		"true": {"Yes", "1", "TRUE", "Available", "Available now", "Open", "Immediate", "frei", "Disponível", "空き", "○", "Not booked"},
		"false": {"No", "0", "Booked", "SOLD", "Sold out", "On hold", "1st Hold", "Not available", "Unavailable", "N/A", "nicht verfügbar", "No disponible",
			"Réservé", "×", "Yes, on hold", "Unavail", "Under contract"},
		"true 2027-03-01..":           {"2027-03-01", "1 March 2027", "From 1 Mar 2027", "Available from March 1, 2027"},
		"true ..2027-03-28":           {"Until 28/03/2027"},
		"true 2027-03-01..2027-03-28": {"2027-03-01 to 2027-03-28", "01.03.2027 - 28.03.2027"},
		"false ..2027-03-28":          {"Booked until 28 March 2027"},
		unreadable:                    {"", "ask", "Partially available", "Available from March", "Available in 2 weeks", "From 31/31/2027", "12"},
	})
}

func TestSecondsAndSharesOfVoice(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		seconds, ok := ParseSeconds(c, 1)
		return rounded(seconds), ok
	}, map[string][]string{
		"8": {"8", "8s", "8 sec.", ":08", "0:08", "00:00:08", `8"`, "8秒"}, "64": {"1:04", "1m 4s", "00:01:04"}, "90": {"1.5 min", "1,5 Minuten"},
		unreadable: {"", "0", "-8", "8-10", "static", "8 days", "4000", "0:00"},
	})
	check(t, func(c Cell) (string, bool) {
		share, ok := ParseShareOfVoice(c, false)
		return rounded(share), ok
	}, map[string][]string{"0.125": {"12.5%", "0.125", "1/8", "1:8", "1 in 8", "2 of 16"}, "1": {"100%"}, unreadable: {"", "0", "12.5", "9/8", "1/0", "0/0"}})
}

func TestSides(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		size, ok := ParseSize(c, Point)
		if size.HeightFirst {
			size.First, size.Second = size.Second, size.First
		}
		return rounded(size.First.Value*float64(size.First.Unit)) + " " + rounded(size.Second.Value*float64(size.Second.Unit)), ok
	}, map[string][]string{
		"6 3":         {"6 x 3 m", "600cm x 3m", "H3 x W6 m", "3m (H) x 6m (W)", "W: 6m H: 3m", "W-6m x H-3m", "Valla 6x3 m (lit)"},
		"6.096 3.048": {"48 sheet", "Backlit 48 Sheet", "20' x 10'"},
		"0 0":         {"6x3", "18 m²"},
		unreadable:    {"6 x 3 x 2", "2 of 6x3"},
	})
}

func TestAmountsInOtherConventions(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		amount, ok := ParseAmount(c)
		cents, inRange := amount.Cents(Point, 0)
		return strings.TrimSpace(fmt.Sprint(cents, " ", strings.Join(amount.Currencies[:min(len(amount.Currencies), 1)], ""), " ", amount.Span.Period)), ok && inRange
	}, map[string][]string{
		"450.00 GBP":          {"£450 + VAT", "£450+VAT", "£450 ex VAT", "£450 (excl. VAT)", "£450 plus 20% VAT"},
		"450.00 EUR week":     {"450 € HT / semaine", "450 € zzgl. MwSt. pro Woche", "€450 per week + IVA"},
		"250000.00 INR month": {"₹2.5 Lakh p.m.", "Rs. 2.5L/month", "INR 0.025 Cr per month"},
		"1200000.00 JPY week": {"120万円/週"},
		"12500.00 EUR":        {"12.5 k€", "12.5 TEUR"},
		unreadable:            {"4-Week", "£450 + production", "450 mall", "£450 each side"},
	})
}

func TestPointsInOtherEncodings(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		lon, lat, ok := ParsePair(c)
		return rounded(lat.Value) + " " + rounded(lon.Value), ok && lon.Axis == Longitude
	}, map[string][]string{
		"40.4168 -3.7038": {
			"0101000020E6100000FE65F7E461A10DC0857CD0B359354440", `\x0101000000fe65f7e461a10dc0857cd0b359354440`,
			"POLYGON ((-3.7039 40.4167, -3.7037 40.4167, -3.7037 40.4169, -3.7039 40.4167))",
		},
		unreadable: {"0101000000000000000000F87F000000000000F87F", "0101000020E6100000FE65", "POLYGON ((0 0, 1 0, 1 1, 0 0))", "POLYGON ((1))"},
	})
}

func FuzzTraits(f *testing.F) {
	for _, seed := range []string{"N/F", "225°", "Booked until 1 May 2027", "1:04", "1 in 8", "W: 6m H: 3m", "~1.2M/week", "8 weeks", "120万円", "\xff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := Of(text)
		if bearing, ok := ParseBearing(c, "e"); ok && !(bearing.Degrees >= 0 && bearing.Degrees < 360) {
			t.Errorf("%q faces %v", text, bearing.Degrees)
		}
		if seconds, ok := ParseSeconds(c, 1); ok && !(seconds > 0 && isFinite(seconds)) {
			t.Errorf("%q lasts %v", text, seconds)
		}
		if share, ok := ParseShareOfVoice(c, true); ok && !(share > 0 && share <= 1) {
			t.Errorf("%q is a share of %v", text, share)
		}
		if span, _ := ParseSpan(text); (span.Period == "") != (span.Times == 0) {
			t.Errorf("%q is %+v", text, span)
		}
		ParseAvailability(c, "")
		ParseImpressions(c)
		StartsAsBooked(c)
	})
}
