package relax

import (
	"math"

	"zonereach/internal/optimize/auto/model"
)

// lattice holds the least and the most hazard of any open slot. When these are close, as with one probability for
// all billboards, a plan's hazards can only add up to values near whole multiples. A cut that touches the curve
// between those can then be lowered until it touches one of them.
type lattice struct{ least, most float64 }

// newLattice returns the zero lattice, which lowers nothing, when the hazards lie too far apart.
func newLattice(t *model.Task) lattice {
	p, least, most := t.Problem, 1.0, 0.0
	for _, s := range t.Open {
		if p.EntryChance == nil {
			least, most = min(least, p.SlotChance[s]), max(most, p.SlotChance[s])
		} else {
			for i := range p.PeopleOf(s) {
				chance := p.Chance(s, i)
				least, most = min(least, chance), max(most, chance)
			}
		}
		if most >= 2*least || most == 1 {
			return lattice{}
		}
	}
	return lattice{least: model.Hazard(least), most: model.Hazard(most)}
}

// slack returns how far a cut lies above the chance at every sum of hazards that can occur.
func (l lattice) slack(c *cut) float64 {
	if l.most == 0 || c.hazard <= l.most {
		return 0
	}
	slots := math.Floor(c.hazard / l.most)
	below, above := slots*l.most-c.hazard, (slots+1)*l.least-c.hazard
	if below >= 0 || above <= 0 {
		return 0
	}
	return c.weight * (1 - c.level) * min(below+math.Expm1(-below), above+math.Expm1(-above))
}
