package sample

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
)

type billboard struct {
	id, name string
	place    orb.Point
	format
	digital bool
	weekly  dataset.Cents
	// terms is nil unless the city has a market.
	terms *terms
}

// format is a panel's size in feet.
type format struct{ height, width float64 }

func (f format) area() float64 { return f.height * f.width }

// formats repeats the common sizes, since each entry is as likely as any other.
var formats = []format{{20, 60}, {14, 48}, {14, 48}, {14, 48}, {10.5, 36}, {10.5, 36}, {10.5, 36}, {10, 30}, {10, 30}, {12, 24}, {12, 24}, {10, 20}}

var boroughCodes = map[string]string{"Manhattan": "MN", "Brooklyn": "BK", "Queens": "QN", "Bronx": "BX"}

// placeBillboards favours busy streets, and charges more on them.
func (c *City) placeBillboards() {
	const digitalShare = 0.85
	random, traffic := c.stream(0), c.traffic()
	sites := newLottery(len(c.streets.stretches), func(i int) float64 {
		s := &c.streets.stretches[i]
		return math.Sqrt(traffic[s] * s.metres)
	})
	termsRandom := c.stream(math.MaxUint64)
	names := map[string]int{}
	c.billboards = make([]billboard, c.size.Billboards)
	for i := range c.billboards {
		s := &c.streets.stretches[sites.draw(random)]
		share := nearAnEnd(random, s)
		b := billboard{
			id:      fmt.Sprintf("%s-%04d", boroughCodes[s.borough], i+1),
			name:    s.street + " & " + s.ends[int(math.Round(share))].cross,
			place:   rounded(scatter(random, s.at(share), 20+c.spread)),
			format:  formats[random.IntN(len(formats))],
			digital: random.Float64() < digitalShare,
		}
		if names[b.name]++; names[b.name] > 1 {
			b.name = fmt.Sprintf("%s, panel %d", b.name, names[b.name])
		}
		b.weekly = b.weeklyPrice(random, traffic[s])
		if c.size.Market {
			b.terms = b.newTerms(termsRandom, s)
		}
		c.billboards[i] = b
	}
}

// weeklyPrice follows size and traffic only loosely, so that some billboards are better value than others.
func (b *billboard) weeklyPrice(random *rand.Rand, traffic float64) dataset.Cents {
	dollars := (150 + 2.6*b.area()) * (0.4 + 7*math.Sqrt(traffic)) * (0.75 + 0.5*random.Float64())
	if !b.digital {
		dollars *= 0.6
	}
	return dataset.Cents(math.Round(dollars/25)) * 25_00
}

// traffic estimates the share of commuters who use each stretch. It is above 0 on land, and 0 over water.
func (c *City) traffic() map[*stretch]float64 {
	const surveyed = 2000
	shares := map[*stretch]float64{}
	for i := range c.streets.stretches {
		if s := &c.streets.stretches[i]; !s.overWater() {
			shares[s] = 1.0 / surveyed
		}
	}
	for person := range surveyed {
		for _, s := range c.commuter(person).way {
			shares[s] += 1.0 / surveyed
		}
	}
	return shares
}

func (c *City) inventory() *dataset.Inventory {
	rule := dataset.ProbabilityRule{Source: dataset.ProbabilityFromSize}
	for _, b := range c.billboards {
		if b.area() > rule.FullSize {
			rule.FullSize, rule.ScaleSetBy = b.area(), b.id
		}
	}
	inventory := &dataset.Inventory{Currency: "USD", Probability: rule}
	for _, b := range c.billboards {
		inventory.Billboards = append(inventory.Billboards, dataset.Billboard{
			ID: b.id, Name: b.name, Lat: b.place.Lat(), Lon: b.place.Lon(),
			Probability: b.area() / rule.FullSize, Area: b.area(), Digital: &b.digital,
			Offers: []dataset.Offer{{Window: dataset.WholeDay, Price: b.weekly, Period: dataset.PerWeek}},
		})
	}
	if c.size.Market {
		c.addTerms(inventory)
	}
	return inventory
}
