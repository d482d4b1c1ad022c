package build

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
)

// ExposureKey names the exposure, and so the numbering of its slots. Feasible plans are stored under it,
// so it is a storage format: what format 1 lacked is written only when it is not at its default.
func (f *Filters) ExposureKey() string {
	text := fmt.Appendf(nil, "%s %s %s", f.Dataset.ID, f.Dataset.AudienceID, f.Spec.Key())
	if f.Dataset.Revision > 0 {
		text = fmt.Appendf(text, " revision=%d", f.Dataset.Revision)
	}
	switch request := f.Request; {
	case request.Objective != "":
		text = fmt.Appendf(text, " objective=%s", request.Objective)
	case request.ImpressionsColumn != "":
		text = fmt.Appendf(text, " impressions=%q", foldText(request.ImpressionsColumn))
	}
	if overlap := f.Request.Overlap; overlap != nil {
		text = fmt.Appendf(text, " overlap=%g,%g,%g", overlap.DistanceM, overlap.Frequency, overlap.Population)
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:16])
}
