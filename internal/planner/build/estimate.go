package build

import (
	"cmp"
	"context"

	"zonereach/internal/estimate/overlap"
	"zonereach/internal/estimate/population"
	"zonereach/internal/plan"
)

// Overlap returns the model that turns impressions into people, or nil when the request has none.
func (f *Filters) Overlap() *overlap.Model {
	if f.Request.Overlap == nil {
		return nil
	}
	assumed := *f.Request.Overlap
	assumed.Population = cmp.Or(assumed.Population, f.Dataset.Population)
	return overlap.New(f.Dataset.Inventory, f.Spec.Flight, f.Spec.Hours, assumed)
}

// ForPopulation reports whether the figures are those to expect beyond a sample. With no audience there is no sample.
func (f *Filters) ForPopulation() bool {
	return f.Request.PlanFor == plan.ForPopulation && f.Dataset.Audience != nil
}

// setScales sets the scales and the ceilings. For the population it also gives the problem other chances.
func (b *Built) setScales(ctx context.Context) (err error) {
	if b.ForPopulation() {
		return b.fitPopulation(ctx)
	}
	if model := b.Overlap(); model != nil {
		b.Scales = model.Scales(len(b.Request.Zones))
	}
	b.modelledCeilings, err = b.Problem.Ceilings(ctx)
	b.Ceilings = make([]float64, len(b.modelledCeilings))
	for z, modelled := range b.modelledCeilings {
		b.Ceilings[z] = b.Scales.Zone(z).Reported(modelled)
	}
	return err
}

// modelledMinimum returns a zone's minimum as the problem has it.
// Near the market's size a scale is so flat that rounding alone could lift a minimum above its ceiling.
func (b *Built) modelledMinimum(z int) float64 {
	modelled := b.Scales.Zone(z).Modelled(b.Minimums[z])
	if b.modelledCeilings != nil && b.Minimums[z] <= b.Ceilings[z] {
		return min(modelled, b.modelledCeilings[z])
	}
	return modelled
}

func (b *Built) fitPopulation(ctx context.Context) (err error) {
	sample := population.Sample{Problem: b.Problem, Exposure: b.Exposure, Windows: b.windows, InExposure: b.InExposure}
	if !b.solving {
		b.Ceilings, err = population.Ceilings(ctx, sample)
		return err
	}
	if b.Population, err = population.Fit(ctx, sample); err != nil {
		return err
	}
	b.Problem.Reach, b.Scales, b.Ceilings = b.Population.Reach, b.Population.Scales, b.Population.Ceilings
	return nil
}
