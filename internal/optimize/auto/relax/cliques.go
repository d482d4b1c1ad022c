package relax

import (
	"cmp"
	"slices"

	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/constraint"
)

const (
	// mostCliqueMembers limits the members of all cliques together, and so their memory and the time of a pass.
	mostCliqueMembers = 1 << 20
	// mostOutliers limits the members of a clique that must be compared with every other.
	mostOutliers = 64
)

// clique is some billboards that are all too close to each other, so that a plan has at most one of them.
// None is locked, since all that is too close to a lock is barred.
type clique struct {
	sites      []int32
	multiplier float64
}

// room returns how many more of the clique a plan may have.
func (c *clique) room(l *constraint.Ledger) int64 {
	room := int64(1)
	for _, j := range c.sites {
		if l.IsOpen(j) {
			room--
		}
	}
	return room
}

// separator finds the cliques that a relaxed plan has more than one of. There are far too many to list them all.
type separator struct {
	set *constraint.Set
	// share is how much of each billboard the relaxed plan has.
	share []float64
	meter *work.Meter
	near  []int32
}

// separate adds violated cliques to a list. It starts from each billboard with a share, largest first,
// and adds its neighbours greedily.
func separate(set *constraint.Set, share []float64, cliques []clique, meter *work.Meter) []clique {
	const violated = 1.02
	s, inPlay := separator{set: set, share: share, meter: meter}, set.Grid.NewOccupancy()
	var seeds []int32
	for j := range share {
		if share[j] > 0.01 {
			seeds = append(seeds, int32(j))
			inPlay.Add(int32(j))
		}
	}
	slices.SortStableFunc(seeds, s.byShare)
	members, covered := 0, make([]bool, len(share))
	known := make(map[uint64]bool, len(cliques))
	for _, c := range cliques {
		members, known[fingerprint(c.sites)] = members+len(c.sites), true
	}
	for _, seed := range seeds {
		if covered[seed] || members > mostCliqueMembers || meter.Halted() {
			continue
		}
		core, total := s.heaviestAround(seed, inPlay)
		if total < violated {
			continue
		}
		for _, j := range core {
			covered[j] = true
		}
		if sites := s.extend(core); !known[fingerprint(sites)] {
			cliques, members, known[fingerprint(sites)] = append(cliques, clique{sites: sites}), members+len(sites), true
		}
	}
	return cliques
}

func (s *separator) byShare(a, b int32) int { return cmp.Compare(s.share[b], s.share[a]) }

func (s *separator) heaviestAround(seed int32, inPlay constraint.Occupancy) (core []int32, total float64) {
	s.near = slices.AppendSeq(s.near[:0], inPlay.Near(seed))
	slices.SortStableFunc(s.near, s.byShare)
	core, total = []int32{seed}, s.share[seed]
	for _, j := range s.near {
		if len(core) < mostOutliers && s.closeToAll(j, core) {
			core, total = append(core, j), total+s.share[j]
		}
	}
	s.meter.Add(100 + 40*len(s.near))
	return core, total
}

// extend adds other billboards to a clique, nearest to its middle first, so that the next best cannot take over.
// Those within half the spacing of the middle are too close to each other without a comparison.
func (s *separator) extend(core []int32) []int32 {
	grid := s.set.Grid
	var middle [3]float64
	for _, j := range core {
		for axis := range middle {
			middle[axis] += grid.Points[j][axis] / float64(len(core))
		}
	}
	away := func(j int32) float64 {
		x, y, z := grid.Points[j][0]-middle[0], grid.Points[j][1]-middle[1], grid.Points[j][2]-middle[2]
		return x*x + y*y + z*z
	}
	s.near = slices.AppendSeq(s.near[:0], grid.All.Near(core[0]))
	slices.SortStableFunc(s.near, func(a, b int32) int { return cmp.Compare(away(a), away(b)) })
	sites, outliers := slices.Clone(core), len(core)
	for _, j := range s.near {
		inner := away(j) < 0.249*grid.Distance*grid.Distance
		if s.set.Sites[j].Max < 0 || !inner && outliers >= 2*mostOutliers || slices.Contains(core, j) || !s.closeToAll(j, core) {
			continue
		}
		if inner {
			sites = append(sites, j)
		} else if s.closeToAll(j, sites[len(core):]) {
			sites, outliers = append(sites, j), outliers+1
		}
	}
	s.meter.Add(100 + 80*len(s.near))
	return sites
}

func (s *separator) closeToAll(j int32, others []int32) bool {
	return !slices.ContainsFunc(others, func(other int32) bool { return !s.set.Grid.TooClose(j, other) })
}

// fingerprint is the same for any order. A collision only loses a clique.
func fingerprint(sites []int32) (sum uint64) {
	for _, j := range sites {
		mixed := (uint64(j) + 1) * 0x9e3779b97f4a7c15
		sum += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
	}
	return sum
}
