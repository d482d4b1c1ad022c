package ingest_test

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
)

// sample is a made-up file in the layout of a real one. In testdata/*/*.txt, each starts with "== name", and then
// has lines that start with "> ":
//
//	options  what to give, as a form's fields
//	want     what the file means, as read or as suggested. want2 is about the second billboard
//	asks     the option that answers each question. A sample without it must get none
//	warns    a phrase of each warning
//	notes    phrases among the notes
//	refused  the code of the refusal, and phrases of it
type sample struct {
	name, data string
	says       map[string]string
}

func eachSample(t *testing.T, folder string, test func(*testing.T, sample)) {
	paths, err := filepath.Glob("testdata/" + folder + "/*.txt")
	must(t, err)
	same(t, "there are samples", len(paths) > 0, true)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		must(t, err)
		for _, block := range strings.Split("\n"+string(text), "\n== ")[1:] {
			name, rest, _ := strings.Cut(block, "\n")
			one := sample{name: name, says: map[string]string{}}
			for line := range strings.Lines(rest) {
				if said, found := strings.CutPrefix(line, "> "); found {
					key, value, _ := strings.Cut(strings.TrimSpace(said), ": ")
					one.says[key] = value
				} else {
					one.data += line
				}
			}
			t.Run(name, func(t *testing.T) { test(t, one) })
		}
	}
}

func pairs(list string) map[string]string {
	found := map[string]string{}
	for _, pair := range phrases(list) {
		name, value, _ := strings.Cut(pair, "=")
		found[name] = value
	}
	return found
}

func phrases(list string) []string {
	return slices.DeleteFunc(strings.Split(list, " | "), func(phrase string) bool { return phrase == "" })
}

// grouped returns the options such as "columns.price" that start with a name, by the rest.
func grouped(given map[string]string, group string) map[string]string {
	found := map[string]string{}
	for name, value := range given {
		if key, isIn := strings.CutPrefix(name, group+"."); isIn {
			found[key] = value
		}
	}
	return found
}

func billboardOptions(given map[string]string) ingest.BillboardOptions {
	options := ingest.BillboardOptions{
		Columns: grouped(given, "columns"), Charges: grouped(given, "charges"), Statuses: grouped(given, "statuses"),
		Scales: grouped(given, "scales"), Confirm: grouped(given, "confirm"),
		Currency: given["currency"], Vendor: given["vendor"], SizeUnit: given["size_unit"], Hemisphere: given["hemisphere"],
		PricePeriod: dataset.Period(given["price_period"]), ImpressionsPeriod: dataset.Period(given["impressions_period"]),
		DateOrder: ingest.DateOrder(given["date_order"]), ZeroPrices: ingest.ZeroPrices(given["zero_prices"]),
		CoordinateOrder: ingest.CoordinateOrder(given["coordinate_order"]),
		DecimalMark:     ingest.DecimalMark(given["decimal_mark"]),
	}
	if price, err := dataset.ParseCents(given["price"]); err == nil {
		options.Price = &price
	}
	if probability, err := strconv.ParseFloat(given["probability"], 64); err == nil {
		options.Probability = &probability
	}
	return options
}

func audienceOptions(given map[string]string) ingest.AudienceOptions {
	location, _ := time.LoadLocation(cmp.Or(given["timezone"], newYork.String()))
	return ingest.AudienceOptions{
		Columns: grouped(given, "audience_columns"), Confirm: grouped(given, "audience_confirm"), Location: location,
		DateOrder: ingest.DateOrder(given["date_order"]), TimesIn: given["audience_timezone"],
		DecimalMark: ingest.DecimalMark(given["audience_decimal_mark"]),
	}
}

func short(value float64) string { return strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64) }

func orNone[T any](value *T) string {
	if value == nil {
		return "none"
	}
	return fmt.Sprint(*value)
}

func fieldsOf(inventory *dataset.Inventory, b dataset.Billboard) map[string]string {
	offer := b.Offers[0]
	return map[string]string{
		"count": fmt.Sprint(len(inventory.Billboards)), "currency": inventory.Currency, "id": b.ID, "unit": b.VendorUnit, "name": b.Name,
		"place": fmt.Sprintf("%.3f,%.3f", b.Lat, b.Lon), "price": short(offer.Price.Float()) + "/" + string(offer.Period), "fixed": short(b.FixedCost.Float()),
		"impressions": short(offer.Impressions) + "/" + string(offer.ImpressionsPeriod), "reach": short(offer.Reach), "frequency": short(offer.Frequency),
		"others": othersOf(offer.OtherImpressions), "vendor": b.Vendor, "format": b.Format, "available": fmt.Sprint(!b.Unavailable),
		"from": orNone(b.AvailableFrom), "to": orNone(b.AvailableTo), "facing": orNone(b.Facing), "view": short(b.ViewM), "digital": orNone(b.Digital),
		"size": short(b.WidthM) + "x" + short(b.HeightM), "loop": short(b.SpotS) + "/" + short(b.LoopS), "plays": short(b.Plays), "probability": short(b.Probability),
		"slot": offer.String(), "slots": fmt.Sprint(len(b.Offers)), "extras": strings.Join(inventory.ExtraColumns, ","),
	}
}

// reading reads a sample with some options, and returns all that it means as text.
type reading func(given map[string]string) (string, *ingest.Report, error)

