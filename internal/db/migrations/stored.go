package migrations

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"strings"
)

// object is a stored JSON object. Its numbers are json.Numbers, so those that no step touches keep every digit.
type object map[string]any

func (o object) text(field string) string {
	text, _ := o[field].(string)
	return text
}

// number is 0 for a field that is missing.
func (o object) number(field string) float64 {
	written, _ := o[field].(json.Number)
	value, _ := written.Float64()
	return value
}

// child is nil for a field that is missing.
func (o object) child(field string) object {
	child, _ := o[field].(map[string]any)
	return child
}

func (o object) children(field string) (children []object) {
	for _, child := range listOf[map[string]any](o[field]) {
		children = append(children, child)
	}
	return children
}

func (o object) texts(field string) []string { return listOf[string](o[field]) }

// fill sets a field that is missing or blank.
func (o object) fill(field string, value any) {
	if o[field] == nil || o[field] == "" {
		o[field] = value
	}
}

func listOf[T any](list any) (values []T) {
	items, _ := list.([]any)
	for _, item := range items {
		if value, fits := item.(T); fits {
			values = append(values, value)
		}
	}
	return values
}

func newDecoder(reader io.Reader) *json.Decoder {
	decoder := json.NewDecoder(reader)
	decoder.UseNumber()
	return decoder
}

// pack gzips what write writes. A bufio.Writer keeps its first error for Flush, so write need not look at each.
func pack(write func(*bufio.Writer) error) ([]byte, error) {
	var packed bytes.Buffer
	zipped, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return nil, err
	}
	out := bufio.NewWriter(zipped)
	err = errors.Join(write(out), out.Flush(), zipped.Close())
	return packed.Bytes(), err
}

// eachBillboard reads a packed inventory a billboard at a time, as millions would not fit in memory.
// It returns the inventory's other fields.
func eachBillboard(packed []byte, visit func(board object) error) (rest object, err error) {
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	decoder := newDecoder(reader)
	for _, want := range []json.Token{json.Delim('{'), "billboards", json.Delim('[')} {
		if token, err := decoder.Token(); err != nil || token != want {
			return nil, errors.Join(errors.New("a stored list of billboards is damaged"), err)
		}
	}
	for decoder.More() {
		var board object
		if err := decoder.Decode(&board); err != nil {
			return nil, err
		}
		if err := visit(board); err != nil {
			return nil, err
		}
	}
	if _, err := decoder.Token(); err != nil {
		return nil, err
	}
	err = newDecoder(io.MultiReader(strings.NewReader(`{"billboards":null`), decoder.Buffered(), reader)).Decode(&rest)
	delete(rest, "billboards")
	return rest, err
}

// rewriteInventory changes each billboard of a packed inventory, and then its other fields.
func rewriteInventory(packed []byte, changeBoard, changeRest func(object)) ([]byte, error) {
	return pack(func(out *bufio.Writer) error {
		separator, encoder := "", json.NewEncoder(out)
		_, _ = out.WriteString(`{"billboards":[`)
		rest, err := eachBillboard(packed, func(board object) error {
			changeBoard(board)
			_, _ = out.WriteString(separator)
			separator = ","
			return encoder.Encode(board)
		})
		if err != nil {
			return err
		}
		changeRest(rest)
		text, err := json.Marshal(rest)
		_, _ = out.WriteString("]," + strings.TrimPrefix(string(text), "{"))
		return err
	})
}

func folded(text string) string { return strings.ToLower(strings.TrimSpace(text)) }
