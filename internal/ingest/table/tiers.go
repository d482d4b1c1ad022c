package table

import (
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
)

// headerTiers returns the names that the header at an index gives, with the row above or below it when the header
// has two tiers, and the index of its last row.
func headerTiers(rows []Row, at int, score func([]string) int) (names []string, last int) {
	follows := func(i int) bool { return i > 0 && i < len(rows) && rows[i].Number == rows[i-1].Number+1 }
	switch {
	case follows(at+1) && isLowerTier(rows[at], rows[at+1]):
		return joinTiers(rows[at].Texts(), rows[at+1].ownTexts(), score), at + 1
	case follows(at) && rows[at-1].Filled() >= 2:
		return joinTiers(rows[at-1].Texts(), rows[at].ownTexts(), score), at
	}
	return rows[at].Texts(), at
}

// ownTexts leaves out the cells that only repeat a merged cell above.
func (r Row) ownTexts() []string {
	texts := r.Texts()
	for column := range texts {
		if r.IsMerged(column) {
			texts[column] = ""
		}
	}
	return texts
}

// isLowerTier reports whether a row only names the parts of headers that span several columns, as H and W under Size.
func isLowerTier(upper, lower Row) bool {
	parts, underGaps, wholes := 0, 0, 0
	for column := range max(len(upper.Cells), len(lower.Cells)) {
		own := lower.At(column)
		if own.Text == "" || lower.IsMerged(column) {
			if upper.At(column).Text != "" {
				wholes++
			}
			continue
		}
		number, isNumber := cell.ParseNumber(own)
		if _, isStamp := cell.ParseStamp(own); isStamp || (isNumber && number.After == "" && len(number.Before) < 2) {
			return false
		}
		if parts++; upper.At(column).Text == "" && column > upper.First() {
			underGaps++
		}
	}
	return parts >= 2 && 2*underGaps >= parts && wholes > 0 && !looksLikeData(lower)
}

// joinTiers fills the lower tier's gaps from above, and puts a group's name before the parts that need it.
func joinTiers(upper, lower []string, score func([]string) int) []string {
	names := append(slices.Clone(lower), make([]string, max(len(upper)-len(lower), 0))...)
	upper = append(upper, make([]string, len(names)+1-len(upper))...)
	group := ""
	for column, name := range names {
		if name == "" {
			names[column], group = upper[column], ""
			continue
		}
		if upper[column] != "" {
			spans := upper[column+1] == "" && column+1 < len(lower) && lower[column+1] != ""
			if group = ""; spans || upper[column] == upper[column+1] || (column > 0 && upper[column] == upper[column-1]) {
				group = upper[column]
			}
		}
		repeats := slices.Index(lower, name) < column || slices.Contains(lower[column+1:], name)
		if group != "" && (repeats || qualifies(group, name, score)) {
			names[column] = group + " " + name
		}
	}
	return names
}

// qualifies tells a group such as "Size (ft)" or "Weekly" from a title or a mere heading, such as "Site details".
func qualifies(group, part string, score func([]string) int) bool {
	const mostWords = 4
	words := cell.Words(group)
	if len(words) > mostWords || strings.HasSuffix(group, ":") {
		return false
	}
	_, namesPeriod := cell.FindPeriod(words)
	return namesPeriod || isPartOfFixedCost(group, part) || strings.Contains(group, "(") || (score([]string{part}) == 0 && score([]string{group}) > 0)
}

// isPartOfFixedCost finds a "Cost" under "Production", which alone would pass for the price.
func isPartOfFixedCost(group, part string) bool {
	h := header.Parse(part, "")
	_, namesPeriod := h.Period()
	return !namesPeriod && header.Price.Names(h) && header.FixedCost.Names(header.Parse(group, ""))
}
