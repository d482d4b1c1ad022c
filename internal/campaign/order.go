package campaign

import (
	"slices"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// Issue is what makes a vendor's order one document through all its revisions.
type Issue struct {
	Vendor string `json:"vendor"`
	Reference
}

// Reference is blank for the orders of a version that is not approved.
type Reference struct {
	Number   string    `json:"number,omitempty"`
	Revision int       `json:"revision,omitempty"`
	IssuedAt time.Time `json:"issued_at,omitzero"`
	// Changes has those of every revision, the latest first, since a vendor may not have been sent each one.
	Changes []Change `json:"changes,omitempty"`
}

// ChangeKind says what a revision did to a billboard.
type ChangeKind string

// The kinds of change. A billboard is changed when its dates, hours or cost are.
const (
	Added     ChangeKind = "added"
	Changed   ChangeKind = "changed"
	Cancelled ChangeKind = "cancelled"
)

// Change is one line of a revised order's list of changes.
type Change struct {
	Revision int        `json:"revision"`
	Kind     ChangeKind `json:"kind"`
	Item
	// Difference is what it adds to the order's total.
	Difference dataset.Cents `json:"difference"`
}

// issueOrders gives each new vendor an order, and revises those in which anything differs.
func (a *Approval) issueOrders(before *Approval, presentName func(vendor string) string, newNumber func() string) {
	a.Orders = []Issue{}
	for _, issue := range before.Orders {
		was := before.itemsOf(issue.Vendor)
		issue.Vendor = presentName(issue.Vendor)
		isComparable := before.DatasetID == a.DatasetID
		if changes := changesBetween(was, a.itemsOf(issue.Vendor), isComparable); changes != nil {
			issue.Revision, issue.IssuedAt = issue.Revision+1, a.ApprovedAt
			for i := range changes {
				changes[i].Revision = issue.Revision
			}
			issue.Changes = append(changes, issue.Changes...)
		}
		a.Orders = append(a.Orders, issue)
	}
	for _, placement := range a.ordered() {
		if a.issueOf(placement.Vendor) == nil {
			a.Orders = append(a.Orders, Issue{placement.Vendor, Reference{newNumber(), 1, a.ApprovedAt, nil}})
		}
	}
}

func (a *Approval) issueOf(vendor string) *Issue {
	if at := slices.IndexFunc(a.Orders, func(issue Issue) bool { return dataset.SameName(issue.Vendor, vendor) }); at >= 0 {
		return &a.Orders[at]
	}
	return nil
}

func (a *Approval) itemsOf(vendor string) (items []Item) {
	for _, placement := range a.Placements {
		if !placement.Replaced && dataset.SameName(placement.Vendor, vendor) {
			items = append(items, placement.Item)
		}
	}
	return items
}

// changesBetween lists what is added, then changed, then cancelled. Items of two datasets are not comparable.
func changesBetween(before, after []Item, isComparable bool) []Change {
	var added, changed, cancelled []Change
	earlier, stays := map[string]Item{}, map[string]bool{}
	for _, item := range before {
		earlier[item.BillboardID] = item
	}
	for _, item := range after {
		was, known := earlier[item.BillboardID]
		stays[item.BillboardID] = known && isComparable
		if !stays[item.BillboardID] {
			added = append(added, Change{Kind: Added, Item: item, Difference: item.Total})
		} else if was.Total != item.Total || !was.OnAir.equal(item.OnAir) {
			changed = append(changed, Change{Kind: Changed, Item: item, Difference: item.Total - was.Total})
		}
	}
	for _, item := range before {
		if !stays[item.BillboardID] {
			cancelled = append(cancelled, Change{Kind: Cancelled, Item: item, Difference: -item.Total})
		}
	}
	return slices.Concat(added, changed, cancelled)
}

// Order is what a version buys of one vendor, with its number once that version is approved.
type Order struct {
	plan.Order
	Reference
}

// Orders splits a version by vendor. With its approval, which may be nil, it also has an empty order for each vendor
// whose billboards are all cancelled.
func Orders(list *plan.BuyList, approval *Approval) []Order {
	orders := []Order{}
	for _, bought := range list.Orders() {
		orders = append(orders, Order{Order: bought})
	}
	if approval == nil {
		return orders
	}
	// The version has its vendors' names as they were, and the approval as they are.
	placements := approval.placementsOn(approval.DatasetID)
	bought := slices.Clone(orders)
	for _, issue := range approval.Orders {
		isOfIssue := func(order Order) bool { return dataset.SameName(placements[order.Lines[0].ID].Vendor, issue.Vendor) }
		if at := slices.IndexFunc(bought, isOfIssue); at >= 0 {
			orders[at].Reference = issue.Reference
		} else {
			orders = append(orders, Order{plan.Order{Vendor: issue.Vendor}, issue.Reference})
		}
	}
	return orders
}

// Count returns how many billboards the order's latest revision has added, changed or cancelled.
func (r Reference) Count(kind ChangeKind) (count int) {
	for _, change := range r.Changes {
		if change.Revision == r.Revision && change.Kind == kind {
			count++
		}
	}
	return count
}
