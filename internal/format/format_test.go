package format

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Integer(1234567), "1,234,567"},
		{Figure(412345.6), "412,346"}, {Figure(41.26), "41.3"}, {Figure(100), "100"}, {Figure(0.5), "0.5"}, {Figure(0), "0"}, {Figure(9.999), "10"},
		{Count(1, "zone", "zones"), "1 zone"}, {Count(1200, "zone", "zones"), "1,200 zones"},
		{List(nil, 2), ""}, {List([]string{"a"}, 2), "a"}, {List([]string{"a", "b", "c"}, 3), "a, b and c"}, {List([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"},
		{Quote(strings.Repeat("é", 81)), "“" + strings.Repeat("é", 80) + "…”"},
		{Bytes(900), "900 bytes"}, {Bytes(1536), "1.5 KB"}, {Bytes(4 << 30), "4 GB"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
