package build

import (
	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/plan"
)

// ExposureKey names the exposure, and so the numbering of its slots. Feasible plans are stored under it:
// a change to its form needs a migration that blanks the stored keys, which are then worked out again.
func (f *Filters) ExposureKey() string { return f.Keys().Exposure }

// ExposureKeyOf returns a request's ExposureKey without applying its zones and filters.
func ExposureKeyOf(stored *dataset.Dataset, request *plan.Request) (string, error) {
	d, err := withChosenFigures(stored, request)
	if err != nil {
		return "", err
	}
	return keysOf(d, request, specOf(d, request)).Exposure, nil
}

func keysOf(d *dataset.Dataset, request *plan.Request, spec exposure.Spec) exposure.Keys {
	if d.Audience != nil {
		return exposure.KeysOf(d, spec)
	}
	figures := exposure.Digest(request.Objective, foldText(request.ImpressionsColumn), request.Overlap)
	return exposure.Keys{Exposure: exposure.Digest(d.ID, d.Revision, spec, figures)}
}
