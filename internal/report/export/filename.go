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
// It holds only a–z, 0–9 and hyphens, and its prefix keeps it clear of names that Windows reserves.
func FileName(p *plan.Plan, extension string) string {
	return "zonereach-" + cmp.Or(slug(p.Name), "plan-"+p.CreatedAt.UTC().Format("2006-01-02-1504")) + "." + extension
}

// OrderNames gives each order a file name of its own, such as "order-alpha.xlsx".
// They leave out the plan's name, which is not for vendors to read.
func OrderNames(orders []plan.Order) []string {
	names, taken := make([]string, len(orders)), map[string]bool{}
	for i, order := range orders {
		base := strings.TrimSuffix("order-"+slug(order.Vendor), "-")
		name := base
		for n := 2; taken[name]; n++ {
			name = base + "-" + strconv.Itoa(n)
		}
		names[i], taken[name] = name+".xlsx", true
	}
	return names
}

func slug(text string) string {
	const longest = 60
	// Decomposing parts "é" into "e" and an accent, which is dropped.
	plain := strings.Map(func(r rune) rune {
		switch {
		case 'a' <= r && r <= 'z', '0' <= r && r <= '9':
			return r
		case unicode.Is(unicode.Mn, r), r == '\'', r == '’', r == ',':
			return -1
		}
		return ' '
	}, strings.ToLower(norm.NFKD.String(text)))
	name := strings.Join(strings.Fields(plain), "-")
	return strings.TrimSuffix(name[:min(len(name), longest)], "-")
}
