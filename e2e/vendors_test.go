package e2e

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/dataset"
)

type vendorFile struct{ name, text string }

// threeVendors have their own headers and periods, and two of them a unit 100.
var threeVendors = []vendorFile{
	{"alpha.csv", "Vendor Inventory #,Location Description,Media Type,Latitude,Longitude,4 Week Rate,A18+ Weekly Impressions,Status\n" +
		"100,Canal St,Poster,40.7190,-74.0021,1400,80000,Available\n101,Union Sq,Poster,40.7359,-73.9911,1600,110000,Available\n102,Harlem,Poster,40.8116,-73.9465,900,70000,Booked\n"},
	{"bravo rates.csv", "Unit,Address,Format,Lat,Long,Weekly cost,4 Week Impressions\n" +
		"100,Grand St,Poster,40.7205,-74.0005,310,560000\n7,Astoria,Bulletin,40.7644,-73.9235,400,650000\n"},
	{"coast.csv", "Panel ID,Name,Format,Lat,Lng,Monthly Rate,Weekly Impressions\nbk-1,Nostrand Ave,Digital Kiosk,40.6691,-73.9505,450,21000\n"},
}

// alphaNewPrices changes one price, drops unit 102 and adds 103.
var alphaNewPrices = vendorFile{"update.csv", strings.NewReplacer(",1400,", ",1250,", "102,Harlem,Poster,40.8116", "103,Inwood,Poster,40.8677").Replace(threeVendors[0].text)}

// sendVendorFiles goes from an upload form to the review.
func sendVendorFiles(tab *browsertest.Tab, files ...vendorFile) {
	for _, file := range files {
		tab.Upload("#billboards-file", file.name, []byte(file.text))
		tab.Wait(".drop-zone >> " + file.name)
	}
	tab.Click("#upload-send")
	tab.Wait(reviewed)
}

// uploadVendors saves the files as one dataset, each under a vendor named after it, and leaves the tab on the dataset's page.
func uploadVendors(tab *browsertest.Tab, files ...vendorFile) (datasetID string) {
	tab.Go("/datasets/new")
	sendVendorFiles(tab, files...)
	return saveReview(tab)
}

// replaceVendor saves a vendor's new file, and leaves the tab on the dataset's page.
func replaceVendor(tab *browsertest.Tab, datasetID, vendor string, file vendorFile) {
	tab.Go("/datasets/" + datasetID)
	tab.Click(`tr[data-vendor="` + vendor + `"] a >> Replace file`)
	sendVendorFiles(tab, file)
	saveReview(tab)
}

func storedBillboards(server *apptest.Server, datasetID string) map[string]dataset.Listing {
	boards := map[string]dataset.Listing{}
	for _, board := range apptest.Decode[struct{ Billboards []dataset.Listing }](server.Call(http.MethodGet, "/datasets/"+datasetID+"/billboards", nil)).Billboards {
		boards[board.ID] = board
	}
	return boards
}

func TestThreeVendorsBecomeOneDatasetAndOneSendsNewPrices(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	tab.Go("/datasets/new")
	sendVendorFiles(tab, threeVendors...)
	tab.Wait("#review-overview >> 6 billboards from 3 vendors")
	tab.WaitCount("[data-question]", 0)
	tab.Wait("#billboards-card >> Booked")
	tab.Wait("#billboards2-price-rule >> $400 a week is $1,600")
	tab.CheckAccessible("the review of several files")
	tab.Fill("#billboards3-vendor", "Coast Media"+kb.Tab)
	tab.Choose("#billboards3-price-period", "4 weeks")
	tab.Wait("#billboards3-price-rule >> $450 per 4 weeks")
	id := saveReview(tab)
	if got := tab.Texts("#dataset-vendors tbody th"); !slices.Equal(got, []string{"Alpha alpha.csv", "Bravo bravo rates.csv", "Coast Media coast.csv"}) {
		t.Errorf("the vendors are %q", got)
	}

	tab.Click("a >> Add a vendor")
	sendVendorFiles(tab, alphaNewPrices)
	tab.Click("#review-save")
	tab.Until(`document.activeElement.id === "review-questions"`)
	tab.CheckAccessible("a question with answers")
	tab.Click("[data-question=whose_file] button >> Add it as a new vendor")
	tab.Wait("#review-changes >> 3 new")
	tab.Click("#billboards-chosen button >> Undo them")
	tab.Click("[data-question=whose_file] button >> Replace the 3 billboards")
	tab.WaitCount("[data-question]", 0)
	tab.Wait("#billboards-vendor-rule >> This replaces the 3 billboards of Alpha.")
	tab.Wait("#review-changes >> 1 new, 1 changed, 1 gone.")
	tab.Wait("#review-changes tr >> Gone Alpha 102 · Harlem")
	tab.Wait("#review-changes tr >> $1,400 → $1,250 per 4 weeks")
	tab.CheckAccessible("the review of a change")
	if boards := storedBillboards(server, id); boards["100"].Price != 140_000 {
		t.Fatal("the change was stored before it was saved")
	}
	saveReview(tab)
	tab.Wait(".toast >> 1 billboard changed")
	if boards := storedBillboards(server, id); boards["100"].Price != 125_000 || boards["Bravo:100"].VendorUnit != "100" || boards["bk-1"].PricePeriod != "4weeks" {
		t.Errorf("stored %+v", boards)
	}

	replaceVendor(tab, id, "Bravo", vendorFile{"other.csv", "id,lat,lon,Weekly rate,Weekly impressions\n8,40.75,-73.98,500,90000\n"})
	tab.Wait(".toast >> 1 billboard added, 2 billboards removed")
}

