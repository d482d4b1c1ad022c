package planner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// mostNamed keeps a message about many locks readable.
const mostNamed = 8

// mostSteered bounds the slots that a short list of locks, or of exclusions, can stand for. Tests lower it.
var mostSteered = 1_000_000

// lock finds the slots that the request locks in, and refuses locks that contradict the rest of it.
func (s *steering) lock() error {
	if err := s.checkNamed(s.request.Include, "locked in", s.allHours()); err != nil {
		return err
	}
	var conflicts []string
	seen := map[slotForSale]bool{}
	for _, ref := range s.request.Include {
		slots := s.named(ref, s.schedule)
		if reason := s.conflict(slots); reason != "" {
			conflicts = append(conflicts, fmt.Sprintf("%s is locked in, but %s.", s.describeRef(ref), reason))
		}
		for _, slot := range slots {
			if !seen[slot] {
				seen[slot] = true
				s.locks = append(s.locks, slot)
			}
		}
		if len(s.locks) > mostSteered {
			return fault.New(fault.Unusable, "too_many_locks",
				"Over %s slots are locked in. Unlock some billboards, or choose longer slots.", format.Integer(mostSteered))
		}
	}
	if len(conflicts) > mostNamed {
		conflicts = append(conflicts[:mostNamed], fmt.Sprintf("So it is with %s more.", format.Integer(len(conflicts)-mostNamed)))
	}
	if len(conflicts) > 0 {
		return fault.New(fault.Unusable, "lock_conflict", "%s Remove the lock, or what contradicts it.", strings.Join(conflicts, " "))
	}
	return s.checkLocksFitBudget()
}

// conflict says why the slots of one lock cannot be bought, or returns "".
func (s *steering) conflict(slots []slotForSale) string {
	if len(slots) == 0 {
		return "lies outside the hours chosen"
	}
	if reason := s.closed[slots[0].site]; reason != "" {
		return reason
	}
	for _, slot := range slots {
		if s.excluded[slot] {
			return fmt.Sprintf("its slot at %s is also ruled out", slot.window.Start)
		}
	}
	return ""
}

func (s *steering) checkLocksFitBudget() error {
	var total dataset.Cents
	var sites []int
	costs := map[int]dataset.Cents{}
	for _, lock := range s.locks {
		if _, seen := costs[lock.site]; !seen {
			sites = append(sites, lock.site)
		}
		cost := s.schedule.Cost(lock.site, lock.window)
		costs[lock.site] += cost
		total = min(total+cost, dataset.MaxCents+1)
	}
	if total <= s.request.Budget {
		return nil
	}
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(costs[b], costs[a]) })
	inventory := s.dataset.Inventory
	names := make([]string, len(sites))
	for i, site := range sites {
		names[i] = fmt.Sprintf("%s (%s)", s.describeSite(site), costs[site].Format(inventory.Currency))
	}
	return fault.New(fault.Unusable, "locks_over_budget",
		"What is locked in costs %s, which is over the budget of %s: %s. Raise the budget, or remove a lock.",
		total.Format(inventory.Currency), s.request.Budget.Format(inventory.Currency), format.List(names, mostNamed))
}
