package read

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// attributeBytes bounds the memory of all attributes together, at a byte for each person.
const attributeBytes = 128 << 20

// attributeCollector keeps each person's first value in each attribute column.
type attributeCollector struct {
	columns []*attributeColumn
	// open are the indexes of the columns that may still be kept.
	open   []int
	people int
	// crowdedOut are the columns that were dropped for lack of memory.
	crowdedOut []mapping.Column
}

type attributeColumn struct {
	mapping.Attribute
	values []string
	// codes has each spelling seen. 0 is a blank.
	codes map[string]uint8
	of    []uint8
	// blanks counts the people who have no value yet.
	blanks int
}

func newAttributeCollector(columns []mapping.Attribute) *attributeCollector {
	c := &attributeCollector{}
	for i, column := range columns {
		c.columns = append(c.columns, &attributeColumn{Attribute: column, codes: map[string]uint8{"": 0}})
		c.open = append(c.open, i)
	}
	return c
}

// see takes one row's cells from the front of a batch's, and returns the rest. People come numbered in order
// of appearance.
func (c *attributeCollector) see(person int32, cells []string) []string {
	isNew := int(person) == c.people
	if isNew {
		if c.people++; c.people*len(c.open) > attributeBytes {
			c.crowdedOut = append(c.crowdedOut, c.columns[c.open[len(c.open)-1]].Column)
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
	if written := (cell.Cell{Text: text}); !written.Blank() && !source.IsError(written) {
		value := strings.Clone(cell.Tidy(text))
		at := slices.IndexFunc(a.values, func(other string) bool { return strings.EqualFold(other, value) })
		if at < 0 {
			if len(a.values) == dataset.MaxAttributeValues || IsPrivate(value) {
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

// kept lists for the review the columns that group people, and returns those that the planner did not leave out.
func (c *attributeCollector) kept(t *mapping.Table, report *review.Report) (kept []dataset.Attribute) {
	for _, column := range c.crowdedOut {
		report.Note("Attributes", "With so many people there is no room to keep "+review.Quoted(t.Header(column))+
			". To keep it, remove other columns from the file.")
	}
	slices.SortFunc(c.open, func(i, j int) int { return cmp.Compare(c.columns[i].Column, c.columns[j].Column) })
	for _, i := range c.open {
		column := c.columns[i]
		attribute := column.sorted(t.Header(column.Column))
		if !groupsPeople(attribute, column.IsDemographic) {
			continue
		}
		choice := review.AttributeChoice{Name: attribute.Name, Values: attribute.Values, Kept: !column.IsLeftOut}
		if report.Attributes = append(report.Attributes, choice); choice.Kept {
			kept = append(kept, attribute)
		}
	}
	return kept
}

// sorted returns the attribute with its values in order, and its people counted.
func (a *attributeColumn) sorted(name string) dataset.Attribute {
	attribute := dataset.Attribute{Name: name, People: make([]int, len(a.values)), Of: a.of}
	attribute.Values = slices.SortedFunc(slices.Values(a.values), compareValues)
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
