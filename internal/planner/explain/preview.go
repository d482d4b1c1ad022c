package explain

import (
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// Preview tells what a request leaves for sale, and what each of its zones holds.
func Preview(b *build.Built) *plan.Preview {
	preview := &plan.Preview{
		Unit: b.Unit(), Zones: make([]plan.ZonePreview, len(b.Request.Zones)),
		Billboards: len(b.Dataset.Inventory.Billboards), LeftOut: []string{}, Missing: b.Missing(),
	}
	all, forSale := b.ZoneBillboards()
	for z, zone := range b.Request.Zones {
		preview.Zones[z] = plan.ZonePreview{Name: zone.Name, Billboards: all[z], Available: forSale[z], MaxInfluence: b.Ceilings[z]}
	}
	for site := range preview.Billboards {
		if !b.IsForSale(site) {
			preview.LeftOut = append(preview.LeftOut, b.Billboard(site).ID)
		}
	}
	preview.ForSale = preview.Billboards - len(preview.LeftOut)
	return preview
}

// Billboard describes one billboard under a request's way of counting, slot length, flight and dates.
func Billboard(b *build.Built, id string) (*plan.BillboardDetail, error) {
	site, known := b.Sites[id]
	if !known {
		return nil, fault.New(fault.NotFound, "not_found", "This dataset has no billboard %s. Check its identifier.", format.Quote(id))
	}
	inventory := b.Dataset.Inventory
	detail := &plan.BillboardDetail{Listing: inventory.Listing(site), Unit: b.Unit(), Columns: []plan.Column{}}
	for i, value := range detail.Cells {
		// With several vendors, the blank ones are other vendors' columns.
		if value != "" || len(inventory.Sources) < 2 {
			detail.Columns = append(detail.Columns, plan.Column{Name: inventory.ExtraColumns[i], Value: value})
		}
	}
	for _, window := range b.AllHours().Slots(site) {
		slot := build.Slot{Site: site, Window: window}
		forSale := plan.SlotDetail{Window: window, Cost: b.SlotCost(slot, false), Available: b.Spec.Hours.Hold(window)}
		if s, reaches := b.Find(slot); reaches {
			for i, u := range b.Problem.PeopleOf(s) {
				forSale.Influence += b.Problem.Weights[u] * b.Problem.Chance(s, i)
			}
			forSale.Influence = b.Scales.Influence(forSale.Influence)
		}
		detail.Slots = append(detail.Slots, forSale)
	}
	return detail, nil
}
