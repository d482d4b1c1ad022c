package limits

import (
	"bytes"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// CheckJSONDepth refuses JSON that nests too deeply, without building any of it.
func (l Limits) CheckJSONDepth(text []byte) error {
	var depth int64
	inString := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case inString && c == '\\':
			i++
		case c == '"':
			inString = !inString
		case inString:
		case c == '{' || c == '[':
			if depth++; depth > l.JSONDepth {
				return fault.New(fault.TooLarge, "json_too_deep",
					"The JSON nests more than %d levels deep, which no plan or zone needs. Send only the zones' shapes and plain properties.", l.JSONDepth)
			}
		case c == '}' || c == ']':
			depth--
		}
	}
	return nil
}

// CheckRequestValues refuses a request with far more values than the limits on zones allow for, before they are built:
// decoded, a value takes many times the room of its text.
func (l Limits) CheckRequestValues(text []byte) error {
	const others = 250_000 // locks, exclusions and ignored properties
	values, objects := int64(bytes.Count(text, []byte{','})), int64(bytes.Count(text, []byte{'{'}))
	if values > 4*l.ZoneCorners+2*others || objects > 4*l.Zones+others {
		return fault.New(fault.TooLarge, "request_too_large",
			"The request holds too many values: the limits are %s zones and %s corners in all. Simplify the outlines, or remove some zones or locks.",
			format.Integer(l.Zones), format.Integer(l.ZoneCorners))
	}
	return nil
}
