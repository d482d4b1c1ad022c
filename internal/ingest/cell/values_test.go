package cell

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

const unreadable = "unreadable"

// check compares what read makes of each text, listed under the result that it should give.
func check(t *testing.T, read func(Cell) (string, bool), textsByResult map[string][]string) {
	t.Helper()
	for want, texts := range textsByResult {
		for _, text := range texts {
			got, ok := read(Of(text))
			if !ok {
				got = unreadable
			}
			if got != want {
				t.Errorf("%q gives %s, want %s", text, got, want)
			}
		}
	}
}

func rounded(value float64) string {
	return strconv.FormatFloat(math.Round(value*1e5)/1e5, 'f', -1, 64)
}

func TestAmounts(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		amount, ok := ParseAmount(c)
		point, _ := amount.Cents(Point, 0)
		comma, inRange := amount.Cents(Comma, 0)
		result := []string{point.String()}
		if comma != point {
			result = append(result, "or", comma.String())
		}
		result = append(result, amount.Currencies[:min(len(amount.Currencies), 1)]...)
		return strings.TrimSpace(strings.Join(result, " ") + " " + string(amount.Span.Period)), ok && inRange
	}, map[string][]string{
		"1250.50":            {"1250.5", "1250,50", "1,250.50", "1.250,50", "1 250,50", "1\u202f250,5", "1'250.50", "1’250.50", "1.2505E3", "１２５０.５", "١٢٥٠٫٥"},
		"1.25 or 1250.00":    {"1.250"},
		"1250.00 or 1.25":    {"1,250"},
		"1250000.00":         {"1,250,000", "1.250.000", "12,50,000", "1.25M", "1250k", "1,25 Mio."},
		"0.13":               {"0.125", "0,125", ".125"},
		"1250.00 USD":        {"$1250", "$ 1,250.00", "US$1250", "1250 USD", "usd 1250", "1250$", "$1250 USD", "$1.25k", "$1250 net"},
		"1250.00 EUR":        {"€1250", "1250,- €", "1 250 EUR", "1250 Euro", "1250\x80"},
		"1250.00 CAD":        {"C$1250", "$1250 CAD"},
		"1250.00 INR":        {"Rs.1250/-", "₹1250"},
		"1250.00 CHF":        {"CHF 1'250.–", "Fr. 1250"},
		"1250.00 GBP 4weeks": {"£1250 per 4 weeks", "£1250/4wk"},
		"1250.00 week":       {"1250/week", "1250 per week", "1250 weekly", "1250 p/w"},
		"-5.00":              {"-5", "−5", "(5)", "5-"},
		"0.00":               {"0", "Free", "bonus"},
		unreadable:           {"", "call us", "from $500", "500-700", "500+", "1,2,3", "12.34.56", "1.250,50,1", "4 weeks", "4weeks", "5%", "$5 per year", "1e99", "5/4/2026"},
	})
}

func TestShares(t *testing.T) {
	read := func(inPercent bool) func(Cell) (string, bool) {
		return func(c Cell) (string, bool) {
			share, ok := ParseShare(c, inPercent)
			return fmt.Sprint(share), ok
		}
	}
	check(t, read(false), map[string][]string{"0.35": {"0.35", "0,35", "35%", "35 %", "%35", "3.5e-1"}, "35": {"35"}, "1": {"1.000"}, unreadable: {"high", "$1"}})
	check(t, read(true), map[string][]string{"0.35": {"35", "35%"}, "0.071": {"7,1"}})
}

func TestAreas(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		size, ok := ParseSize(c, Point)
		area := size.Area
		return rounded(area.Value) + map[Unit]string{Foot: " ft", Metre: " m", Inch: " in", Pixel: " px"}[area.Unit], ok
	}, map[string][]string{
		"672":        {"672", "14x48", "14 X 48", "14*48", "14 by 48"},
		"672 ft":     {"14' x 48'", "14’×48’", "14ft x 48ft", "14 x 48 feet", "14'H x 48'W", `14'0" x 48'0"`, "672 sq ft", "672 sq. ft.", "672 ft²"},
		"336 ft":     {`10'6" x 32'`, `10' 6'' x 32'`, `10'-6" x 32'`, "10 ft 6 in x 32 ft", `126" x 32'`},
		"18 m":       {"6 x 3 m", "6m x 3m", "6,0 x 3,0 m", "600 cm x 3 m", "18 m²", "18m2", "18 sqm", "W6 x H3 m"},
		"3196 in":    {`68" x 47"`},
		"2073600 px": {"1080 x 1920 px", "1080px x 1920px"},
		"18.58 m":    {"48 Sheet", "48-sheet"},
		unreadable:   {"", "large", "0", "-5", "14 x", `0'0" x 5'`, "1 x 2 x 3", "7 sheet", "1080px x 2m"},
	})
}

