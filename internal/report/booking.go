package report

import (
	"maps"
	"slices"
	"strings"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// OnAir writes when a billboard is ordered for: "1 Mar – 28 Mar 2027 (28 days), Mon–Fri, 07:00–10:00".
func OnAir(onAir campaign.OnAir) string {
	request := &plan.Request{StartDate: onAir.StartDate, FlightDays: onAir.FlightDays, Weekdays: onAir.Weekdays}
	text := Flight(request)
	if !request.Flight().AllWeek() {
		text += ", " + Weekdays(request)
	}
	if onAir.Hours[0].Minutes() < dataset.DayMinutes {
		text += ", " + Hours(onAir.Hours)
	}
	return text
}

// OrderChanges writes what an order's latest revision did, such as "1 added, 2 cancelled". It is "" for the first.
func OrderChanges(order campaign.Reference) string {
	var parts []string
	for _, kind := range []campaign.ChangeKind{campaign.Added, campaign.Changed, campaign.Cancelled} {
		if count := order.Count(kind); count > 0 {
			parts = append(parts, format.Integer(count)+" "+string(kind))
		}
	}
	return strings.Join(parts, ", ")
}

func (list *assumptions) addSettled(settled *plan.Settled) {
	if settled == nil {
		return
	}
	counts := map[string]int{"Left out, as declined": len(settled.Declined)}
	for _, kept := range settled.Kept {
		if kept.IsBooked {
			counts["Kept, as booked"]++
		} else {
			counts["Kept, as ordered"]++
		}
	}
	for _, label := range slices.Sorted(maps.Keys(counts)) {
		if counts[label] > 0 {
			list.add(label, format.Count(counts[label], "billboard", "billboards"))
		}
	}
}
