package build

import (
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
)

// Budget returns the most that a plan may cost, which is problem.NoBudget for a target or a buy with no cap.
func (f *Filters) Budget() dataset.Cents {
	if f.Request.HasBudget() {
		return f.Request.Budget
	}
	return problem.NoBudget
}

// CountsPeople reports whether the plan's influence is a number of different people, or trips.
func (f *Filters) CountsPeople() bool { return f.Request.Overlap != nil || f.Dataset.Audience != nil }

func (f *Filters) checkGoal() error {
	request := f.Request
	switch {
	case f.CountsPeople():
	case request.Target != nil && request.Target.ReachPct > 0:
		return fault.New(fault.Unusable, "target_needs_people",
			"A target in percent is a share of the people, and this plan counts none. Give the dataset an audience or a market size, or give the target as a number.")
	case request.WantsRepeats():
		return fault.New(fault.Unusable, "frequency_needs_people",
			"This plan counts no people, so it cannot say how often they see it. Give the dataset an audience or a market size, or clear “At least __ times”.")
	}
	return nil
}

// Audience returns the weight of everyone who could be reached, or 0 when the plan counts no people.
func (b *Built) Audience() float64 {
	if model := b.Overlap(); model != nil {
		return model.Assumptions().Population
	}
	return b.Exposure.TotalWeight
}

// Target returns the request's, as it is reported, or 0.
func (b *Built) Target() float64 {
	if target := b.Request.Target; target != nil {
		return target.Influence + target.ReachPct/100*b.Audience()
	}
	return 0
}

// takeBuy makes the buy's slots the only locks, whatever the rest of the request says of them.
func (f *Filters) takeBuy() error {
	if err := f.checkNamed(f.Request.Buy, "in the buy"); err != nil {
		return err
	}
	for _, ref := range f.Request.Buy {
		slots := f.named(ref, f.Schedule)
		if len(slots) == 0 {
			return fault.New(fault.Unusable, "buy_outside_hours",
				"%s is in the buy, but lies outside the hours chosen. Clear the hours, or take it out.", f.describeRef(ref))
		}
		if f.conflict(slots) != "" {
			f.OutsideBrief = append(f.OutsideBrief, slots[0].Site)
		}
		f.closed[slots[0].Site] = ""
		for _, slot := range slots {
			delete(f.excluded, slot)
		}
		if err := f.addLocks(slots); err != nil {
			return err
		}
	}
	return f.sharePackagePrice()
}

// sharePackagePrice spreads what production leaves of the price over the slots, by their rate cards.
func (f *Filters) sharePackagePrice() error {
	if f.Request.PackagePrice == 0 {
		return nil
	}
	var production dataset.Cents
	for site := range f.lockedSpend() {
		production = addCosts(production, f.FixedCost(site))
	}
	media, currency := f.Request.PackagePrice-production, f.Dataset.Inventory.Currency
	if media < 0 {
		return fault.New(fault.Unusable, "package_too_cheap", "The package's price of %s is under its production costs of %s. Give its price with production.",
			f.Request.PackagePrice.Format(currency), production.Format(currency))
	}
	f.shareAmong(f.Locks, media)
	return nil
}

// shareAmong makes an amount the net media cost of some slots together.
func (f *Filters) shareAmong(slots []Slot, media dataset.Cents) {
	// A trace of weight shares the price evenly among slots that are all free.
	weight := func(slot Slot) float64 { return float64(f.Price(slot, false).Cost) + 1e-9 }
	var total, sum float64
	for _, slot := range slots {
		total += weight(slot)
	}
	if f.packaged == nil {
		f.packaged = map[Slot]dataset.Cents{}
	}
	var shared dataset.Cents
	for _, slot := range slots {
		sum += weight(slot)
		upTo := dataset.Cents(float64(media)*(sum/total) + 0.5)
		f.packaged[slot], shared = upTo-shared, upTo
	}
}
