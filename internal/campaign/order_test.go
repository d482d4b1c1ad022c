package campaign

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

type bought struct {
	id, vendor string
	cost       dataset.Cents
}

func approveAll(before *Approval, renames []dataset.Rename, boards ...bought) (*Approval, *plan.BuyList) {
	version := &plan.Plan{DatasetID: "d", Request: plan.Request{FlightDays: 28}, Result: &plan.Result{}}
	inventory := &dataset.Inventory{Renames: renames}
	for i, b := range boards {
		inventory.Billboards = append(inventory.Billboards, dataset.Billboard{ID: b.id, Offers: []dataset.Offer{{}}})
		version.Result.Billboards = append(version.Result.Billboards, plan.ChosenBillboard{ID: b.id, Number: i + 1, Vendor: b.vendor})
		version.Result.Slots = append(version.Result.Slots, plan.Slot{BillboardID: b.id, Window: dataset.WholeDay, Cost: b.cost})
	}
	list := plan.NewBuyList(version, inventory)
	issued := len(cmp.Or(before, &Approval{}).Orders)
	newNumber := func() string {
		issued++
		return fmt.Sprint("0007-", issued)
	}
	return Approve(before, Version{version, list, inventory}, newNumber, Signature{At: time.Now()}), list
}

func TestAnOrdersChangesLeadFromItsFirstTotalToItsLast(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		var approval *Approval
		var list *plan.BuyList
		firstTotals, last := map[string]dataset.Cents{}, map[string]Order{}
		for range 6 {
			var boards []bought
			for i := range 6 {
				if random.IntN(3) > 0 {
					boards = append(boards, bought{fmt.Sprint(i), []string{"Alpha", "Bravo", ""}[i%3], dataset.Cents(100 + random.IntN(8)/7)})
				}
			}
			approval, list = approveAll(approval, nil, boards...)
			for _, order := range Orders(list, approval) {
				was, isKnown := last[order.Vendor]
				if !isKnown {
					firstTotals[order.Vendor], was = order.Total, order
				}
				total := firstTotals[order.Vendor]
				for _, change := range order.Changes {
					total += change.Difference
				}
				isRevised := len(order.Changes) > len(was.Changes)
				if total != order.Total || order.Number != was.Number || isRevised != (order.Revision == was.Revision+1) {
					t.Fatalf("after %+v comes %+v", was, order)
				}
				last[order.Vendor] = order
			}
		}
	}
}

func TestARenamedVendorKeepsTheirOrder(t *testing.T) {
	first, _ := approveAll(nil, nil, bought{"1", "Alpha", 100}, bought{"2", "Bravo", 100})
	second, _ := approveAll(first, []dataset.Rename{{From: "Alpha", To: "Alpha Outdoor"}},
		bought{"4", "Alpha Outdoor", 100}, bought{"2", "bravo", 100}, bought{"3", "Coast", 100})
	var got string
	for _, issue := range second.Orders {
		got += fmt.Sprintf("%s %s/%d; ", issue.Vendor, issue.Number, issue.Revision)
	}
	if want := "Alpha Outdoor 0007-1/2; Bravo 0007-2/1; Coast 0007-3/1; "; got != want {
		t.Errorf("got %s", got)
	}
}
