package table

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
)

var (
	declaredSeparator = regexp.MustCompile(`^"?(?i:sep)=([^\w\r\n"])"?[,;\t]*[\r\n]`)
	singleQuoted      = regexp.MustCompile(`^'[^'\n]*'[,;\t|] ?'`)
	// A backslash before a mark that does not end its field, or before two that do.
	backslashQuote = regexp.MustCompile(`[^\\]\\"(?:[^",;\t|\r\n]|"[,;\t|\r\n])`)
)

// sniffDialect picks the separator that gives the best header or, failing that, the most regular rows.
func sniffDialect(head string, options Options) dialect {
	mended := []byte(head)
	mendLineEnds(mended)
	head = string(mended)

	base := dialect{separator: ',', quote: '"'}
	if singleQuoted.MatchString(head) {
		base.quote = '\''
	} else if strings.Contains(head, `\"`) {
		base.backslash = backslashQuote.MatchString(head)
	}
	if declared := declaredSeparator.FindStringSubmatch(head); declared != nil && len(declared[1]) == 1 {
		base.separator = declared[1][0]
		return base
	}
	best, bestScore, bestRegular := base, 0, 0
	for _, separator := range []byte("\t;|, ") {
		if (separator == ' ' && bestRegular > 0) || strings.IndexByte(head, separator) < 0 {
			continue
		}
		candidate := base
		candidate.separator = separator
		// An error ends the trial early, and comes again when the table is read.
		rows, _ := firstRows(candidate.block(head, 1, options.Limits.Columns), headerSearchRows)
		_, score := bestHeader(rows, options.Score)
		_, regular := usualSize(rows)
		if score < leastScore {
			score = 0
		}
		if score > bestScore || (score == bestScore && regular > bestRegular) {
			best, bestScore, bestRegular = candidate, score, regular
		}
	}
	return best
}

// learnWidth counts a usual line's separators, and reports whether that shows stray quotation marks in the head.
func (d *dialect) learnWidth(head string, mostColumns int64) (hasStrays bool) {
	rows, _ := firstRows(d.block(head, 1, mostColumns), sampleRows)
	size, _ := usualSize(rows)
	if d.separators = max(size-1, 0); !slices.ContainsFunc(rows, Row.spansLines) {
		return false
	}
	again, _ := firstRows(d.block(head, 1, mostColumns), sampleRows)
	return !slices.EqualFunc(rows, again, func(one, other Row) bool { return slices.Equal(one.Cells, other.Cells) })
}

func (r Row) spansLines() bool {
	return slices.ContainsFunc(r.Cells, func(c cell.Cell) bool { return strings.Contains(c.Text, "\n") })
}
