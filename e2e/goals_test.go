package e2e

import (
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

// openMarket opens a new draft on two vendors that share the number 7.
func openMarket(t *testing.T) (*apptest.Server, *browsertest.Tab) {
	t.Helper()
	const sheet = `id,vendor,name,lat,lon,price,price_period,impressions,impressions_period
7,Alpha,Pier Gate,40.750,-74.010,1000,4weeks,90000,4weeks
A-8,Alpha,Market St,40.755,-73.990,1000,4weeks,70000,4weeks
7,Bravo,East Station,40.750,-73.970,800,4weeks,80000,4weeks
B-9,Bravo,East Bridge,40.760,-73.950,3000,4weeks,5000,4weeks
`
	server, tab := start(t, apptest.Options{})
	tab.Go("/campaigns/new?dataset=" + server.Upload([]byte(sheet), nil, map[string]string{"population": "200000"}).ID)
	tab.Wait(mapLoaded)
	return server, tab
}

func TestATargetFindsTheLeastCost(t *testing.T) {
	_, tab := openMarket(t)
	tab.Fill("#budget", "1,900")
	tab.Choose("#goal", "Reach")
	tab.WaitCount("#budget", 0)
	tab.Click("#solve >> Find cheapest plan")
	tab.Wait("#target-error >> Enter a share")
	tab.Fill("#target", "90%")
	wantText(t, solve(tab), "The target of 90% cannot be reached. The most that was found is")
	tab.Fill("#target", "2")
	wantText(t, solve(tab), "for $800.")
	wantText(t, howItWasMade(tab), "no plan reaches the target for less")
	tab.CheckAccessible("a target")

	tab.Wait(draftSaved)
	tab.Reload()
	tab.Wait("#target-unit >> %")
	wantText(t, tab.Value("#target"), "2")
	tab.Wait(".verdict >> $800")
	tab.WaitCount(outOfDate, 0)
	tab.Choose("#goal", "Spend")
	tab.Fill("#budget", "1,900")
	wantText(t, solve(tab), "for $1,800.")
}

func TestAPlanForRepeatsShowsHowOftenItIsSeen(t *testing.T) {
	_, tab := openMarket(t)
	tab.Fill("#budget", "1,900")
	tab.Click("#brief summary")
	tab.Click("#add-rule")
	tab.Click("#rule-menu button >> Seen at least")
	tab.Fill("[aria-label='Times seen']", "2")
	wantText(t, solve(tab), "By a rough estimate,", "see it twice or more.")
	tab.WaitCount(".times-seen .bar", 4)
	tab.Wait("[data-key-figure=effective_reach] >> Reach 2+")
}

func TestAPastedBuyIsScoredAndItsRivalOpensAsAPlan(t *testing.T) {
	_, tab := openMarket(t)
	tab.Choose("#goal", "Score a buy")
	tab.AllowError("status of 422")
	tab.Fill("#unit-text", "Kind regards")
	tab.Wait("dialog .notice >> No unit number of this dataset")
	tab.Click("dialog button >> Cancel")
	tab.Until(`document.querySelector("#goal").value === "spend"`)

	tab.Choose("#goal", "Score a buy")
	tab.Fill("#unit-text", "We can offer #7, b9 and Z-40 for $3,500.")
	tab.Wait("dialog .notice >> Not in this dataset: Z-40.")
	tab.Wait("#units-status >> Pick the vendor of 1 number.")
	tab.Wait("dialog button[value=score]:disabled")
	tab.CheckAccessible("the paste box")
	tab.Choose("#units-found select", "Alpha · Pier Gate")
	tab.Fill("#package-price", "3,500")
	tab.Click("dialog button >> Score this buy")
	wantText(t, tab.Text("#view-summary .verdict"), "for $3,500.")
	tab.Wait("#edit-buy >> 2 billboards")
	tab.Wait(".comparisons >> The same money reaches")
	tab.Wait(".comparisons >> The same reach costs $1,800")
	tab.CheckAccessible("a scored buy")

	tab.Click(".comparisons li:first-child button")
	tab.Wait("#view-summary .verdict >> for $2,800.")
	wantText(t, tab.Value("#goal")+" "+tab.Value("#budget"), "spend 3,500")
	tab.WaitCount(outOfDate, 0)
}

func TestThePasteBoxLocksInAndMarksAsSold(t *testing.T) {
	_, tab := openMarket(t)
	tab.Click("#open-inventory")
	tab.Click("#paste-units")
	tab.Upload("#unit-file", "buy.csv", []byte("No.,Vendor,Unit\n1,Bravo,7\n2,Alpha,A-8\n"))
	tab.Wait("#units-status >> 2 billboards found.")
	tab.Click("dialog button >> Mark as sold")
	tab.WaitCount("#inventory-rows tr >> Not available", 2)
	tab.Click("#paste-units")
	tab.Fill("#unit-text", "B-9")
	tab.Wait("#units-status >> 1 billboard found.")
	tab.Click("dialog button >> Lock in")
	tab.Fill("#budget", "10k")
	wantText(t, solve(tab), "for $4,000.")
}

func TestTermsAndTheFeeGoFromTheBriefToTheOrders(t *testing.T) {
	_, tab := openMarket(t)
	tab.Fill("#budget", "2,530")
	tab.Click("#brief summary")
	tab.Click("#add-term")
	tab.Click("#term-menu button >> A vendor’s discount")
	tab.Fill("[aria-label=Discount]", "125")
	tab.Click("#solve")
	tab.Wait("#term-list .field-error >> Enter a share from 0 to 100.")
	tab.Fill("[aria-label=Discount]", "25")
	tab.Fill("[aria-label^='Spend at rate card']", "2k")
	tab.Click("#add-term")
	tab.Click("#term-menu button >> The agency’s fee")
	wantText(t, solve(tab), "for $2,530.")
	tab.WaitCount(outOfDate, 0)
	howItWasMade(tab)
	for figure, want := range map[string]string{"rate_card": "$2,800", "saving": "$500", "net_media": "$2,300", "agency_fee": "$230"} {
		wantText(t, tab.Text("[data-figure="+figure+"] .number"), want)
	}
	tab.CheckAccessible("terms")
	tab.Fill("#budget", "900")
	solve(tab)
	tab.Wait("#net-cost >> This plan does not reach the deal with Alpha.")
	tab.Fill("#budget", "2,530")

	tab.Fill("#flight_days", "42")
	solve(tab)
	tab.Wait("#view-summary .notice >> How does Alpha bill a flight of 42 days?")
	tab.Click("#view-summary .notice button >> In whole periods")
	tab.Until(`document.querySelector("[aria-label='How it bills']").value === "whole_periods"`)
	tab.Wait("#view-summary .verdict")

	tab.Fill("#flight_days", "28")
	solve(tab)
	tab.Click("#campaign-bar a >> Proposal")
	tab.Wait("article >> Media is $2,800 at rate card, less a saving of $500: $2,300 net.")
	tab.Go(strings.Replace(tab.Path(), "/print", "/orders", 1))
	tab.Wait(".order-table tr >> Alpha 2 $2,000.00 $500.00 $1,500.00")
}
