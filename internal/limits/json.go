package limits

import "zonereach/internal/fault"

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
