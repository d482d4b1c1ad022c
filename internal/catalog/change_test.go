package catalog

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"strings"
	"sync"
	"testing"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
)

func forVendor(datasetID, vendor string) Options {
	return Options{DatasetID: datasetID, BillboardOptions: BillboardOptions{Vendor: vendor}}
}

func vendorsOf(summary *dataset.Summary) string {
	var names []string
	for _, vendor := range summary.Vendors {
		names = append(names, fmt.Sprintf("%s %d", vendor.Name, vendor.Billboards))
	}
	return strings.Join(names, ", ")
}

func TestChangesAtOnceAllCountUnlessTheyNameARevision(t *testing.T) {
	c := open(t)
	first, err := c.Import(asServer(t), spool(t, c, boards, ""), Options{})
	must(t, err)
	atOnce := func(revision *int) (refused int) {
		var people sync.WaitGroup
		errs := make([]error, 6)
		for i := range errs {
			files, options := spool(t, c, boards, ""), forVendor(first.ID, fmt.Sprintf("V%d %t", i, revision == nil))
			options.Revision = revision
			people.Go(func() { _, errs[i] = c.Import(asServer(t), files, options) })
		}
		people.Wait()
		for _, err := range errs {
			if errors.Is(err, db.ErrDatasetChanged) {
				refused++
			} else {
				must(t, err)
			}
		}
		return refused
	}
	without, with := atOnce(nil), atOnce(new(6))
	if d, err := c.Summary(asServer(t), first.ID); err != nil || without != 0 || with != 5 || d.Revision != 7 || d.Billboards != 8 {
		t.Errorf("%d and %d were refused, leaving %+v, %v", without, with, d, err)
	}
}

func TestAChangeThatChangesNothingMakesNoRevision(t *testing.T) {
	c := open(t)
	first, err := c.Import(asServer(t), spool(t, c, boards, points), Options{Population: new(50.0)})
	must(t, err)
	_, err = c.Import(asServer(t), spool(t, c, boards, ""), Options{DatasetID: first.ID, Answers: "suggested"})
	must(t, err)
	same, err := c.Correct(asServer(t), first.ID, Patch{Name: new("Renamed"), Request: revise.Request{PricePeriod: "day"}})
	if err != nil || same.Revision != 0 || same.Name != "Renamed" {
		t.Fatalf("got %+v, %v", same, err)
	}
	if d, err := c.Correct(asServer(t), first.ID, Patch{Population: new(0.0)}); err != nil || d.Revision != 1 || d.Population != 0 || d.People != 2 {
		t.Errorf("got %+v, %v", d, err)
	}
}

func TestAVendorTakesTheDatasetsCurrencyUnlessItNamesAnother(t *testing.T) {
	c := open(t)
	first, err := c.Import(asServer(t), spool(t, c, boards+"B,10,2,call us,day\n", ""), Options{BillboardOptions: BillboardOptions{Currency: "EUR", Vendor: "Alpha"}})
	must(t, err)
	_, err = c.Import(asServer(t), spool(t, c, strings.Replace(boards, "24", "£24", 1), ""), forVendor(first.ID, "Bravo"))
	if !fault.Is(err, fault.Unusable) || !strings.Contains(err.Error(), "The dataset's prices are in EUR") {
		t.Errorf("pounds gave %v", err)
	}
	hasOldWarning := func(d *Changed) bool { return strings.Contains(fmt.Sprint(d.Warnings), "call us") }
	if d, err := c.Import(asServer(t), spool(t, c, boards, ""), forVendor(first.ID, "Bravo")); err != nil || d.Currency != "EUR" || !hasOldWarning(d) {
		t.Errorf("got %+v, %v", d, err)
	}
	if d, err := c.Import(asServer(t), spool(t, c, strings.Replace(boards, "24", "25", 1), ""), forVendor(first.ID, "Alpha")); err != nil || hasOldWarning(d) {
		t.Errorf("a replaced file's warning stayed: %+v, %v", d, err)
	}
}

