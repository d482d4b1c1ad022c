package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
)

// recordList is a table in JSON: a list of records, wherever it stands in the document, or records one after another.
type recordList struct {
	text  *unpack.Text
	limit limits.Limits
	// start is where the first record may begin, and isBracketed is set when a bracket must close the list.
	start       int
	isBracketed bool
	// nested names the member whose own list of records makes the rows, as a track's points do.
	nested  string
	columns map[string]int
}

var errNoRecords = unpack.Unreadable("It is JSON with no list of records. Export it with one object for each row, or as CSV.")

// openRecords reads each object as a row, numbered from 1. A member of an inner object is a column such as "location.lat".
func openRecords(text *unpack.Text, options Options) (*Table, error) {
	list := &recordList{text: text, limit: options.Limits}
	if !list.findStart() {
		return nil, errNoRecords
	}
	if strings.HasPrefix(strings.TrimSpace(text.Head[list.start:]), "[") {
		return list.openRows(options)
	}
	t, err := list.open(options)
	if err != nil || t.score >= Convincing || len(t.Sample) == 0 {
		return t, err
	}
	if at := slices.IndexFunc(t.Sample[0].Cells, func(c cell.Cell) bool { return listOfObjects.MatchString(c.Text) }); at >= 0 {
		inner := &recordList{text: text, limit: options.Limits, start: list.start, isBracketed: list.isBracketed, nested: t.Headers[at]}
		if deeper, err := inner.open(options); err != nil || deeper.score > t.score {
			return deeper, err
		}
	}
	return t, nil
}

var (
	listOfObjects = regexp.MustCompile(`^\[\s*\{`)
	listOfRecords = regexp.MustCompile(`^\[\s*[{\[]`)
	// Python writes these, which JSON does not have, for missing numbers.
	pythonNumbers = regexp.MustCompile(`\b(?:NaN|Infinity)\b`)
	columnNames   = regexp.MustCompile(`"(?:columns|fields|headers?)"\s*:\s*(\[\s*"[^\]]*\])`)
)

// findStart goes by the start of the text. Among the lists that one object wraps, it takes the longest.
func (l *recordList) findStart() bool {
	head := l.text.Head
	first := skipGaps(head, 0)
	if head[first] == '[' {
		l.start, l.isBracketed = first+1, true
		return true
	}
	if end := valueEnd(head, first); end > 0 && skipGaps(head, end) < len(head) {
		return true
	}
	longest := 0
	for at := first; at < len(head); at++ {
		if head[at] != '"' && head[at] != '[' {
			continue
		}
		end := valueEnd(head, at)
		if end < 0 {
			end = len(head)
		}
		if listOfRecords.MatchString(head[at:end]) && end-at > longest {
			l.start, l.isBracketed, longest = at+1, true, end-at
		}
		at = end - 1
	}
	// One flat record is a table of one row.
	return longest > 0 || strings.Count(head, "{") <= 3
}

// open learns the columns from as much of the text as any JSON file may have to hold, since a record may lack some.
func (l *recordList) open(options Options) (*Table, error) {
	l.columns = map[string]int{}
	var names []string
	cutting, err := l.cutter()
	for read := int64(0); err == nil && read < l.limit.JSONBytes; {
		var records []string
		records, err = cutting.next()
		for _, record := range records {
			read += int64(len(record))
			l.eachRow(record, func(name, _ string) {
				if _, known := l.columns[name]; !known && int64(len(names)) <= l.limit.Columns {
					name = strings.Clone(name)
					l.columns[name], names = len(names), append(names, cell.Tidy(name))
				}
			}, func() {})
		}
	}
	if err == nil || errors.Is(err, io.EOF) {
		err = unpack.CheckColumns(len(names), l.limit.Columns)
	}
	if err != nil {
		return nil, err
	}
	return namedTable(names, l.source, options)
}

// openRows reads a list of lists, whose header is one of them or stands beside them.
func (l *recordList) openRows(options Options) (*Table, error) {
	var names []string
	if found := columnNames.FindStringSubmatch(l.text.Head); found != nil && json.Unmarshal([]byte(found[1]), &names) == nil {
		if err := unpack.CheckColumns(len(names), l.limit.Columns); err != nil {
			return nil, err
		}
		return namedTable(names, l.source, options)
	}
	return newTable(l.source, options)
}

func (l *recordList) source() (*blockReader, error) {
	cutting, err := l.cutter()
	if err != nil {
		return nil, err
	}
	number := 0
	next := func() (block, error) {
		records, err := cutting.next()
		before := number
		if l.nested == "" {
			number += len(records)
		}
		for _, record := range records {
			if l.nested != "" {
				l.eachRow(record, func(string, string) {}, func() { number++ })
			}
		}
		return l.block(records, before), err
	}
	return &blockReader{next: next, progress: cutting.stream.Progress, lastNumber: func() int { return number }}, nil
}

func (l *recordList) block(records []string, before int) block {
	return func(visit func(Row) error) (err error) {
		row := Row{Number: before}
		set := func(name, value string) {
			if l.columns == nil {
				row.Cells = append(row.Cells, unpack.CellOf(value))
			} else if column, known := l.columns[name]; known {
				row.Cells = withCell(row.Cells, column, unpack.CellOf(value))
			}
		}
		end := func() {
			if row.Number++; err == nil {
				err = unpack.CheckColumns(len(row.Cells), l.limit.Columns)
			}
			if err == nil {
				err = visit(row)
			}
			row.Cells = row.Cells[:0]
		}
		for _, record := range records {
			if !json.Valid([]byte(record)) && !json.Valid([]byte(pythonNumbers.ReplaceAllString(record, "0"))) {
				return badRecord(row.Number + 1)
			}
			if l.eachRow(record, set, end); err != nil {
				return err
			}
		}
		return nil
	}
}

func badRecord(number int) error {
	return unpack.Unreadable(fmt.Sprintf("It is not valid JSON, in record %d. Correct it there, or export it again.", number))
}

// eachRow calls set with each of a row's values, and then end.
func (l *recordList) eachRow(record string, set func(name, value string), end func()) {
	if l.nested == "" {
		flatten(record, "", set)
		end()
		return
	}
	var outer [][2]string
	var inner string
	flatten(record, "", func(name, value string) {
		if name == l.nested {
			inner = value
		} else if int64(len(outer)) <= l.limit.Columns {
			outer = append(outer, [2]string{name, value})
		}
	})
	eachMember(inner, func(_, item string) {
		for _, member := range outer {
			set(member[0], member[1])
		}
		flatten(item, l.nested+".", set)
		end()
	})
}

// flatten keeps lists and GeoJSON geometries whole.
func flatten(record, prefix string, set func(name, value string)) {
	eachMember(record, func(name, value string) {
		if record[0] == '{' && value[0] == '{' && !isGeometry(value) {
			flatten(value, prefix+name+".", set)
		} else {
			set(prefix+name, value)
		}
	})
}

func isGeometry(object string) bool {
	has := 0
	eachMember(object, func(name, value string) {
		if name == "type" || (name == "coordinates" && value[0] == '[') {
			has++
		}
	})
	return has == 2
}
