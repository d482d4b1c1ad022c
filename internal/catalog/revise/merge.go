// Package revise makes the next revision of an inventory, from vendors' files or from corrections.
// It changes nothing that it is given, and knows no database.
package revise

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// Terms say how files are merged.
type Terms struct {
	// HasAudience is set when it does not matter if the files' own figures count different things.
	HasAudience bool
	// Keeps, if set, decides whether a correction stays when a file changes the very value that it overrules.
	Keeps func(Dispute) bool
	// Moves are places set by hand, by the identifiers that the billboards have once merged.
	Moves map[string]orb.Point
}

// Dispute is a correction whose vendor has changed the value beneath it, to something other than the correction.
type Dispute struct {
	// Correction still has the vendor's earlier value.
	dataset.Correction
	Now dataset.Values
}

// Merge adds the vendors in the files to an inventory, or replaces all their billboards. The inventory may be nil.
// Its corrections apply to the new billboards too.
func Merge(stored *dataset.Inventory, files []*dataset.Inventory, terms Terms) (*dataset.Inventory, *Changes, error) {
	isAlone := stored == nil && len(files) == 1
	if isAlone && len(terms.Moves) == 0 && !slices.ContainsFunc(files[0].Billboards, isPlacedByHand) {
		return files[0], &Changes{Counts: Counts{Added: len(files[0].Billboards)}}, nil
	}
	spell := speller()
	before := cmp.Or(stored, &dataset.Inventory{})
	// The stored spellings come first, and so hold.
	for _, source := range before.Sources {
		spell(source.Vendor)
	}
	for _, gone := range before.Retired {
		spell(gone.Vendor)
	}
	replaced, count := map[string]bool{}, 0
	for _, file := range files {
		for _, vendor := range file.Vendors() {
			replaced[spell(vendor.Name)], count = true, count+vendor.Billboards
		}
		for _, source := range file.Sources {
			replaced[spell(source.Vendor)] = true
		}
	}
	// The parts are copied side by side into one list, which becomes the merged one.
	kept := without(before, replaced, count)
	boards := kept.Billboards
	files = slices.Clone(files)
	for i, file := range files {
		first := len(boards)
		boards, files[i] = appendUncorrected(boards, file, nil), withoutBillboards(file)
		files[i].Billboards = boards[first:]
		renameVendors(files[i], spell)
	}
	if err := refuseRepeats(files); err != nil {
		return nil, nil, err
	}
	parts := files
	if len(kept.Billboards) > 0 {
		parts = append([]*dataset.Inventory{kept}, files...)
	}
	if err := refuseMixed(parts, terms.HasAudience); err != nil {
		return nil, nil, err
	}

	merged := &dataset.Inventory{
		Billboards: boards, Currency: parts[0].Currency, ExtraColumns: columnsInUse(before, kept, files),
		Corrections: kept.Corrections, Renames: kept.Renames,
	}
	for _, part := range parts {
		moveCells(part, merged.ExtraColumns)
		merged.Sources = append(merged.Sources, part.Sources...)
	}
	merged.Retired = identify(boards[len(kept.Billboards):], before, replaced)
	putInVendorOrder(merged, before)
	placed, err := correctPlaces(merged, terms)
	if err != nil {
		return nil, nil, err
	}
	settle(merged, func(c dataset.Correction, found finding) bool {
		if c.Field == dataset.FieldPlace && placed[c.BillboardID] {
			return true
		}
		isDisputed := replaced[c.Vendor] && !found.isNeedless && !isSameValue(found.value, c.VendorValue)
		return !isDisputed || terms.Keeps == nil || terms.Keeps(Dispute{c, found.value})
	})
	if len(terms.Moves) > 0 {
		replaced = nil // A move may be of any vendor's billboard.
	}
	return merged, compare(before, merged, replaced), nil
}

// without returns a copy that lacks some vendors, and has room for so many more billboards.
func without(inv *dataset.Inventory, vendors map[string]bool, room int) *dataset.Inventory {
	for _, vendor := range inv.Vendors() {
		if !vendors[vendor.Name] {
			room += vendor.Billboards
		}
	}
	rest := withoutBillboards(inv)
	rest.Billboards = appendUncorrected(make([]dataset.Billboard, 0, room), inv, vendors)
	rest.Sources = slices.DeleteFunc(rest.Sources, func(source dataset.Source) bool { return vendors[source.Vendor] })
	return rest
}

// putInVendorOrder keeps a replaced vendor's billboards where its old ones stood. It moves them within their list.
func putInVendorOrder(merged, before *dataset.Inventory) {
	vendors, sizes := merged.Vendors(), map[string]int{}
	for _, vendor := range vendors {
		sizes[vendor.Name] = vendor.Billboards
	}
	next, placed := map[string]int{}, 0
	for _, vendor := range slices.Concat(before.Vendors(), vendors) {
		if _, hasPlace := next[vendor.Name]; !hasPlace {
			next[vendor.Name], placed = placed, placed+sizes[vendor.Name]
		}
	}
	boards, places := merged.Billboards, make([]int, len(merged.Billboards))
	for i := range boards {
		places[i] = next[boards[i].Vendor]
		next[boards[i].Vendor]++
	}
	for i := range boards {
		for to := places[i]; to != i; to = places[i] {
			boards[i], boards[to], places[i], places[to] = boards[to], boards[i], places[to], to
		}
	}
}

