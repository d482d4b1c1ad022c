package main

import (
	"fmt"
	"io"
	"math"
	"strings"

	"zonereach/internal/format"
)

func (f *findings) print(out io.Writer) {
	row := func(cells ...string) { fmt.Fprintln(out, "| "+strings.Join(cells, " | ")+" |") }
	header := func(title string, names ...string) {
		fmt.Fprintf(out, "%s\n\n", title)
		row(names...)
		fmt.Fprintln(out, "|---|"+strings.Repeat("--:|", len(names)-1))
	}
	if len(f.unseen) > 0 {
		header("Planned on half of the people, and measured on the other half:", "Case", "People in a half",
			"For the sample: stated ÷ true", "For the population: stated", "True", "Stated ÷ true", "Lowest and highest", "In range", "Gain in true reach")
		for _, u := range f.unseen {
			sample, population := mean(u.sample), mean(u.population)
			lowest, highest, held := math.Inf(1), 0.0, 0
			for _, c := range u.population {
				lowest, highest = min(lowest, c.stated/c.truth), max(highest, c.stated/c.truth)
				if c.holds() {
					held++
				}
			}
			row(u.name, format.Integer(u.people), times(sample.stated/sample.truth), percent(population.stated), percent(population.truth),
				times(population.stated/population.truth), times(lowest)+"–"+times(highest),
				fmt.Sprintf("%d of %d", held, len(u.population)), percent(population.truth/sample.truth-1))
		}
		fmt.Fprintln(out)
	}
	if len(f.sheets) > 0 {
		header("Planned on impressions alone, and measured on the movements:", "Case", "Distance", "Frequency",
			"Adding up: of the best", "Overlap: of the best", "Stated", "Range", "True", "Stated ÷ true")
		for _, s := range f.sheets {
			o := s.overlap
			row(s.name, format.Figure(s.assumed.DistanceM)+" m", format.Decimal(s.assumed.Frequency, 1),
				percent(s.addingUp.truth/s.onMovements.truth), percent(o.truth/s.onMovements.truth),
				percent(o.stated), percent(o.low)+"–"+percent(o.high), percent(o.truth), times(o.stated/o.truth))
		}
		fmt.Fprintln(out)
	}
}

func mean(claims []claim) (m claim) {
	n := float64(len(claims))
	for _, c := range claims {
		m = claim{m.stated + c.stated/n, m.low + c.low/n, m.high + c.high/n, m.truth + c.truth/n}
	}
	return m
}

// times and percent write a dash for a ratio to a plan that reaches nobody.
func times(ratio float64) string {
	if math.IsNaN(ratio) || math.IsInf(ratio, 0) {
		return "–"
	}
	return format.Decimal(ratio, 2)
}

func percent(share float64) string {
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return "–"
	}
	return format.Decimal(100*share, 1) + "%"
}
