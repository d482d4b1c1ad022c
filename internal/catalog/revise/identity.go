package revise

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

// unit is a vendor's number for one face, and has no number when the vendor gives none.
type unit struct{ vendor, number string }

// tieBreaker is what an identifier gains when another billboard has the same.
var tieBreaker = regexp.MustCompile(`( \((row )?\d+\))+$`)

// unitOf includes the face, such as the N of 7-N, which an import adds to the identifier where a number stands for a
// whole structure.
func unitOf(b dataset.Identity) unit {
	id := b.ID
	if strings.HasSuffix(id, ")") {
		id = tieBreaker.ReplaceAllString(id, "")
	}
	_, face, hasFace := strings.Cut(":"+id, ":"+b.VendorUnit+"-")
	if b.VendorUnit == "" || !hasFace {
		return unit{b.Vendor, b.VendorUnit}
	}
	return unit{b.Vendor, b.VendorUnit + "-" + face}
}

// samePlaceM allows for coordinates that a vendor has rounded differently.
const samePlaceM = 15

// matcher finds which billboards of new files were there before.
type matcher struct {
	arrivals []dataset.Billboard
	// former are the replaced vendors' billboards, and then all that were removed earlier.
	former []dataset.Identity
	// formerOf has an index into former for each arrival, or -1.
	formerOf []int
	taken    []bool
}

// identify gives each arrival the identifier that it had, or else one that no billboard has ever had.
// It returns the billboards that are now gone, with those that went before.
func identify(arrivals []dataset.Billboard, before *dataset.Inventory, replaced map[string]bool,
) (retired []dataset.Identity) {
	m := &matcher{arrivals: arrivals, formerOf: slices.Repeat([]int{-1}, len(arrivals))}
	used := make(map[string]bool, len(before.Billboards)+len(arrivals))
	for i := range before.Billboards {
		board := &before.Billboards[i]
		if used[board.ID] = true; replaced[board.Vendor] {
			m.former = append(m.former, board.Identity())
		}
	}
	for _, gone := range before.Retired {
		used[gone.ID], m.former = true, append(m.former, gone)
	}
	m.taken = make([]bool, len(m.former))
	m.matchAll()
	for i := range arrivals {
		if board := &arrivals[i]; m.formerOf[i] >= 0 {
			board.ID = m.former[m.formerOf[i]].ID
		} else {
			board.ID = unusedID(board, used)
			used[board.ID] = true
		}
	}
	for i, former := range m.former {
		if !m.taken[i] {
			retired = append(retired, former)
		}
	}
	return retired
}

func unusedID(board *dataset.Billboard, used map[string]bool) string {
	id := board.ID
	// An import has put the vendor before a number that another vendor in the same file has.
	if strings.HasPrefix(id, board.Vendor+":"+board.VendorUnit) && board.VendorUnit != "" {
		id = id[len(board.Vendor)+1:]
	}
	if used[id] && board.Vendor != "" {
		id = board.Vendor + ":" + id
	}
	for stem, copies := id, 2; used[id]; copies++ {
		id = fmt.Sprintf("%s (%d)", stem, copies)
	}
	return id
}

// likeness is what two billboards must share to be taken as one.
type likeness struct {
	unit
	place  orb.Point
	name   string
	facing float64
}

// matchAll goes from the surest evidence to the weakest, since a vendor may give several faces one number or one place.
func (m *matcher) matchAll() {
	m.matchAlike(func(b dataset.Identity) (likeness, bool) {
		return likeness{unitOf(b), b.Place(), b.Name, *cmp.Or(b.Facing, new(-1.0))}, true
	})
	m.matchAlike(func(b dataset.Identity) (likeness, bool) {
		return likeness{unit: unitOf(b), place: b.Place()}, b.VendorUnit != ""
	})
	m.matchAlike(func(b dataset.Identity) (likeness, bool) { return likeness{unit: unitOf(b)}, b.VendorUnit != "" })
	// A structure has gained or lost a face, and with it the faces' names in its identifiers.
	m.matchAlike(func(b dataset.Identity) (likeness, bool) {
		return likeness{unit: unit{b.Vendor, b.VendorUnit}, facing: *cmp.Or(b.Facing, new(-1.0))},
			b.VendorUnit != "" && b.Facing != nil
	})
	m.matchByPlace()
}

func (m *matcher) match(arrival, former int) { m.formerOf[arrival], m.taken[former] = former, true }

// matchAlike pairs billboards with the same likeness, in the order of their files.
func (m *matcher) matchAlike(likenessOf func(dataset.Identity) (likeness, bool)) {
	waiting := map[likeness][]int{}
	for i, former := range m.former {
		if key, has := likenessOf(former); has && !m.taken[i] {
			waiting[key] = append(waiting[key], i)
		}
	}
	for i := range m.arrivals {
		if m.formerOf[i] >= 0 {
			continue
		}
		if key, has := likenessOf(m.arrivals[i].Identity()); has && len(waiting[key]) > 0 {
			m.match(i, waiting[key][0])
			waiting[key] = waiting[key][1:]
		}
	}
}

// matchByPlace pairs billboards of which one or both have no number.
// Where a place has several faces, the names must agree too.
func (m *matcher) matchByPlace() {
	if !slices.Contains(m.taken, false) || !slices.Contains(m.formerOf, -1) {
		return
	}
	places := make([]orb.Point, len(m.former))
	for i, former := range m.former {
		places[i] = former.Place()
	}
	before := geo.NewIndex(places, samePlaceM)
	now := geo.NewIndex((&dataset.Inventory{Billboards: m.arrivals}).Places(), samePlaceM)
	var formers, neighbours []int32
	for i := range m.arrivals {
		if m.formerOf[i] >= 0 {
			continue
		}
		board := m.arrivals[i].Identity()
		formers = slices.DeleteFunc(before.Near(formers[:0], board.Place()), func(j int32) bool {
			return m.former[j].Vendor != board.Vendor
		})
		neighbours = slices.DeleteFunc(now.Near(neighbours[:0], board.Place()), func(j int32) bool {
			return m.arrivals[j].Vendor != board.Vendor
		})
		isAlone := len(formers) == 1 && len(neighbours) == 1
		nearest, least := -1, math.Inf(1)
		slices.Sort(formers)
		for _, j := range formers {
			former := m.former[j]
			lacksNumber := former.VendorUnit == "" || board.VendorUnit == ""
			mayBeSame := lacksNumber && mayFaceAlike(former, board) && (isAlone || former.Name == board.Name)
			distance := geo.Distance(former.Place(), board.Place())
			if mayBeSame && !m.taken[j] && distance < least {
				nearest, least = int(j), distance
			}
		}
		if nearest >= 0 {
			m.match(i, nearest)
		}
	}
}

func mayFaceAlike(a, b dataset.Identity) bool {
	const mostDegrees = 45
	return a.Facing == nil || b.Facing == nil || math.Abs(math.Remainder(*a.Facing-*b.Facing, 360)) <= mostDegrees
}
