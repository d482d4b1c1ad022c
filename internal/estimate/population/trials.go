package population

// Trial is the sample with one fold left out. Each list of weights stands for the whole population.
type Trial struct {
	Planned, Unseen []float64
	// Factors scale each slot's chances, as learned without that fold. With none, they stay as they are.
	Factors []float32
}

// Factors returns what each slot's chances are scaled by.
func (m *Model) Factors() []float32 { return m.factors[everyone] }

// Trials leaves out each fold in turn, or fewer of a large sample.
func (m *Model) Trials() []Trial {
	s := m.sample
	trials := make([]Trial, s.foldsUsed)
	for fold := range trials {
		trial := Trial{make([]float64, len(s.Weights)), make([]float64, len(s.Weights)), m.factors[fold]}
		for u, weight := range s.Weights {
			if s.members[u].fold() == fold {
				trial.Unseen[u] = weight * folds
			} else {
				trial.Planned[u] = weight * folds / (folds - 1)
			}
		}
		trials[fold] = trial
	}
	return trials
}
