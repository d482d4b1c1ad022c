package source

import (
	"fmt"
	"strings"
	"testing"
)

func TestEveryFileOfAZipIsListed(t *testing.T) {
	var listed []string
	for _, sheet := range mustList(t, zipOf(
		"a.csv", "id,lat\n1,2", "__MACOSX/._a.csv", "x", "terms.pdf", "%PDF-1.7", "old.csv", "%PDF-1.7",
		"book.xlsx", string(bookOf("", "", "")), "z.shp", "x", "z.dbf", "x", "lone.dbf", "x",
	)) {
		_, err := sheet.Open()
		listed = append(listed, fmt.Sprint(sheet.Name, " ", err == nil))
	}
	expect(t, strings.Join(listed, ", "),
		"a.csv true, terms.pdf false, old.csv false, book.xlsx: S true, z.shp false, lone.dbf false")
}

func joinedParts(t *testing.T, data []byte) *Table {
	var parts []*Table
	for _, sheet := range mustList(t, data) {
		table, err := sheet.Open()
		must(t, err)
		if table.Names == nil {
			table = table.Below(1, rowsOf(t, table)[0].Texts())
		}
		parts = append(parts, table)
	}
	return Join(parts)
}

func TestPartsThatWereSavedDifferentlyAreJoined(t *testing.T) {
	table := joinedParts(t, zipOf(
		"1.csv", "id,lat\na,1\n", "2.csv", "\ufeffid,lat\r\nb,2", "3.csv", "lat;id\r3;c\r",
		"4.csv", encoded(t, "utf-16le", "\ufeffid\tlat\né\t4\n"), "5.json", `[{"lat":5,"id":"e"}]`,
	))
	expect(t, written(t, table), "id|lat; a|1; b|2; c|3; é|4; e|5")
	var numbers []int
	for _, row := range rowsOf(t, table) {
		numbers = append(numbers, row.Number)
	}
	expect(t, fmt.Sprint(numbers), "[2 4 6 8 9]")
}

func TestRowNumbersRunOnThroughBlocksAndParts(t *testing.T) {
	part := "[" + strings.Repeat(`{"id":"some text to fill a block","lat":1},`, 9000) + `{"id":0,"lat":1}]`
	count := 0
	err := joinedParts(t, zipOf("a.json", part, "b.json", part)).Each(func(row Row) error {
		if count++; row.Number != count {
			return fmt.Errorf("row %d has the number %d", count, row.Number)
		}
		return nil
	})
	expect(t, fmt.Sprint(count, err), "18002 <nil>")
}
