package export

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"zonereach/internal/plan"
)

// FileName names a plan's download, such as "zonereach-spring-launch.csv". The extension has no dot.
// It holds only a–z, 0–9 and hyphens, and its prefix keeps it clear of names that Windows reserves.
func FileName(p *plan.Plan, extension string) string {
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
	}, strings.ToLower(norm.NFKD.String(p.Name)))
	name := strings.Join(strings.Fields(plain), "-")
	if name == "" {
		name = "plan-" + p.CreatedAt.UTC().Format("2006-01-02-1504")
	}
	return "zonereach-" + strings.TrimSuffix(name[:min(len(name), longest)], "-") + "." + extension
}
