package exposure

import (
	"runtime/debug"
	"slices"

	"zonereach/internal/dataset"
)

// passSightings holds the passes that count, packed, in order of person and then of time.
type passSightings struct {
	grouping
	blocks []passBlock
}

// passBlock holds the passes of one bucket of people, by group. groupStart counts them across the stripes.
type passBlock struct {
	firstPerson int32
	stripes     [stripes][]packedPass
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
	block := passBlock{firstPerson: firstPerson, groupStart: start}
	for stripe := range stripes {
		first, end := grouping.groupsOf(stripe)
		block.stripes[stripe] = make([]packedPass, start[end]-start[first])
	}
	unfilled := make([][]packedPass, grouping.groups)
	for group := range unfilled {
		unfilled[group] = f.found.of(&block, group)
	}
	for i := range f.passes {
		if p := &f.passes[i]; p.counts {
			group, member := grouping.locate(p.site)
			unfilled[group][0] = packedPass{p.began, f.loops[p.site].share(p.dwell), uint16(p.person - firstPerson), member}
			unfilled[group] = unfilled[group][1:]
		}
	}
	return block
}

// of returns a block's passes of one group.
func (p *passSightings) of(block *passBlock, group int) []packedPass {
	stripe := group / p.groupsPerStripe()
	before := block.groupStart[stripe*p.groupsPerStripe()]
	return block.stripes[stripe][block.groupStart[group]-before : block.groupStart[group+1]-before]
}

func (p *passSightings) count(group int) (total int) {
	for b := range p.blocks {
		total += len(p.of(&p.blocks[b], group))
	}
	return total
}

// release hands a large stripe's memory back at once. The passes are as large as the exposure that they become,
// and the collector would not otherwise run before both were held in full.
func (p *passSightings) release(stripe int) {
	const worthReturning = 2_000_000
	passes := 0
	for b := range p.blocks {
		passes += len(p.blocks[b].stripes[stripe])
		p.blocks[b].stripes[stripe] = nil
	}
	if passes >= worthReturning {
		debug.FreeOSMemory()
	}
}

func (p *passSightings) gather(group int, g *gathered) {
	start := make([]int, 1<<p.bits+1)
	for b := range p.blocks {
		for _, packed := range p.of(&p.blocks[b], group) {
			start[int(packed.member)+1]++
		}
	}
	accumulate(start)
	total, next := start[len(start)-1], slices.Clone(start)
	rows, shares := resized(g.rows, total), resized(g.loopShares, total)
	for b := range p.blocks {
		block := &p.blocks[b]
		for _, packed := range p.of(block, group) {
			at := next[packed.member]
			rows[at], shares[at] = newSighting(block.firstPerson+int32(packed.person), uint32(packed.began)), packed.loopShare
			next[packed.member]++
		}
	}
	*g = gathered{rows: rows, start: start, loopShares: shares}
}
