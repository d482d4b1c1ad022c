package source

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/arrow-go/v18/parquet/schema"

	"zonereach/internal/ingest/cell"
)

// storedKind is how a Parquet column's values are written as cells.
type storedKind struct {
	*schema.Column
	column Column
	// perSecond is how many of a time's units make a second.
	perSecond int64
}

func newStoredKind(described *schema.Column) *storedKind {
	k := &storedKind{Column: described, perSecond: 1}
	physical := k.PhysicalType()
	k.column.IsFloat = physical == parquet.Types.Float || physical == parquet.Types.Double
	if temporal, isTemporal := k.LogicalType().(schema.TemporalLogicalType); isTemporal {
		k.perSecond = unitsPerSecond[temporal.TimeUnit()]
		_, k.column.IsTimestamp = temporal.(schema.TimestampLogicalType)
		k.column.InUTC = k.column.IsTimestamp && temporal.IsAdjustedToUTC()
	}
	if physical == parquet.Types.Int96 {
		k.column.IsTimestamp, k.column.InUTC = true, true
	}
	return k
}

var unitsPerSecond = map[schema.TimeUnitType]int64{
	schema.TimeUnitMillis: 1e3, schema.TimeUnitMicros: 1e6, schema.TimeUnitNanos: 1e9, schema.TimeUnitUnknown: 1,
}

// vector is a run of one column's rows. It never changes, so any goroutine may read it.
type vector struct {
	// values holds floating-point numbers, or a timestamp's whole seconds since 1970. A null is NaN.
	values []float64
	cell   func(row int) cell.Cell
}

// chunk reads one column of one row group.
type chunk struct {
	*storedKind
	*checkedPages
	index  int
	reader file.ColumnChunkReader
}

func (c *chunk) read(rows int) (*vector, error) {
	seconds := func(stored int64) float64 { return float64(stored / c.perSecond) }
	switch r := c.reader.(type) {
	case *file.Float64ColumnChunkReader:
		return readValues(c, rows, r.ReadBatchInPage, func(stored float64) float64 { return stored })
	case *file.Float32ColumnChunkReader:
		return readValues(c, rows, r.ReadBatchInPage, func(stored float32) float64 { return float64(stored) })
	case *file.Int96ColumnChunkReader:
		return readValues(c, rows, r.ReadBatchInPage, func(stored parquet.Int96) float64 {
			return seconds(stored.ToTime().Unix())
		})
	case *file.Int64ColumnChunkReader:
		if c.column.IsTimestamp {
			return readValues(c, rows, r.ReadBatchInPage, seconds)
		}
		return readCells(c, rows, r.ReadBatchInPage, c.integerCell)
	case *file.Int32ColumnChunkReader:
		return readCells(c, rows, r.ReadBatchInPage, func(n int32) cell.Cell { return c.integerCell(int64(n)) })
	case *file.BooleanColumnChunkReader:
		return readCells(c, rows, r.ReadBatchInPage, func(is bool) cell.Cell { return cell.Of(strconv.FormatBool(is)) })
	case *file.ByteArrayColumnChunkReader:
		return readBytes(c, rows, r.ReadBatchInPage)
	case *file.FixedLenByteArrayColumnChunkReader:
		return readBytes(c, rows, r.ReadBatchInPage)
	}
	return nil, errBadParquet
}

// batchReader is arrow-go's way to read values, and the level of each row, which tells whether it is null.
// It stays within a page, because ReadBatch never returns from one that holds fewer values than it claims.
type batchReader[Stored any] func(rows int64, values []Stored, levels, _ []int16) (total int64, count int, err error)

// readRows returns what convert makes of each row's value, and null for a row that has none.
func readRows[Stored, Value any](
	c *chunk, rows int, read batchReader[Stored], null Value, convert func(Stored) Value,
) ([]Value, error) {
	converted, stored, levels := make([]Value, 0, rows), make([]Stored, rows), make([]int16, rows)
	for len(converted) < rows {
		if !c.reader.HasNext() {
			return nil, c.failure()
		}
		total, count, err := read(int64(min(rows-len(converted), c.safeBatch())), stored, levels, nil)
		if err != nil || total == 0 {
			return nil, c.failure()
		}
		present := stored[:count:count]
		for _, level := range levels[:total] {
			if level < c.MaxDefinitionLevel() {
				converted = append(converted, null)
			} else {
				converted, present = append(converted, convert(present[0])), present[1:]
			}
		}
	}
	return converted, nil
}

func readValues[Stored any](c *chunk, rows int, read batchReader[Stored], value func(Stored) float64) (*vector, error) {
	values, err := readRows(c, rows, read, math.NaN(), value)
	return &vector{values, func(row int) cell.Cell { return c.valueCell(values[row]) }}, err
}

