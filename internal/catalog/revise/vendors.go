package revise

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// Renamed returns a copy of a file that has been read, with other names for its vendors.
func Renamed(file *dataset.Inventory, rename func(string) string) *dataset.Inventory {
	named := uncorrected(file)
	renameVendors(named, rename)
	return named
}

func renameVendors(inv *dataset.Inventory, rename func(string) string) {
	for i := range inv.Billboards {
		inv.Billboards[i].Vendor = rename(inv.Billboards[i].Vendor)
	}
	for i := range inv.Sources {
		inv.Sources[i].Vendor = rename(inv.Sources[i].Vendor)
	}
	for i := range inv.Retired {
		inv.Retired[i].Vendor = rename(inv.Retired[i].Vendor)
	}
	for i := range inv.Corrections {
		inv.Corrections[i].Vendor = rename(inv.Corrections[i].Vendor)
	}
}

// speller returns a function that writes each vendor's name as it was first given it.
func speller() func(string) string {
	firsts, known := map[string]string{}, map[string]string{}
	return func(name string) string {
		spelled, isKnown := known[name]
		if !isKnown {
			if _, hasFirst := firsts[folded(name)]; !hasFirst {
				firsts[folded(name)] = name
			}
			spelled = firsts[folded(name)]
			known[name] = spelled
		}
		return spelled
	}
}

// fingerprint is a billboard's number and its place to about 10 m, which two vendors hardly ever share.
type fingerprint struct {
	number   string
	lat, lon float64
}

func fingerprintOf(board *dataset.Billboard) fingerprint {
	own := board.Identity()
	return fingerprint{own.VendorUnit, math.Round(own.Lat * 1e4), math.Round(own.Lon * 1e4)}
}

// Owners knows whose billboards are, by their numbers and places.
type Owners[Owner comparable] map[fingerprint]Owner

// Add notes the owner of each of an inventory's billboards.
func (o Owners[Owner]) Add(inv *dataset.Inventory, ownerOf func(*dataset.Billboard) Owner) {
	for i := range inv.Billboards {
		o[fingerprintOf(&inv.Billboards[i])] = ownerOf(&inv.Billboards[i])
	}
}

// OfMost returns who has over half of a file's billboards already, and how many. The count is 0 when nobody has.
func (o Owners[Owner]) OfMost(file *dataset.Inventory) (owner Owner, shared int) {
	counts := map[Owner]int{}
	for i := range file.Billboards {
		if known, isKnown := o[fingerprintOf(&file.Billboards[i])]; isKnown {
			counts[known]++
		}
	}
	for known, count := range counts {
		if 2*count > len(file.Billboards) {
			return known, count
		}
	}
	return owner, 0
}

// twins lists the pairs of vendors in which the earlier has most of the later one's billboards too.
func twins(inv *dataset.Inventory) (pairs [][2]string) {
	sizes := map[string]int{}
	for _, vendor := range inv.Vendors() {
		sizes[vendor.Name] = vendor.Billboards
	}
	if len(sizes) < 2 {
		return nil
	}
	firstVendor, shared := make(map[fingerprint]string, len(inv.Billboards)), map[[2]string]int{}
	for i := range inv.Billboards {
		board := &inv.Billboards[i]
		first, seen := firstVendor[fingerprintOf(board)]
		if !seen {
			firstVendor[fingerprintOf(board)] = board.Vendor
		} else if pair := [2]string{first, board.Vendor}; first != board.Vendor {
			if shared[pair]++; 2*shared[pair] > sizes[board.Vendor] && !slices.Contains(pairs, pair) {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}