func choose(t *testing.T, c *Catalog, id string, choices map[string]string) *Review {
	t.Helper()
	_, err := c.ChooseForUpload(id, choices)
	must(t, err)
	return awaitUpload(t, c, id, Ready).Review
}

// suggestedIn returns the options that answer a review's only question.
func suggestedIn(t *testing.T, review *Review, code string) map[string]string {
	t.Helper()
	if len(review.Questions) != 1 || review.Questions[0].Code != code || !review.Questions[0].Answers[0].Suggested {
		t.Fatalf("got %+v and %+v, want the question %s", review.Problem, review.Questions, code)
	}
	return review.Questions[0].Answers[0].Options
}

func TestEachTableOfAZipHasItsOwnReviewAndItsChoicesAreOfferedAgain(t *testing.T) {
	c := open(t)
	const unclear = "Unit,Lat,Long,Rate\n1,11,1,24000\n2,12,1,24000\n"
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, member := range [][2]string{{"rates/alpha_prices_2026.csv", boards}, {"contacts.csv", "Name,Phone\nAnn,555\n"}, {"bravo.csv", unclear}, {"alpha old.csv", boards}} {
		writer, err := archive.Create(member[0])
		must(t, err)
		_, err = writer.Write([]byte(member[1]))
		must(t, err)
	}
	must(t, archive.Close())
	upload, err := c.BeginUpload(asServer(t), Files{Billboards: []*SpooledFile{spoolAs(t, c, "Spring.zip", packed.String())}}, Options{})
	must(t, err)
	review := awaitUpload(t, c, upload.ID, Ready).Review
	if len(review.Files) != 3 || review.Files[0].Problem != nil || review.Files[1].Problem.Code != "price_period_needed" {
		t.Fatalf("got %+v", review)
	}
	if review = choose(t, c, upload.ID, map[string]string{"files.1.price_period": "week"}); review.Problem.Code != NeedsAnswer {
		t.Fatalf("got %+v", review.Problem)
	}
	review = choose(t, c, upload.ID, suggestedIn(t, review, "same_billboards"))
	if review.Problem != nil || vendorsOf(review.Dataset) != "Alpha 1, Bravo 2" || review.Dataset.Name != "Spring" || review.Files[0].Inventory.Billboards[0].Offers[0].Period != "day" {
		t.Fatalf("got %+v", review.Dataset)
	}
	_, err = c.SaveUpload(upload.ID)
	must(t, err)
	saved := awaitUpload(t, c, upload.ID, Saved).DatasetID

	upload, err = c.BeginUpload(asServer(t), spool(t, c, strings.Replace(unclear, "24", "30", 1), ""), Options{DatasetID: saved})
	must(t, err)
	offered := map[string]string{}
	for name, text := range awaitUpload(t, c, upload.ID, Ready).Review.Billboards.Remembered {
		offered["files.0."+name] = text
	}
	review = choose(t, c, upload.ID, suggestedIn(t, choose(t, c, upload.ID, offered), "whose_file"))
	if review.Problem != nil || review.Billboards.Vendor != "Bravo" || review.Changes.Counts != (revise.Counts{Changed: 1}) || review.Billboards.Remembered != nil {
		t.Fatalf("with %v, got %+v and %+v", offered, review, review.Billboards)
	}
}

