// Package format writes numbers and lists as planners read them, the same way in messages, pages and exports.
package format

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

var english = message.NewPrinter(language.English)

// Integer writes a whole number with thousands separators.
func Integer[N ~int | ~int32 | ~int64](n N) string {
	return english.Sprintf("%d", int64(n))
}

// Decimal writes a number with thousands separators and exactly that many decimals.
func Decimal(value float64, decimals int) string {
	return english.Sprintf("%."+strconv.Itoa(decimals)+"f", value)
}

// Figure writes an amount of influence: whole from 1,000 up, with a decimal or two below.
func Figure(value float64) string {
	switch size := math.Abs(value); {
	case size >= 1000:
		return Decimal(value, 0)
	case size >= 10:
		return strings.TrimSuffix(Decimal(value, 1), ".0")
	default:
		return strings.TrimSuffix(strings.TrimRight(Decimal(value, 2), "0"), ".")
	}
}

// Percent writes a share from 0 to 1 as "20.6%" or "55%". Every share in a result is written by it, so that one figure reads one way.
func Percent(share float64) string { return strings.TrimSuffix(Decimal(100*share, 1), ".0") + "%" }

// Count writes "1 zone" or "1,200 zones".
func Count[N ~int | ~int32 | ~int64](n N, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Integer(n) + " " + many
}

// List writes "a, b and c", naming at most the first few items and counting the rest.
func List(items []string, most int) string {
	switch {
	case len(items) > most:
		return strings.Join(items[:most], ", ") + " and " + Integer(len(items)-most) + " more"
	case len(items) > 1:
		return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
	default:
		return strings.Join(items, "")
	}
}

// Quote puts a user's text in quotation marks, cut short if it would swamp the message.
func Quote(text string) string {
	const longest = 80
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return "“" + text + "”"
}

// Bytes writes a size such as "4 GB", in units of 1,024.
func Bytes(n int64) string {
	size, units := float64(n), []string{"bytes", "KB", "MB", "GB", "TB"}
	for size >= 1024 && len(units) > 1 {
		size, units = size/1024, units[1:]
	}
	return strings.TrimSuffix(Decimal(size, 1), ".0") + " " + units[0]
}
