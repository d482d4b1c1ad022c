package revise

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// WithVendor returns a copy of a file that names no vendor, under a vendor's name.
func WithVendor(file *dataset.Inventory, vendor string) *dataset.Inventory {
	named := clone(file)
	renameVendors(named, func(string) string { return vendor })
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

// spelledAlike returns the inventory itself, unless it writes a vendor's name in two ways.
func spelledAlike(inv *dataset.Inventory, spell func(string) string) *dataset.Inventory {
	differs := func(name string) bool { return spell(name) != name }
	if slices.ContainsFunc(inv.Vendors(), func(vendor dataset.VendorSummary) bool { return differs(vendor.Name) }) ||
		slices.ContainsFunc(inv.Sources, func(source dataset.Source) bool { return differs(source.Vendor) }) ||
		slices.ContainsFunc(inv.Retired, func(gone dataset.Identity) bool { return differs(gone.Vendor) }) {
		inv = clone(inv)
		renameVendors(inv, spell)
	}
	return inv
}

// fingerprint is a billboard's number and its place to about 10 m, which two vendors hardly ever share.
type fingerprint struct {
	number   string
	lat, lon float64
}

func fingerprintOf(board *dataset.Billboard) fingerprint {
	return fingerprint{board.VendorUnit, math.Round(board.Lat * 1e4), math.Round(board.Lon * 1e4)}
}

// LikelyVendor returns the stored vendor that has most of a file's billboards already.
func LikelyVendor(stored, file *dataset.Inventory) (vendor string, found bool) {
	vendors := make(map[fingerprint]string, len(stored.Billboards))
	for i := range stored.Billboards {
		vendors[fingerprintOf(&stored.Billboards[i])] = stored.Billboards[i].Vendor
	}
	shared := map[string]int{}
	for i := range file.Billboards {
		if vendor, known := vendors[fingerprintOf(&file.Billboards[i])]; known {
			if shared[vendor]++; 2*shared[vendor] > len(file.Billboards) {
				return vendor, true
			}
		}
	}
	return "", false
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
