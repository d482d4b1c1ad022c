package migrations

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// packedInventory has a billboard for each row, whose first cell is its identifier.
func packedInventory(t *testing.T, headers string, rows ...string) []byte {
	t.Helper()
	var boards []object
	for _, row := range rows {
		cells := strings.Split(row, "|")
		boards = append(boards, object{"id": cells[0], "area": 5, "offers": []object{{"extra": cells[1:]}}})
	}
	packed, err := pack(func(out *bufio.Writer) error {
		return json.NewEncoder(out).Encode(object{"billboards": boards, "extra_columns": strings.Split(headers, "|")})
	})
	if err != nil {
		t.Fatal(err)
	}
	return packed
}

func describe(t *testing.T, packed []byte, one func(board object) string) string {
	t.Helper()
	var lines []string
	if _, err := eachBillboard(packed, func(board object) error {
		lines = append(lines, one(board))
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return strings.Join(lines, "; ")
}

func TestFormat1ColumnsAreRecognised(t *testing.T) {
	packed, facts, err := recognise(packedInventory(t, "Media Owner|Status|Facing|Size (HxW)|Spot length|Loop length",
		"007|Alpha|Sold|SW|10' x 20'|8|64", "8 (row 3)|ALPHA|Available|2|big|8|"))
	if err != nil {
		t.Fatal(err)
	}
	got := describe(t, packed, func(b object) string {
		return fmt.Sprint([]any{b["vendor"], b["vendor_unit"], b["unavailable"], b["facing"], b["width_m"], b["spot_s"]})
	})
	if want := "[Alpha 007 true 225 6.096 8]; [Alpha 8 false <nil> <nil> <nil>]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if want := `"vendors":[{"name":"Alpha","billboards":2,"unavailable":1}]`; !strings.Contains(string(facts), want) {
		t.Errorf("got %s", facts)
	}
}

func TestRowNumbersAreNoUnitNumbers(t *testing.T) {
	packed, _, err := recognise(packedInventory(t, "Note", "2|a", "3|b", "5|c"))
	if got := describe(t, packed, func(b object) string { return b.text("vendor_unit") }); err != nil || got != "; ; " {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestCellsAreTypedByTheirWholeColumn(t *testing.T) {
	packed, err := completeInventory(packedInventory(t, "German|English|Words",
		"A|95.000|95.000|Route 66", "B|1.234,5 €|$1,200.50|12 Main Street", "C|0,5|1,200|15%"))
	got := describe(t, packed, func(board object) string {
		var numbers []any
		for _, cell := range board.children("offers")[0].children("extra") {
			numbers = append(numbers, cell["number"])
		}
		return fmt.Sprint(numbers)
	})
	if want := "[95000 95 <nil>]; [1234.5 1200.5 <nil>]; [0.5 1200 15]"; err != nil || got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}
