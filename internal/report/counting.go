package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate/overlap"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// countingAssumptions say who counts as seeing a billboard. They need an audience.
func countingAssumptions(p *plan.Plan, d *dataset.Dataset) (list assumptions) {
	request := &p.Request
	if p.Result.Basis.Overlap != nil {
		list.add("Range", fmt.Sprintf("It is what the plan would reach if the assumptions were off: the distance by a factor of %g, and the frequency by %g "+
			"(%g where the vendor gives it). It is not a survey's margin of error.",
			float64(overlap.DistanceMargin), float64(overlap.FrequencyMargin), float64(overlap.StatedMargin)))
	}
	if d.Audience == nil {
		return list
	}
	list.add("Counting", counting(request, d))
	if p.Result.Basis.Expected {
		list.add("Planned for", "The population, not only the sample. The range allows for the sample's size and nothing else. "+
			"Frequency and reach 3+ are rougher than reach.")
	}
	if d.Audience.Kind == dataset.AudienceTable {
		return list
	}
	probability, radius := ProbabilityRule(d.Inventory.Probability), LocalIn(d.Inventory).Distance(request.RadiusM)
	if request.View == plan.ViewViewshed {
		list.add("In view", "A billboard is seen from in front, by people coming towards it, from as far as its size allows. "+
			"One with no facing is seen from all sides, and one with no real size from "+radius+".")
		if d.Inventory.Probability.Source == dataset.ProbabilityFromSize {
			probability = "Size has already set the distance, so every billboard has 50%."
		}
	} else {
		list.add("Radius", "Someone within "+radius+" of a billboard passes it.")
	}
	list.add("Probability", join(ProbabilityMeaning, probability))
	return list
}

func counting(request *plan.Request, d *dataset.Dataset) string {
	if request.Counting != plan.CountPasses {
		return "A person has one chance to see each daypart bought, however often they pass in it."
	}
	text := "Every pass of a billboard is a chance to see it."
	if request.PathGapS > 0 && d.Audience.Kind == dataset.AudiencePoints {
		text += " People are followed between recorded places that are up to " + duration(request.PathGapS) + " apart."
	}
	if d.Audience.Kind != dataset.AudienceTable && slices.ContainsFunc(d.Inventory.Billboards, func(b dataset.Billboard) bool { return b.LoopS > 0 }) {
		text += " On a screen with a loop, the chance is cut to that of the spot showing during the pass."
	}
	return text
}

func duration(seconds int) string {
	if seconds%60 == 0 {
		return format.Count(seconds/60, "minute", "minutes")
	}
	return format.Count(seconds, "second", "seconds")
}

// Counting names, in a few words, how a request counts people.
func Counting(p *plan.Plan) string {
	request := &p.Request
	parts := []string{"Once a daypart"}
	if request.Counting == plan.CountPasses {
		parts[0] = "Every pass"
	}
	if request.PathGapS > 0 {
		parts = append(parts, "paths over gaps of "+duration(request.PathGapS))
	}
	if request.View == plan.ViewViewshed {
		return strings.Join(append(parts, "by size and facing"), ", ")
	}
	return strings.Join(append(parts, "within "+LocalTo(p).Distance(request.RadiusM)), ", ")
}

// Counted is Counting as a sentence. It is "" unless the audience has places.
func Counted(p *plan.Plan, d *dataset.Dataset) string {
	if d.Audience == nil || d.Audience.Kind == dataset.AudienceTable {
		return ""
	}
	return "Counting: " + strings.ToLower(Counting(p)) + "."
}

// ImpressionsColumn is the header that a plan's impressions came from, or "" when the dataset gave no choice.
func ImpressionsColumn(p *plan.Plan) string {
	return cmp.Or(p.Result.Basis.ImpressionsColumn, p.Request.ImpressionsColumn)
}

func impressionsSource(p *plan.Plan) string {
	if column := ImpressionsColumn(p); column != "" {
		return "The impressions come from the column " + format.Quote(column) + "."
	}
	return ""
}

func expectation(result *plan.Result) string {
	switch {
	case !result.Basis.Expected:
		return ""
	case result.InfluenceRange == nil:
		return "They are what to expect of people outside the sample."
	}
	return "They are what to expect of people outside the sample. If the sample is a fair one, the range holds the true reach about 8 times in 10."
}

func (l Local) overlapAssumptions(assumed *plan.Overlap) string {
	market := "No size is assumed for the market."
	if assumed.Population > 0 {
		market = "The market has " + Amount(assumed.Population, dataset.UnitPeople) + "."
	}
	return fmt.Sprintf("It assumes that billboards within %s of each other share much of their audience, and that a billboard's audience sees it %s times "+
		"in the flight, unless its vendor says otherwise. %s The range shows how far the answer moves with these assumptions.",
		l.Distance(assumed.DistanceM), strings.TrimSuffix(format.Decimal(assumed.Frequency, 1), ".0"), market)
}

// Overlap names the assumptions in a few words, and is "" for a plan that has none.
func Overlap(p *plan.Plan) string {
	assumed := p.Result.Basis.Overlap
	if assumed == nil {
		return ""
	}
	text := "Shared within " + LocalTo(p).Distance(assumed.DistanceM) + ", frequency " + format.Decimal(assumed.Frequency, 1)
	if assumed.Population > 0 {
		text += ", market of " + format.Figure(assumed.Population)
	}
	return text
}
