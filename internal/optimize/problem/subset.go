package problem

import "slices"

// Subset is a problem cut down to some of its billboards, which is quicker to search many times.
type Subset struct {
	*Problem
	// Slots has the whole problem's number for each of its own, ascending.
	Slots []Slot
}

// Only returns the problem of the marked billboards, which must include the locked ones. Banned slots are left out.
func (p *Problem) Only(marked []bool) Subset {
	sub := Subset{Problem: &Problem{Goal: p.Goal, Target: p.Target, Budget: p.Budget, Minimums: p.Minimums}}
	var sites []int32
	for s, site := range p.Site {
		if !marked[site] || p.IsBanned(Slot(s)) {
			continue
		}
		if len(sites) == 0 || sites[len(sites)-1] != site {
			sites = append(sites, site)
		}
		sub.Slots, sub.Site = append(sub.Slots, Slot(s)), append(sub.Site, int32(len(sites)-1))
	}
	sub.copyReach(&p.Reach)
	sub.Cost, sub.Locked = pick(p.Cost, sub.Slots), sub.Narrow(p.Locked)
	sub.SiteZones, sub.FixedCost = pick(p.SiteZones, sites), pick(p.FixedCost, sites)
	for _, rule := range p.Rules {
		rule.Sites = placesIn(sites, rule.Sites)
		sub.Rules = append(sub.Rules, rule)
	}
	if p.Spacing != nil {
		sub.Spacing = &Spacing{pick(p.Spacing.Points, sites), p.Spacing.Distance}
	}
	if d := p.Deals; d != nil {
		sub.Deals = &Deals{d.List, pick(d.Of, sites), pick(d.RateCard, sub.Slots), pick(d.Discounted, sub.Slots)}
	}
	return sub
}

func (sub Subset) copyReach(whole *Reach) {
	entries := 0
	for _, s := range sub.Slots {
		entries += len(whole.PeopleOf(s))
	}
	sub.Weights, sub.Start, sub.People = whole.Weights, []int{0}, make([]Person, 0, entries)
	sub.SlotChance, sub.EntryFactor = pick(whole.SlotChance, sub.Slots), pick(whole.EntryFactor, sub.Slots)
	if whole.EntryChance != nil {
		sub.EntryChance = make([]float64, 0, entries)
	}
	for _, s := range sub.Slots {
		sub.People = append(sub.People, whole.PeopleOf(s)...)
		sub.Start = append(sub.Start, len(sub.People))
		if whole.EntryChance != nil {
			chances, _ := whole.EntryChances(s)
			sub.EntryChance = append(sub.EntryChance, chances...)
		}
	}
}

// Narrow gives a plan of the whole problem the subset's numbers, and leaves out the slots that have none.
func (sub Subset) Narrow(plan []Slot) []Slot { return placesIn(sub.Slots, plan) }

// Widen gives a plan of the subset the whole problem's numbers.
func (sub Subset) Widen(plan []Slot) []Slot { return append([]Slot{}, pick(sub.Slots, plan)...) }

// pick returns the values at some indexes, or nil for no values at all.
func pick[Value any, Index ~int32](values []Value, indexes []Index) []Value {
	if values == nil {
		return nil
	}
	picked := make([]Value, len(indexes))
	for i, index := range indexes {
		picked[i] = values[index]
	}
	return picked
}

// placesIn returns where in a sorted list each of the wanted values is, if it is there.
func placesIn[Index ~int32](sorted, wanted []Index) []Index {
	places := []Index{}
	for _, value := range wanted {
		if place, found := slices.BinarySearch(sorted, value); found {
			places = append(places, Index(place))
		}
	}
	return places
}
