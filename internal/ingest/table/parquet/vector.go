package parquet

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// values are those of a page or a dictionary, without nulls. Floating-point numbers are kept as their bits.
type values struct {
	numbers []int64
	texts   []string
}

func (v values) count() int { return len(v.numbers) + len(v.texts) }

// Vector is a run of one column's rows. It never changes, so any goroutine may read it.
type Vector struct {
	*Column
	values
	// index has each row's place in values, or null. It is nil when the rows are the values.
	index []int32
	// first is the row of the page at which the run starts.
	first int
}

const null = -1

func (v *Vector) place(row int) int {
	if v.index == nil {
		return v.first + row
	}
	return int(v.index[v.first+row])
}

// Value returns a floating-point number, or a timestamp's whole seconds since 1970. A null is NaN.
func (v *Vector) Value(row int) float64 {
	switch at := v.place(row); {
	case at == null:
		return math.NaN()
	case v.physical == typeDouble:
		return math.Float64frombits(uint64(v.numbers[at]))
	case v.physical == typeFloat:
		return float64(math.Float32frombits(uint32(v.numbers[at])))
	default:
		return float64(v.numbers[at] / v.perSecond)
	}
}

// Text returns a value that is stored as text, or null.
func (v *Vector) Text(row int) (text string, isText bool) {
	at := v.place(row)
	switch {
	case at == null:
		return "", true
	case v.texts == nil:
		return "", false
	}
	text = v.texts[at]
	return text, v.meaning == asText || (v.meaning == asStored && utf8.ValidString(text) && !strings.ContainsFunc(text, isControl))
}

// Texts returns the next rows of a column that holds only text, and nil for any other.
// Fetched back to back, the rows' waits for a large dictionary overlap.
func (v *Vector) Texts(rows int) []string {
	if v.texts == nil || v.meaning != asText {
		return nil
	}
	texts := make([]string, rows)
	for row := range texts {
		if at := v.place(row); at != null {
			texts[row] = v.texts[at]
		}
	}
	return texts
}

func isControl(r rune) bool { return r < '\t' }

// AppendText writes a value as a table would hold it. Bytes that are not text are written in hexadecimal.
func (v *Vector) AppendText(to []byte, row int) []byte {
	if text, isText := v.Text(row); isText {
		return append(to, text...)
	}
	if v.texts != nil {
		return v.appendBytes(to, []byte(v.texts[v.place(row)]))
	}
	switch number := v.numbers[v.place(row)]; {
	case v.IsFloat():
		return v.appendFloat(to, v.Value(row))
	case v.physical == typeBoolean:
		return strconv.AppendBool(to, number != 0)
	case v.meaning == asDecimal:
		return appendDecimal(to, big.NewInt(number), v.scale)
	case v.meaning == asDate:
		return time.Unix(number*24*60*60, 0).UTC().AppendFormat(to, time.DateOnly)
	case v.meaning == asTimeOfDay:
		return time.Unix(number/v.perSecond, 0).UTC().AppendFormat(to, time.TimeOnly)
	case v.meaning == asTimestamp && v.InUTC:
		return time.Unix(number/v.perSecond, 0).UTC().AppendFormat(to, time.RFC3339)
	case v.meaning == asTimestamp:
		return time.Unix(number/v.perSecond, 0).UTC().AppendFormat(to, time.DateTime)
	case v.meaning == asUnsigned && v.physical == typeInt32:
		return strconv.AppendUint(to, uint64(uint32(number)), 10)
	case v.meaning == asUnsigned:
		return strconv.AppendUint(to, uint64(number), 10)
	default:
		return strconv.AppendInt(to, number, 10)
	}
}

func (v *Vector) appendFloat(to []byte, value float64) []byte {
	bits, layout := 64, byte('f')
	if v.physical == typeFloat {
		bits = 32
	}
	if size := math.Abs(value); size > 1e21 || (size < 1e-21 && size > 0) {
		layout = 'e'
	}
	return strconv.AppendFloat(to, value, layout, -1, bits)
}

func (v *Vector) appendBytes(to, stored []byte) []byte {
	const longestDecimal = 32
	switch {
	case v.meaning == asUUID && len(stored) == 16:
		return fmt.Appendf(to, "%x-%x-%x-%x-%x", stored[:4], stored[4:6], stored[6:8], stored[8:10], stored[10:])
	case v.meaning == asDecimal && len(stored) > 0 && len(stored) <= longestDecimal:
		// It is in two's complement.
		number := new(big.Int).SetBytes(stored)
		if stored[0] >= 0x80 {
			number.Sub(number, new(big.Int).Lsh(big.NewInt(1), uint(8*len(stored))))
		}
		return appendDecimal(to, number, v.scale)
	}
	return hex.AppendEncode(to, stored)
}

func appendDecimal(to []byte, unscaled *big.Int, scale int) []byte {
	digits, isNegative := strings.CutPrefix(unscaled.String(), "-")
	if isNegative {
		to = append(to, '-')
	}
	digits = strings.Repeat("0", max(scale+1-len(digits), 0)) + digits
	to = append(to, digits[:len(digits)-scale]...)
	if fraction := strings.TrimRight(digits[len(digits)-scale:], "0"); fraction != "" {
		to = append(append(to, '.'), fraction...)
	}
	return to
}
