package main

import (
	"fmt"
	"io"
	"slices"

	"zonereach/internal/optimize/problem"
)

// writeMIP writes a problem in which every probability is 1 in the LP format, where it is exact.
// x<slot> buys a slot, and y<scope>_<person> counts a person in the total (scope 0) or in a zone.
// It minimises minus the influence, because versions of CBC differ in the sign that they print for a maximum.
func writeMIP(w io.Writer, p *problem.Problem) {
	scopes := reachers(p)
	fmt.Fprintln(w, "Minimize\n influence:")
	writeWeights(w, p, 0, scopes[0], "-")
	fmt.Fprintln(w, "Subject To\n budget:")
	for s, cost := range p.Cost {
		fmt.Fprintf(w, " + %d x%d\n", cost, s)
	}
	for j := 0; j < p.Sites() && p.FixedCost != nil; j++ {
		fmt.Fprintf(w, " + %d b%d\n", p.FixedCost[j], j)
	}
	fmt.Fprintf(w, " <= %d\n", p.Budget)
	if hasSiteVariables(p) {
		writeRules(w, p)
	}
	for z, minimum := range p.Minimums {
		if minimum > 0 {
			fmt.Fprintf(w, " zone%d: 0 x0\n", z)
			writeWeights(w, p, z+1, scopes[z+1], "+")
			fmt.Fprintf(w, " >= %v\n", minimum)
		}
	}
	eachPerson(scopes, func(scope, person int, slots []problem.Slot) {
		fmt.Fprintf(w, " reach%d_%d: y%d_%d\n", scope, person, scope, person)
		for _, s := range slots {
			fmt.Fprintf(w, " - x%d\n", s)
		}
		fmt.Fprintln(w, " <= 0")
	})
	fmt.Fprintln(w, "Bounds")
	eachPerson(scopes, func(scope, person int, _ []problem.Slot) { fmt.Fprintf(w, " y%d_%d <= 1\n", scope, person) })
	for s := range problem.Slot(p.Slots()) {
		least, most := 0, 1
		if slices.Contains(p.Locked, s) {
			least = 1
		} else if p.IsBanned(s) || len(p.Rules) > 0 && p.ReachesNobody(s) {
			most = 0
		}
		fmt.Fprintf(w, " %d <= x%d <= %d\n", least, s, most)
	}
	fmt.Fprintln(w, "Generals")
	for s := range p.Slots() {
		fmt.Fprintf(w, " x%d\n", s)
	}
	if hasSiteVariables(p) {
		writeRuleBinaries(w, p)
	}
	fmt.Fprintln(w, "End")
}

// reachers returns, by scope and person, the slots that reach them. Zones without a minimum stay empty.
func reachers(p *problem.Problem) [][][]problem.Slot {
	scopes := make([][][]problem.Slot, 1+len(p.Minimums))
	for scope := range scopes {
		scopes[scope] = make([][]problem.Slot, len(p.Weights))
	}
	for s := range problem.Slot(p.Slots()) {
		for _, u := range p.PeopleOf(s) {
			scopes[0][u] = append(scopes[0][u], s)
			for _, z := range p.ZonesOf(s) {
				if p.Minimums[z] > 0 {
					scopes[z+1][u] = append(scopes[z+1][u], s)
				}
			}
		}
	}
	return scopes
}

func eachPerson(scopes [][][]problem.Slot, visit func(scope, person int, slots []problem.Slot)) {
	for scope, people := range scopes {
		for person, slots := range people {
			if len(slots) > 0 {
				visit(scope, person, slots)
			}
		}
	}
}

func writeWeights(w io.Writer, p *problem.Problem, scope int, people [][]problem.Slot, sign string) {
	for person, slots := range people {
		if len(slots) > 0 {
			fmt.Fprintf(w, " %s %v y%d_%d\n", sign, p.Weights[person], scope, person)
		}
	}
}