// askedIn names each question by the option that answers it.
func askedIn(report *ingest.Report) string {
	var options []string
	for _, question := range report.Questions {
		option := strings.TrimPrefix(slices.Min(slices.Collect(maps.Keys(question.Answers[0].Options))), "audience_")
		if group, _, _ := strings.Cut(option, "."); group == "charges" || group == "statuses" {
			option = group
		}
		options = append(options, option)
	}
	return strings.Join(options, " | ")
}

// isRead checks what is said of a sample, and reports whether it was to be read and not refused.
func (s sample) isRead(t *testing.T, read reading) bool {
	t.Helper()
	_, report, err := read(pairs(s.says["options"]))
	if want := phrases(s.says["refused"]); len(want) > 0 {
		refused(t, err, want[0], want[1:]...)
		return false
	}
	must(t, err)
	same(t, "questions", askedIn(report), s.says["asks"])
	warns(t, report.Warnings, phrases(s.says["warns"])...)
	for _, phrase := range phrases(s.says["notes"]) {
		if !strings.Contains(fmt.Sprint(report.Notes), phrase) {
			t.Errorf("the notes %v do not say %q", report.Notes, phrase)
		}
	}
	checkAnswers(t, pairs(s.says["options"]), read)
	return true
}

// checkAnswers checks that every answer ends its question, and that the suggested one changes nothing.
func checkAnswers(t *testing.T, given map[string]string, read reading) {
	t.Helper()
	meaning, report, _ := read(given)
	for _, question := range report.Questions {
		for _, answer := range question.Answers {
			options := maps.Clone(given)
			maps.Copy(options, answer.Options)
			after, report, err := read(options)
			if err != nil && (answer.Suggested || fault.From(err).Code == "bad_option") {
				t.Fatalf("%q is refused: %v", answer.Label, err)
			}
			if slices.ContainsFunc(report.Questions, func(left ingest.Question) bool { return left.Message == question.Message }) {
				t.Errorf("after %q, it still asks %q", answer.Label, question.Message)
			}
			if answer.Suggested {
				same(t, "after “"+answer.Label+"”, the meaning", after, meaning)
			}
		}
	}
}

func TestBillboardSamples(t *testing.T) {
	eachSample(t, "billboards", func(t *testing.T, s sample) {
		if !s.isRead(t, func(given map[string]string) (meaning string, _ *ingest.Report, _ error) {
			inventory, report, err := tryBillboards(t, s.data, billboardOptions(given))
			for i := 0; err == nil && i < len(inventory.Billboards); i++ {
				fields := fieldsOf(inventory, inventory.Billboards[i])
				delete(fields, "extras")
				meaning += fmt.Sprint(fields)
			}
			return meaning, report, err
		}) {
			return
		}
		inventory, _ := readBillboards(t, s.data, billboardOptions(pairs(s.says["options"])))
		for key, list := range s.says {
			if nth, isWant := strings.CutPrefix(key, "want"); isWant {
				site, _ := strconv.Atoi(nth)
				got := fieldsOf(inventory, inventory.Billboards[min(max(site, 1), len(inventory.Billboards))-1])
				for name, value := range pairs(list) {
					same(t, key+" "+name, got[name], value)
				}
			}
		}
	})
}

// audienceReading writes an audience as "2 people = total weight: local time@lat,lon …".
func audienceReading(t *testing.T, data string) reading {
	return func(given map[string]string) (string, *ingest.Report, error) {
		audience, report, err := tryAudience(t, data, audienceOptions(given))
		if err != nil {
			return "", report, err
		}
		meaning := fmt.Sprintf("%d %s = %.10g:", audience.People, audience.Unit, audience.TotalWeight())
		chunk := (*audience.Chunks.(*dataset.MemoryChunks))[0]
		for i, moment := range chunk.Time {
			meaning += fmt.Sprintf(" %sT%s@%.1f,%.1f", moment.Date(), moment.Clock(), chunk.Lat[i], chunk.Lon[i])
		}
		return meaning, report, nil
	}
}

func TestAudienceSamples(t *testing.T) {
	eachSample(t, "audiences", func(t *testing.T, s sample) {
		if read := audienceReading(t, s.data); s.isRead(t, read) {
			meaning, _, _ := read(pairs(s.says["options"]))
			same(t, "the meaning", meaning, s.says["want"])
		}
	})
}

// TestZoneSamples writes zones as "name@west,south,east,north …".
func TestZoneSamples(t *testing.T) {
	eachSample(t, "zones", func(t *testing.T, s sample) {
		var parts []string
		if s.isRead(t, func(map[string]string) (string, *ingest.Report, error) {
			zones, warnings, err := readZones(t, s.data, limits.Default())
			parts = nil
			for _, zone := range zones {
				box := zone.Shape.Polygons().Bound()
				parts = append(parts,
					fmt.Sprintf("%s@%.2f,%.2f,%.2f,%.2f", zone.Name, box.Left(), box.Bottom(), box.Right(), box.Top()))
			}
			return "", &ingest.Report{Warnings: warnings}, err
		}) {
			same(t, "the zones", strings.Join(parts, " "), s.says["want"])
		}
	})
}

func othersOf(others []dataset.ColumnImpressions) string {
	var all []string
	for _, other := range others {
		all = append(all, fmt.Sprintf("{%s %v %s}", other.Column, other.Count, other.Period))
	}
	return fmt.Sprint(all)
}
