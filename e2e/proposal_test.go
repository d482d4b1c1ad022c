package e2e

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"math"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/plan"
)

func pdfPages(tab *browsertest.Tab) int { return pagesOf(tab.PDF()) }

func pagesOf(pdf []byte) int { return len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)) }

func greyPNG(t *testing.T, width, height int) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))); err != nil {
		t.Error(err)
	}
	return file.Bytes()
}

// solveTwoVendors buys three of four faces. Alpha and Bravo both have a unit 7, and Alpha's takes $250 of production.
func solveTwoVendors(server *apptest.Server, request object) *plan.Plan {
	const sheet = `id,vendor,name,address,format,lat,lon,price,price_period,impressions,impressions_period,fixed_cost,Our deal
7,Alpha,Pier Gate,1 Pier St,Poster,40.750,-74.010,613,4weeks,90000,4weeks,250,521.05
8,Alpha,,22 Market St,Bulletin,40.755,-73.990,431,4weeks,70000,4weeks,0,366.35
7,Bravo,East Station,3 East St,Poster,40.750,-73.970,727,4weeks,50000,4weeks,0,617.95
9,Bravo,East Bridge,4 East St,Poster,40.760,-73.970,5000,4weeks,1000,4weeks,0,4250
`
	request["dataset_id"], request["budget"], request["start_date"] = server.Upload([]byte(sheet), nil, nil).ID, 2153, "2027-03-01"
	request["places"] = []object{{"name": "Pier store", "lat": 40.751, "lon": -74.010}}
	return server.Solve(request)
}

func TestTheProposalTakesItsDetailsAndItsAppendixAddsUp(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	solved := solveTwoVendors(server, object{"zones": westAndEast(5, 0)})
	tab.Go("/plans/" + solved.ID)
	tab.Wait("#view-summary .spend-bars >> Alpha 2 billboards $1,294 64%")
	tab.Click("#tab-buy-list")
	tab.Wait(".buy-list >> Pier Gate West Alpha · Poster · 364 ft from Pier store")
	tab.Wait(".buy-list .billboard-link >> 22 Market St")

	tab.Click("#campaign-bar a >> Proposal")
	tab.Click("#edit-details")
	tab.Fill("#agency", "Cancelled")
	tab.Upload("#logo-file", "logo.png", greyPNG(t, 30, 10))
	tab.Wait("#details img")
	tab.Click("#cancel-details")
	tab.Click("#edit-details")
	tab.WaitCount("#details img", 0)
	if agency := tab.Value("#agency"); agency != "" {
		t.Errorf("the cancelled edit %q is back", agency)
	}
	tab.Fill("#advertiser", markup)
	tab.Fill("#campaign", "Spring launch")
	tab.Fill("#notes", "Posters go up a week early.")
	tab.Upload("#logo-file", "notes.png", []byte("no picture"))
	tab.Wait("#details .field-error >> is not a picture")
	tab.Upload("#logo-file", "logo.png", greyPNG(t, 3000, 1000))
	tab.Wait("#details img")
	tab.CheckAccessible("the details of a proposal")
	tab.Click("#details button >> Save")
	tab.Wait(".report h1 >> Spring launch")
	tab.Until(`document.querySelector(".report .report-logo").naturalWidth === 540`)
	wantText(t, tab.Text(".report"), "Posters go up a week early.", "1 Mar – 28 Mar 2027", "Spend by format", "estimates, not quotes")
	wantText(t, tab.Text(".report .verdict"), "$132 of the $2,153 budget (6.1%) is not spent.")
	tab.Wait(".report-details >> The brief Budget $2,153 Stores Pier store")
	tab.WaitCount(".report >> seed", 0)
	tab.WaitCount(".report-kicker *", 0)
	tab.WaitCount(".bookings", 0)
	short := pdfPages(tab)

	tab.Click("#with-appendix")
	tab.WaitCount(".bookings tbody tr", 3)
	if rows, pins := tab.Texts(".bookings tbody td:first-child"), tab.Texts(".static-pin text"); !slices.Equal(rows, pins) {
		t.Errorf("the rows are numbered %v, and the pins %v", rows, pins)
	}
	for column, want := range map[string]float64{".cost": solved.Result.Cost.Float(), ".adds": math.Round(solved.Result.Influence)} {
		rows, total := sumOf(t, tab.Texts(".bookings tbody "+column)), sumOf(t, tab.Texts(".bookings tfoot "+column))
		if math.Abs(rows-want) > 1e-6 || total != want {
			t.Errorf("the column %s adds up to %v under a total of %v, want %v", column, rows, total, want)
		}
	}
	tab.CheckAccessible("the proposal")
	if long := pdfPages(tab); short > 2 || long != short+1 {
		t.Errorf("the PDF has %d pages, and %d with its appendix", short, long)
	}
	tab.Click("a >> Hide prices")
	tab.Wait("a >> Show prices")
	tab.WaitCount(".report >> $", 0)
}

