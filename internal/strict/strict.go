// Package strict decodes JSON objects so that nothing is ignored, and every refusal names its field.
package strict

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// Decode reads a JSON object into the struct that target points to, and returns the fields that were given.
// Names must match exactly. A null leaves its field as it was, and does not count as given.
func Decode(text []byte, target any) (map[string]json.RawMessage, error) {
	var given map[string]json.RawMessage
	if err := json.Unmarshal(text, &given); err != nil || given == nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fault.New(fault.Malformed, "bad_json", "The request is not valid JSON: %v, at byte %d. Correct it there.", syntax, syntax.Offset)
		}
		return nil, fault.New(fault.Malformed, "bad_json", `The request must be a JSON object, such as {"name": "Spring"}.`)
	}
	fields := fieldsOf(reflect.ValueOf(target).Elem())
	for _, name := range slices.Sorted(maps.Keys(given)) {
		field, known := fields[name]
		if !known {
			return nil, fault.New(fault.Malformed, "unknown_field", "There is no field %s. Remove it, or use one of %s.",
				format.Quote(name), strings.Join(slices.Sorted(maps.Keys(fields)), ", "))
		}
		if string(given[name]) == "null" {
			delete(given, name)
			continue
		}
		value := given[name]
		if field.CanInt() {
			// Many languages write a whole number as 28.0.
			value = bytes.TrimSuffix(value, []byte(".0"))
		}
		decoder := json.NewDecoder(bytes.NewReader(value))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(field.Addr().Interface()); err != nil {
			return nil, explain(name, err)
		}
	}
	return given, nil
}

func fieldsOf(object reflect.Value) map[string]reflect.Value {
	fields := map[string]reflect.Value{}
	for _, field := range reflect.VisibleFields(object.Type()) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			fields[name] = object.FieldByIndex(field.Index)
		}
	}
	return fields
}

func explain(name string, err error) error {
	if _, ok := errors.AsType[*fault.Error](err); ok {
		return err
	}
	if errors.Is(err, dataset.ErrNotMoney) {
		return fault.New(fault.Malformed, "bad_field", "%s must be a plain number such as 25000.50, without quotes, and at most %s.",
			name, format.Integer(dataset.MaxCents/100))
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fault.New(fault.Malformed, "bad_field", "%s must be %s. Correct it, or leave it out.",
			strings.TrimSuffix(name+"."+mismatch.Field, "."), describe(mismatch.Type))
	}
	if unknown, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return fault.New(fault.Malformed, "unknown_field", "%s has no field %.80s. Remove it.", name, unknown)
	}
	return fault.New(fault.Malformed, "bad_field", "In %s, %v. Correct it, or leave it out.", name, err)
}

func describe(expected reflect.Type) string {
	for expected.Kind() == reflect.Pointer {
		expected = expected.Elem()
	}
	_, isText := reflect.New(expected).Interface().(interface{ UnmarshalText([]byte) error })
	switch kind := expected.Kind(); {
	case isText || kind == reflect.String:
		return "text in quotes"
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.Float64:
		return "a number"
	case kind == reflect.Slice:
		return "a list"
	case kind == reflect.Struct || kind == reflect.Map:
		return "an object"
	default:
		return "a whole number"
	}
}
