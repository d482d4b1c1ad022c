package exposure

import "zonereach/internal/dataset"

// weigh gives the exposure its people's weights, and the total behind its percentages.
func (c *slotting) weigh(e *Exposure) {
	_, total := c.dataset.Scale()
	perWeight := c.perWeight()
	e.Span, e.Sampled, e.SampledPeople = c.span, c.reached.people(), c.members.count
	e.Weights = make([]float64, len(e.Sampled))
	for i, person := range e.Sampled {
		e.Weights[i] = perWeight(c.dataset.Audience.Weight(person))
	}
	// An exposure table does not describe those who pass no billboard,
	// so a segment is taken to have the same share of them.
	e.TotalWeight = total * c.members.share
	if countsTrips(c.dataset.Audience) {
		e.TotalWeight = perWeight(c.weightOfTrips())
	}
}

// perWeight returns what turns a weight in the file into the population's, in one flight.
func (c *slotting) perWeight() func(float64) float64 {
	factor, _ := c.dataset.Scale()
	return func(weight float64) float64 { return weight * factor / float64(c.span.Flights) }
}

func countsTrips(audience *dataset.Audience) bool {
	return audience.Unit == dataset.UnitTrips && len(audience.Dates) > 0
}

// weightOfTrips adds up the trips of each flight.
// Days off air count too, as people who are out only on such days would.
func (c *slotting) weightOfTrips() (weight float64) {
	travelled, nightEnd := newPersonFlights(c.dataset.Audience.People, c.span.Flights), c.schedule.latestNightEnd()
	for point := range c.list(c.trips()) {
		flight := c.span.flightAt(point.time, nightEnd)
		if flight < 0 {
			flight = c.span.day(point.time.Date()).flight
		}
		if flight >= 0 && c.members.has(point.person) {
			travelled.mark(travelled.key(point.person, flight))
		}
	}
	for trip := range travelled.all() {
		weight += c.dataset.Audience.Weight(trip)
	}
	return weight
}
