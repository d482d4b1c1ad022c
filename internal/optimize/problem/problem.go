// Package problem defines what every method takes and returns, and the evaluator that judges them all.
package problem

// Slot indexes a Problem's slots.
type Slot int32

// Person indexes a Problem's people.
type Person int32

// Zone indexes a Problem's zones.
type Zone int32

// Tolerance is the relative slack within which a zone counts as at its minimum.
const Tolerance = 1e-9

// Reach says whom each slot reaches. Its slices are shared between problems and never changed.
// Slots are in the order that breaks ties: by billboard as in the file, then by time of day.
type Reach struct {
	// Weights has one entry per person, and may hold zeros.
	Weights []float64
	// People[Start[s]:Start[s+1]] are the people whom slot s reaches, ascending and without repeats.
	Start  []int
	People []Person
	// Exactly one of these is set: a probability for each slot, or one for each entry of People.
	SlotChance  []float64
	EntryChance []float64
	// EntryFactor, unless it is nil, has a factor for each slot, by which its entries' chances are Scaled.
	// It spares a model of the population a copy of them all.
	EntryFactor []float32
	// Site is each slot's billboard, ascending.
	Site []int32
}

// Slots returns the number of slots.
func (r *Reach) Slots() int { return len(r.Site) }

// PeopleOf returns the people whom a slot reaches.
func (r *Reach) PeopleOf(s Slot) []Person { return r.People[r.Start[s]:r.Start[s+1]] }

// Chance returns the probability that slot s influences the i-th of its people.
func (r *Reach) Chance(s Slot, i int) float64 {
	if r.EntryChance != nil {
		return Scaled(r.EntryChance[r.Start[s]+i], r.factor(s))
	}
	return r.SlotChance[s]
}

// EntryChances returns what is Scaled to the chances of a slot's people. It needs EntryChance.
func (r *Reach) EntryChances(s Slot) (chances []float64, factor float32) {
	return r.EntryChance[r.Start[s]:r.Start[s+1]], r.factor(s)
}

func (r *Reach) factor(s Slot) float32 {
	if r.EntryFactor == nil {
		return 1
	}
	return r.EntryFactor[s]
}

// Scaled returns a chance times a factor, or 1 if that is less.
func Scaled(chance float64, factor float32) float64 {
	if chance *= float64(factor); chance < 1 {
		return chance
	}
	return 1
}

// Sites returns the number of billboards, up to the last that has a slot.
func (r *Reach) Sites() int {
	if len(r.Site) == 0 {
		return 0
	}
	return int(r.Site[len(r.Site)-1]) + 1
}

// ReachesNobody reports whether a slot has no influence even by itself. Such a slot is bought only when locked.
func (r *Reach) ReachesNobody(s Slot) bool {
	for i, u := range r.PeopleOf(s) {
		if r.Weights[u] > 0 && r.Chance(s, i) > 0 {
			return false
		}
	}
	return true
}

// Goal is what a search is for. Package optimize says what each means.
type Goal uint8

// The goals.
const (
	MostInfluence Goal = iota // within the budget
	LeastCost                 // at the Target, with shares taken of the plan's own cost. The budget is only a cap
	AsLocked                  // the figures of the locks alone, whatever they break
)

// NoBudget stands for no cap, where the goal needs none. It is above any amount of money.
const NoBudget = 1e15 + 1

// Problem is to reach a goal within the budget, the rules and the spacing, with every zone at its minimum or above.
// Methods only read it, and always seek the most influence.
type Problem struct {
	Reach
	Goal   Goal
	Target float64
	// Cost and Budget are in cents, from 0 to about 1e15 each, so the sum of all costs can overflow.
	Cost   []int64
	Budget int64
	// Minimums has one entry per zone, and may hold zeros.
	Minimums []float64
	// SiteZones lists, for each billboard, the zones that it stands in, ascending. It may be nil without zones.
	SiteZones [][]Zone
	// Locked slots are in every plan. They are distinct, not banned, and together within the budget.
	Locked []Slot
	// Banned marks the slots that are in no plan. It is nil when there are none.
	Banned []bool
	// FixedCost is paid once for each billboard of which any slot is bought. It is nil when there is none.
	FixedCost []int64
	Rules     []Rule
	// Spacing is nil when billboards may stand at any distance.
	Spacing *Spacing
	// Deals is nil when no cost depends on what else is bought.
	Deals *Deals
}

// ZonesOf returns the zones that a slot counts in.
func (p *Problem) ZonesOf(s Slot) []Zone {
	if p.SiteZones == nil {
		return nil
	}
	return p.SiteZones[p.Site[s]]
}

// IsBanned reports whether a slot is ruled out.
func (p *Problem) IsBanned(s Slot) bool { return p.Banned != nil && p.Banned[s] }

// Meets reports whether an influence is at a minimum or above.
func Meets(influence, minimum float64) bool { return influence >= minimum*(1-Tolerance) }
