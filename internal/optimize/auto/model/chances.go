package model

import (
	"cmp"
	"slices"

	"zonereach/internal/optimize/problem"
)

// group is the people whom a slot reaches with one chance.
type group struct {
	chance float64
	people []problem.Person
}

// groupByChance leaves out the people whom the slot has no chance to influence.
func groupByChance(p *problem.Problem, s problem.Slot) []group {
	people := p.PeopleOf(s)
	if len(people) == 0 {
		return nil
	}
	groups := []group{{p.Chance(s, 0), people}}
	if p.EntryChance != nil {
		chances, factor := p.EntryChances(s)
		if groups = groupFew(people, chances); groups == nil {
			groups = groupMany(people, chances)
		}
		for i := range groups {
			groups[i].chance = problem.Scaled(groups[i].chance, factor)
		}
	}
	return slices.DeleteFunc(groups, func(g group) bool { return g.chance == 0 })
}

// groupFew is a counting sort for the usual case: one chance for each number of passes. It returns nil for too many.
func groupFew(people []problem.Person, chances []float64) []group {
	const few = 32
	distinct, counts := make([]float64, 0, few), [few]int{}
	for _, chance := range chances {
		place := slices.Index(distinct, chance)
		if place < 0 {
			if place = len(distinct); place == few {
				return nil
			}
			distinct = append(distinct, chance)
		}
		counts[place]++
	}
	if len(distinct) == 1 {
		return []group{{distinct[0], people}}
	}
	groups, room := make([]group, len(distinct)), make([]problem.Person, len(people))
	for place, chance := range distinct {
		groups[place], room = group{chance, room[:0]}, room[counts[place]:]
	}
	for i, chance := range chances {
		g := &groups[slices.Index(distinct, chance)]
		g.people = append(g.people, people[i])
	}
	return groups
}

func groupMany(people []problem.Person, chances []float64) (groups []group) {
	type entry struct {
		chance float64
		person problem.Person
	}
	entries := make([]entry, len(people))
	for i, u := range people {
		entries[i] = entry{chances[i], u}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.chance, b.chance) })
	sorted, from := make([]problem.Person, len(people)), 0
	for i, e := range entries {
		if sorted[i] = e.person; i+1 == len(entries) || entries[i+1].chance != e.chance {
			groups, from = append(groups, group{e.chance, sorted[from : i+1]}), i+1
		}
	}
	return groups
}
