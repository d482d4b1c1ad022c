package units

import (
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/source"
)

func finder() *Finder {
	boards := []dataset.Billboard{
		{ID: "Alpha:7", Vendor: "Alpha", VendorUnit: "7"}, {ID: "Bravo:7", Vendor: "Bravo", VendorUnit: "7"},
	}
	for id := range strings.SplitSeq("1,2,3,4,12,1001,1002,1003,NY-0101,NY 102 B,1-01,101,2027,Gate", ",") {
		boards = append(boards, dataset.Billboard{ID: id, Vendor: "Alpha", VendorUnit: id})
	}
	return NewFinder(boards)
}

// summary marks a doubt with "?", and what was not found with "!".
func summary(f *Finder) string {
	var parts []string
	for _, unit := range f.Units {
		text := strings.Join(unit.BillboardIDs, " or ")
		if unit.Doubt != "" {
			text += "?"
		}
		parts = append(parts, text)
	}
	for _, text := range f.NotFound {
		parts = append(parts, text+"!")
	}
	return strings.Join(parts, ", ")
}

func TestNumbersAreFoundInTextAsPeopleWriteIt(t *testing.T) {
	for text, want := range map[string]string{
		"1001\r\n1002\r\n\r\n1001\r\n": "1001, 1002",
		"#1001, #1002; 1003 and X-99.": "1001, 1002, 1003, X-99!",
		"1001,1002,1003":               "1001, 1002, 1003",
		"1001/1002":                    "1001, 1002",
		"ny101, NY 102 b, 1-01 101":    "NY-0101, NY 102 B, 1-01, 101",
		"1. 1001\n2. 1002\n3) 1003":    "1001, 1002, 1003",
		"• 1001 – 12 Main St (14x48), $1,002\n• 1003 Pier Road":                                    "1001, 12?, 1003",
		"Hi Jo,\nthe 12 units for $14,837 (4% off) are 1001 and 1002 for 3/1/2027.\nCall 555-1234": "12?, 1001, 1002",
		"Starts March 3, for 4 weeks: 1001":                                                        "3?, 4?, 1001",
		"12 units: 12":                                                                             "12",
		"7":                                                                                        "Alpha:7 or Bravo:7",
		"Bravo\t7\t$900":                                                                           "Bravo:7",
		"Alpha:7":                                                                                  "Alpha:7",
		"Gate\nby the gate at night":                                                               "Gate",
		"ny101 starts 1/12/2027, ends March 3, 2027 or 4 May 2027": "NY-0101",
		"2027 and 1001": "2027, 1001",
		"Kind regards":  "",
	} {
		f := finder()
		if f.AddText(text); summary(f) != want {
			t.Errorf("%q gives %q, want %q", text, summary(f), want)
		}
	}
}

func TestTheColumnOfUnitsIsFoundInASheet(t *testing.T) {
	for sheet, want := range map[string]string{
		"1001|1002|9999": "1001, 1002, 9999!",
		"1|2|3":          "1, 2, 3",
		"Spring 2027 package|No.,Unit,Weeks|1,1001,4|2,1002,4|3,9999,4|4,8888,4|,Total,": "1001, 1002, 9999!, 8888!",
		"Unit,Vendor|7,Bravo|7,Alpha":             "Bravo:7, Alpha:7",
		"Unit,4 Week Rate|NY-0101,1001|X-10,2027": "NY-0101, X-10!",
		"Unit|1001|~1002":                         "1001, 1002?",
		"Name,Price|Pier,900":                     "",
	} {
		var rows []source.Row
		for line := range strings.SplitSeq(sheet, "|") {
			var row source.Row
			line, row.Struck = strings.CutPrefix(line, "~")
			for text := range strings.SplitSeq(line, ",") {
				row.Cells = append(row.Cells, cell.Cell{Text: text})
			}
			rows = append(rows, row)
		}
		f := finder()
		if f.AddRows(rows); summary(f) != want {
			t.Errorf("%q gives %q, want %q", sheet, summary(f), want)
		}
	}
}
