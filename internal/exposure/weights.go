package exposure

import "zonereach/internal/dataset"

// weigh gives the exposure its people's weights, and the total behind its percentages.
func (c *counter) weigh(e *Exposure) {
	audience := c.dataset.Audience
	factor, total := c.dataset.Scale()
	flights := float64(c.span.Flights)
	e.Span, e.Sampled, e.SampledPeople = c.span, c.reached.people(), c.members.count
	e.Weights = make([]float64, len(e.Sampled))
	for i, person := range e.Sampled {
		e.Weights[i] = audience.Weight(person) * factor / flights
	}
	// An exposure table does not describe those who pass no billboard, so a segment is taken to have the same share of them.
	e.TotalWeight = total * c.members.share
	if c.travelled != nil {
		trips := 0.0
		for trip := range c.travelled.all() {
			trips += audience.Weight(trip)
		}
		e.TotalWeight = trips * factor / flights
	}
}

// noteTrips marks a chunk's trips in their flights. Days off air count too, as people who are out only on such days would.
func (c *counter) noteTrips(chunk *dataset.Chunk) {
	if c.travelled == nil {
		return
	}
	for row, trip := range chunk.Person {
		if !c.members.has(trip) {
			continue
		}
		when := chunk.Time[row]
		flight := c.span.day(when.Date()).flight
		if night := c.span.flightAt(when, c.nightEnds[1]); night >= 0 {
			flight = night
		}
		if flight >= 0 {
			c.travelled.mark(c.travelled.key(trip, flight))
		}
	}
}
