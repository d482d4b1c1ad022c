package ingest

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

const (
	mostAttributes = 24
	// attributeBytes bounds the memory of all attributes together, at a byte for each person.
	attributeBytes = 128 << 20
	// longestAttributeValue tells a label from free text, which could hold anything.
	longestAttributeValue = 80
)

// findAttributes picks the unused columns that, going by the header and the first rows, may describe the people.
func (a *audienceReading) findAttributes() error {
	for _, name := range a.options.LeaveOut {
		if table.Find(a.table.Headers, name) == none {
			return fault.New(fault.Unusable, "unknown_column",
				"The file has no column %s, which was to be left out of the attributes. Choose one of the file's own headers.", format.Quote(name))
		}
	}
	var described, others []int
	for column, h := range a.headers {
		values := distinctValues(a.table.Sample, column)
		switch {
		case a.taken[column], len(values) > dataset.MaxAttributeValues, h.IsAboutAPoint(), slices.ContainsFunc(values, isPrivateValue):
		case h.IsIdentifier() && (h.Has("id number") || !slices.ContainsFunc(values, isYesOrNo)):
		case h.IsDemographic():
			described = append(described, column)
		default:
			others = append(others, column)
		}
	}
	// Those that surely describe people come first, since the limits drop from the end.
	a.attributeColumns = slices.Concat(described, others)
	if len(a.attributeColumns) > mostAttributes {
		a.report.note(attributesTopic, "At most %d are kept, so %s were not. To keep those, remove other columns from the file.",
			mostAttributes, a.quoted(a.attributeColumns[mostAttributes:]...))
		a.attributeColumns = a.attributeColumns[:mostAttributes]
	}
	return nil
}

const attributesTopic = "Attributes"

// distinctValues returns a column's values that are not blank, in order of appearance.
func distinctValues(rows []table.Row, column int) []string {
	var values []string
	seen := map[string]bool{}
	for _, row := range rows {
		if c := row.At(column); !c.Blank() && !seen[strings.ToLower(c.Text)] {
			values, seen[strings.ToLower(c.Text)] = append(values, c.Text), true
		}
	}
	return values
}

// attributeCollector keeps each person's first value in each attribute column.
type attributeCollector struct {
	columns []*attributeColumn
	// open are the indexes of the columns that may still be kept.
	open   []int
	people int
	// crowdedOut are the columns that were dropped for lack of memory.
	crowdedOut []int
}

type attributeColumn struct {
	column int
	values []string
	// codes has each spelling seen. 0 is a blank.
	codes map[string]uint8
	of    []uint8
	// blanks counts the people who have no value yet.
	blanks int
}

func newAttributeCollector(columns []int) *attributeCollector {
	c := &attributeCollector{}
	for i, column := range columns {
		c.columns, c.open = append(c.columns, &attributeColumn{column: column, codes: map[string]uint8{"": 0}}), append(c.open, i)
	}
	return c
}

// see takes one row's cells from the front of a batch's, and returns the rest. People come numbered in order of appearance.
func (c *attributeCollector) see(person int32, cells []string) []string {
	isNew := int(person) == c.people
	if isNew {
		if c.people++; c.people*len(c.open) > attributeBytes {
			c.crowdedOut = append(c.crowdedOut, c.columns[c.open[len(c.open)-1]].column)
			c.drop(len(c.open) - 1)
		}
	}
	for at, i := range slices.Backward(c.open) {
		attribute := c.columns[i]
		if isNew {
			attribute.of = append(attribute.of, 0)
			attribute.blanks++
		} else if attribute.blanks == 0 || cells[i] == "" || attribute.of[person] != 0 {
			continue
		}
		if code, ok := attribute.code(cells[i]); !ok {
			c.drop(at)
		} else if code != 0 {
			attribute.of[person] = code
			attribute.blanks--
		}
	}
	return cells[len(c.columns):]
}

func (c *attributeCollector) drop(at int) {
	c.columns[c.open[at]].of, c.open = nil, slices.Delete(c.open, at, at+1)
}

// code fails for a value that rules the whole column out.
func (a *attributeColumn) code(text string) (uint8, bool) {
	code, known := a.codes[text]
	if known {
		return code, true
	}
	if written := (cell.Cell{Text: text}); !written.Blank() && !table.IsError(written) {
		value := strings.Clone(cell.Tidy(text))
		at := slices.IndexFunc(a.values, func(other string) bool { return strings.EqualFold(other, value) })
		if at < 0 {
			if len(a.values) == dataset.MaxAttributeValues || isPrivateValue(value) {
				return 0, false
			}
			at, a.values = len(a.values), append(a.values, value)
		}
		code = uint8(at + 1)
	}
	const mostSpellings = 1000
	if len(a.codes) < mostSpellings {
		a.codes[strings.Clone(text)] = code
	}
	return code, true
}

// keepAttributes lists for the review the columns that group people, and returns those that the planner did not leave out.
func (a *audienceReading) keepAttributes(gathered *attributeCollector) []dataset.Attribute {
	if len(gathered.crowdedOut) > 0 {
		a.report.note(attributesTopic, "With so many people there is no room to keep %s. To keep one, remove other columns from the file.", a.quoted(gathered.crowdedOut...))
	}
	slices.SortFunc(gathered.open, func(i, j int) int { return gathered.columns[i].column - gathered.columns[j].column })
	var kept []dataset.Attribute
	for _, i := range gathered.open {
		column := gathered.columns[i].column
		attribute := gathered.columns[i].sorted(a.table.Headers[column])
		if !groupsPeople(attribute, a.headers[column].IsDemographic()) {
			continue
		}
		isKept := !slices.ContainsFunc(a.options.LeaveOut, func(name string) bool { return table.Find(a.table.Headers, name) == column })
		a.report.Attributes = append(a.report.Attributes, AttributeChoice{Name: attribute.Name, Values: attribute.Values, Kept: isKept})
		if isKept {
			kept = append(kept, attribute)
		}
	}
	return kept
}

// sorted returns the attribute with its values in order, and its people counted.
func (a *attributeColumn) sorted(name string) dataset.Attribute {
	attribute := dataset.Attribute{Name: name, Values: slices.SortedFunc(slices.Values(a.values), compareValues), People: make([]int, len(a.values)), Of: a.of}
	var recoded [dataset.MaxAttributeValues + 1]uint8
	for i, value := range a.values {
		recoded[i+1] = uint8(1 + slices.Index(attribute.Values, value))
	}
	for person, code := range a.of {
		if a.of[person] = recoded[code]; code != 0 {
			attribute.People[recoded[code]-1]++
		}
	}
	return attribute
}

// compareValues puts bands such as "5-17" and "18-24" in order of their first number, before values that have none.
func compareValues(a, b string) int {
	first := func(text string) float64 {
		if number, ok := cell.ParseNumber(cell.Cell{Text: text}); ok {
			value, _ := number.Float(number.Doubt.Other(), 0)
			if strings.HasPrefix(strings.ToLower(number.After), "k") {
				value *= 1000
			}
			return value
		}
		return math.Inf(1)
	}
	return cmp.Or(cmp.Compare(first(a), first(b)), strings.Compare(strings.ToLower(a), strings.ToLower(b)))
}
