package e2e

import (
	"archive/zip"
	"bytes"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

func TestAVendorsGridIsCorrectedSavedAndPlanned(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	grid, err := os.ReadFile("testdata/vendor-grid.csv")
	if err != nil {
		t.Fatal(err)
	}
	sendFiles(tab, "vendor-grid.csv", grid, nil)
	tab.Wait("#billboards-price-rule >> $12,500 per 4 weeks is $12,500 for a 28-day flight")
	tab.Wait("#billboards-preview td >> Canal St, N/S")
	tab.CheckAccessible("the review")

	tab.Choose("#billboards-column-name", "Face")
	tab.WaitCount("#billboards-preview td >> Canal St", 0)
	tab.Reload()
	if taken := tab.Value("#billboards-column-name"); taken != "Face" {
		t.Errorf("after a reload, the name is taken from %q", taken)
	}
	tab.Choose("#billboards-price-period", "A week")
	tab.Wait("#billboards-price-rule >> $12,500 a week is $50,000")
	tab.Choose("#billboards-price-period", "As the file says")
	saveReview(tab)

	tab.Click("a >> Start a plan")
	tab.Fill("#budget", "20500")
	tab.Click("#solve")
	tab.Wait(".verdict >> Delivers 2,832,896 impressions in 28 days for $20,500.")
}

func TestQuestionsAreSettledInTheReview(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sendFiles(tab, "rates.csv", []byte("id,lat,lon,Gross Rate,Net Rate\nA1,40.7190,-74.0021,1500,1200\n"), []byte(twoPassersBy))
	tab.Wait("[data-question=column] button >> Gross Rate")
	tab.CheckAccessible("a question")
	tab.Click("#review-save")
	tab.Until(`document.activeElement.id === "review-questions"`)

	tab.Click("[data-question=column] button >> Net Rate")
	tab.Click("#billboards-problem button >> A week")
	tab.Wait("#billboards-price-rule >> $1,200 a week is $4,800 for a 28-day flight")
	tab.Choose("#billboards-digital", "All static")
	tab.Wait(reviewed)
	tab.Fill("#billboards-probability", "120"+kb.Tab)
	tab.Wait(".field-error >> up to 100")
	tab.Click("#review-save")
	tab.Until(`document.activeElement.id === "billboards-probability"`)
	tab.Fill("#billboards-probability", "35")

	stored := string(server.Call(http.MethodGet, "/datasets/"+saveReview(tab)+"/billboards", nil).Body)
	if want := `"price":1200,"price_period":"week","probability":0.35,"digital":false`; !strings.Contains(stored, want) {
		t.Errorf("stored %s, want %s", stored, want)
	}
}

func TestMissingColumnsAndPricesAreAskedFor(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	sendFiles(tab, "sites.csv", []byte("id,lat,other\nA1,40.7190,-74\n"), []byte("lat,lon,time\n40.7190,-74.0021,2026-05-04 08:10\n"))
	tab.Choose("#billboards-ask-lon-column", "other")
	tab.Fill("#billboards-ask-price", "500"+kb.Enter)
	tab.Click("#billboards-problem button >> A day")
	tab.Wait("#billboards-price-rule >> $500 a day is $14,000 for a 28-day flight")
	tab.Click("#audience-problem button >> Count each row as one trip")
	tab.Wait("#review-overview >> 1 billboard · 1 trip, 1 point")
}

func TestDatesAndTheTimeZoneCanBeChanged(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sendFiles(tab, "sites.csv", []byte(twoBillboards), []byte("person_id,lat,lon,time\nann,40.7190,-74.0021,03/04/2026 08:10\n"))
	tab.Wait("[data-question=meaning]")
	tab.Choose("#audience-date-order", "day_first")
	tab.WaitCount("[data-question]", 0)
	tab.Wait(reviewed)
	if zone := tab.Value("#review-timezone"); zone != "America/New_York" {
		t.Errorf("the time zone suggested is %s", zone)
	}
	if d := storedDataset(server, saveReview(tab)); d.From.String() != "2026-04-03" || d.Timezone != "America/New_York" {
		t.Errorf("stored %v in %s", d.From, d.Timezone)
	}
}

func TestSkippedRowsAreListedAndCancelDeletesTheUpload(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	sendFiles(tab, "sites.csv", []byte(twoBillboards+"A3,40.7580,-73.9855,call us,week\n"), nil)
	tab.Wait("#billboards-card >> 2 of 3 rows used")
	tab.Wait("#billboards-skipped td >> call us")
	tab.Click("#billboards-skipped a >> Download")
	if list := string(tab.Downloaded("csv")); !strings.Contains(list, "sites.csv,4,") {
		t.Errorf("the list is %q", list)
	}

	review := tab.Path()
	tab.Click("#review-cancel")
	tab.WaitCount(".dataset-table tbody tr", 1)
	tab.AllowError("status of 404")
	tab.Go(review)
	tab.Wait("h1 >> Upload not found")
}

// pickInReview presses a button that asks for a file, and gives it one.
func pickInReview(tab *browsertest.Tab, button, name, text string) {
	tab.Click(button)
	tab.Upload("#review-picker", name, []byte(text))
}

func TestAnUnreadableFileIsSwappedWithoutLosingAnswers(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sendFiles(tab, "rates.csv", []byte("id,lat,lon,Rate\nA1,40.7190,-74.0021,1200\n"), []byte("%PDF-1.7\n\x00\x01"))
	tab.Click("#billboards-problem button >> 2 weeks")
	tab.Wait("#billboards-price-rule >> $1,200 per 2 weeks")
	tab.Click("#audience-problem button >> Leave out")
	tab.Wait("#audience-card >> Left out")
	tab.Click("#billboards-card button >> Leave out")
	tab.Wait("#question-general >> Put one back")
	tab.CheckAccessible("a review with every file left out")
	tab.Click("#billboards-card button >> Put back")
	tab.Wait("#review-overview")
	pickInReview(tab, "#audience-card button >> Choose another file", "people.csv", twoPassersBy)
	tab.Wait("#review-overview >> 2 people")
	pickInReview(tab, "button >> Add a billboard file", "bravo.csv", "id,lat,lon,Weekly rate\nB1,40.75,-73.98,500\n")
	tab.Wait("#review-overview >> 2 billboards from 2 vendors")
	if boards := storedBillboards(server, saveReview(tab)); boards["A1"].PricePeriod != "2weeks" || boards["B1"].Vendor != "Bravo" {
		t.Errorf("stored %+v", boards)
	}
}

func TestSwappedFilesAreRecognised(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	sendFiles(tab, "people.csv", []byte(twoPassersBy), []byte(twoBillboards))
	tab.Wait("#billboards-problem >> This looks like an audience")
	tab.Click("#billboards-problem button >> Swap it")
	tab.Wait("#review-overview >> 2 billboards · 2 people")
}

func TestAReplacementTakesTheFilesOwnVendorsWhenAskedTo(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	both := "Vendor,Unit,Lat,Long,Weekly rate\nAlpha,1,40.70,-74,100\nBravo,2,40.71,-74,200\n"
	id := server.Upload([]byte(both), nil, nil).ID
	tab.Go("/datasets/" + id + "/vendor?vendor=Alpha")
	sendVendorFiles(tab, vendorFile{"all.csv", strings.Replace(both, "200", "250", 1)})
	tab.Click("[data-question=check] button:nth-child(2)")
	tab.Wait("#review-changes >> 0 new, 1 changed, 0 gone.")
}

func TestEverySheetAndRowIsAccountedForAndLettersCanBePutRight(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, text := range map[string]string{
		"rates.csv": "Spring rates\nid,name,lat,lon,Weekly rate\nA1,\xa3\xf3d\x9f,40.7,-74,100\n", "terms.pdf": "%PDF-1.7\n\x00\x01",
	} {
		member, _ := archive.Create(name)
		_, _ = member.Write([]byte(text))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	sendFiles(tab, "all.zip", packed.Bytes(), nil)
	tab.Wait("#billboards-unread >> terms.pdf")
	tab.Click("#billboards-other-rows summary")
	tab.Wait("#billboards-other-rows td >> above the header")
	tab.Choose("#billboards-encoding", "windows-1250")
	tab.Wait("#billboards-preview td >> Łódź")
	tab.CheckAccessible("a review with parts that were not read")
}

func TestMarkupInFilesAndNamesStaysText(t *testing.T) {
	const markup = `<img src=x id=injected>'&amp;`
	_, tab := start(t, apptest.Options{})
	staysText := func(selector string) {
		t.Helper()
		tab.Wait(selector + " >> " + markup)
		if browsertest.Eval[bool](tab, `document.querySelector("#injected") !== null`) {
			t.Errorf("%s took text for markup", selector)
		}
	}
	sendFiles(tab, "a.csv", []byte("id,name,lat,lon,price,price_period,"+markup+"\n"+
		"A1,"+markup+",40.7190,-74.0021,1200,week,x\nA2,b,40.7359,-73.9911,"+markup+",week,y\n"), nil)
	staysText("#billboards-preview td")
	staysText("#billboards-skipped td")
	staysText("#billboards-column-name")
	tab.Fill("#review-name", markup)
	id := saveReview(tab)
	staysText("h1")
	staysText("dd")
	tab.Go("/datasets")
	staysText(".row-title")
	tab.Click("[popovertarget=menu-" + id + "]")
	tab.Click("button >> Delete")
	staysText("dialog h2")
}
