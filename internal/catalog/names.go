package catalog

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"zonereach/internal/db"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// newName returns the name given to a new dataset, or else one after its files that no other dataset has.
func (im *importer) newName(ctx context.Context) (string, error) {
	if im.options.Name != "" {
		return im.options.Name, nil
	}
	var stems []string
	for _, table := range im.tablesInUse() {
		if stem := stemOf(table.file.Name); stem != "" && !slices.Contains(stems, stem) {
			stems = append(stems, stem)
		}
	}
	return im.unusedName(ctx, cmp.Or(format.List(stems, 3), "Billboards"))
}

// unusedName adds a number to a name that a dataset of the workspace has.
func (c *Catalog) unusedName(ctx context.Context, stem string) (string, error) {
	heads, err := c.db.DatasetHeads(ctx)
	name := shortened(stem, plan.MaxNameLength)
	for copies := 2; slices.ContainsFunc(heads, func(head db.DatasetHead) bool { return head.Name == name }); copies++ {
		suffix := fmt.Sprintf(" (%d)", copies)
		name = shortened(stem, plan.MaxNameLength-len(suffix)) + suffix
	}
	return name, err
}

func shortened(name string, length int) string {
	runes := []rune(name)
	return string(runes[:min(len(runes), length)])
}

func stemOf(fileName string) string {
	name := strings.TrimSuffix(fileName, ".gz")
	return strings.TrimSpace(strings.TrimSuffix(name, path.Ext(name)))
}

var (
	// saysNoVendor matches the words of a file's name that are about the file.
	saysNoVendor = regexp.MustCompile(`(?i)^(\(\d+\)|20\d\d|q[1-4]|v\d+|new|old|final|updated?|latest|copy|prices?|pricing|rates?|ratecard|card|` +
		`inventory|avails?|billboards?|sites|list|export|(sheet|tabelle|feuil|hoja|foglio|planilha|blad)\d*)$`)
	tableExtension = regexp.MustCompile(`(?i)\.(csv|tsv|txt|xlsx|xlsm|geojson|jsonl?|kml|kmz|shp|zip)(\.gz)?$`)
)

// vendorAfter makes a vendor's name of the innermost name that says anything: the sheet's, a zipped file's, or the
// upload's.
func vendorAfter(fileName, sheet string) string {
	names := append([]string{fileName}, strings.SplitN(sheet, ": ", 2)...)
	fallback := ""
	for _, name := range slices.Backward(names) {
		if tableExtension.MatchString(name) {
			name = tableExtension.ReplaceAllString(path.Base(name), "")
		}
		words := strings.FieldsFunc(name, func(r rune) bool { return r == '_' || r == '-' || unicode.IsSpace(r) })
		fallback = cmp.Or(fallback, strings.Join(words, " "))
		telling := []rune(strings.Join(slices.DeleteFunc(words, saysNoVendor.MatchString), " "))
		if slices.ContainsFunc(telling, unicode.IsLetter) {
			telling[0] = unicode.ToUpper(telling[0])
			return shortened(string(telling), plan.MaxNameLength)
		}
	}
	return shortened(fallback, plan.MaxNameLength)
}
