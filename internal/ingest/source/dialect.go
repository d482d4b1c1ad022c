package source

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"

	"zonereach/internal/limits"
)

// dialect is a way of writing delimited text.
type dialect struct {
	separator, quote string
	// quoted matches a field in quotation marks, and the separator after it.
	quoted *regexp.Regexp
	// separators is how many a usual line has, or 0 when that is not known.
	separators int
}

func newDialect(separator, quote string) dialect {
	pattern := strings.NewReplacer(`"`, quote, ",", regexp.QuoteMeta(separator)).
		Replace(`^ *"((?:\\"|""|[^"])*)" *?(?:,|$)`)
	return dialect{separator: separator, quote: quote, quoted: regexp.MustCompile(pattern)}
}

func (d dialect) csvReader(from io.Reader) *csv.Reader {
	reader := csv.NewReader(from)
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = rune(d.separator[0]), -1, true
	reader.TrimLeadingSpace = d.separator != "\t"
	return reader
}

// splitLoosely reads a record that breaks the rules of CSV, as inch marks, single quotes and \" do.
// A quotation mark that does not enclose a field is ordinary text.
func (d dialect) splitLoosely(record string) (fields []string) {
	for record != "" {
		var field string
		if found := d.quoted.FindStringSubmatch(record); found != nil {
			field = strings.ReplaceAll(strings.ReplaceAll(found[1], `\`+d.quote, d.quote), d.quote+d.quote, d.quote)
			record = record[len(found[0]):]
		} else {
			field, record, _ = strings.Cut(strings.TrimLeft(record, " "), d.separator)
		}
		fields = append(fields, field)
	}
	return fields
}

// areWholeRows reports whether the first and last lines of a record each have all of a row's separators.
// Its quotation marks are then strays, such as inch marks, and enclose no cell.
func (d dialect) areWholeRows(record string) bool {
	// A comma with a space after it is more likely part of an address.
	isWhole := func(line string) bool {
		return strings.Count(line, d.separator)-strings.Count(line, d.separator+" ") == d.separators
	}
	first, rest, _ := strings.Cut(strings.TrimSuffix(record, "\n"), "\n")
	return d.separators >= 2 && isWhole(first) && isWhole(rest[strings.LastIndexByte(rest, '\n')+1:])
}

var (
	declaredSeparator = regexp.MustCompile(`^"?(?i:sep)=([\t !#-/:-@^|~])"?[,;\t]*[\r\n]`)
	singleQuoted      = regexp.MustCompile(`^'[^'\n]*'[,;\t|] ?'`)
)

// sniffDialect picks the separator that gives the most regular rows, and reports whether they have stray quotes.
func sniffDialect(head string, limit limits.Limits) (best dialect, hasStrays bool) {
	separators, quote := "\t;|, ", `"`
	if declared := declaredSeparator.FindStringSubmatch(head); declared != nil {
		separators = declared[1]
	}
	if singleQuoted.MatchString(head) {
		quote = "'"
	}
	best, bestMerit := newDialect(",", quote), 0
	for separator := range strings.SplitSeq(separators, "") {
		// Spaces are the last resort, and not for one column of words under a header of one.
		firstLine, _, _ := strings.Cut(head, "\n")
		if separator == " " && (bestMerit > 0 || !strings.Contains(firstLine, " ")) || !strings.Contains(head, separator) {
			continue
		}
		candidate := newDialect(separator, quote)
		rows, _ := candidate.try(head, limit)
		width, merit := regularity(rows)
		// One semicolon in every row, as "&amp;" brings, is as regular as the commas that part its many cells.
		isFarWider := merit == bestMerit && width > 2*(best.separators+1)
		if merit > bestMerit || isFarWider {
			best, bestMerit = candidate, merit
			best.separators = width - 1
		}
	}
	_, hasStrays = best.try(head, limit)
	return best, hasStrays
}

// try returns the first rows of a text. An error ends the trial early, and comes again when the table is read.
func (d dialect) try(head string, limit limits.Limits) (rows []Row, hasStrays bool) {
	const triedRows = 200
	c := &cutter{dialect: d, limit: limit, from: &stream{strings.NewReader(head), func() float64 { return 0 }}}
	rows, _ = (&Table{start: func(selection) (blocks, error) { return c.next, nil }}).Head(triedRows)
	return rows, c.hasStrays
}

// regularity returns the commonest width among rows of several cells, and a merit: how many rows have that width,
// and far more if a row of words could head them. Decimal commas split the numbers evenly, but not their header.
func regularity(rows []Row) (width, merit int) {
	counts, widestHeader := map[int]int{}, 0
	for _, row := range rows {
		cells, withDigits := len(row.Cells), 0
		if cells < 2 {
			continue
		}
		if counts[cells]++; counts[cells] > merit {
			width, merit = cells, counts[cells]
		}
		for _, c := range row.Cells {
			if strings.ContainsAny(c.Text, "0123456789") {
				withDigits++
			}
		}
		if 2*withDigits < row.Filled() {
			widestHeader = max(widestHeader, cells)
		}
	}
	// Rows may end in a separator that the header lacks.
	if widestHeader >= max(width-1, 2) {
		merit *= 3
	}
	return width, merit
}