// refuseRepeats stops a billboard from being for sale twice, as when a vendor's old and new files come together.
func refuseRepeats(files []*dataset.Inventory) error {
	if len(files) < 2 {
		return nil
	}
	firstFile := map[unit]int{}
	for number, file := range files {
		for i := range file.Billboards {
			board := &file.Billboards[i]
			key := unitOf(board.Identity())
			if first, seen := firstFile[key]; !seen {
				firstFile[key] = number
			} else if first != number && board.VendorUnit != "" {
				return fault.New(fault.Unusable, "repeated_billboard",
					"Two of the files list unit %s of %s. Leave out the older file or, if they are from different "+
						"vendors, give each its vendor's name.",
					format.Quote(board.VendorUnit), NameOf(board.Vendor))
			}
		}
	}
	return nil
}

// refuseMixed stops amounts that cannot be added from coming together.
func refuseMixed(parts []*dataset.Inventory, hasAudience bool) error {
	var sources []dataset.Source
	for _, part := range parts {
		if first := parts[0]; part.Currency != first.Currency {
			return fault.New(fault.Unusable, "mixed_currencies",
				"The prices of %s were read as %s, and those of %s as %s. A dataset has one currency, and nothing is "+
					"converted. If they are all in one, set the currency. Otherwise, convert one file's prices.",
				NameOf(first.Sources[0].Vendor), first.Currency, NameOf(part.Sources[0].Vendor), part.Currency)
		}
		sources = append(sources, part.Sources...)
	}
	if hasAudience {
		return nil
	}
	return CheckMeasures(sources)
}

// CheckMeasures refuses vendors whose own figures count different things, which only an audience can stand in for.
func CheckMeasures(sources []dataset.Source) error {
	var measured dataset.Source
	for _, source := range sources {
		if measured.Measure == "" {
			measured = source
		} else if source.Measure != "" && source.Measure != measured.Measure {
			return fault.New(fault.Unusable, "mixed_measures",
				"The figures of %s are %s, and those of %s are %s, which cannot be added up without an audience. "+
					"Choose columns of one kind, or give the dataset an audience.",
				NameOf(measured.Vendor), measured.Measure, NameOf(source.Vendor), source.Measure)
		}
	}
	return nil
}

// Warnings tell of what vendors' files lose by being in one dataset.
func Warnings(inv *dataset.Inventory, hasAudience bool) (warnings []dataset.Warning) {
	warn := func(vendor, text string, args ...any) {
		warning := dataset.Warning{File: "billboards", Vendor: vendor, Message: fmt.Sprintf(text, args...)}
		if !slices.Contains(warnings, warning) {
			warnings = append(warnings, warning)
		}
	}
	for _, source := range inv.Sources {
		switch {
		case !hasAudience && source.Measure != inv.Measure:
			warn(source.Vendor,
				"This file has no %s, while another vendor's has, so its billboards are bought only when locked in. "+
					"Choose its column of %[1]s, or add an audience.", inv.Measure)
		case hasAudience && source.Probability.Source == dataset.ProbabilityDefault &&
			inv.Probability.Source == dataset.ProbabilityByVendor:
			warn(source.Vendor,
				"This file has no sizes, so its billboards all have the default chance of being noticed, "+
					"while another vendor's have their own. Give it a chance that compares fairly.")
		}
		if source.Vendor == "" &&
			slices.ContainsFunc(inv.Sources, func(other dataset.Source) bool { return other.Vendor != "" }) {
			warn("", "Some billboards have no vendor, so a rule for each vendor leaves them out. Give them their "+
				"vendor's name, which a saved dataset takes as a correction.")
		}
		if hasAudience && inv.Listed && !source.Listed {
			warn(source.Vendor, "Another vendor's file lists its own time slots, so this file's billboards are sold "+
				"for the whole day only. To buy them by daypart, give the file start and end columns.")
		}
	}
	for _, pair := range twins(inv) {
		warn(pair[1], "Most of these billboards have the same numbers and places as those of %s, so a plan could buy "+
			"one twice. If this is a newer file of the same vendor, give it the same vendor's name.", NameOf(pair[0]))
	}
	return warnings
}

// NameOf writes a vendor's name for a sentence.
func NameOf(vendor string) string {
	if vendor == "" {
		return "the unnamed vendor"
	}
	return format.Quote(vendor)
}

// folded is the form in which names are the same whatever their case and outer spaces.
func folded(name string) string { return strings.ToLower(strings.TrimSpace(name)) }
