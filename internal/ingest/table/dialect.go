package table

import (
	"regexp"
	"strings"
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
