package planner

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// steering is what a request's zones, hours and exclusions mean for each billboard. It needs no audience.
type steering struct {
	dataset  *dataset.Dataset
	request  *plan.Request
	spec     exposure.Spec
	schedule *exposure.Schedule
	// positions maps a billboard's identifier to its index, which is called its site.
	positions map[string]int
	siteZones [][]problem.Zone
	// closed says why a billboard may not be bought at all, as the end of a sentence. It is "" for most.
	closed   []string
	excluded map[slotForSale]bool
	locks    []slotForSale
}

// mostMemberships bounds the pairs of a zone and a billboard in it. Tests lower it.
var mostMemberships = 20_000_000

var errOverlap = fault.New(fault.Unusable, "zones_overlap_too_much",
	"So many zones cover the same billboards that their figures are more than this server can hold. Remove or shrink some of the zones that overlap.")

type slotForSale struct {
	site   int
	window dataset.Window
}

// steer applies the whole request, and refuses locks and exclusions that cannot be honoured.
func steer(d *dataset.Dataset, request *plan.Request) (*steering, error) {
	s, err := survey(d, request)
	if err != nil {
		return nil, err
	}
	if err := s.checkSomethingIsForSale(); err != nil {
		return nil, err
	}
	if err := s.checkNamed(request.Exclude, "ruled out", s.allHours()); err != nil {
		return nil, err
	}
	return s, s.lock()
}

// survey applies all but the locks, and passes over an exclusion that names nothing. That is enough for a preview.
func survey(d *dataset.Dataset, request *plan.Request) (*steering, error) {
	if err := request.CheckFits(d); err != nil {
		return nil, err
	}
	boards := d.Inventory.Billboards
	s := &steering{
		dataset: d, request: request, spec: specOf(d, request), positions: d.Inventory.Positions(),
		siteZones: make([][]problem.Zone, len(boards)), closed: make([]string, len(boards)), excluded: map[slotForSale]bool{},
	}
	s.schedule = exposure.NewSchedule(d, s.spec)
	places, memberships := d.Inventory.Places(), 0
	for z, zone := range request.Zones {
		members := zone.Shape.Members(places)
		if memberships += len(members); memberships > mostMemberships {
			return nil, errOverlap
		}
		for _, site := range members {
			s.siteZones[site] = append(s.siteZones[site], problem.Zone(z))
			if zone.Exclude {
				s.closed[site] = "stands in the excluded zone " + format.Quote(zone.Name)
			}
		}
	}
	for site := range boards {
		if request.OnlyInZones && len(s.siteZones[site]) == 0 {
			s.closed[site] = "stands outside every zone, and the plan is limited to zones"
		}
	}
	for _, ref := range request.Exclude {
		if site, known := s.positions[ref.BillboardID]; known && ref.Start == nil {
			s.closed[site] = "is also ruled out"
		} else {
			for _, slot := range s.named(ref, s.schedule) {
				s.excluded[slot] = true
			}
		}
		if len(s.excluded) > mostSteered {
			return nil, fault.New(fault.Unusable, "too_many_exclusions",
				"Over %s single slots are ruled out. Rule out whole billboards instead, or choose longer slots.", format.Integer(mostSteered))
		}
	}
	return s, nil
}

// allHours returns the schedule as it would be with no limit on hours.
func (s *steering) allHours() *exposure.Schedule {
	spec := s.spec
	spec.Hours = exposure.Hours{}
	return exposure.NewSchedule(s.dataset, spec)
}

// named returns the slots of a schedule that a lock or an exclusion stands for.
func (s *steering) named(ref plan.SlotRef, schedule *exposure.Schedule) []slotForSale {
	site, known := s.positions[ref.BillboardID]
	if !known {
		return nil
	}
	var slots []slotForSale
	for _, window := range schedule.Slots(site) {
		if ref.Names(window) {
			slots = append(slots, slotForSale{site, window})
		}
	}
	return slots
}

// checkNamed refuses references to billboards and slots that do not exist.
func (s *steering) checkNamed(refs []plan.SlotRef, role string, schedule *exposure.Schedule) error {
	for _, ref := range refs {
		if _, known := s.positions[ref.BillboardID]; !known {
			return fault.New(fault.Unusable, "unknown_billboard",
				"Billboard %s is %s, but this dataset has no such billboard. Remove it from the list, or correct its identifier.",
				format.Quote(ref.BillboardID), role)
		}
		if ref.Start != nil && len(s.named(ref, schedule)) == 0 {
			return fault.New(fault.Unusable, "unknown_slot",
				"%s is %s, but it has no such slot. Remove it from the list, or go back to the slot length that it was chosen with.",
				s.describeRef(ref), role)
		}
	}
	return nil
}

// describeRef needs the billboard to exist.
func (s *steering) describeRef(ref plan.SlotRef) string {
	return "Billboard " + s.describeSite(s.positions[ref.BillboardID]) + ref.When()
}

// describeSite gives the name, which planners know, with the identifier, which tells two faces apart.
func (s *steering) describeSite(site int) string {
	board := &s.dataset.Inventory.Billboards[site]
	if board.Name == "" {
		return format.Quote(board.ID)
	}
	return format.Quote(board.ID + " · " + board.Name)
}

func (s *steering) checkSomethingIsForSale() error {
	for site := range s.dataset.Inventory.Billboards {
		if len(s.schedule.Slots(site)) > 0 {
			return nil
		}
	}
	cure := "This dataset is sold only by the whole day, so clear the hours."
	if s.dataset.Inventory.Listed {
		cure = "Widen the hours, or clear them."
	} else if s.dataset.DerivesSlots() {
		cure = "Choose a shorter slot length that fits them, or widen the hours. A static billboard is only sold for the whole day."
	}
	return fault.New(fault.Unusable, "no_slots_in_hours", "No slot lies wholly inside the hours chosen. %s", cure)
}

func (s *steering) rulesOut(slot slotForSale) bool {
	return s.closed[slot.site] != "" || s.excluded[slot]
}

// isAvailable reports whether any of a billboard's slots may be bought.
func (s *steering) isAvailable(site int) bool {
	return s.closed[site] == "" && slices.ContainsFunc(s.schedule.Slots(site), func(window dataset.Window) bool {
		return !s.excluded[slotForSale{site, window}]
	})
}

// zoneBillboards counts, for each zone, its billboards and those of them that may be bought.
func (s *steering) zoneBillboards() (all, available []int) {
	all, available = make([]int, len(s.request.Zones)), make([]int, len(s.request.Zones))
	for site, zones := range s.siteZones {
		open := len(zones) > 0 && s.isAvailable(site)
		for _, z := range zones {
			all[z]++
			if open {
				available[z]++
			}
		}
	}
	return all, available
}
