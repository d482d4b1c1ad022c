package relax

import "math"

// projection moves shares to the nearest point that keeps some linear constraints, by coordinate ascent on their
// multipliers (Hildreth, 1957). It starts from the multipliers of the step before, so a few sweeps are enough.
type projection struct {
	variables []variable
	rows      []row
	terms     []term
}

// variable is a share from 0 to 1.
type variable struct {
	share float64
	// aim is where the share would go, before it is cut off at 0 and 1. A unit of price moves it by stepSize.
	aim, stepSize float64
	// charge and reward are what the multipliers put on it.
	charge, reward float64
}

// row says that its terms add up to at most its limit.
type row struct {
	from, to   int32
	limit      float64
	multiplier *float64
	// typical is the order of size of the multiplier, and most its ceiling.
	typical, most float64
}

type term struct {
	variable    int32
	coefficient float64
}

func (p *projection) addTerm(v int32, coefficient float64) {
	if coefficient != 0 {
		p.terms = append(p.terms, term{v, coefficient})
	}
}

// endRow makes a row of the terms added since the last one.
func (p *projection) endRow(limit float64, multiplier *float64, typical float64) *row {
	r := row{to: int32(len(p.terms)), limit: limit, multiplier: multiplier, typical: typical, most: 1e9 * typical}
	if len(p.rows) > 0 {
		r.from = p.rows[len(p.rows)-1].to
	}
	p.rows = append(p.rows, r)
	return &p.rows[len(p.rows)-1]
}

// addCharges adds what the multipliers put on each variable.
func (p *projection) addCharges() {
	for i := range p.rows {
		r := &p.rows[i]
		if *r.multiplier == 0 {
			continue
		}
		for _, t := range p.terms[r.from:r.to] {
			if amount := *r.multiplier * t.coefficient; amount > 0 {
				p.variables[t.variable].charge += amount
			} else {
				p.variables[t.variable].reward -= amount
			}
		}
	}
}

// sweep sets each row's multiplier in turn, and returns the work done.
func (p *projection) sweep() (units int) {
	for i := range p.rows {
		r := &p.rows[i]
		terms := p.terms[r.from:r.to]
		rise, passes := p.bestRise(r, terms)
		if units += passes * (6 + 3*len(terms)); rise == 0 {
			continue
		}
		*r.multiplier = min(max(*r.multiplier+rise, 0), r.most)
		for _, t := range terms {
			v := &p.variables[t.variable]
			v.aim -= v.stepSize * t.coefficient * rise
		}
	}
	return units
}

// bestRise finds the change in a row's multiplier at which the row just holds, by Newton's method within a bracket.
// A multiplier can no more than double, so one whose row cannot hold grows at a pace that the rest can follow.
func (p *projection) bestRise(r *row, terms []term) (rise float64, passes int) {
	const mostPasses = 12
	least, most := -*r.multiplier, min(*r.multiplier+r.typical, r.most-*r.multiplier)
	low, high := math.Inf(-1), math.Inf(1)
	for passes < mostPasses {
		passes++
		excess, slope, size := p.excess(terms, rise)
		excess -= r.limit
		if math.Abs(excess) <= 1e-7*size || excess < 0 && rise <= least || excess > 0 && rise >= most {
			break
		}
		if excess > 0 {
			low = rise
		} else {
			high = rise
		}
		next := rise + excess/slope
		if slope == 0 {
			next = rise + p.pastNextBend(terms, rise, excess)
		}
		if next = min(max(next, least), most); next <= low || next >= high {
			next = (max(low, least) + min(high, most)) / 2
		}
		rise = next
	}
	return rise, passes
}

// excess returns a row's sum after a rise in its multiplier, how fast it falls from there, and its order of size.
func (p *projection) excess(terms []term, rise float64) (sum, slope, size float64) {
	for _, t := range terms {
		v := &p.variables[t.variable]
		rate := v.stepSize * t.coefficient
		if aim := v.aim - rate*rise; aim >= 1 {
			sum, size = sum+t.coefficient, size+math.Abs(t.coefficient)
		} else if aim > 0 {
			sum, size, slope = sum+t.coefficient*aim, size+math.Abs(t.coefficient), slope+t.coefficient*rate
		}
	}
	return sum, slope, size
}

// pastNextBend is a Newton step for a row whose shares are all at 0 or 1. It is infinite if none of them can help.
func (p *projection) pastNextBend(terms []term, rise, excess float64) float64 {
	nearest := math.Inf(1)
	for _, t := range terms {
		v := &p.variables[t.variable]
		rate := v.stepSize * t.coefficient
		aim := v.aim - rate*rise
		if falls := rate*excess > 0; falls == (aim >= 1) {
			beyond := max(aim-1, -aim)
			nearest = min(nearest, (beyond+min(math.Abs(excess/t.coefficient), 1))/math.Abs(rate))
		}
	}
	return math.Copysign(nearest, excess)
}
