package campaign

import (
	"encoding/json"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Settle says what the vendors' answers ask of a request on the dataset's latest inventory. It is nil where that is
// nothing, as for a buy, which is scored as it is given.
func (a *Approval) Settle(request *plan.Request, inventory *dataset.Inventory) *plan.Settled {
	if a == nil || a.DatasetID != request.DatasetID || len(request.Buy) > 0 {
		return nil
	}
	settled := &plan.Settled{Kept: []plan.Kept{}, Declined: []string{}}
	for _, placement := range a.Placements {
		kept := plan.Kept{BillboardID: placement.BillboardID, Hours: placement.OnAir.Hours}
		switch {
		case placement.Status == Declined:
			settled.Declined = append(settled.Declined, placement.BillboardID)
		case placement.Status == Booked:
			kept.IsBooked, kept.Agreed = true, a.agreedPrice(placement, request, inventory)
			settled.Kept = append(settled.Kept, kept)
		case request.KeepsOrdered:
			settled.Kept = append(settled.Kept, kept)
		}
	}
	if len(settled.Kept)+len(settled.Declined) == 0 {
		return nil
	}
	return settled
}

var priceFields = []dataset.CorrectedField{
	dataset.FieldPrice, dataset.FieldPricePeriod, dataset.FieldRatesAre, dataset.FieldFixedCost,
}

// agreedPrice is nil where the planner has corrected the price since, which is how a vendor's final word is entered.
func (a *Approval) agreedPrice(placement Placement, request *plan.Request, inventory *dataset.Inventory) *plan.AgreedPrice {
	for _, c := range inventory.Corrections {
		isOfVendor := c.BillboardID == "" && dataset.SameName(c.Vendor, inventory.PresentName(placement.Vendor))
		isOwn := isOfVendor || c.BillboardID == placement.BillboardID
		if isOwn && c.At.After(a.PricedAt) && slices.Contains(priceFields, c.Field) {
			return nil
		}
	}
	agreed := placement.Agreed
	if request.FlightDays != placement.OnAir.FlightDays {
		agreed.PackageShare = nil
	}
	return &agreed
}

// Replacement is the approved version's request, to be solved with all that is not declined kept, so that it spends
// only what the declined billboards have freed. The inventory is the dataset's latest.
func (a *Approval) Replacement(approved *plan.Plan, inventory *dataset.Inventory) (*plan.Request, error) {
	if a.Tally().Declined == 0 {
		return nil, fault.New(fault.Conflict, "nothing_declined",
			"No billboard of the approved version is declined, so there is none to replace.")
	}
	text, err := json.Marshal(approved.Request)
	if err != nil {
		return nil, err
	}
	text, _ = plan.FollowRenames(text, inventory.RenamesAfter(approved.DatasetRevision))
	var request plan.Request
	if err := json.Unmarshal(text, &request); err != nil {
		return nil, err
	}
	if len(request.Buy) > 0 {
		request = plan.SpendInstead(approved.Result.Cost).AppliedTo(request)
	}
	request.Name, request.CampaignID, request.KeepsOrdered = "", approved.CampaignID, true
	request.Method, request.Revises, request.ReviseWithin = problem.Auto, approved.ID, new(0.0)
	listed, placements := inventory.Positions(), a.placementsOn(approved.DatasetID)
	isGone := func(ref plan.SlotRef) bool {
		_, isListed := listed[ref.BillboardID]
		return !isListed || placements[ref.BillboardID].Status == Declined
	}
	request.Include, request.Exclude = slices.DeleteFunc(request.Include, isGone), slices.DeleteFunc(request.Exclude, isGone)
	return &request, nil
}
