package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// A file replaces only the vendor that it is sent for, or that it names itself. Anything else is asked.

// delivery is one table's billboards, under the vendors that they will be stored for.
type delivery struct {
	table *tableReading
	// file is nil while the table cannot be read, and when a question suggests leaving it out.
	file *dataset.Inventory
	// vendor is the name given or suggested, and "" when the file has its own or stays without.
	vendor string
	// question is nil once it is sure whose the billboards are.
	question *fault.Question
}

// sorter works out whose each table of an import is.
type sorter struct {
	*importer
	// existing is empty for a new dataset.
	existing *dataset.Inventory
	vendors  []dataset.VendorSummary
	// taken are the names that a file with none cannot be given.
	taken []string
	// inDataset and inUpload know billboards by their numbers and places.
	inDataset revise.Owners[string]
	inUpload  revise.Owners[*tableReading]
}

// deliveries has one entry for each table in use. The inventory is nil for a new dataset.
func (im *importer) deliveries(stored *dataset.Inventory) (all []delivery) {
	s := &sorter{importer: im, existing: cmp.Or(stored, &dataset.Inventory{}), inUpload: revise.Owners[*tableReading]{}}
	s.vendors = s.existing.Vendors()
	for _, vendor := range s.vendors {
		s.taken = append(s.taken, vendor.Name)
	}
	for _, table := range im.tablesInUse() {
		s.taken = slices.Concat(s.taken, []string{table.options.Vendor}, table.ownVendors())
	}
	for _, table := range im.tablesInUse() {
		all = append(all, s.sort(table))
	}
	return all
}

// ownVendors lists the names that a table's billboards were read with.
func (t *tableReading) ownVendors() (names []string) {
	for _, source := range cmp.Or(t.inventory, &dataset.Inventory{}).Sources {
		if source.Vendor != "" {
			names = append(names, source.Vendor)
		}
	}
	return names
}

func (s *sorter) sort(table *tableReading) delivery {
	options, own := s.options.ForFile(table.number), table.ownVendors()
	d := delivery{table: table, file: table.inventory, vendor: options.Vendor}
	switch {
	case d.file == nil || options.Vendor != "":
	case options.UnnamedVendor:
		d.giveTo("")
		if len(own) > 1 && options.Confirm["several_vendors"] == "" {
			d.question = new(newQuestion("several_vendors",
				"The file names several vendors, but was sent for the unnamed one. Whose are its billboards?",
				newAnswer("All are the unnamed vendor's", "confirm.several_vendors", "yes"),
				newAnswer("Use the file's vendors", "unnamed_vendor", "")))
		}
	case len(own) > 0:
		s.followRenames(&d, own)
	case len(s.vendors) > 0 || len(s.readings.tables) > 1:
		s.name(&d)
	}
	if d.question != nil {
		*d.question = s.about(table, *d.question)
	}
	return d
}

func (d *delivery) giveTo(vendor string) {
	d.vendor, d.file = vendor, revise.Renamed(d.table.inventory, func(string) string { return vendor })
}

func (s *sorter) storedVendor(name string) (dataset.VendorSummary, bool) {
	at := slices.IndexFunc(s.vendors, func(v dataset.VendorSummary) bool { return dataset.SameName(v.Name, name) })
	if at < 0 {
		return dataset.VendorSummary{}, false
	}
	return s.vendors[at], true
}

// followRenames is for a file that names its vendors, which knows nothing of what they are called here.
func (s *sorter) followRenames(d *delivery, own []string) {
	present := map[string]string{}
	for _, name := range own {
		if now := s.existing.PresentName(name); now != name {
			present[name] = now
		}
	}
	if len(present) > 0 {
		d.file = revise.Renamed(d.file, func(name string) string { return cmp.Or(present[name], name) })
	} else if _, isStored := s.storedVendor(own[0]); !isStored && len(own) == 1 {
		s.askIfReplacing(d, own[0], own[0])
	}
}

