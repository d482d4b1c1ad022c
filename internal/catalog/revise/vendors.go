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

// spellVendorsAlike writes each vendor's name as it was first written.
func spellVendorsAlike(inventories []*dataset.Inventory) {
	spellings := map[string]string{}
	for _, inv := range inventories {
		renameVendors(inv, func(name string) string {
			key := folded(name)
			if _, known := spellings[key]; !known {
				spellings[key] = name
			}
			return spellings[key]
		})
	}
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
