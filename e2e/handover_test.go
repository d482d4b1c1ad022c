package e2e

import (
	"bytes"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

func TestEachExport(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200, "zones": westAndEast(5, 0)})
	solve(tab)
	fromMenu(tab, "export-menu", "CSV")
	wantText(t, string(tab.Downloaded("csv")), "East Station", "West Gate")
	fromMenu(tab, "export-menu", "decimal commas")
	wantText(t, string(tab.Downloaded("csv")), "E1;East Station;40,75;-73,97;East;00:00;24:00;100,00;9;")
	for format, mark := range map[string]string{"GeoJSON": `"Point"`, "KML": "<Placemark"} {
		fromMenu(tab, "export-menu", format)
		wantText(t, string(tab.Downloaded(strings.ToLower(format))), mark, "East Station", "West Gate", "Polygon")
	}

	fromMenu(tab, "export-menu", "Excel")
	book, err := excelize.OpenReader(bytes.NewReader(tab.Downloaded("xlsx")))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	wantText(t, strings.Join(book.GetSheetList(), "|"), "Summary", "Zones", "Buy list", "Assumptions")
}

// solveSample plans the sample city in hourly slots, which gives many bookings with awkward figures.
func solveSample(server *apptest.Server) *plan.Plan {
	request := sample.Request()
	request.DatasetID = apptest.Decode[plan.Draft](server.Call(http.MethodGet, "/drafts/sample", nil).Expect(http.StatusOK)).DatasetID
	request.SlotMinutes, request.Method = 60, "greedy"
	return server.Solve(request)
}

func sumOf(t *testing.T, texts []string) (sum float64) {
	t.Helper()
	for _, text := range texts {
		value, err := strconv.ParseFloat(strings.NewReplacer("$", "", ",", "").Replace(text), 64)
		if err != nil {
			t.Fatal(err)
		}
		sum += value
	}
	return sum
}

func TestAReadOnlyLink(t *testing.T) {
	server, tab := start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=correct horse battery"}})
	billboards, audience := townFiles()
	billboards = bytes.ReplaceAll(billboards, []byte(",100,"), []byte(",731.19,"))
	solved := server.Solve(asThePaper(object{"dataset_id": server.Upload(billboards, audience, nil).ID, "budget": 1987, "zones": westAndEast(5, 0)}))
	tab.Go("/plans/" + solved.ID)
	tab.Fill("[type=password]", server.Password+"\r")
	tab.Click("#campaign-bar a >> Proposal")
	tab.Click("#open-share")
	tab.Wait("#share >> with prices")
	tab.Click("#switch-prices")
	tab.Wait("#share >> without prices")
	tab.WaitCount(".report >> $", 0)
	tab.Click("#publish")
	tab.Wait(".link-list li >> without prices or notes")
	unpriced := strings.TrimPrefix(tab.Value(".link-list input"), server.URL)
	priced := "/s/" + apptest.Decode[plan.Link](server.Call(http.MethodPost, "/plans/"+solved.ID+"/links", nil)).Token
	tab.Reload()
	tab.Wait(".link-list li >> Always shows version 1, with prices")
	tab.Click(".link-list button >> Copy")
	tab.Wait("#share >> Link copied")
	tab.CheckAccessible("the panel for links")

	client := browsertest.Open(t, server.URL)
	client.Go(priced)
	client.Wait(".verdict >> costs $1,462.")
	client.Go(unpriced)
	client.Wait(".verdict >> Reaches 14 people")
	client.Wait("#map canvas")
	client.CheckAccessible("a shared plan")
	client.WaitCount("main a:not(.leaflet-container a), nav", 0)
	fetched := browsertest.Eval[[]string](client, `performance.getEntriesByType("resource").map(entry => new URL(entry.name).pathname)`)
	if slices.ContainsFunc(fetched, func(path string) bool { return !strings.HasPrefix(path, "/static/") }) {
		t.Errorf("the shared page fetched %v", fetched)
	}

	stranger := apptest.NewClient(t, server.URL)
	html := stranger.Send(stranger.NewRequest(http.MethodGet, unpriced, nil)).Expect(http.StatusOK).Body
	if leak := regexp.MustCompile(`\$|USD|731\.19|1,?462\.38|\b1,?987\b|East Bridge|plan 1|` + solved.ID).Find(html); leak != nil {
		t.Errorf("the page with prices hidden holds %q", leak)
	}

	tab.Click(".link-list button >> Revoke")
	tab.Click("dialog button >> Revoke")
	tab.Wait("#publish")
	client.AllowError("status of 404")
	client.Reload()
	client.Wait("h1 >> Not found")
	client.Go(priced)
	client.Wait(".verdict")
}

func TestResultsCanBeReadOnAPhone(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := solveSample(server).ID
	tab.Resize(375, 740)
	for path, content := range map[string]string{
		"/plans/" + id:                        ".verdict",
		"/plans/" + id + "/print":             ".key-figures",
		"/plans/" + id + "/orders":            ".order-table",
		"/plans":                              ".plan-table",
		"/compare?plan=" + id + "&plan=" + id: "#compared-figures",
	} {
		tab.Go(path)
		tab.Wait(content)
		if width := browsertest.Eval[int](tab, "document.documentElement.scrollWidth"); width > 375 {
			t.Errorf("%s is %d pixels wide", path, width)
		}
	}
	tab.Go("/plans/" + id)
	if top := tab.Within(".verdict", 0, 1).Y; top > 400 {
		t.Errorf("the result's sentence ends %g pixels down the page", top)
	}
	tab.CheckAccessible("the planner on a phone")
}
