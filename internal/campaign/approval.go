package campaign

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// Approval is the version that is being booked, with each billboard's status and each vendor's order.
type Approval struct {
	PlanID     string    `json:"plan_id"`
	DatasetID  string    `json:"dataset_id"`
	Currency   string    `json:"currency"`
	ApprovedAt time.Time `json:"approved_at"`
	ApprovedBy string    `json:"approved_by"`
	// PricedAt is when the version was solved.
	PricedAt time.Time `json:"priced_at"`
	// Placements are the version's in order of number, and then those declined in earlier ones.
	Placements []Placement `json:"placements"`
	Orders     []Issue     `json:"orders"`
}

// Approving asks for a version to be approved.
type Approving struct {
	Revision *int   `json:"revision"`
	PlanID   string `json:"plan_id"`
	// ChangeBooked confirms that booked billboards may be cancelled, moved or paid more for.
	ChangeBooked bool `json:"change_booked"`
}

// Signature says who made a change, and when. By is "" on a server without accounts.
type Signature struct {
	By string
	At time.Time
}

// ErrNotApproved refuses what only an approved campaign has.
var ErrNotApproved = fault.New(fault.Conflict, "not_approved",
	"No version of this campaign is approved yet. Approve one, and its billboards can be booked.")

// Version is a solved plan with its buy list, and its dataset's latest inventory.
type Version struct {
	*plan.Plan
	List   *plan.BuyList
	Latest *dataset.Inventory
}

// Approve moves on from the approval before, which may be nil. A billboard that is ordered as before keeps its status.
func Approve(before *Approval, version Version, newOrderNumber func() string, by Signature) *Approval {
	before = cmp.Or(before, &Approval{})
	after := &Approval{
		PlanID: version.ID, DatasetID: version.DatasetID, Currency: version.Currency,
		ApprovedAt: by.At, ApprovedBy: by.By, PricedAt: version.CreatedAt, Placements: []Placement{},
	}
	earlier := before.placementsOn(version.DatasetID)
	for _, line := range version.List.Lines {
		placement := Placement{Item: newItem(&version.Request, line), Standing: newStanding(Requested, nil, by)}
		placement.Vendor, placement.Agreed = version.Latest.PresentName(line.Vendor), version.Request.AgreedPriceOf(line)
		if was, known := earlier[line.ID]; known && (was.Status == Declined || was.OnAir.equal(placement.OnAir)) {
			placement.Standing = was.Standing
		}
		delete(earlier, line.ID)
		after.Placements = append(after.Placements, placement)
	}
	for _, placement := range before.Placements {
		if _, isLeft := earlier[placement.BillboardID]; isLeft && placement.Status == Declined {
			placement.Replaced = true
			after.Placements = append(after.Placements, placement)
		}
	}
	after.issueOrders(before, version.Latest.PresentName, newOrderNumber)
	return after
}

// placementsOn is empty for another dataset, whose identifiers name other billboards.
func (a *Approval) placementsOn(datasetID string) map[string]Placement {
	placements := map[string]Placement{}
	if a.DatasetID == datasetID {
		for _, placement := range a.Placements {
			placements[placement.BillboardID] = placement
		}
	}
	return placements
}

// CheckKeepsBooked refuses an approval that takes back a billboard which was booked before, or pays more for it.
func (a *Approval) CheckKeepsBooked(before *Approval) error {
	if before == nil {
		return nil
	}
	var lost, dearer, problems []string
	var rise dataset.Cents
	kept := a.placementsOn(before.DatasetID)
	for _, was := range before.Placements {
		switch now := kept[was.BillboardID]; {
		case was.Status != Booked:
		case now.Status != Booked:
			lost = append(lost, format.Quote(was.Unit))
		case now.Total > was.Total:
			dearer, rise = append(dearer, format.Quote(was.Unit)), rise+now.Total-was.Total
		}
	}
	count := func(units []string) string { return format.Count(len(units), "booked billboard", "booked billboards") }
	if lost != nil {
		problems = append(problems, "drops "+count(lost)+", or changes the dates or hours: "+format.List(lost, 8))
	}
	if dearer != nil {
		problems = append(problems, "pays "+rise.Format(a.Currency)+" more for "+count(dearer)+": "+format.List(dearer, 8))
	}
	if problems == nil {
		return nil
	}
	return fault.New(fault.Conflict, "changes_booked", "This version %s. Approve another, or confirm that this is meant%s.",
		strings.Join(problems, ". It also "), fault.Field("change_booked"))
}

// Tally counts the approved version's billboards by status.
type Tally struct {
	Requested int `json:"requested"`
	OnHold    int `json:"on_hold"`
	Booked    int `json:"booked"`
	Declined  int `json:"declined"`
	// FirstHoldEnds is the last day of the hold that ends first, and nil when there is none.
	FirstHoldEnds *dataset.Date `json:"first_hold_ends"`
}

// Tally leaves out the declined billboards that have been replaced.
func (a *Approval) Tally() (tally Tally) {
	counts := map[Status]*int{
		Requested: &tally.Requested, OnHold: &tally.OnHold, Booked: &tally.Booked, Declined: &tally.Declined,
	}
	for _, placement := range a.ordered() {
		*counts[placement.Status]++
		if until := placement.HoldUntil; until != nil && (tally.FirstHoldEnds == nil || *until < *tally.FirstHoldEnds) {
			tally.FirstHoldEnds = until
		}
	}
	return tally
}

// ordered lists the placements of the approved version.
func (a *Approval) ordered() []Placement {
	return slices.DeleteFunc(slices.Clone(a.Placements), func(p Placement) bool { return p.Replaced })
}

// Total counts the approved version's billboards.
func (t Tally) Total() int { return t.Requested + t.OnHold + t.Booked + t.Declined }

// StageOf tells how far a campaign has come. The tally is nil until a version is approved.
func StageOf(tally *Tally, isSent bool) Stage {
	switch {
	case tally != nil && tally.Booked > 0 && tally.Booked == tally.Total():
		return AllBooked
	case tally != nil:
		return Approved
	case isSent:
		return Sent
	}
	return Planning
}
