package campaign

import (
	"cmp"
	"slices"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// Status is how a vendor has answered for a billboard.
type Status string

// The statuses.
const (
	Requested Status = "requested"
	OnHold    Status = "on_hold"
	Booked    Status = "booked"
	Declined  Status = "declined"
)

// Statuses lists them in the order of a booking's progress.
var Statuses = []Status{Requested, OnHold, Booked, Declined}

// Placement is one billboard of an approved version.
type Placement struct {
	Item
	Standing
	Agreed plan.AgreedPrice `json:"agreed"`
	// Replaced is set for a declined billboard that the approved version no longer has. It stays ruled out.
	Replaced bool `json:"replaced"`
}

// Item is a billboard as it is ordered.
type Item struct {
	BillboardID string `json:"billboard_id"`
	Number      int    `json:"number"`
	Vendor      string `json:"vendor"`
	Unit        string `json:"vendor_unit"`
	Name        string `json:"name"`
	OnAir       OnAir  `json:"on_air"`
	// Total is what the vendor gets: net media and production.
	Total dataset.Cents `json:"total"`
}

func newItem(request *plan.Request, line *plan.Line) Item {
	item := Item{
		BillboardID: line.ID, Number: line.Number, Vendor: line.Vendor, Unit: cmp.Or(line.VendorUnit, line.ID),
		Name: line.Label, OnAir: OnAir{StartDate: request.StartDate, FlightDays: request.FlightDays},
	}
	sum := plan.Total(line.Purchases...)
	item.Total = sum.Media + sum.Fixed + sum.FixedCostNotIncluded
	for day, isOnAir := range line.Purchases[0].DaysOnAir(request) {
		if isOnAir {
			item.OnAir.Weekdays = append(item.OnAir.Weekdays, plan.Weekdays[day])
		}
	}
	for _, booking := range line.Bookings {
		item.OnAir.Hours = append(item.OnAir.Hours, booking.Window)
	}
	return item
}

// OnAir is when a billboard is ordered for. A vendor's answer holds only for that.
type OnAir struct {
	StartDate  *dataset.Date    `json:"start_date"`
	FlightDays int              `json:"flight_days"`
	Weekdays   []plan.Weekday   `json:"weekdays"`
	Hours      []dataset.Window `json:"hours"`
}

func (o OnAir) equal(other OnAir) bool {
	sameStart := o.StartDate == other.StartDate
	if o.StartDate != nil && other.StartDate != nil {
		sameStart = *o.StartDate == *other.StartDate
	}
	return sameStart && o.FlightDays == other.FlightDays &&
		slices.Equal(o.Weekdays, other.Weekdays) && slices.Equal(o.Hours, other.Hours)
}

// Standing is a billboard's status, with who set it and when.
type Standing struct {
	Status Status `json:"status"`
	// HoldUntil is the last day of a hold, and nil with any other status.
	HoldUntil *dataset.Date `json:"hold_until"`
	ChangedAt time.Time     `json:"changed_at"`
	ChangedBy string        `json:"changed_by"`
}

func newStanding(status Status, holdUntil *dataset.Date, by Signature) Standing {
	return Standing{status, holdUntil, by.At, by.By}
}

// StatusChange gives some billboards one status.
type StatusChange struct {
	Revision   *int          `json:"revision"`
	Billboards []string      `json:"billboards"`
	Status     Status        `json:"status"`
	HoldUntil  *dataset.Date `json:"hold_until"`
}

// Check takes today's date where the billboards stand.
func (c StatusChange) Check(today dataset.Date) error {
	switch {
	case len(c.Billboards) == 0:
		return badValue("No billboard is chosen%s. Choose at least one.", fault.Field("billboards"))
	case !slices.Contains(Statuses, c.Status):
		return badValue("The status must be requested, on_hold, booked or declined.")
	case c.Status == OnHold && c.HoldUntil == nil:
		return badValue("A hold needs its last day%s. Give the date that the vendor named.", fault.Field("hold_until"))
	case c.Status != OnHold && c.HoldUntil != nil:
		return badValue("Only a hold has a last day%s. Leave it out.", fault.Field("hold_until"))
	case c.HoldUntil != nil && *c.HoldUntil < today:
		return badValue("The hold's last day%s, %s, has passed. Give today or a later date.",
			fault.Field("hold_until"), c.HoldUntil)
	}
	return nil
}

// SetStatus changes all of the billboards, or none. A replaced one that is no longer declined is forgotten.
func (a *Approval) SetStatus(change StatusChange, by Signature) error {
	known, chosen := a.placementsOn(a.DatasetID), map[string]bool{}
	for _, id := range change.Billboards {
		placement, isKnown := known[id]
		if !isKnown || (placement.Replaced && (change.Status == OnHold || change.Status == Booked)) {
			return fault.New(fault.Unusable, "unknown_billboard",
				"Billboard %s is not in the approved version. Approve a version that has it first.", format.Quote(id))
		}
		chosen[id] = true
	}
	for i := range a.Placements {
		if chosen[a.Placements[i].BillboardID] {
			a.Placements[i].Standing = newStanding(change.Status, change.HoldUntil, by)
		}
	}
	a.Placements = slices.DeleteFunc(a.Placements, func(p Placement) bool { return p.Replaced && p.Status != Declined })
	return nil
}
