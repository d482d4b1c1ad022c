package dataset

import (
	"regexp"
	"strings"
)

var (
	addressHeader    = regexp.MustCompile(`(?i)address|adres|direcci[oó]n|endere[cç]o|indirizzo|адрес|住所|street|stra(ß|ss)e|location|intersection`)
	notAddressHeader = regexp.MustCompile(`(?i)mail|\b(ip|web|id|type|code|side)\b`)
)

// Label returns what to call a billboard: its name or, where that is blank, its address in the vendor's own columns.
// It is "" when the file has neither.
func (inv *Inventory) Label(site int) string {
	board := &inv.Billboards[site]
	if board.Name != "" {
		return board.Name
	}
	for column, header := range inv.ExtraColumns {
		cell := strings.TrimSpace(board.Offers[0].ExtraCell(column))
		if cell != "" && addressHeader.MatchString(header) && !notAddressHeader.MatchString(strings.ReplaceAll(header, "_", " ")) {
			return cell
		}
	}
	return ""
}
