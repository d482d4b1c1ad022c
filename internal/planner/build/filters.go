// Package build turns a request and a dataset into a problem. It knows no database and no queue.
package build

import (
	"cmp"
	"slices"
	"sync"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// Filters hold what a request means for each billboard: its zones, its slots, and whether they may or must be bought.
// They need no audience, so a bad request is refused at once.
type Filters struct {
	// Dataset has the figures that the request plans on, such as a target group's impressions.
	Dataset *dataset.Dataset
	// Stored is the dataset as it was given, on which to build another request.
	Stored  *dataset.Dataset
	Request *plan.Request
	// Revised is set while a plan that revises another is solved.
	Revised  *plan.Revised
	Spec     exposure.Spec
	Schedule *exposure.Schedule
	// Sites maps a billboard's identifier to its index, which is called its site.
	Sites     map[string]int
	SiteZones [][]problem.Zone
	// Locks are in the order of the request.
	Locks  []Slot
	Groups []Group
	// OutsideBrief lists the billboards of a buy that the request's filters, zones or exclusions would leave out.
	OutsideBrief []int
	// Keys name the exposure, and the sightings that it is made from.
	Keys func() exposure.Keys

	// solving is false for a preview, which needs no more than the zones' ceilings.
	solving bool
	// isLocated is set once Dataset's audience says who the request's residents and visitors are.
	isLocated bool
	tariff    dataset.Tariff
	// termsAt has an index into the request's terms for each billboard, and is nil when there are none.
	termsAt []int32
	// packaged has each slot's net share of a package's price.
	packaged map[Slot]dataset.Cents
	// agreed has booked billboards at their agreed prices, by site.
	agreed map[int]*dataset.Billboard
	booked map[int]bool
	// closed says why a billboard may not be bought at all, as the end of a sentence. It is "" for most.
	closed           []string
	excluded, locked map[Slot]bool
	places           *geo.Places
	metresToPlace    func() []float64
}

// Slot is a billboard at a time of day, whether or not it reaches anybody.
type Slot struct {
	Site   int
	Window dataset.Window
}

// mostMemberships bounds the pairs of a billboard and a zone, or a rule, that holds it. Tests lower it.
var mostMemberships = 20_000_000

var errZonesOverlap = fault.New(fault.Unusable, "zones_overlap_too_much",
	"So many zones cover the same billboards that their figures are more than this server can hold. Remove or shrink some of the zones that overlap.")

// ForSolving applies the whole request, and refuses locks and exclusions that cannot be honoured.
func ForSolving(d *dataset.Dataset, request *plan.Request) (*Filters, error) {
	f, err := ForLooking(d, request)
	if err != nil {
		return nil, err
	}
	f.solving = true
	if err := f.checkSomeSlotIsInHours(); err != nil {
		return nil, err
	}
	if err := f.checkNamed(request.Exclude, "ruled out"); err != nil {
		return nil, err
	}
	steps := []func() error{f.checkGoal, f.lock, f.group, f.checkLocksKeepRules}
	if request.Goal() == problem.AsLocked {
		steps = []func() error{f.checkGoal, f.takeBuy, f.group}
	}
	for _, apply := range steps {
		if err := apply(); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// ForLooking applies all but the locks and rules, and passes over an exclusion that names nothing. That is enough for a preview.
func ForLooking(stored *dataset.Dataset, request *plan.Request) (*Filters, error) {
	d, err := withChosenFigures(stored, request)
	if err != nil {
		return nil, err
	}
	if err := request.CheckFits(d); err != nil {
		return nil, err
	}
	sites := len(d.Inventory.Billboards)
	f := &Filters{
		Dataset: d, Stored: stored, Request: request, tariff: request.Tariff(), Spec: specOf(d, request), Sites: d.Inventory.Positions(),
		SiteZones: make([][]problem.Zone, sites), closed: make([]string, sites), excluded: map[Slot]bool{}, locked: map[Slot]bool{},
	}
	f.Schedule = exposure.NewSchedule(d, f.Spec)
	f.Keys = sync.OnceValue(func() exposure.Keys { return keysOf(d, request, f.Spec) })
	f.indexPlaces()
	for _, apply := range []func() error{f.applyTerms, f.applyZones, f.applyOnly, f.applyExclusions, f.applySettled} {
		if err := apply(); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// Billboard returns the billboard at a site.
func (f *Filters) Billboard(site int) *dataset.Billboard {
	if agreed := f.agreed[site]; agreed != nil {
		return agreed
	}
	return &f.Dataset.Inventory.Billboards[site]
}

func (f *Filters) applyZones() error {
	places, memberships := f.Dataset.Inventory.Places(), 0
	atlas := sync.OnceValue(func() geo.Atlas { return geo.NewAtlas(places) })
	for z, zone := range f.Request.Zones {
		members := atlas().Members(zone.Shape)
		if memberships += len(members); memberships > mostMemberships {
			return errZonesOverlap
		}
		for _, site := range members {
			f.SiteZones[site] = append(f.SiteZones[site], problem.Zone(z))
			if zone.Exclude {
				f.closed[site] = "stands in the excluded zone " + format.Quote(zone.Name)
			}
		}
	}
	for site := range places {
		if f.Request.OnlyInZones && len(f.SiteZones[site]) == 0 {
			f.closed[site] = "stands outside every zone, and the plan is limited to zones"
		}
	}
	return nil
}

func (f *Filters) applyOnly() error {
	matches, err := f.match(f.Request.Only)
	for site, matched := range matches {
		if !matched {
			f.closed[site] = "is left out by the plan's filters"
		}
	}
	return err
}

func (f *Filters) applyExclusions() error {
	for _, ref := range f.Request.Exclude {
		if site, known := f.Sites[ref.BillboardID]; known && ref.Start == nil {
			f.closed[site] = "is also ruled out"
		} else {
			for _, slot := range f.named(ref, f.Schedule) {
				f.excluded[slot] = true
			}
		}
		if len(f.excluded) > mostNamedSlots {
			return fault.New(fault.Unusable, "too_many_exclusions",
				"Over %s single dayparts are ruled out. Rule out whole billboards instead, or choose longer dayparts.", format.Integer(mostNamedSlots))
		}
	}
	return nil
}

// AllHours returns the schedule as it would be with no limit on hours.
func (f *Filters) AllHours() *exposure.Schedule {
	spec := f.Spec
	spec.Hours = exposure.Hours{}
	return exposure.NewSchedule(f.Dataset, spec)
}

func (f *Filters) checkSomeSlotIsInHours() error {
	for site := range f.closed {
		if len(f.Schedule.Slots(site)) > 0 {
			return nil
		}
	}
	hint := "This dataset is sold only by the whole day, so clear the hours."
	if f.Dataset.Inventory.Listed {
		hint = "Widen the hours, or clear them."
	} else if f.Dataset.DerivesSlots() {
		hint = "Choose a daypart length that fits them, such as " + report.SlotLength(longestFit(f.Request.Hours)) +
			", or widen the hours. A static billboard is only sold for the whole day."
	}
	return fault.New(fault.Unusable, "no_slots_in_hours", "No daypart lies wholly inside the hours chosen. %s", hint)
}

// longestFit returns the longest slot length at which the hours are made of whole slots.
func longestFit(hours []dataset.Window) int {
	minutes := dataset.DayMinutes
	for _, window := range hours {
		for _, edge := range []int{int(window.Start), int(window.End)} {
			for edge > 0 {
				minutes, edge = edge, minutes%edge
			}
		}
	}
	return minutes
}

// IsAvailable reports whether the vendor has a billboard free for the whole flight, or booked for this campaign.
func (f *Filters) IsAvailable(site int) bool {
	return f.booked[site] || f.Billboard(site).IsAvailable(cmp.Or(f.Request.StartDate, f.Request.AvailableOn), f.Request.FlightDays)
}

// IsLocked reports whether a slot is locked in.
func (f *Filters) IsLocked(slot Slot) bool { return f.locked[slot] }

// mayBuy lets a lock overrule the vendor's word on availability, since the planner may know better.
func (f *Filters) mayBuy(slot Slot) bool {
	return f.closed[slot.Site] == "" && !f.excluded[slot] && (f.IsAvailable(slot.Site) || f.locked[slot])
}

// IsForSale reports whether any of a billboard's slots may be bought.
func (f *Filters) IsForSale(site int) bool {
	return f.closed[site] == "" && slices.ContainsFunc(f.Schedule.Slots(site), func(window dataset.Window) bool {
		return f.mayBuy(Slot{site, window})
	})
}

// ZoneBillboards counts, for each zone, its billboards and those of them that are for sale.
func (f *Filters) ZoneBillboards() (all, forSale []int) {
	all, forSale = make([]int, len(f.Request.Zones)), make([]int, len(f.Request.Zones))
	for site, zones := range f.SiteZones {
		open := len(zones) > 0 && f.IsForSale(site)
		for _, z := range zones {
			all[z]++
			if open {
				forSale[z]++
			}
		}
	}
	return all, forSale
}
