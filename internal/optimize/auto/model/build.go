package model

import (
	"slices"

	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Build makes the model whose base is the task's forced slots and the fixed ones. It returns nil when halted.
func Build(t *Task, fixed, free []problem.Slot, meter *work.Meter) *Model {
	m := &Model{
		Task: t, Slots: free, Cost: make([]int64, len(free)),
		Base: slices.Concat(t.Forced, fixed), BaseInfluence: make([]float64, len(t.Minimums)),
		FirstTerm: make([]int32, len(t.Minimums)+1), Members: make([][]Member, len(t.Minimums)),
	}
	b := builder{Model: m, meter: meter, people: make([]personState, len(t.Problem.Weights)), groups: make([][]group, len(free))}
	for item, s := range free {
		m.Cost[item] = t.Problem.Cost[s]
		b.groups[item] = groupByChance(t.Problem, s)
		if !meter.Add(4 * t.Size(s)) {
			return nil
		}
	}
	base, items := t.ByScope(m.Base), t.ByScope(free)
	b.reserve(items)
	for scope := range t.Minimums {
		b.stamp++
		if !b.buyBase(scope, base[scope]) || !b.classify(items[scope]) || !b.writeTerms(scope, items[scope]) {
			return nil
		}
		m.FirstTerm[scope+1] = int32(len(m.Weight))
	}
	b.orderRuns()
	return m
}

type builder struct {
	*Model
	meter  *work.Meter
	groups [][]group
	// people and classes describe the scope at hand, whose stamp is its number plus one.
	stamp   int32
	people  []personState
	classes []class
	// runItem is the item of each run, until the runs are put in order.
	runItem []int32
}

type personState struct {
	// stamp names the scope that the other fields are valid for, so that no pass is needed to reset them.
	stamp int32
	// class is 0 until an item reaches the person, and negated once the person's weight is in a term.
	class  int32
	weight float64
}

// class is a set of people whom the groups so far do not tell apart.
type class struct {
	// lastGroup is the latest group to touch the class, and next is the class or term that it led to.
	lastGroup, next int32
}

// reserve makes room for the largest lists at once. Copying them as they grow is slow on a whole city.
func (b *builder) reserve(itemsByScope [][]int32) {
	entries := 0
	for _, items := range itemsByScope {
		inScope := 0
		for _, item := range items {
			inScope += len(b.Problem.PeopleOf(b.Slots[item]))
		}
		entries += inScope
		b.classes = slices.Grow(b.classes, inScope+1)
	}
	b.terms = make([]int32, 0, entries)
}

func (b *builder) person(u problem.Person) *personState {
	state := &b.people[u]
	if state.stamp != b.stamp {
		*state = personState{stamp: b.stamp, weight: b.Problem.Weights[u]}
	}
	return state
}

func (b *builder) buyBase(scope int, places []int32) bool {
	for _, place := range places {
		s, gain := b.Base[place], 0.0
		people := b.Problem.PeopleOf(s)
		for i, u := range people {
			state, chance := b.person(u), b.Problem.Chance(s, i)
			gain += state.weight * chance
			state.weight *= 1 - chance
		}
		b.BaseInfluence[scope] += gain
		if !b.meter.Add(3 * len(people)) {
			return false
		}
	}
	return true
}

// classify splits the people into classes by partition refinement: each group moves its members to new classes.
func (b *builder) classify(items []int32) bool {
	b.classes = append(b.classes[:0], class{})
	number := int32(0)
	for _, item := range items {
		for _, g := range b.groups[item] {
			number++
			for _, u := range g.people {
				state := b.person(u)
				if state.weight == 0 {
					continue
				}
				if b.classes[state.class].lastGroup != number {
					b.classes[state.class] = class{lastGroup: number, next: int32(len(b.classes))}
					b.classes = append(b.classes, class{})
				}
				state.class = b.classes[state.class].next
			}
			if !b.meter.Add(4 * len(g.people)) {
				return false
			}
		}
	}
	return true
}

// writeTerms makes a term of each class that still has people, and a run of each group.
func (b *builder) writeTerms(scope int, items []int32) bool {
	clear(b.classes)
	number := int32(0)
	for _, item := range items {
		for _, g := range b.groups[item] {
			number++
			run := Run{Chance: g.chance, Hazard: Hazard(g.chance), Scope: int32(scope), from: int32(len(b.terms))}
			for _, u := range g.people {
				b.writePerson(scope, u, number)
			}
			if run.to = int32(len(b.terms)); run.to > run.from {
				b.Runs, b.runItem = append(b.Runs, run), append(b.runItem, item)
			}
			if !b.meter.Add(20 + 4*len(g.people)) {
				return false
			}
		}
	}
	return true
}

func (b *builder) writePerson(scope int, u problem.Person, groupNumber int32) {
	state := &b.people[u]
	if state.class == 0 {
		return
	}
	c := &b.classes[max(state.class, -state.class)]
	if c.lastGroup == 0 {
		c.next = int32(len(b.Weight))
		b.Weight = append(b.Weight, 0)
	}
	if c.lastGroup != groupNumber {
		c.lastGroup = groupNumber
		b.terms = append(b.terms, c.next)
	}
	if state.class > 0 {
		state.class = -state.class
		b.Weight[c.next] += state.weight
		b.Members[scope] = append(b.Members[scope], Member{Person: u, Term: c.next})
	}
}

// orderRuns sorts the runs by item, keeping each item's in order of scope.
func (b *builder) orderRuns() {
	b.FirstRun = make([]int32, b.Items()+1)
	for _, item := range b.runItem {
		b.FirstRun[item+1]++
	}
	for item := range b.Items() {
		b.FirstRun[item+1] += b.FirstRun[item]
	}
	next, ordered := slices.Clone(b.FirstRun), make([]Run, len(b.Runs))
	for r, item := range b.runItem {
		ordered[next[item]] = b.Runs[r]
		next[item]++
	}
	b.Runs = ordered
}