func readCells[Stored any](c *chunk, rows int, read batchReader[Stored], of func(Stored) cell.Cell) (*vector, error) {
	cells, err := readRows(c, rows, read, cell.Cell{}, of)
	return &vector{cell: func(row int) cell.Cell { return cells[row] }}, err
}

// readBytes copies the values into one text, since the page that holds them is reused.
func readBytes[Stored ~[]byte](c *chunk, rows int, read batchReader[Stored]) (*vector, error) {
	var all strings.Builder
	var refusal error
	limit := c.from.Limits
	texts, err := readRows(c, rows, read, "", func(stored Stored) string {
		start := all.Len()
		switch {
		case int64(len(stored)) > limit.LineBytes:
			refusal = valueTooLong(limit.LineBytes)
		case int64(start)*int64(len(c.from.chunks)) > c.from.mostHeld()/4:
			refusal = tooLargeToHold(c.from.mostHeld() / 4)
		default:
			all.Write(stored)
		}
		return all.String()[start:]
	})
	for _, failure := range []error{err, c.from.spend(all.Len()), refusal} {
		if failure != nil {
			return nil, failure
		}
	}
	if _, isText := c.LogicalType().(schema.StringLogicalType); isText {
		return &vector{cell: func(row int) cell.Cell { return cell.Of(texts[row]) }}, nil
	}
	return &vector{cell: func(row int) cell.Cell { return c.bytesCell(texts[row]) }}, nil
}

func timeCell(seconds int64, layout string) cell.Cell {
	return cell.Cell{Text: time.Unix(seconds, 0).UTC().Format(layout)}
}

func (k *storedKind) valueCell(value float64) cell.Cell {
	switch {
	case math.IsNaN(value):
		return cell.Cell{}
	case k.column.InUTC:
		return timeCell(int64(value), time.RFC3339)
	case k.column.IsTimestamp:
		return timeCell(int64(value), time.DateTime)
	case k.PhysicalType() == parquet.Types.Float:
		return cell.Cell{Text: plainNumber(value, 32), Typed: true}
	}
	return cell.Cell{Text: plainNumber(value, 64), Typed: true}
}

// plainNumber writes an exponent only where the digits would be very many.
func plainNumber(value float64, bits int) string {
	if size := math.Abs(value); size > 1e21 || (size < 1e-21 && size > 0) {
		return strconv.FormatFloat(value, 'e', -1, bits)
	}
	return strconv.FormatFloat(value, 'f', -1, bits)
}

func (k *storedKind) integerCell(stored int64) cell.Cell {
	switch logical := k.LogicalType().(type) {
	case schema.DecimalLogicalType:
		return decimalCell(big.NewInt(stored), logical.Scale())
	case schema.DateLogicalType:
		return timeCell(stored*secondsInDay, time.DateOnly)
	case schema.TimeLogicalType:
		return timeCell(stored/k.perSecond, time.TimeOnly)
	case schema.IntLogicalType:
		if !logical.IsSigned() {
			unsigned := uint64(stored) & (math.MaxUint64 >> (64 - logical.BitWidth()))
			return cell.Cell{Text: strconv.FormatUint(unsigned, 10), Typed: true}
		}
	}
	return cell.Cell{Text: strconv.FormatInt(stored, 10), Typed: true}
}

// bytesCell writes bytes that are neither a number nor text in hexadecimal, as a shape's WKB is known.
func (k *storedKind) bytesCell(stored string) cell.Cell {
	const longestDecimal, uuidBytes = 32, 16
	decimal, isDecimal := k.LogicalType().(schema.DecimalLogicalType)
	_, isUUID := k.LogicalType().(schema.UUIDLogicalType)
	switch {
	case isUUID && len(stored) == uuidBytes:
		return cell.Of(fmt.Sprintf("%x-%x-%x-%x-%x", stored[:4], stored[4:6], stored[6:8], stored[8:10], stored[10:]))
	case isDecimal && stored != "" && len(stored) <= longestDecimal:
		number := new(big.Int).SetBytes([]byte(stored))
		if stored[0] >= 0x80 { // two's complement
			number.Sub(number, new(big.Int).Lsh(big.NewInt(1), uint(8*len(stored))))
		}
		return decimalCell(number, decimal.Scale())
	case utf8.ValidString(stored) && !strings.ContainsFunc(stored, func(r rune) bool { return r < '\t' }):
		return cell.Of(stored)
	}
	return cell.Cell{Text: hex.EncodeToString([]byte(stored))}
}

func decimalCell(unscaled *big.Int, scale int32) cell.Cell {
	const largestScale = 76
	scale = min(max(scale, 0), largestScale)
	number := new(big.Rat).SetFrac(unscaled, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil))
	digits, _ := number.FloatPrec()
	return cell.Cell{Text: number.FloatString(digits), Typed: true}
}
