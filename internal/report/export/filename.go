package export

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"zonereach/internal/plan"
)

// FileName names a plan's download, such as "zonereach-spring-launch.csv". The extension has no dot.
// It holds only letters, digits and hyphens, and its prefix keeps it clear of names that Windows reserves.
func FileName(p *plan.Plan, extension string) string {
	return "zonereach-" + cmp.Or(slug(p.Name), "plan-"+p.CreatedAt.UTC().Format("2006-01-02-1504")) + "." + extension
}

// Names gives each order a file name of its own, such as "order-alpha.xlsx" or, once it has a number,
// "order-alpha-0012-1-rev2.xlsx".
// They leave out the plan's name, which is not for vendors to read.
func (set OrderSet) Names() []string {
	names, taken := make([]string, len(set.Orders)), map[string]bool{}
	for i, order := range set.Orders {
		base := strings.TrimSuffix("order-"+slug(order.Vendor), "-")
		if order.Number != "" {
			base += "-" + order.Number + "-rev" + strconv.Itoa(order.Revision)
		}
		name := base
		for n := 2; taken[name]; n++ {
			name = base + "-" + strconv.Itoa(n)
		}
		names[i], taken[name] = name+".xlsx", true
	}
	return names
}

// slug drops the accents of Latin letters, and keeps other scripts whole.
func slug(text string) string {
	const longest = 60
	var letter rune
	// Decomposing parts "é" into "e" and an accent.
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.IsLetter(r), unicode.IsDigit(r):
			letter = r
			return r
		case unicode.IsMark(r) && letter > unicode.MaxASCII:
			return r
		case unicode.IsMark(r), r == '\'', r == '’', r == ',':
			return -1
		}
		letter = 0
		return ' '
	}, strings.ToLower(norm.NFKD.String(text)))
	name := []rune(norm.NFC.String(strings.Join(strings.Fields(plain), "-")))
	return strings.TrimSuffix(string(name[:min(len(name), longest)]), "-")
}
