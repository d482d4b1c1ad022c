package main

import (
	"fmt"
	"io"
	"slices"

	"zonereach/internal/optimize/problem"
)

// hasSiteVariables reports whether the MIP needs b<billboard>, which is 1 exactly when any of its slots is bought.
func hasSiteVariables(p *problem.Problem) bool {
	return p.FixedCost != nil || len(p.Rules) > 0 || p.Spacing != nil
}

// writeRules writes the rows for the billboards, the rules and the spacing. o<rule> begins a minimum order.
func writeRules(w io.Writer, p *problem.Problem) {
	slotsOf := make([][]problem.Slot, p.Sites())
	for s, j := range p.Site {
		slotsOf[j] = append(slotsOf[j], problem.Slot(s))
		fmt.Fprintf(w, " x%d - b%d <= 0\n", s, j)
	}
	for j, slots := range slotsOf {
		fmt.Fprintf(w, " b%d\n", j)
		for _, s := range slots {
			fmt.Fprintf(w, " - x%d\n", s)
		}
		fmt.Fprintln(w, " <= 0")
	}
	for r, rule := range p.Rules {
		rule.Sites = slices.DeleteFunc(slices.Clone(rule.Sites), func(j int32) bool { return int(j) >= len(slotsOf) })
		least, most := rule.Limits(p.Budget)
		if most != problem.NoMax {
			writeMeasure(w, p, rule, slotsOf)
			fmt.Fprintf(w, " <= %d\n", most)
		}
		if least == 0 {
			continue
		}
		if writeMeasure(w, p, rule, slotsOf); !rule.OrNone {
			fmt.Fprintf(w, " >= %d\n", least)
			continue
		}
		fmt.Fprintf(w, " - %d o%d >= 0\n", least, r)
		for _, j := range rule.Sites {
			fmt.Fprintf(w, " b%d - o%d <= 0\n", j, r)
		}
	}
	writeSpacing(w, p)
}

func writeMeasure(w io.Writer, p *problem.Problem, rule problem.Rule, slotsOf [][]problem.Slot) {
	fmt.Fprintln(w, " 0 nothing")
	for _, j := range rule.Sites {
		if rule.Measure == problem.Billboards {
			fmt.Fprintf(w, " + b%d\n", j)
			continue
		}
		if p.FixedCost != nil {
			fmt.Fprintf(w, " + %d b%d\n", p.FixedCost[j], j)
		}
		for _, s := range slotsOf[j] {
			fmt.Fprintf(w, " + %d x%d\n", p.Cost[s], s)
		}
	}
}

// writeSpacing writes a row for each pair, from which CBC makes cliques itself.
func writeSpacing(w io.Writer, p *problem.Problem) {
	if p.Spacing == nil {
		return
	}
	locked := make([]bool, p.Sites())
	for _, s := range p.Locked {
		locked[p.Site[s]] = true
	}
	for a := range int32(p.Sites()) {
		for b := range a {
			if (!locked[a] || !locked[b]) && p.Spacing.TooClose(a, b) {
				fmt.Fprintf(w, " b%d + b%d <= 1\n", a, b)
			}
		}
	}
}

// writeRuleBinaries lists the variables that writeRules adds.
func writeRuleBinaries(w io.Writer, p *problem.Problem) {
	fmt.Fprintln(w, "Binaries")
	for j := range p.Sites() {
		fmt.Fprintf(w, " b%d\n", j)
	}
	for r, rule := range p.Rules {
		if least, _ := rule.Limits(p.Budget); rule.OrNone && least > 0 {
			fmt.Fprintf(w, " o%d\n", r)
		}
	}
}
