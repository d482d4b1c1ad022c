// Package sample generates a made-up city of any size: billboards and commuters along New York's main streets.
// The same Size always gives the same city.
package sample

import (
	"math/rand/v2"

	"zonereach/internal/dataset"
)

// Size says how large a city is. Counts below 1 are taken as 1, and every person has at least one point.
type Size struct {
	Billboards, People, Points, Days int
	Seed                             int64
	// Market gives the billboards vendors, formats, fixed costs, availability, facings, loops and sizes in feet.
	Market bool
	// Tracks gives journeys with a point each minute, and people with attributes. Without it, points are scattered check-ins.
	Tracks bool
	// Nights is how many of each person's points are at home at 03:00, on the first days.
	Nights int
}

var (
	// Default is a city with only what the paper's model uses.
	Default = Size{Billboards: 420, People: 8000, Points: 200_000, Days: 28, Seed: 1}
	// Showcase is the city that a new user finds.
	Showcase = Size{Billboards: 420, People: 6000, Points: 300_000, Days: 28, Seed: 1, Market: true, Tracks: true}
)

const (
	// Name labels the city's dataset.
	Name = "Sample city: New York (made-up data)"
	// Timezone is the zone that the audience's times are local to.
	Timezone = "America/New_York"
	// Population is the number of commuters that the sampled people stand for.
	Population = 2_400_000
)

// City holds the billboards. Its points are made afresh whenever they are asked for, so they need no memory.
type City struct {
	size    Size
	streets *network
	// spread is how far, in metres, people and billboards stray from the main streets.
	spread float64
	homes  lottery // of stretches
	// workplaces has, for each junction, a lottery of the junctions where those who live there work.
	workplaces []lottery
	billboards []billboard
}

// Generate makes the city of that size.
func Generate(size Size) *City {
	size.Billboards, size.People, size.Days = max(size.Billboards, 1), max(size.People, 1), max(size.Days, 1)
	size.Points = max(size.Points, size.People)
	c := &City{size: size, streets: streets(), spread: spreadFor(size.Billboards)}
	c.settlePeople()
	c.placeBillboards()
	return c
}

// spreadFor moves a large inventory into the side streets, so that a point still has only a few billboards near it.
// Only a city that fits on the main streets is sure to keep out of the rivers.
func spreadFor(billboards int) float64 {
	const fitOnMainStreets, metresPerBillboard = 1000, 0.05
	return float64(max(billboards-fitOnMainStreets, 0)) * metresPerBillboard
}

// stream returns the random numbers of one part of the city, which no other part's size affects.
func (c *City) stream(part uint64) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(c.size.Seed), part*0x9e3779b97f4a7c15))
}

// Dataset returns the city in memory, as an import of its two files would. It has no ID until it is stored.
func (c *City) Dataset() *dataset.Dataset {
	return &dataset.Dataset{
		Name: Name, Timezone: Timezone, Population: Population, Sample: true,
		Inventory: c.inventory(), Audience: c.audience(),
	}
}
