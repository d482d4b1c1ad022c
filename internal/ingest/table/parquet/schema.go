package parquet

// The physical types.
const (
	typeBoolean = iota
	typeInt32
	typeInt64
	typeInt96
	typeFloat
	typeDouble
	typeBytes
	typeFixedBytes
)

// meaning is what a column's stored values stand for.
type meaning byte

const (
	asStored meaning = iota
	asText
	asUnsigned
	asDecimal
	asDate
	asTimeOfDay
	asTimestamp
	asUUID
)

// Column is a leaf of the schema, named by its path, as in "location.lat".
type Column struct {
	Name string
	// InUTC is set for timestamps that are instants, and not a local clock's readings.
	InUTC bool

	physical, length int
	meaning          meaning
	scale            int
	perSecond        int64
	// defined is the definition level of a value that is not null.
	defined int
	// isRepeated is set for the members of lists and maps, which are not read.
	isRepeated bool
}

// IsFloat reports whether the column holds floating-point numbers.
func (c *Column) IsFloat() bool { return c.physical == typeFloat || c.physical == typeDouble }

// IsTimestamp reports whether the column holds dates with times.
func (c *Column) IsTimestamp() bool { return c.meaning == asTimestamp }

// IsNumber reports whether the column's texts are plain numbers.
func (c *Column) IsNumber() bool {
	return c.IsFloat() || c.meaning == asDecimal || (c.isInteger() && (c.meaning == asStored || c.meaning == asUnsigned))
}

func (c *Column) isInteger() bool { return c.physical == typeInt32 || c.physical == typeInt64 }

// schemaReader takes the schema's tree, which is written depth first.
type schemaReader struct {
	most    int
	columns []Column
	// open are the groups that still have children to come.
	open    []group
	hasRoot bool
}

type group struct {
	Column
	children int
}

func (s *schemaReader) readElement(t *thrift) {
	const optional, repeated, longestName, deepestGroup = 1, 2, 1 << 10, 32
	column, children, repetition := readElement(t)
	if !s.hasRoot {
		s.hasRoot, s.open = true, []group{{children: children}}
		return
	}
	for len(s.open) > 0 && s.open[len(s.open)-1].children <= 0 {
		s.open = s.open[:len(s.open)-1]
	}
	if len(s.open) == 0 || len(s.open) > deepestGroup || len(s.columns) > s.most || len(column.Name) > longestName {
		t.fail()
		return
	}
	parent := &s.open[len(s.open)-1]
	parent.children--
	if parent.Name != "" {
		column.Name = parent.Name + "." + column.Name
	}
	column.defined, column.isRepeated = parent.defined, parent.isRepeated || repetition == repeated
	if repetition == optional {
		column.defined++
	}
	switch {
	case children > 0:
		s.open = append(s.open, group{column, children})
	case column.physical < typeBoolean || column.physical > typeFixedBytes || (column.physical == typeFixedBytes && column.length <= 0):
		t.fail()
	default:
		column.settleMeaning()
		s.columns = append(s.columns, column)
	}
}

// settleMeaning drops a meaning that the physical type cannot have.
func (c *Column) settleMeaning() {
	const largestScale = 76
	isBytes := c.physical == typeBytes || c.physical == typeFixedBytes
	fits := map[meaning]bool{
		asText: isBytes, asUnsigned: c.isInteger(), asDate: c.isInteger(), asUUID: isBytes && c.length == 16,
		asDecimal:   (isBytes || c.isInteger()) && c.scale >= 0 && c.scale <= largestScale,
		asTimeOfDay: c.isInteger() && c.perSecond > 0, asTimestamp: c.isInteger() && c.perSecond > 0,
	}
	if c.physical == typeInt96 {
		c.meaning, c.perSecond, c.InUTC = asTimestamp, 1, true
	} else if !fits[c.meaning] {
		c.meaning = asStored
	}
}

func readElement(t *thrift) (column Column, children, repetition int) {
	const typeField, lengthField, repetitionField, nameField, childrenField, convertedField, scaleField, logicalField = 1, 2, 3, 4, 5, 6, 7, 10
	t.fields(func(field int) {
		switch field {
		case typeField:
			column.physical = t.number()
		case lengthField:
			column.length = t.number()
		case repetitionField:
			repetition = t.number()
		case nameField:
			column.Name = string(t.text())
		case childrenField:
			children = t.number()
		case convertedField:
			older := convertedTypes[t.number()]
			column.meaning, column.perSecond, column.InUTC = older.meaning, older.perSecond, older.meaning == asTimestamp
		case scaleField:
			column.scale = t.number()
		case logicalField:
			t.fields(func(kind int) { column.readLogicalType(t, kind) })
		}
	})
	return column, children, repetition
}

// convertedTypes are the older way to give a meaning. A logical type, which follows, overrules them.
var convertedTypes = map[int]Column{
	0: {meaning: asText}, 4: {meaning: asText}, 19: {meaning: asText}, 5: {meaning: asDecimal}, 6: {meaning: asDate},
	7: {meaning: asTimeOfDay, perSecond: 1e3}, 8: {meaning: asTimeOfDay, perSecond: 1e6},
	9: {meaning: asTimestamp, perSecond: 1e3}, 10: {meaning: asTimestamp, perSecond: 1e6},
	13: {meaning: asUnsigned}, 14: {meaning: asUnsigned},
}

var logicalTypes = map[int]meaning{1: asText, 4: asText, 12: asText, 5: asDecimal, 6: asDate, 7: asTimeOfDay, 8: asTimestamp, 14: asUUID}

func (c *Column) readLogicalType(t *thrift, kind int) {
	const integerType = 10
	if known, isKnown := logicalTypes[kind]; isKnown {
		c.meaning = known
	}
	isTime := logicalTypes[kind] == asTimeOfDay || logicalTypes[kind] == asTimestamp
	t.fields(func(field int) {
		switch {
		case logicalTypes[kind] == asDecimal && field == 1:
			c.scale = t.number()
		case isTime && field == 1:
			c.InUTC = t.flag()
		case isTime && field == 2:
			t.fields(func(unit int) { c.perSecond = map[int]int64{1: 1e3, 2: 1e6, 3: 1e9}[unit] })
		case kind == integerType && field == 2 && !t.flag():
			c.meaning = asUnsigned
		}
	})
}
