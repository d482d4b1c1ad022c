package migrations

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// revisionOf has a billboard of Alpha for each row: "id|price|period|status cell", and "|sold" if it is.
func revisionOf(t *testing.T, noted object, rows ...string) []byte {
	t.Helper()
	var boards []object
	for _, row := range rows {
		cells := strings.Split(row, "|")
		offer := object{"price": json.Number(cells[1]), "period": cells[2], "extra": []object{{"text": cells[3]}}}
		boards = append(boards, object{"id": cells[0], "vendor": "Alpha", "unavailable": len(cells) > 4, "offers": []object{offer}})
	}
	source := object{"vendor": "Alpha", "file_name": "a.csv", "columns": object{"available": "Status"}, "corrections": noted}
	packed, err := pack(func(out *bufio.Writer) error {
		return json.NewEncoder(out).Encode(object{"billboards": boards, "extra_columns": []string{"Status"}, "sources": []object{source}})
	})
	if err != nil {
		t.Fatal(err)
	}
	return packed
}

func TestCorrectionsOfFormat2AreToldFromWhatIsStored(t *testing.T) {
	first := []string{"1|100|week|Available", "2|200|week|Booked|sold", "3|300|week|Frei", "4|400|week|Frei", "5|500|week|Frei"}
	for name, c := range map[string]struct {
		noted    object
		revision int
		changed  map[int]string
		want     string
	}{
		"sold marks": {nil, 2, map[int]string{0: "1|100|week|Available|sold", 2: "3|300|week|Frei|sold"},
			"1 available map[is:false] map[is:true]; 3 available map[is:false] map[is:true]"},
		"a price": {nil, 1, map[int]string{0: "1|90|week|Available"},
			"1 price map[amount:90 period:week] map[amount:100 period:week]"},
		"a new file": {nil, 1, map[int]string{0: "1|90|week|Available", 2: "3|290|week|Frei"}, ""},
		"a period": {object{"price_period": "week"}, 2, map[int]string{0: "1|100|day|Available"},
			" price_period map[period:week] map[period:week]; 1 price map[amount:100 period:day] map[amount:100 period:week]"},
	} {
		past, rows := &history{}, append([]string{}, first...)
		for at, row := range c.changed {
			rows[at] = row
		}
		if err := past.advance(revisionOf(t, nil, first...), 0); err != nil {
			t.Fatal(err)
		}
		packed, err := withCorrections(revisionOf(t, c.noted, rows...), c.revision, past)
		if err != nil {
			t.Fatal(err)
		}
		inventory, err := eachBillboard(packed, func(object) error { return nil })
		var listed []string
		for _, one := range inventory.children("corrections") {
			listed = append(listed, fmt.Sprint(one["billboard_id"], " ", one["field"], " ", one["value"], " ", one["vendor_value"]))
		}
		if got := strings.Join(listed, "; "); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}