func TestEachSheetOfAWorkbookIsAVendorWithItsOwnHeadersAndPeriod(t *testing.T) {
	c, book := open(t), excelize.NewFile()
	for _, sheet := range []struct {
		name string
		rows [][]any
	}{
		{"Read me", [][]any{{"Rates hold until March"}}},
		{"Alpha", [][]any{{"Unit", "Lat", "Long", "Weekly cost"}, {1, 10.5, 1.5, 70}, {2, 10.6, 1.5, 70}}},
		{"Bravo", [][]any{{"4 Week Rate", "Panel ID", "Latitude", "Longitude"}, {400, 1, 10.7, 1.5}}},
	} {
		_, err := book.NewSheet(sheet.name)
		must(t, err)
		for i, row := range sheet.rows {
			must(t, book.SetSheetRow(sheet.name, fmt.Sprint("A", i+1), &row))
		}
	}
	packed, err := book.WriteToBuffer()
	must(t, err)
	summary, err := c.Import(asServer(t), Files{Billboards: []*SpooledFile{spoolAs(t, c, "Spring.xlsx", packed.String())}}, Options{})
	must(t, err)
	d, err := c.Dataset(asServer(t), summary.ID)
	must(t, err)
	if first, last := d.Inventory.Listing(0), d.Inventory.Listing(2); vendorsOf(&summary.Summary) != "Alpha 2, Bravo 1" ||
		first.PricePeriod != dataset.PerWeek || last.PricePeriod != dataset.PerFourWeeks || last.ID != "Bravo:1" || last.VendorUnit != "1" {
		t.Errorf("got %s, from %+v to %+v", vendorsOf(&summary.Summary), first, last)
	}
}

func TestAReviewThatIsOutOfDateIsShownAgainInsteadOfSaved(t *testing.T) {
	c := open(t)
	first, err := c.Import(asServer(t), spool(t, c, boards, ""), Options{})
	must(t, err)
	upload, err := c.BeginUpload(asServer(t), spool(t, c, boards+"B,10,2,24,day\n", ""), Options{DatasetID: first.ID, BillboardOptions: BillboardOptions{UnnamedVendor: true}})
	must(t, err)
	awaitUpload(t, c, upload.ID, Ready)
	_, err = c.Correct(asServer(t), first.ID, Patch{Request: revise.Request{Billboards: []revise.BillboardRequest{{ID: "A", Price: new(dataset.Cents(1))}}}})
	must(t, err)
	_, err = c.SaveUpload(upload.ID)
	must(t, err)
	if again := awaitUpload(t, c, upload.ID, Ready); again.Error.Code != "dataset_changed" || again.Review.Changes.Counts != (revise.Counts{Added: 1}) {
		t.Fatalf("got %+v", again)
	}
	_, err = c.SaveUpload(upload.ID)
	must(t, err)
	awaitUpload(t, c, upload.ID, Saved)
}

func TestChoicesChangeACopyOfTheOptions(t *testing.T) {
	first, err := (&Options{}).With(map[string]string{"files.1.columns.price": "Net", "files.1.price_period": "week", "probability": "0.25", "files.1.digital": "no"})
	must(t, err)
	want := map[string]string{"columns.price": "Net", "columns.price_period": "", "price_period": "week", "probability": "0.25", "digital": "false",
		"columns.probability": "", "columns.digital": ""}
	second, err := first.With(map[string]string{"files.1.price_period": "", "files.1.digital": "", "probability": ""})
	must(t, err)
	if got := textsOf(first.ForFile(1)); !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := textsOf(second.ForFile(1)); !maps.Equal(got, map[string]string{"columns.price": "Net"}) {
		t.Errorf("got %v", got)
	}
	for _, name := range []string{"files.100.vendor", "files.-1.vendor", "files.0", "files.0.name", "price.net", "columns.", ""} {
		if _, err := first.With(map[string]string{name: "1"}); !fault.Is(err, fault.Malformed) {
			t.Errorf("%q gave %v", name, err)
		}
	}
}

func TestAVendorIsNamedAfterTheInnermostNameThatSaysAnything(t *testing.T) {
	for names, want := range map[[2]string]string{
		{"alpha-new-prices.csv", ""}:              "Alpha",
		{"Clear_Channel avails Q3 2026.xlsx", ""}: "Clear Channel",
		{"vendors.xlsx", "JCDecaux"}:              "JCDecaux",
		{"all.zip", "2026/örn.xlsx: Sheet1"}:      "Örn",
		{"inventory (2).csv.gz", ""}:              "inventory (2)",
	} {
		if got := vendorAfter(names[0], names[1]); got != want {
			t.Errorf("%q: got %q, want %q", names, got, want)
		}
	}
}
