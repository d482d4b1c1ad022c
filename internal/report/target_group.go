package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// TargetGroup names the people who count or the impressions column, and is "" with neither.
func TargetGroup(p *plan.Plan) string {
	return cmp.Or(prefixed("People ", targetTerms(p)), ImpressionsColumn(p))
}

// whoCounts writes "Only people whose age is 25-34 or 35-44 count.", or "" when everyone does.
func whoCounts(p *plan.Plan) string {
	if !p.Request.HasTargetGroup() {
		return ""
	}
	text := "Only people " + targetTerms(p) + " count."
	if len(p.Request.LivesIn) > 0 {
		return join(text, NoHome(p.Result))
	}
	return text
}

func targetTerms(p *plan.Plan) string {
	request := &p.Request
	var parts []string
	for _, attribute := range slices.Sorted(maps.Keys(request.Segment)) {
		values := slices.Sorted(slices.Values(request.Segment[attribute]))
		parts = append(parts, "whose "+attribute+" is "+alternatives(values))
	}
	if len(request.LivesIn) > 0 {
		parts = append(parts, "who live in "+alternatives(slices.Sorted(slices.Values(request.LivesIn))))
	}
	if request.VisitsWithinM > 0 {
		parts = append(parts, "who stop within "+LocalTo(p).Distance(request.VisitsWithinM)+" of a store")
	}
	return strings.Join(parts, " and ")
}

// NoHome says how much of the audience is missing from the figures for residents. It is "" where nobody is.
func NoHome(result *plan.Result) string {
	share := result.Basis.NoHomeShare
	if share == nil || *share == 0 {
		return ""
	}
	return "No home is known for " + format.Percent(*share) + " of the audience, who are not counted as residents."
}

// HasResidents reports whether any zone has a figure for its residents.
func HasResidents(result *plan.Result) bool {
	return slices.ContainsFunc(result.Zones, func(zone plan.ZoneResult) bool { return zone.ResidentsReached != nil })
}

// Residents writes "Residents reached: 1,200 (62%)", or "" for a zone that has no such figure.
func Residents(result *plan.Result, zone plan.ZoneResult) string {
	if zone.ResidentsReached == nil {
		return ""
	}
	reached := format.Figure(Rounded(*zone.ResidentsReached, scaledRange(result, *zone.ResidentsReached)))
	return "Residents reached: " + reached + " (" + format.Decimal(*zone.ResidentsReachedPct, 0) + "%)"
}

// scaledRange is as wide, for its size, as the whole plan's range, so that a part is shown with no more digits.
func scaledRange(result *plan.Result, figure float64) *[2]float64 {
	span := result.InfluenceRange
	if span == nil || result.Influence == 0 {
		return nil
	}
	return &[2]float64{span[0] * figure / result.Influence, span[1] * figure / result.Influence}
}

// ZoneLabel says what a zone's figure counts, which a reader could otherwise take for those who live there.
func ZoneLabel(result *plan.Result) string {
	if !IsReach(result.Basis.Unit) {
		return InfluenceLabel(result.Basis.Unit)
	}
	return InfluenceLabel(result.Basis.Unit) + " by each zone's billboards"
}

// residentsNote follows ZonesNote.
func residentsNote(result *plan.Result) string {
	switch {
	case HasResidents(result):
		return join("Residents reached live in the zone, and see any of the plan's billboards. "+
			"They are given where 20 residents are sampled.", NoHome(result))
	case IsReach(result.Basis.Unit):
		return "A zone's figure counts all who pass its billboards, wherever they live."
	}
	return ""
}
