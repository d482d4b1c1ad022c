package dataset

import (
	"regexp"
	"strings"
)

// addressHeader matches a whole header, so that neither "Email address" nor "Height above street" is one.
var addressHeader = regexp.MustCompile(`(?i)^((site|street|full|panel|unit|board|billboard|physical|postal|cross|nearest)[ _-]?)*` +
	`(address|addr|adre(?:s|sse)|direcci[oó]n|endere[cç]o|indirizzo|адрес|住所|street|stra(ß|ss)e|location|intersection)` +
	`([ _-]?(description|desc|name|line|1))*$`)

// Label returns what to call a billboard: its name or, where that is blank, its address in the vendor's own columns.
// It is "" when the file has neither.
func (inv *Inventory) Label(site int) string {
	board := &inv.Billboards[site]
	if board.Name != "" {
		return board.Name
	}
	for column, header := range inv.ExtraColumns {
		cell := strings.TrimSpace(board.Offers[0].ExtraCell(column).Text)
		if cell != "" && addressHeader.MatchString(strings.TrimSpace(header)) {
			return cell
		}
	}
	return board.Address
}
