package search

import (
	"cmp"
	"slices"

	"zonereach/internal/optimize/auto/model"
)

// partners draws items that could take another's place without upsetting much.
type partners struct {
	model *model.Model
	index *model.Index
	// Neighbours in byCost cost about the same, and those in byZones are also in the same zones.
	byCost, byZones ordering
}

// ordering lists the items, and holds each one's place in the list.
type ordering struct{ items, place []int32 }

func newPartners(m *model.Model) partners {
	zones := make([]uint64, m.Items())
	for item, s := range m.Slots {
		for scope := range m.ScopesOf(s) {
			zones[item] = zones[item]*1021 + uint64(scope)
		}
	}
	byCost := func(i, j int32) int { return cmp.Compare(m.Cost[i], m.Cost[j]) }
	byZones := func(i, j int32) int { return cmp.Or(cmp.Compare(zones[i], zones[j]), byCost(i, j)) }
	return partners{model: m, index: model.NewIndex(m), byCost: order(m.Items(), byCost), byZones: order(m.Items(), byZones)}
}

func order(items int, compare func(i, j int32) int) ordering {
	o := ordering{items: make([]int32, items), place: make([]int32, items)}
	for item := range o.items {
		o.items[item] = int32(item)
	}
	slices.SortFunc(o.items, compare)
	for place, item := range o.items {
		o.place[item] = int32(place)
	}
	return o
}

// draw returns a partner of the kind whose turn it is. It may be the item itself.
func (p *partners) draw(r *random, item int32, turn int) int32 {
	switch turn % 3 {
	case 0:
		return p.byCost.near(r, item)
	case 1:
		if runs := p.model.RunsOf(item); len(runs) > 0 {
			term := pick(r, p.model.TermsOf(&runs[r.below(len(runs))]))
			if other := pick(r, p.index.ItemsOf(term)); other != item {
				return other
			}
		}
	}
	return p.byZones.near(r, item)
}

// near draws an item at a distance that is as likely to be a few places as some tens or hundreds.
func (o *ordering) near(r *random, item int32) int32 {
	place, reach := int(o.place[item]), 4<<r.below(6)
	return pick(r, o.items[max(place-reach, 0):min(place+reach+1, len(o.items))])
}
