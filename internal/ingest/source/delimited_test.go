package source

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

var plainCSV = newDialect(",", `"`)

// records returns each row that is not blank as its number and cells.
func records(d dialect, text string) []string {
	var rows []string
	err := d.tableOf(text, limits.Default()).Each(func(row Row) error {
		rows = append(rows, fmt.Sprint(row.Number, ":", joined(row.Cells)))
		return nil
	})
	if err != nil {
		rows = append(rows, "error")
	}
	return rows
}

func (d dialect) tableOf(text string, limit limits.Limits) *Table {
	c := &cutter{dialect: d, limit: limit, from: &stream{strings.NewReader(text), func() float64 { return 0 }}}
	return &Table{start: func(selection) (blocks, error) { return c.next, nil }}
}

func joined(cells []cell.Cell) string {
	var texts []string
	for _, c := range cells {
		texts = append(texts, c.Text)
	}
	return strings.TrimRight(strings.Join(texts, "|"), "|")
}

func TestQuoting(t *testing.T) {
	for _, test := range []struct {
		name    string
		dialect dialect
		text    string
		want    []string
	}{
		{"doubled quotes", plainCSV, `"a ""b"", c",d`, []string{`1:a "b", c|d`}},
		{"a break inside quotes is one row", plainCSV, "\"a\nb\",c\nd,e", []string{"1:a\nb|c", "2:d|e"}},
		{"every line end", plainCSV, "a\r\nb\rc\n\nd\r", []string{"1:a", "2:b", "3:c", "5:d"}},
		{"space around quotes", plainCSV, `a, "b, c" ,d`, []string{"1:a|b, c|d"}},
		{"inches", plainCSV, "14\" x 48\",b\nc,d", []string{`1:14" x 48"|b`, "2:c|d"}},
		{"inches beside quotes", plainCSV, "55\",\"a, b\"\nc,d", []string{`1:55"|a, b`, "2:c|d"}},
		{"a quote that never closes", plainCSV, "\"a,b\nc,d\n", []string{`1:"a|b`, "2:c|d"}},
		{"an open quote does not pair with the next row's", plainCSV, "\"a,b\n\"c\",d\n", []string{`1:"a|b`, "2:c|d"}},
		{"a quoted first word", plainCSV, `"Big" Board,b`, []string{`1:"Big" Board|b`}},
		{"protected zeros", plainCSV, `="007",b`, []string{"1:007|b"}},
		{"backslashes", plainCSV, `"a \"b\", c",d`, []string{`1:a "b", c|d`}},
		{"a backslash before the closing quote", plainCSV, `"55\"","a\"",d`, []string{`1:55"|a"|d`}},
		{"empty cells between tabs", newDialect("\t", `"`), "\"a\"\t\t\"b\"", []string{"1:a||b"}},
		{"single quotes", newDialect(";", "'"), `'a;b';'it''s'`, []string{"1:a;b|it's"}},
		{"runs of spaces", newDialect(" ", `"`), `a   "b c"  d`, []string{"1:a|b c|d"}},
	} {
		if got := records(test.dialect, test.text); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestTheSeparatorIsFound(t *testing.T) {
	for text, want := range map[string]rune{
		"id;lat;lon\nA;40,7;-74,1\nB;40,8;-74,2":                         ';',
		"Spring, by week\nid;lat;lon;note\nA;40,7;-74,1;x\nB;40,8;-74,2": ';',
		"id;Preis, netto;lat\nA;1,5;40\nB;2,5;41":                        ';',
		"id,tags,lat\nA,a|b|c|d,40.7\nB,a|b|c|d,40.8":                    ',',
		"id,note,lat,lon\nA,lit; new,40.7,-74\nB,old; dark,40.8,-74,,":   ',',
		"name\tplace\nDock, north\t40.7, -74.1":                          '\t',
		"1 40.7 -74.1\n2 40.8 -74.2":                                     ' ',
		"sep=^\na^b,c\n1^2,3":                                            '^',
	} {
		if got := mustOpen(t, text).Separator; got != want {
			t.Errorf("%q is split at %q", text, got)
		}
	}
}

func TestStrayQuotationMarksSwallowNoRow(t *testing.T) {
	table := mustOpen(t, "id,rate,lat\na,\"Dock,1\nb,Pier,2\nc,55\",3\nd,\"x, y\nz, w\",4")
	expect(t, written(t, table), `id|rate|lat; a|"Dock|1; b|Pier|2; c|55"|3; d|x, y z, w|4`)
	expect(t, table.Notes[0][:22], "A quotation mark opens")
}

// FuzzDelimited checks that what encoding/csv writes is read back, and that where a block ends changes nothing.
func FuzzDelimited(f *testing.F) {
	for _, seed := range []string{"a,\"b\"\"\r\nc\",d\r\ne\rf", "\"a\" ,\"\n\"b\",\"\"", `"a\"",b\\`, "\"\n\n,\"x"} {
		f.Add(seed, uint16(3))
		f.Add(seed, uint16(8))
	}
	f.Fuzz(func(t *testing.T, text string, cut uint16) {
		padding := strings.Repeat(" ", blockBytes-1-int(cut)%(len(text)+1)) + "\n"
		if whole, inTwo := records(plainCSV, "\n"+text), records(plainCSV, padding+text); !slices.Equal(whole, inTwo) {
			t.Errorf("one block gives %q, and two give %q", whole, inTwo)
		}

		fields := strings.SplitN("x|"+strings.ReplaceAll(text, "\r", ""), "|", 50)
		var saved strings.Builder
		_ = csv.NewWriter(&saved).WriteAll([][]string{fields, fields})
		var cells []cell.Cell
		for _, field := range fields {
			cells = append(cells, cell.Of(field))
		}
		got := records(plainCSV, saved.String())
		if !slices.Equal(got, []string{"1:" + joined(cells), "2:" + joined(cells)}) {
			t.Errorf("%q is read as %q", saved.String(), got)
		}
	})
}
