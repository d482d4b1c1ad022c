package guess

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
	"zonereach/internal/ingest/vocabulary"
)

// Sheet is a table whose header has been found.
type Sheet struct {
	mapping.Table
	Name string
	// HeaderRow is 0 when the file has no header row. DataAfter is the number of the last row before the data.
	HeaderRow, DataAfter int
	// Titles are the rows above the header.
	Titles []source.Row
	// Rows are all of a billboard file's, and the first of an audience's.
	Rows []source.Row
	// Later are rows from further on in an audience, which only show how its columns are written.
	Later []source.Row

	// Score counts the columns whose headers are known.
	Score   int
	source  *source.Table
	headers []header
}

// FindHeader finds the header among a table's first rows.
func FindHeader(name string, table *source.Table, rows []source.Row) *Sheet {
	s := &Sheet{Name: name, Table: mapping.Table{Separator: table.Separator}, source: table, Rows: rows}
	names, units := slices.Clone(table.Names), source.Row{}
	if names == nil && len(rows) > 0 {
		names, units = s.takeHeader(rows)
	}
	for i := range names {
		if link := table.Column(i); link.IsLink && link.LinkOf < i {
			names[i] = names[link.LinkOf] + " (link)"
		}
	}
	s.Headers, s.Score = distinct(names), score(names)
	for i, text := range s.Headers {
		beside := ""
		for _, more := range []string{units.At(i).Text, table.Column(i).FormatWords} {
			if more != "" {
				beside += " (" + strings.Trim(more, "()[]") + ")"
			}
		}
		s.headers = append(s.headers, parseHeader(text, beside))
	}
	s.EndsInSeparator = !slices.ContainsFunc(s.Rows, func(row source.Row) bool { return len(row.Cells) == len(names) })
	return s
}

func (s *Sheet) takeHeader(rows []source.Row) (names []string, units source.Row) {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	at := headerAt(rows)
	if at < 0 {
		return make([]string, width), units
	}
	s.HeaderRow, s.HeaderCells, s.Titles = rows[at].Number, rows[at].Cells, rows[:at]
	if names, at = tiers(rows, at); at+1 < len(rows) && isUnits(rows[at+1]) {
		at, units = at+1, rows[at+1]
	}
	s.DataAfter, s.Rows = rows[at].Number, rows[at+1:]
	if s.Separator == 0 {
		names = append(names, make([]string, max(width-len(names), 0))...)
	}
	return names, units
}

// knownRoles are those by which a row is known as a header.
var knownRoles = []role{
	identifier, name, latitude, longitude, position, price, pricePeriod, fixedCost, probability, size, width, height,
	digital, slotStart, slotEnd, influence, impressions, person, mover, timeOfRow, weight, storeName, radius,
}

// score counts the cells that name a role. A link or a sentence is no header, whatever words it has.
func score(texts []string) (points int) {
	const longest = 120
	for _, text := range texts {
		if text != "" && len(text) <= longest && !strings.Contains(text, "://") &&
			slices.ContainsFunc(knownRoles, parseHeader(text, "").is) {
			points++
		}
	}
	return points
}

// headerAt returns the row with the best score before the data, or else the first full row, or -1 if that is data.
func headerAt(rows []source.Row) int {
	// One known word can be in a title.
	const searched, leastScore = 100, 2
	at, best, fullest := -1, leastScore-1, 0
	for i, row := range rows[:min(len(rows), searched)] {
		fullest = max(fullest, row.Filled())
		if !looksLikeData(row) {
			if points := score(row.Texts()); points > best {
				at, best = i, points
			}
		} else if at >= 0 && slices.ContainsFunc(row.Cells, isDegrees) {
			break
		}
	}
	for i := 0; at < 0 && i < len(rows) && !looksLikeData(rows[i]); i++ {
		if 2*rows[i].Filled() > fullest {
			return i
		}
	}
	return at
}

// isDegrees reports whether a cell holds a place, or a coordinate with three decimals or more.
func isDegrees(c cell.Cell) bool {
	angle, ok := cell.ParseCoordinate(c)
	decimals := len(c.Text) - 1 - strings.LastIndexAny(c.Text, ".,")
	return isPair(c) || (ok && math.Abs(angle.Value) <= 180 && decimals >= 3 && angle.Value != math.Trunc(angle.Value))
}

// looksLikeData reports whether a row holds a place, a shape or two fractions, as no header does.
func looksLikeData(row source.Row) bool {
	fractions := 0
	for _, c := range row.Cells {
		if angle, ok := cell.ParseCoordinate(c); ok && angle.Value != math.Trunc(angle.Value) {
			fractions++
		}
	}
	return fractions >= 2 || slices.ContainsFunc(row.Cells, isPair) || slices.ContainsFunc(row.Cells, isGeometry)
}

var unitWords = vocabulary.Set("row.unit")

