package table

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
)

var plainCSV = dialect{separator: ',', quote: '"'}

// records returns each row that is not blank as its number and cells.
func records(t *testing.T, d dialect, text string) []string {
	t.Helper()
	reader, _ := d.source(func() (*unpack.Stream, error) { return &unpack.Stream{Reader: strings.NewReader(text)}, nil }, limits.Default())()
	var rows []string
	err := reader.each(func(row Row) error {
		if row.First() >= 0 {
			rows = append(rows, fmt.Sprint(row.Number, ":", joined(row.Cells)))
		}
		return nil
	})
	if err != nil {
		rows = append(rows, "error")
	}
	return rows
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
		{"a quote that never closes", plainCSV, "\"a,b\nc,d\n", []string{`1:"a|b`, "2:c|d"}},
		{"an open quote does not pair with the next row's", plainCSV, "\"a,b\n\"c\",d\n", []string{`1:"a|b`, "2:c|d"}},
		{"a quoted first word", plainCSV, `"Big" Board,b`, []string{`1:"Big" Board|b`}},
		{"protected zeros", plainCSV, `="007",b`, []string{"1:007|b"}},
		{"backslashes", dialect{separator: ',', quote: '"', backslash: true}, `"a \"b\", c",d`, []string{`1:a "b", c|d`}},
		{"single quotes", dialect{separator: ';', quote: '\''}, `'a;b';'it''s'`, []string{"1:a;b|it's"}},
		{"runs of spaces", dialect{separator: ' ', quote: '"'}, `a   "b c"  d`, []string{"1:a|b c|d"}},
	} {
		if got := records(t, test.dialect, test.text); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

// FuzzDelimited checks that what encoding/csv writes is read back, and that where a block ends changes nothing.
func FuzzDelimited(f *testing.F) {
	for _, seed := range []string{"a,\"b\"\"\r\nc\",d\r\ne\rf", "\"a\" ,\"\n\"b\",\"\"", `"a\"",b\\`, "\"\n\n,\"x"} {
		f.Add(seed, uint16(3), false)
		f.Add(seed, uint16(8), true)
	}
	f.Fuzz(func(t *testing.T, text string, cut uint16, backslash bool) {
		d := dialect{separator: ',', quote: '"', backslash: backslash}
		padding := strings.Repeat(" ", blockBytes-1-int(cut)%(len(text)+1)) + "\n"
		if whole, inTwo := records(t, d, "\n"+text), records(t, d, padding+text); !slices.Equal(whole, inTwo) {
			t.Errorf("one block gives %q, and two give %q", whole, inTwo)
		}

		fields := strings.SplitN("x|"+strings.ReplaceAll(text, "\r", ""), "|", 50)
		var written strings.Builder
		_ = csv.NewWriter(&written).WriteAll([][]string{fields, fields})
		var cells []cell.Cell
		for _, field := range fields {
			cells = append(cells, cell.Of(field))
		}
		if got, want := records(t, plainCSV, written.String()), []string{"1:" + joined(cells), "2:" + joined(cells)}; !slices.Equal(got, want) {
			t.Errorf("%q is read as %q", written.String(), got)
		}
	})
}
