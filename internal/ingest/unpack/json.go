package unpack

import (
	"encoding/json"
	"strings"

	"zonereach/internal/ingest/cell"
)

// CellOf returns a valid JSON value as a table would hold it.
func CellOf[Value ~string | ~[]byte](value Value) cell.Cell {
	text := string(value)
	switch {
	case text == "" || text == "null":
		return cell.Cell{}
	case text[0] != '"':
		return cell.Cell{Text: text, Typed: strings.IndexByte("-0123456789", text[0]) >= 0}
	case strings.IndexByte(text, '\\') < 0:
		return cell.Of(text[1 : len(text)-1])
	}
	var unquoted string
	_ = json.Unmarshal([]byte(text), &unquoted)
	return cell.Of(unquoted)
}
