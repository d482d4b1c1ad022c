package exposure

import (
	"slices"

	"zonereach/internal/dataset"
)

// passSightings holds the passes that count, packed, in order of person and then of time.
type passSightings struct {
	grouping
	blocks []passBlock
}

// passBlock holds the passes of one bucket of people. Group g has passes[groupStart[g]:groupStart[g+1]].
type passBlock struct {
	firstPerson int32
	passes      []packedPass
	groupStart  []int
}

// packedPass numbers its person within the block, and its billboard within the group.
type packedPass struct {
	began          dataset.LocalTime
	loopShare      float32
	person, member uint16
}

// block packs the bucket's passes by group, with a counting sort.
func (f *passFinder) block(firstPerson int32) passBlock {
	grouping := f.found.grouping
	start := make([]int, grouping.groups+1)
	for i := range f.passes {
		if p := &f.passes[i]; p.counts {
			start[p.site>>grouping.bits+1]++
		}
	}
	accumulate(start)
	packed, next := make([]packedPass, start[grouping.groups]), slices.Clone(start)
	for i := range f.passes {
		if p := &f.passes[i]; p.counts {
			group, member := grouping.locate(p.site)
			packed[next[group]] = packedPass{p.began, f.loops[p.site].share(p.dwell), uint16(p.person - firstPerson), member}
			next[group]++
		}
	}
	return passBlock{firstPerson, packed, start}
}

func (b *passBlock) of(group int) []packedPass {
	return b.passes[b.groupStart[group]:b.groupStart[group+1]]
}

func (p *passSightings) count(group int) (total int) {
	for b := range p.blocks {
		total += len(p.blocks[b].of(group))
	}
	return total
}

func (p *passSightings) gather(group int, g *gathered) {
	start := make([]int, 1<<p.bits+1)
	for b := range p.blocks {
		for _, packed := range p.blocks[b].of(group) {
			start[int(packed.member)+1]++
		}
	}
	accumulate(start)
	total, next := start[len(start)-1], slices.Clone(start)
	rows, shares := resized(g.rows, total), resized(g.loopShares, total)
	for b := range p.blocks {
		block := &p.blocks[b]
		for _, packed := range block.of(group) {
			at := next[packed.member]
			rows[at], shares[at] = newSighting(block.firstPerson+int32(packed.person), uint32(packed.began)), packed.loopShare
			next[packed.member]++
		}
	}
	*g = gathered{rows: rows, start: start, loopShares: shares}
}
