package ingest_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
)

// vendorFile is one of the files in testdata/vendors-*.txt. Each starts with "== name", and lines that start with "> " say
// what to give (options), what the first billboard or the nth must be (want, want2), and what is said (warns, notes, refused).
type vendorFile struct {
	name, data string
	says       map[string]string
}

func vendorFiles(t *testing.T) []vendorFile {
	paths, err := filepath.Glob("testdata/vendors-*.txt")
	must(t, err)
	var files []vendorFile
	for _, path := range paths {
		text, err := os.ReadFile(path)
		must(t, err)
		for _, block := range strings.Split("\n"+string(text), "\n== ")[1:] {
			name, rest, _ := strings.Cut(block, "\n")
			file := vendorFile{name: strings.TrimSuffix(filepath.Base(path), ".txt") + "/" + name, says: map[string]string{}}
			for line := range strings.Lines(rest) {
				if said, found := strings.CutPrefix(line, "> "); found {
					key, value, _ := strings.Cut(strings.TrimSpace(said), ": ")
					file.says[key] = value
				} else {
					file.data += line
				}
			}
			files = append(files, file)
		}
	}
	return files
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

// withOptions sets options by the names that a form and a doubt's answers use.
func withOptions(t *testing.T, options ingest.BillboardOptions, given map[string]string) ingest.BillboardOptions {
	t.Helper()
	texts := map[string]*string{
		"currency": &options.Currency, "vendor": &options.Vendor, "timezone": &options.Timezone, "size_unit": &options.SizeUnit,
		"hemisphere": &options.Hemisphere, "price_period": (*string)(&options.PricePeriod), "impressions_period": (*string)(&options.ImpressionsPeriod),
		"rates_are": (*string)(&options.RatesAre), "date_order": (*string)(&options.DateOrder), "zero_prices": (*string)(&options.ZeroPrices),
		"coordinate_order": (*string)(&options.CoordinateOrder), "decimal_mark": (*string)(&options.DecimalMark),
	}
	chosen := columns{}
	for name, header := range options.Columns {
		chosen[name] = header
	}
	for name, value := range given {
		number, _ := strconv.ParseFloat(value, 64)
		switch column, isColumn := strings.CutPrefix(name, "columns."); {
		case isColumn:
			chosen[column] = value
		case name == "price":
			options.Price = new(dataset.Cents(100 * number))
		case name == "probability":
			options.Probability = &number
		case texts[name] != nil:
			*texts[name] = value
		default:
			t.Fatalf("there is no option %s", name)
		}
	}
	options.Columns = chosen
	return options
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
		"others": fmt.Sprint(offer.OtherImpressions), "vendor": b.Vendor, "format": b.Format, "available": fmt.Sprint(!b.Unavailable),
		"from": orNone(b.AvailableFrom), "to": orNone(b.AvailableTo), "facing": orNone(b.Facing), "view": short(b.ViewM), "digital": orNone(b.Digital),
		"size": short(b.WidthM) + "x" + short(b.HeightM), "loop": short(b.SpotS) + "/" + short(b.LoopS), "probability": short(b.Probability),
		"slot": offer.String(), "slots": fmt.Sprint(len(b.Offers)), "extras": strings.Join(inventory.ExtraColumns, ","),
	}
}

func TestVendorsFiles(t *testing.T) {
	for _, file := range vendorFiles(t) {
		t.Run(file.name, func(t *testing.T) {
			options := withOptions(t, ingest.BillboardOptions{}, pairs(file.says["options"]))
			inventory, report, err := tryBillboards(t, file.data, options)
			if want := phrases(file.says["refused"]); len(want) > 0 {
				refused(t, err, want[0], want[1:]...)
				return
			}
			must(t, err)
			for key, list := range file.says {
				if nth, isWant := strings.CutPrefix(key, "want"); isWant {
					site, _ := strconv.Atoi(nth)
					got := fieldsOf(inventory, inventory.Billboards[min(max(site, 1), len(inventory.Billboards))-1])
					for name, value := range pairs(list) {
						same(t, key+" "+name, got[name], value)
					}
				}
			}
			warns(t, report.Warnings, phrases(file.says["warns"])...)
			for _, phrase := range phrases(file.says["notes"]) {
				if !strings.Contains(fmt.Sprint(report.Notes), phrase) {
					t.Errorf("the notes %v do not say %q", report.Notes, phrase)
				}
			}
		})
	}
}

func TestEveryAnswerSettlesItsDoubt(t *testing.T) {
	answered := 0
	for _, file := range vendorFiles(t) {
		options := withOptions(t, ingest.BillboardOptions{}, pairs(file.says["options"]))
		_, report, _ := tryBillboards(t, file.data, options)
		for _, doubt := range report.Doubts {
			for _, answer := range doubt.Answers {
				answered++
				_, after, err := tryBillboards(t, file.data, withOptions(t, options, answer.Options))
				if err != nil && fault.From(err).Code == "bad_option" {
					t.Errorf("%s: %q is refused: %v", file.name, answer.Label, err)
				} else if slices.ContainsFunc(after.Doubts, func(left ingest.Doubt) bool { return left.Message == doubt.Message }) {
					t.Errorf("%s: after %q, it still says %q", file.name, answer.Label, doubt.Message)
				}
			}
		}
	}
	if answered == 0 {
		t.Error("no file raised a doubt that has an answer")
	}
}