func TestALargeProposalKeepsToThreePagesAndGivesNoAdvice(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	long := func(name string, i int) string {
		return fmt.Sprint(name, i, " ", strings.Repeat("with a very long name ", 4))[:85] + "…"
	}
	billboards, audience := []byte("id,name,vendor,format,lat,lon,price,price_period\n"), []byte("person_id,lat,lon,time\n")
	for i := range 300 {
		lat, lon := 40.748+float64(i%15)*0.0006, -74.01+float64(i/15)*0.004
		billboards = fmt.Appendf(billboards, "B%d,%s,%s,%s,%g,%g,100,4weeks\n", i, long("Face ", i), long("Vendor ", i%12), long("Format ", i%9), lat, lon)
		audience = fmt.Appendf(audience, "p%d,%g,%g,2026-05-04 08:10\n", i, lat, lon)
	}
	var zones, rules, locks, exclusions, stores, filters []object
	for i := range 20 {
		zones = append(zones, zoneAt(-74.01+float64(i)*0.004, object{"name": long("Zone ", i), "min_influence": 500}))
		rules = append(rules, object{"name": long("Rule ", i), "measure": "billboards", "max": 290 + i})
		locks = append(locks, object{"billboard_id": fmt.Sprint("B", i), "start": "03:00"})
		exclusions = append(exclusions, object{"billboard_id": fmt.Sprint("B", 299-i)})
		stores = append(stores, object{"name": long("Store ", i), "lat": 40.75, "lon": -74.01 + float64(i)*0.004})
		filters = append(filters, object{"column": "price", "max": 1000 + i})
	}
	solved := server.Solve(object{
		"dataset_id": server.Upload(billboards, audience, nil).ID, "name": long("Plan ", 1) + long("Plan ", 2), "budget": 20000, "method": "greedy",
		"slot_minutes": 60, "weekdays": []string{"mon"}, "zones": collection(zones...), "rules": rules, "include": locks,
		"exclude": exclusions, "places": stores, "only": filters,
	})
	server.Call(http.MethodPut, "/plans/"+solved.ID+"/proposal", object{
		"advertiser": long("Advertiser ", 1), "agency": long("Agency ", 1), "logo": "data:image/png;base64," + base64.StdEncoding.EncodeToString(greyPNG(t, 200, 200)),
		"notes": strings.Repeat("A\n", plan.MaxNotesLines-1) + strings.Repeat("word ", (plan.MaxNotesLength-2*plan.MaxNotesLines)/5),
	}).Expect(http.StatusOK)
	tab.Go("/plans/" + solved.ID + "/print")
	text := tab.Text(".report")
	for _, warning := range solved.Result.Warnings {
		wantText(t, text, warning.Caveat)
		if advice := strings.TrimSpace(strings.TrimPrefix(warning.Message, warning.Caveat)); advice != "" && strings.Contains(text, advice) {
			t.Errorf("the client is told %q", advice)
		}
	}
	wantText(t, text, "17 more minimums are not met", "And 15 more zones", "9 others", "The audience covers only 1 day")
	if pages := pdfPages(tab); pages > 3 {
		t.Errorf("the PDF has %d pages", pages)
	}
	tab.Click("#with-appendix")
	tab.WaitCount(".detail-map .static-pin", len(solved.Result.Billboards))
}

func TestTheProposalsMapHasStreetsOnlyWhenTilesLoad(t *testing.T) {
	var broken atomic.Bool
	stub := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		if broken.Load() {
			http.Error(w, "no tiles today", http.StatusServiceUnavailable)
		} else {
			_, _ = w.Write(greyPNG(t, 256, 256))
		}
	}))
	t.Cleanup(stub.Close)
	server, tab := start(t, apptest.Options{Args: []string{"-tiles", stub.URL + "/{z}/{x}/{y}.png"}})
	id := solveTwoVendors(server, object{}).ID
	const credit = `a[href="https://www.openstreetmap.org/copyright"] >> OpenStreetMap`
	tab.Go("/plans/" + id)
	tab.Wait(credit)
	tab.Go("/plans/" + id + "/print")
	tab.Wait(credit)
	tab.Until(`document.querySelector("image[href]") && !document.querySelector("image:not([href])")`)

	tab.AllowError("status of 503")
	broken.Store(true)
	tab.Reload()
	browsertest.Eval[bool](tab, `window.print = () => { window.printed = true }, true`)
	tab.Click("#print")
	tab.Until(`window.printed && !document.querySelector("image[href]")`)
	tab.WaitCount(credit, 0)
	tab.WaitCount(".static-pin", 3)
}

