package e2e

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/campaign"
	"zonereach/internal/plan"
)

// uploadLadder has eight billboards at $100 each, which are worth less and less: A1, B1, A2, B2 and so on.
func uploadLadder(server *apptest.Server) (datasetID string) {
	sheet := "id,vendor,name,format,lat,lon,price,price_period,impressions,impressions_period,fixed_cost\n"
	for i := range 8 {
		vendor := []string{"Alpha", "Bravo"}[i%2]
		id := fmt.Sprintf("%c%d", vendor[0], 1+i/2)
		sheet += fmt.Sprintf("%s,%s,Corner %s,Poster,%g,-74,90,4weeks,%d,4weeks,10\n", id, vendor, id, 40.7+0.01*float64(i), 9000-1000*i)
	}
	return server.Upload([]byte(sheet), nil, map[string]string{"name": "Ladder"}).ID
}

var nextMonth = time.Now().AddDate(0, 1, 0).Format(time.DateOnly)

func openTab(tab *browsertest.Tab, name string) {
	tab.Click("#campaign-bar a >> " + name)
	tab.Wait("#campaign-bar [aria-current] >> " + name)
	tab.Until(`document.readyState === "complete"`)
}

func markBillboards(tab *browsertest.Tab, status string, units ...string) {
	for _, unit := range units {
		tab.Click("[aria-label='Tick " + unit + "']")
	}
	tab.Choose("#status", status)
	tab.Click("#save-status")
	tab.Wait("[data-billboard=" + units[0] + "] .badge >> " + status)
	tab.Until(`document.readyState === "complete"`)
}

func workbookText(t *testing.T, file []byte, sheet string) string {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows(sheet)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(slices.Concat(rows...), "|")
}

func TestFromThreeOptionsToRevisedOrders(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	openDraft(server, tab, uploadLadder(server), object{"start_date": nextMonth})
	for _, budget := range []string{"400", "200", "600"} {
		tab.Fill("#budget", budget)
		wantText(t, solve(tab), "$"+budget)
	}
	tab.Wait(draftSaved)
	tab.WaitCount("#steering-line", 0)

	openTab(tab, "Versions")
	for version := range 3 {
		tab.Click(fmt.Sprintf("[data-version='%d'] [name=plan]", version+1))
	}
	tab.CheckAccessible("the versions")
	tab.Click("#offer")
	tab.Click("dialog button >> Open the proposal")
	wantText(t, tab.Text("#options"), "Option Good Better Best", "Cost $200 $400 $600",
		"In every option 2 2 2", "Only in Better and Best Corner A2 and Corner B2 – 2 2")
	tab.CheckAccessible("a proposal of options")
	tab.Click("#open-share")
	tab.Click("#publish")
	tab.Wait(".link-list >> Now shows version 2 (Good), version 1 (Better) and version 3 (Best), with prices")
	link := strings.TrimPrefix(tab.Value(".link-list input"), server.URL)
	client := tab.NewTab()

	// The client takes Better, without A2.
	openTab(tab, "Versions")
	tab.Click(".row-title >> Version 1")
	tab.Wait("#steering-line >> Keeps close to version 1")
	tab.Click("#tab-buy-list")
	tab.Click("[aria-label='Rule out Corner A2']")
	solve(tab)
	wantText(t, tab.Text("#view-summary"), "−1, +1")
	wantBought(t, latestPlan(server), "A1", "A3", "B1", "B2")
	tab.Wait(draftSaved)
	client.Go(link)
	client.Wait("#options >> Good Better Best")

	openTab(tab, "Booking")
	tab.Click("[data-approve] >> Approve version 4")
	tab.Wait("#tally >> 0 of 4 billboards booked")
	tab.Until(`document.readyState === "complete"`)
	tab.CheckAccessible("booking")
	markBillboards(tab, "Booked", "A1", "B1")
	markBillboards(tab, "Declined", "B2")
	tab.Click("#replace")
	wantText(t, tab.Text("#view-summary"), "−1, +1")
	replaced := latestPlan(server)
	wantBought(t, replaced, "A1", "A3", "B1", "B3")

	openTab(tab, "Booking")
	tab.Click("[data-approve] >> Approve version 5")
	tab.Wait("[data-billboard=B2] >> Declined and no longer in the plan")
	wantText(t, tab.Text("#tally"), "2 of 4 billboards booked")
	wantText(t, tab.Text(".order-table"), "Alpha Order 0002-1, revision 1 2", "Bravo Order 0002-2, revision 2 (1 added, 1 cancelled) 2")
	if sum := sumOf(t, tab.Texts(".order-table tbody .total")); sum != 400 || replaced.Result.Cost.Float() != sum {
		t.Errorf("the orders add up to %v, and the plan costs %s", sum, replaced.Result.Cost)
	}
	tab.Click("[aria-label='Download the order for Bravo']")
	order := tab.Downloaded("xlsx")
	wantText(t, workbookText(t, order, "Order"), "Order 0002-2, revision 2", "2 billboards for $200", "B1|", "B3|")
	wantText(t, workbookText(t, order, "Changes"), "2|Added|B3|Corner B3", "2|Cancelled|B2|Corner B2", "-$100.00")

	// Even a fresh start keeps what is booked, and leaves out what was declined.
	openTab(tab, "Plan")
	tab.Wait("#steering-line >> Keeps close to version 5, with 2 billboards booked")
	tab.Fill("#budget", "500")
	tab.Click("#steering-line button >> Start afresh")
	tab.Wait("#view-summary .verdict >> $500")
	tab.Wait("#steering-line >> Starts afresh")
	tab.WaitCount(outOfDate, 0)
	wantBought(t, latestPlan(server), "A1", "A3", "A4", "B1", "B3")
	tab.Wait(draftSaved)

	openTab(tab, "Proposal")
	tab.Click("#open-share")
	tab.Click("#publish")
	tab.Wait(".link-list >> Now shows version 6")
	client.Reload()
	client.Wait(".verdict >> $500")
	client.WaitCount("#options", 0)
}

