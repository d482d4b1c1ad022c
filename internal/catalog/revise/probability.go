package revise

import (
	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

// sizeKind sorts areas into those that can be compared.
type sizeKind int

const (
	realSize sizeKind = iota
	unitlessSize
	pixelSize
)

func sizeKindOf(source dataset.Source, board *dataset.Billboard) sizeKind {
	// No billboard is this large in feet or metres.
	const pixelLike = 100_000
	switch {
	case board.AreaUnitM > 0:
		return realSize
	case source.Probability.FullSize >= pixelLike:
		return pixelSize
	}
	return unitlessSize
}

// settleProbability measures all vendors' sizes against one largest billboard.
// Measured within its own file, a vendor's largest kiosk would count as much as another's bulletin.
func settleProbability(inv *dataset.Inventory) {
	sources := map[string]dataset.Source{}
	for _, source := range inv.Sources {
		if source.Probability.FollowsLargest() {
			sources[source.Vendor] = source
		}
	}
	groups, kinds := map[sizeKind][]*dataset.Billboard{}, map[string]sizeKind{}
	for i := range inv.Billboards {
		if board := &inv.Billboards[i]; board.OnSharedScale {
			kind := sizeKindOf(sources[board.Vendor], board)
			groups[kind], kinds[board.Vendor] = append(groups[kind], board), kind
		}
	}
	rules := map[sizeKind]dataset.ProbabilityRule{}
	for kind, boards := range groups {
		rules[kind] = ingest.ScaleBySize(boards, 0)
	}
	for i := range inv.Sources {
		source := &inv.Sources[i]
		if kind, isOnScale := kinds[source.Vendor]; isOnScale && source.Probability.FollowsLargest() {
			source.Probability = rules[kind]
		}
		if i == 0 {
			inv.Probability = source.Probability
		} else if source.Probability != inv.Probability {
			inv.Probability = dataset.ProbabilityRule{Source: dataset.ProbabilityByVendor}
		}
	}
}
