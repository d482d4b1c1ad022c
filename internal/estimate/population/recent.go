package population

import (
	"crypto/sha256"
	"encoding/binary"
	"weak"

	lru "github.com/hashicorp/golang-lru/v2"

	"zonereach/internal/exposure"
)

// recentFits spares a planner who changes only the budget, a minimum or a rule from waiting for the same fit again.
// It keeps no exposure alive, and a fit is small beside one. Only a size below 1 gives an error.
var recentFits, _ = lru.New[fitKey, *fit](8)

// fitKey covers all that a fit depends on.
type fitKey struct {
	exposure weak.Pointer[exposure.Exposure]
	problem  [sha256.Size]byte
}

func (s *sample) key() fitKey {
	hash := sha256.New()
	// A hash takes every write, and each of these has a fixed size.
	write := func(values any) { _ = binary.Write(hash, binary.LittleEndian, values) }
	write([]int64{int64(s.Slots()), int64(len(s.Minimums)), int64(len(s.FixedCost)), int64(len(s.Banned))})
	for _, values := range []any{s.Site, s.Cost, s.FixedCost, s.Banned, s.locked} {
		write(values)
	}
	var zones []int32
	for _, ofSite := range s.SiteZones {
		for _, z := range ofSite {
			zones = append(zones, int32(z))
		}
		zones = append(zones, -1)
	}
	write(zones)
	return fitKey{weak.Make(s.exposure), [sha256.Size]byte(hash.Sum(nil))}
}