// approved returns a campaign whose first version, of A1 and B1, is approved.
func approved(server *apptest.Server) *plan.Plan {
	first := server.Solve(object{"dataset_id": uploadLadder(server), "budget": 200, "name": "Spring"})
	server.Call(http.MethodPost, "/campaigns/"+first.CampaignID+"/approve", object{"plan_id": first.ID}).Expect(http.StatusOK)
	return first
}

func TestTwoPeopleNeverOverwriteEachOthersStatusesOrDetails(t *testing.T) {
	server, first := start(t, apptest.Options{})
	address := "/campaigns/" + approved(server).CampaignID
	second := first.NewTab()
	second.AllowError("status of 409")
	second.Go(address + "/booking")
	first.Go(address + "/booking")

	markBillboards(first, "Booked", "A1")
	second.Click("[aria-label='Tick A1']")
	second.Choose("#status", "Declined")
	second.Click("#save-status")
	second.Wait("dialog >> Someone else has changed this campaign")
	second.Click("dialog button >> Close")
	second.Wait("[data-billboard=A1] .badge >> Booked")
	second.Until(`document.readyState === "complete"`)

	first.Click("#edit-details")
	first.Fill("#advertiser", "Acme"+kb.Enter)
	first.Wait("h2 >> Orders for Acme")
	second.Click("#edit-details")
	second.Fill("#advertiser", "Acme Shoes"+kb.Enter)
	second.Wait("#details .field-error >> Someone else has changed")
	second.Click("#details button >> Save")
	second.Wait("h2 >> Orders for Acme Shoes")
}

func TestAHoldThatIsRunningOutLeadsTheList(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	held := approved(server)
	tab.Go("/campaigns/" + held.CampaignID + "/booking")
	tab.Click("#tick-all")
	tab.Choose("#status", "On hold")
	tab.Wait("#ticked >> Mark 2 billboards as")
	newYork, err := time.LoadLocation("America/New_York")
	if err != nil {
		t.Fatal(err)
	}
	tab.TabTo("[name=hold_until]")
	tab.Press(time.Now().In(newYork).AddDate(0, 0, 2).Format("01022006") + kb.Enter)
	tab.WaitCount(".placements .badge >> On hold", 2)

	server.Solve(object{"dataset_id": held.DatasetID, "budget": 100, "name": "Later"})
	tab.Go("/campaigns")
	wantText(t, tab.Text(".plan-table tbody tr"), "Spring", "0 of 2 booked", "A hold ends")
	tab.Click("a >> A hold ends")
	tab.WaitCount(".placements .badge >> On hold", 2)
}

func TestApprovingAwayWhatIsBookedAsksFirst(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	first := approved(server)
	address := "/campaigns/" + first.CampaignID
	server.Solve(object{"dataset_id": first.DatasetID, "campaign_id": first.CampaignID, "budget": 100})
	server.Call(http.MethodPost, address+"/statuses", object{"billboards": []string{"B1"}, "status": campaign.Booked}).Expect(http.StatusOK)
	tab.AllowError("status of 409")
	tab.Go(address + "/booking")
	tab.Click("[data-approve]")
	tab.Wait("dialog >> drops 1 booked billboard")
	tab.Click("dialog button >> Approve all the same")
	tab.Wait(".order-table tr >> Bravo Order 0002-2, revision 2 (1 cancelled) 0")
	tab.Click("[aria-label='Download the order for Bravo']")
	wantText(t, workbookText(t, tab.Downloaded("xlsx"), "Order"), "Every billboard of this order is cancelled")
}

func TestGoingOnFromAVersionAsksAboutUnsolvedWork(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	solve(tab)
	tab.Fill("#budget", "300")
	tab.Wait(draftSaved)
	own := tab.Path()
	tab.Go("/plans/" + latestPlan(server).ID)
	tab.Wait(".verdict")
	tab.Fill("#budget", "5")
	tab.Click("dialog button >> Start a new campaign")
	tab.Wait(draftSaved)
	tab.Go(strings.Replace(own, "campaigns", "drafts", 1))
	wantText(t, tab.Path()+" "+tab.Value("#budget"), own+" 300")
}

func TestPrintingSendsAVersionUnderTheReadersDate(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	solved := server.Solve(object{"dataset_id": uploadLadder(server), "budget": 200})
	// These are 25 hours apart, so one of them never has the date of UTC.
	for _, name := range []string{"Pacific/Pago_Pago", "Pacific/Kiritimati"} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		tab.SetTimezone(name)
		tab.Go("/plans/" + solved.ID + "/print")
		tab.Wait(".report-header >> on " + solved.CreatedAt.In(zone).Format("2 January 2006"))
	}
	tab.PDF()
	apptest.Await(t, "the version to be sent", func() bool {
		return apptest.Decode[campaign.Campaign](server.Call(http.MethodGet, "/campaigns/"+solved.CampaignID, nil)).Stage == campaign.Sent
	})
	openTab(tab, "Plan")
	tab.Wait("#steering-line >> Keeps close to version 1")
}
