package ingest

import "embed"

//go:embed templates/*.csv
var templates embed.FS

// Template returns the CSV template of that name: billboards, listed-slots, points, trips or exposure.
// Either of the first two goes with any of the others.
func Template(name string) ([]byte, bool) {
	text, err := templates.ReadFile("templates/" + name + ".csv")
	return text, err == nil
}