// name is for a file that names no vendor, and must be told from others.
func (s *sorter) name(d *delivery) {
	table := d.table
	stem := cmp.Or(vendorAfter(table.file.Name, table.sheet), "Vendor")
	name := stem
	isTaken := func(taken string) bool { return dataset.SameName(taken, name) }
	for copies := 2; slices.ContainsFunc(s.taken, isTaken); copies++ {
		name = fmt.Sprintf("%s %d", stem, copies)
	}
	s.taken = append(s.taken, name)
	d.giveTo(name)
	if earlier, shared := s.inUpload.OfMost(table.inventory); shared > 0 {
		d.file, d.question = nil, new(newQuestion("same_billboards",
			fmt.Sprintf("Most of these billboards are in %s too, with the same numbers and places, "+
				"so a plan could buy one twice. Which is to be used?", format.Quote(earlier.label())),
			newAnswer("Only "+format.Quote(earlier.label()), "skip", "yes"),
			newAnswer("Only "+format.Quote(table.label()), fmt.Sprintf("files.%d.skip", earlier.number), "yes"),
			newAnswer("Both, as different vendors", "vendor", name)))
		return
	}
	if len(s.readings.tables) > 1 {
		s.inUpload.Add(table.inventory, func(*dataset.Billboard) *tableReading { return table })
	}
	s.askIfReplacing(d, s.existing.PresentName(stem), name)
}

// askIfReplacing asks about a file that has a stored vendor's billboards, or else is named like one.
func (s *sorter) askIfReplacing(d *delivery, namedLike, newName string) {
	if len(s.vendors) == 0 {
		return
	}
	if s.inDataset == nil {
		s.inDataset = revise.Owners[string]{}
		s.inDataset.Add(s.existing, func(board *dataset.Billboard) string { return board.Vendor })
	}
	likely, shared := s.inDataset.OfMost(d.file)
	why := "It has %s, of which %s are stored for %s."
	if shared == 0 {
		likely, why = namedLike, "It has %[1]s, and is named like %[3]s."
	}
	vendor, isStored := s.storedVendor(likely)
	if !isStored {
		return
	}
	who := revise.NameOf(vendor.Name)
	replace := newAnswer(fmt.Sprintf("Replace the %s of %s", billboards(vendor.Billboards), who), "vendor", vendor.Name)
	if vendor.Name == "" {
		replace.Options = map[string]string{"unnamed_vendor": "yes"}
	}
	answers := []fault.Answer{newAnswer("Add it as a new vendor, "+format.Quote(newName), "vendor", newName), replace}
	if 2*shared >= vendor.Billboards {
		slices.Reverse(answers)
		d.giveTo(vendor.Name)
	}
	why = fmt.Sprintf(why, billboards(len(d.file.Billboards)), format.Integer(shared), who)
	d.question = new(newQuestion("whose_file", "Whose file is this? "+why, answers...))
}

// askAboutLosses asks before a file that was sent for nobody takes away most of a vendor's billboards.
func (im *importer) askAboutLosses(d delivery, stored *dataset.Inventory, changes *revise.Changes) []fault.Question {
	const code = "removes_most"
	options := im.options.ForFile(d.table.number)
	if d.question != nil || options.Vendor != "" || options.UnnamedVendor || options.Confirm[code] != "" {
		return nil
	}
	var losses []string
	for _, vendor := range stored.Vendors() {
		isTheirs := func(source dataset.Source) bool { return dataset.SameName(source.Vendor, vendor.Name) }
		gone := changes.RemovedOf[vendor.Name]
		if 2*gone > vendor.Billboards && slices.ContainsFunc(d.file.Sources, isTheirs) {
			losses = append(losses, fmt.Sprintf("%s of the %s of %s",
				format.Integer(gone), billboards(vendor.Billboards), revise.NameOf(vendor.Name)))
		}
	}
	if losses == nil {
		return nil
	}
	return []fault.Question{im.about(d.table, newQuestion(code,
		fmt.Sprintf("A vendor's file replaces all of its billboards, so this one removes %s. Is that right?",
			format.List(losses, 4)),
		newAnswer("Yes, they are gone", "confirm."+code, "yes"), newAnswer("No, leave this file out", "skip", "yes")))}
}

func billboards(count int) string { return format.Count(count, "billboard", "billboards") }