func TestEachVendorGetsAnOrder(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	solved := solveTwoVendors(server, object{})
	tab.Go("/campaigns/" + solved.CampaignID + "/versions")
	tab.Click(".plan-table [popovertarget]")
	tab.Click(".menu a >> Orders")
	tab.Click("#edit-details")
	tab.Fill("#advertiser", "Acme Shoes")
	tab.Fill("#agency", "North Star\r")
	tab.Wait("h2 >> Acme Shoes")
	if sum := sumOf(t, tab.Texts(".order-table tbody .total")); sum != solved.Result.Cost.Float() {
		t.Errorf("the orders add up to %v, and the plan costs %s", sum, solved.Result.Cost)
	}
	tab.CheckAccessible("the orders")

	tab.Click("[aria-label='Download the order for Alpha']")
	book, err := excelize.OpenReader(bytes.NewReader(tab.Downloaded("xlsx")))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows("Order")
	text := strings.Join(slices.Concat(rows...), "|")
	wantText(t, text, "Advertiser: Acme Shoes", "7|Pier Gate|Poster|1 Mar 2027|28 Mar 2027|Every day|All day|$613.00|per 4 weeks|4 weeks|$613.00|$250.00|$863.00", "$1,294.00")
	if err != nil || strings.Contains(text, "Bravo") || strings.Contains(text, "East") {
		t.Errorf("Alpha's order is %s (%v)", text, err)
	}

	tab.Click("a >> Download all")
	file := tab.Downloaded("zip")
	if archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file))); err != nil || len(archive.File) != 2 || archive.File[1].Name != "order-bravo.xlsx" {
		t.Errorf("the zip is %v (%v)", archive, err)
	}

	server.Call(http.MethodPatch, "/datasets/"+solved.DatasetID, object{"billboards": []object{{"id": "8", "price": 400}}}).Expect(http.StatusOK)
	tab.Reload()
	tab.Wait(".notice >> The dataset has changed")
	tab.Wait(".order-table tr >> Alpha 2 $1,044.00 $250.00 $1,294.00")

	// Another campaign is offered the agency, and never the advertiser.
	tab.Go("/plans/" + server.Solve(solved.Request).ID + "/orders")
	tab.Click("#edit-details >> Add advertiser")
	if got := tab.Value("#advertiser") + "|" + tab.Value("#agency"); got != "|North Star" {
		t.Errorf("the advertiser and agency offered are %q", got)
	}
}

func TestALinkHidesPricesInRulesSpendsAndNotesAndIsShortOnAPhone(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	solved := solveTwoVendors(server, object{
		"fixed_costs": "charged", "spacing_m": 50, "only": []object{{"column": "Our deal", "max": 987}},
		"rules": []object{
			{"name": "Cap of 1777", "each": "vendor", "measure": "spend", "max": 1777},
			{"name": "Under 1777", "measure": "billboards", "max": 3},
			{"where": []object{{"column": "price", "min": 719}}, "measure": "spend", "min": 1999},
		},
	})
	server.Call(http.MethodPut, "/plans/"+solved.ID+"/proposal", object{"notes": "All for $2,153."}).Expect(http.StatusOK)
	link := "/s/" + apptest.Decode[plan.Link](server.Call(http.MethodPost, "/plans/"+solved.ID+"/links", object{"hide_prices": true}).Expect(http.StatusCreated)).Token
	html := server.Send(server.NewRequest(http.MethodGet, link, nil)).Expect(http.StatusOK).Body
	withoutDrawings := regexp.MustCompile(`(?s)<svg.*?</svg>`).ReplaceAll(html, nil)
	if leak := regexp.MustCompile(`\$|USD|Our deal|\b(613|431|727|863|250|987|719|1,?777|1,?999|1,?294|2,?021|2,?153|132|521\.05)\b`).Find(withoutDrawings); leak != nil {
		t.Errorf("the page with prices hidden holds %q", leak)
	}
	wantText(t, string(html), "At most 3 billboards", "Billboards by vendor")
	tab.Go("/plans/" + solved.ID + "/print?prices=hide&share=link")
	tab.Click("#switch-notes >> Show notes")
	tab.Wait(".report-notes >> All for $2,153.")
	tab.Click("#publish")
	tab.Wait(".link-list li >> Now shows version 1, without prices.")
	tab.Go(strings.TrimPrefix(tab.Value(".link-list input"), server.URL))
	tab.Wait(".report-notes >> All for $2,153.")
	tab.Go("/plans/" + solved.ID + "/print")
	tab.Wait(".report >> Cap of 1777")
	tab.WaitCount(".report >> Our deal", 0)

	tab.Resize(375, 740)
	tab.Go(link)
	tab.Wait("#map canvas")
	tab.CheckAccessible("a shared plan on a phone")
	if size := browsertest.Eval[[2]int](tab, "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"); size[0] > 375 || size[1] > 3*740 {
		t.Errorf("on a phone, the page is %v", size)
	}
}