// isUnits reports whether the row below the header only gives the columns' units.
func isUnits(row source.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c cell.Cell) bool {
		inner := strings.ToLower(strings.Trim(c.Text, "()[]"))
		_, isPeriod := cell.ParsePeriod(inner)
		isUnit := isPeriod || unitWords[inner] || cell.UnitNamed(inner) != 0 || cell.Currencies(inner) != nil
		isBracketed := len(strings.Trim(c.Text, "()[]")) == len(c.Text)-2
		return !c.Blank() && !isUnit && (!isBracketed || isPair(c))
	})
}

// tiers returns the names that the header at an index gives, with the row above or below it when the header has two
// tiers, and the index of its last row.
func tiers(rows []source.Row, at int) (names []string, last int) {
	follows := func(i int) bool { return i > 0 && i < len(rows) && rows[i].Number == rows[i-1].Number+1 }
	switch {
	case follows(at+1) && isLowerTier(rows[at], rows[at+1]):
		return joinTiers(rows[at], rows[at+1]), at + 1
	case follows(at) && rows[at-1].Filled() >= 2:
		return joinTiers(rows[at-1], rows[at]), at
	}
	return rows[at].Texts(), at
}

// isLowerTier reports whether a row only names the parts of headers that span several columns, as H and W under Size.
func isLowerTier(upper, lower source.Row) bool {
	parts, underGaps, wholes := 0, 0, 0
	for i := range max(len(upper.Cells), len(lower.Cells)) {
		own := lower.At(i)
		number, isNumber := cell.ParseNumber(own)
		_, isStamp := cell.ParseStamp(own)
		switch {
		case own.Text == "" || lower.IsMerged(i):
			wholes += min(len(upper.At(i).Text), 1)
		case isStamp || (isNumber && number.After == "" && len(number.Before) < 2):
			return false
		case upper.At(i).Text == "" && i > upper.First():
			parts, underGaps = parts+1, underGaps+1
		default:
			parts++
		}
	}
	return parts >= 2 && 2*underGaps >= parts && wholes > 0 && !looksLikeData(lower)
}

// joinTiers fills the lower tier's gaps from above, and puts a group's name before the parts that need it.
func joinTiers(upper, lower source.Row) []string {
	above := func(i int) string { return cell.Tidy(upper.At(i).Text) }
	parts := make([]string, max(len(upper.Cells), len(lower.Cells))+1)
	for i, text := range lower.Texts() {
		if !lower.IsMerged(i) {
			parts[i] = text
		}
	}
	names, group := slices.Clone(parts[:len(parts)-1]), ""
	for i, part := range names {
		spans := (above(i+1) == "" && parts[i+1] != "") || above(i) == above(i+1) || above(i) == above(i-1)
		switch {
		case part == "":
			names[i], group = above(i), ""
		case above(i) != "" && spans:
			group = above(i)
		case above(i) != "":
			group = ""
		}
		repeats := slices.Index(parts, part) < i || slices.Contains(parts[i+1:], part)
		if group != "" && (repeats || qualifies(group, part)) {
			names[i] = group + " " + part
		}
	}
	return names
}

// qualifies tells a group such as "Size (ft)" or "Weekly" from a title or a mere heading, such as "Site details".
func qualifies(group, part string) bool {
	const mostWords = 4
	above, own := parseHeader(group, ""), parseHeader(part, "")
	if len(above.written) > mostWords || strings.HasSuffix(group, ":") {
		return false
	}
	// A "Cost" under "Production" would pass for the price.
	isFixedCost := above.is(fixedCost) && own.is(price) && own.span().Times == 0
	return isFixedCost || above.span().Times > 0 || above.namesOtherSpan() || strings.Contains(group, "(") ||
		score([]string{part}) < score([]string{group})
}

// distinct names blank headers by their column's letter, and numbers those that repeat.
func distinct(names []string) []string {
	headers, taken, repeats := make([]string, len(names)), map[string]bool{}, map[string]int{}
	for i, text := range names {
		if text = strings.Join(strings.Fields(text), " "); text == "" {
			text = unnamed(i)
		}
		for headers[i] = text; taken[headers[i]]; {
			repeats[text]++
			headers[i] = fmt.Sprintf("%s (%d)", text, repeats[text]+1)
		}
		taken[headers[i]] = true
	}
	return headers
}

// unnamed is the header of a column that has none, such as "Column C".
func unnamed(index int) string {
	letters := ""
	for ; index >= 0; index = index/26 - 1 {
		letters = string(rune('A'+index%26)) + letters
	}
	return "Column " + letters
}

// Find returns the index of a name, spelled exactly or else in another case or spacing, or -1.
func Find(names []string, wanted string) int {
	if at := slices.Index(names, wanted); at >= 0 {
		return at
	}
	squeezed := func(text string) string { return strings.Join(strings.Fields(cell.Tidy(text)), "") }
	return slices.IndexFunc(names, func(text string) bool { return strings.EqualFold(squeezed(text), squeezed(wanted)) })
}