func TestCoordinates(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		coordinate, ok := ParseCoordinate(c)
		return rounded(coordinate.Value) + [...]string{"", " lat", " lon"}[coordinate.Axis], ok
	}, map[string][]string{
		"40.719":     {"40.719", "40,719", "+40.719", "4.0719E1", "40.719°", "40.719 degrees", `40°43'08.4"`, "40:43:08.4", "40 43 8,4", "40°43.14'"},
		"-74.0021":   {"-74.0021", "−74.0021", "(74.0021)", "74.0021-", "'-74.0021", "-74°0.126'"},
		"-0.5":       {"-0°30'", "-.5"},
		"40.719 lat": {"40.719N", "N 40.719", "40.719° n", "40º43’08.4”N", "40° 43′ 8.4″ North", "40d43m8.4N"},
		"-74.01 lon": {"74.01 W", "W74.01", "-74.01 W", "74-00-36W"},
		unreadable:   {"", "NaN", "Inf", "40.719.013", "40°61'", "about 40", "-40.7 N", "11.5 O", "0x10"},
	})
}

func TestDecimalsRoundAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		text := strconv.FormatFloat(360*random.Float64()-180, 'f', random.IntN(18), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, _ := ParseCoordinate(Of(text)); got.Value != want {
			t.Fatalf("%s gives %v", text, got.Value)
		}
	}
}

func TestPairs(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		first, second, ok := ParsePair(c)
		if first.Axis == Longitude {
			first, second = second, first
		}
		return rounded(first.Value) + " " + rounded(second.Value), ok
	}, map[string][]string{
		"40.719 -74.01": {
			"40.719,-74.01", "(40.719, -74.01)", "[40.719 -74.01]", "40,719; -74,01", "40,719, -74,01", "40,719,-74,01", "40.719 / -74.01",
			"POINT (-74.01 40.719)", "SRID=4326;point z(-74.01 40.719 3)", `{"type":"Point","coordinates":[-74.01,40.719]}`,
			`40°43'08.4"N 74°00'36"W`, "74.01 W, 40.719 N", "1 Canal St\nNew York\n(40.719, -74.01)", "{'longitude': '-74.01', 'latitude': '40.719'}",
			"https://maps.example/@40.719,-74.01,17z", "geo:40.719,-74.01", "geo:0,0?q=40.719,-74.01(Canal)",
			"https://maps.example/place/Canal/@40.6,-73.9,12z/data=!3d40.5!4d-73.8!8m2!3d40.719!4d-74.01",
			"https://maps.example/?ll=40.6,-73.9&q=40.719%2C-74.01", "https://maps.example/place/40.719,-74.01/@40.6,-73.9,12z",
			"https://maps.example/place/40%C2%B043'08.4%22N+74%C2%B000'36.0%22W/@40.6,-73.9,12z",
			"https://maps.example/?mlat=40.719&mlon=-74.01#map=12/40.6/-73.9", "https://yandex.example/maps/?ll=-73.9%2C40.6&pt=-74.01%2C40.719",
		},
		unreadable: {"https://maps.example/dir/Home/Canal/@40.6,-73.9,12z", "", "40,719", "40.719", "Canal St, 12", "POINT EMPTY", "LINESTRING (1 2, 3 4)"},
	})
}

func TestPeriods(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		period, ok := ParsePeriod(c.Text)
		return string(period), ok
	}, map[string][]string{
		"slot": {"slot", "Per Slot"}, "hour": {"Hourly", "hr"}, "day": {"DAY", "24 hours", "pro Tag"},
		"week": {"Week.", "7 days", "wk", "semaine"}, "2weeks": {"2weeks", "Fortnight", "bi-weekly", "14 days"},
		"4weeks": {"4 Weeks", "4-wk", "4W", "four week period", "28 days"}, "month": {"Monthly", "30 days"},
		unreadable: {"", "8 weeks", "year", "half day", "1.5 weeks", "2-4 weeks", "last week"},
	})
}

func TestDigital(t *testing.T) {
	check(t, func(c Cell) (string, bool) {
		digital, ok := ParseDigital(c)
		return fmt.Sprint(digital), ok
	}, map[string][]string{
		"true":     {"Yes", "TRUE", "1", "1.0", "ja", "Digital Bulletin", "LED"},
		"false":    {"no", "No.", "false", "0", "static", "Non-digital", "Poster"},
		unreadable: {"maybe", "Bus shelter"},
	})
}