func TestASavedDatasetIsCorrectedAndNobodyIsOverwritten(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := uploadVendors(tab, threeVendors...)
	tab.Click("tr[data-vendor=Bravo] button >> Correct")
	tab.CheckAccessible("a vendor's correction")
	tab.Choose("#correct-price-period", "4 weeks")
	tab.Click("dialog button >> Save")
	tab.Wait("tr[data-vendor=Bravo] >> $400 per 4 weeks")

	tab.Fill("#billboard-search", "bravo 100")
	tab.Click("#billboard-matches button >> Grand St")
	tab.Fill("#billboard-price", "1.200"+kb.Enter)
	tab.Wait("dialog .field-error")
	tab.Fill("#billboard-price", "$1.2k")
	tab.Choose("#billboard-available", "Sold or not available")
	tab.Click("dialog button >> Save")
	tab.Wait("tr[data-vendor=Bravo] >> 2 1 $1,200 per 4 weeks")

	server.Call(http.MethodPatch, "/datasets/"+id, `{"vendor": "Coast", "price_period": "week"}`).Expect(http.StatusOK)
	tab.AllowError("status of 409")
	tab.Click("button >> Correct all")
	tab.Choose("#correct-price-period", "A day")
	tab.Click("dialog button >> Save")
	tab.Wait("dialog .notice >> changed meanwhile")
	tab.Click("dialog button >> Reload")
	tab.Wait("tr[data-vendor=Coast] >> $450 a week")

	tab.Click("tr[data-vendor=Coast] [popovertarget]")
	tab.Click("button >> Remove this vendor")
	tab.Click("dialog button >> Remove vendor")
	tab.Wait("h2 >> 5 billboards from 2 vendors")
	if boards := storedBillboards(server, id); boards["100"].PricePeriod != "4weeks" || boards["100"].Price != 140_000 {
		t.Errorf("stored %+v", boards)
	}
}

func TestChoicesAreOfferedAgain(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	const london = "Site ID,Latitude,Longitude,Gross Rate,Net Rate\nL1,51.5074,-0.1278,1500,1200\n"
	sendFiles(tab, "london.csv", []byte(london), nil)
	tab.Click("[data-question=column] button >> Net Rate")
	tab.Click("#billboards-problem button >> 2 weeks")
	tab.Choose("#review-currency", "GBP")
	tab.Wait("#billboards-price-rule >> £1,200 per 2 weeks")
	if d := storedDataset(server, saveReview(tab)); d.Currency != "GBP" || d.Timezone != "Europe/London" {
		t.Errorf("stored %+v", d)
	}

	sendFiles(tab, "london.csv", []byte(strings.Replace(london, "1200", "£1100", 1)), nil)
	tab.Wait("#billboards-remembered >> Price: the column “Net Rate”")
	tab.Click("button >> Use the same choices")
	tab.Wait("#billboards-price-rule >> £1,100 per 2 weeks")
	tab.WaitCount("#billboards-remembered", 0)
	saveReview(tab)
	tab.Wait("h1 >> london (2)")
}

func TestListedRatesAttributesAndTheGapBetweenFixesAreShown(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	people := "person_id,lat,lon,time,gender,age\n"
	for who := range 60 {
		for _, clock := range []string{"08:00", "08:20"} {
			people += strings.Join([]string{"p" + strings.Repeat("x", who), "40.719,-74.0021,2026-05-04 " + clock, []string{"f", "m"}[who%2], []string{"18-34", "35-54", "55+"}[who%3]}, ",") + "\n"
		}
	}
	sendFiles(tab, "dayparts.csv", []byte("id,lat,lon,start,end,Weekly rate,Facing\nA,40.719,-74.0021,07:00,10:00,800,N\n"), []byte(people))
	tab.Wait("#billboards-price-rule >> is $400 for a 28-day flight")
	tab.Choose("#billboards-rates-are", "listed_hours")
	tab.Wait("#billboards-price-rule >> is $3,200 for a 28-day flight")
	tab.Wait("#billboards-card h3 >> Facing")
	tab.Click("#audience-attributes label >> gender")
	tab.Wait(reviewed)
	id := saveReview(tab)
	tab.Wait("#audience-facts dd >> Typically 20 minutes, which is too far apart")
	tab.Wait("dd >> 1 with a facing, 0 with a viewing distance")
	tab.Click("button >> Set the population")
	tab.Fill("#correct-population-size", "1.5m"+kb.Enter)
	tab.Wait("#audience-facts dd >> 1,500,000 people")
	if d := storedDataset(server, id); len(d.Attributes) != 1 || d.Attributes[0].Name != "age" {
		t.Errorf("stored %+v", d.Attributes)
	}
}

func TestMarkupInAVendorsNameStaysText(t *testing.T) {
	const markup = `<img src=x id=injected>'&amp;`
	server, tab := start(t, apptest.Options{})
	id := server.Upload([]byte(threeVendors[0].text), nil, map[string]string{"vendor": markup}).ID
	staysText := func(selector string) {
		t.Helper()
		tab.Wait(selector + " >> " + markup)
		if browsertest.Eval[bool](tab, `document.querySelector("#injected") !== null`) {
			t.Errorf("%s took text for markup", selector)
		}
	}
	tab.Go("/datasets/" + id)
	staysText("#dataset-vendors th")
	tab.Fill("#billboard-search", "canal")
	staysText("#billboard-matches button")
	tab.Click("a >> Replace file")
	staysText("h1")
	sendVendorFiles(tab, vendorFile{markup + ".csv", alphaNewPrices.text})
	staysText("#review-changes td")
	staysText(".review-file-name")
}
