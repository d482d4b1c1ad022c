package plan

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
)

// Order is what a plan buys of one vendor. Vendor is "" for the billboards that name none.
type Order struct {
	Vendor     string `json:"vendor"`
	Billboards int    `json:"billboards"`
	Bookings   int    `json:"bookings"`
	// Media is net: RateCard less Discount.
	RateCard dataset.Cents `json:"rate_card"`
	Discount dataset.Cents `json:"discount"`
	Media    dataset.Cents `json:"media_cost"`
	// Production has every fixed cost that the vendor will charge, also those that stand beside the plan's cost.
	Production dataset.Cents `json:"production_cost"`
	Total      dataset.Cents `json:"total"`
	// Lines are by unit number. The plan's own order would tell a vendor which billboards are the best value.
	Lines []*Line `json:"-"`
}

// IsFor reports whether the order is that vendor's, whatever the case and outer spaces of its name.
func (o Order) IsFor(vendor string) bool { return dataset.SameName(o.Vendor, vendor) }

// Orders splits the list by vendor, the largest first.
func (b *BuyList) Orders() []Order {
	orders := []Order{}
	for _, line := range b.Lines {
		at := slices.IndexFunc(orders, func(order Order) bool { return order.IsFor(line.Vendor) })
		if at < 0 {
			at, orders = len(orders), append(orders, Order{Vendor: line.Vendor})
		}
		order, sum := &orders[at], Total(line.Purchases...)
		order.Lines, order.Billboards, order.Bookings = append(order.Lines, line), order.Billboards+1, order.Bookings+len(line.Bookings)
		order.Media, order.Production = order.Media+sum.Media, order.Production+sum.Fixed+sum.FixedCostNotIncluded
		order.RateCard, order.Discount = order.RateCard+sum.RateCard(), order.Discount+sum.Discount
		order.Total = order.Media + order.Production
	}
	for _, order := range orders {
		// Shorter numbers come first, so that 9 is before 10.
		slices.SortFunc(order.Lines, func(a, b *Line) int {
			return cmp.Or(cmp.Compare(len(a.VendorUnit), len(b.VendorUnit)), cmp.Compare(a.VendorUnit, b.VendorUnit), cmp.Compare(a.ID, b.ID))
		})
	}
	slices.SortFunc(orders, func(a, b Order) int { return cmp.Or(cmp.Compare(b.Total, a.Total), cmp.Compare(a.Vendor, b.Vendor)) })
	return orders
}
