package main

import (
	"context"
	"errors"
	"math/rand/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// unseenFinding has a claim for each half that was planned on.
type unseenFinding struct {
	name               string
	people             int
	sample, population []claim
}

// checkUnseen plans on each half of the people, both for the sample and for the population, and measures on the other.
func (c *checker) checkUnseen(ctx context.Context, d *dataset.Dataset, request plan.Request) (found unseenFinding, err error) {
	if found.people = d.Audience.People / 2; found.people == 0 {
		return found, errors.New("the audience needs at least two people")
	}
	forSample, forPopulation := request, request
	forSample.PlanFor, forPopulation.PlanFor = plan.ForSample, plan.ForPopulation
	for split := range c.splits {
		people := rand.New(rand.NewPCG(uint64(request.Seed), uint64(split))).Perm(d.Audience.People)
		var halves [2]*dataset.Dataset
		for i, half := range [][]int{people[:found.people], people[found.people:]} {
			if halves[i], err = withPeople(ctx, d, half); err != nil {
				return found, err
			}
		}
		for i, half := range halves {
			other, err := built(ctx, halves[1-i], forSample)
			if err != nil {
				return found, err
			}
			for claims, request := range map[*[]claim]plan.Request{&found.sample: forSample, &found.population: forPopulation} {
				result, err := c.plan(ctx, half, request)
				if err != nil {
					return found, err
				}
				*claims = append(*claims, measure(result, result.Basis.TotalWeight, other))
			}
		}
	}
	return found, nil
}

// withPeople returns a dataset with only some of its people, who stand for all. It keeps the dates, and so the flights.
func withPeople(ctx context.Context, d *dataset.Dataset, people []int) (*dataset.Dataset, error) {
	whole, part, chunks := d.Audience, *d.Audience, dataset.MemoryChunks{}
	part.People, part.Rows, part.Chunks, part.Weights, part.Attributes = len(people), 0, &chunks, nil, nil
	// numbers has 1 + each person's number in the part, or 0.
	numbers := make([]int32, whole.People)
	for i, person := range people {
		numbers[person] = int32(i) + 1
	}
	part.Weights = pick(whole.Weights, people)
	for _, attribute := range whole.Attributes {
		attribute.Of, attribute.People = pick(attribute.Of, people), make([]int, len(attribute.Values))
		for _, value := range attribute.Of {
			if value > 0 {
				attribute.People[value-1]++
			}
		}
		part.Attributes = append(part.Attributes, attribute)
	}
	for number := range whole.Chunks.Count() {
		chunk, err := whole.Chunks.Chunk(ctx, number)
		if err != nil {
			return nil, err
		}
		var rows []int
		var persons []int32
		for row, person := range chunk.Person {
			if numbers[person] > 0 {
				rows, persons = append(rows, row), append(persons, numbers[person]-1)
			}
		}
		if part.Rows += len(rows); len(rows) > 0 {
			chunks = append(chunks, &dataset.Chunk{
				Person: persons, Time: pick(chunk.Time, rows), Lat: pick(chunk.Lat, rows), Lon: pick(chunk.Lon, rows),
				Billboard: pick(chunk.Billboard, rows), Probability: pick(chunk.Probability, rows),
			})
		}
	}
	smaller := *d
	smaller.Audience, smaller.AudienceTotal = &part, d.AudienceTotal*part.TotalWeight()/whole.TotalWeight()
	_, smaller.Population = d.Scale()
	return &smaller, nil
}

// pick keeps a column that is absent nil.
func pick[T any](column []T, rows []int) []T {
	if column == nil {
		return nil
	}
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = column[row]
	}
	return picked
}
