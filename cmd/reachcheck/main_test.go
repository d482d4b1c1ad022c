package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"zonereach/internal/sample"
)

// cityFiles writes a small city, and returns its folder.
func cityFiles(t *testing.T) string {
	dir, city := t.TempDir(), sample.Generate(sample.Size{Billboards: 60, People: 600, Points: 9000, Days: 7, Seed: 1})
	for name, write := range map[string]func(io.Writer) error{"boards.csv": city.WriteBillboards, "points.csv": city.WriteAudience} {
		var text bytes.Buffer
		if err := write(&text); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), text.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestChecksAnyTwoFiles(t *testing.T) {
	dir := cityFiles(t)
	plot := filepath.Join(dir, "plot.svg")
	var out strings.Builder
	err := run(t.Context(), []string{
		"-billboards", filepath.Join(dir, "boards.csv"), "-audience", filepath.Join(dir, "points.csv"), "-timezone", sample.Timezone,
		"-budgets", "5000, 20000", "-request", `{"flight_days": 7, "overlap": {"distance_m": 150}}`, "-splits", "1", "-work", "1000000", "-plot", plot,
	}, &out)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range []string{`Budget 5000 \| 300 \| 1\.\d\d .* of 2 `, `Budget 20000 \| 150 m \| 1\.\d \| \d+\.\d% `} {
		if !regexp.MustCompile(row).MatchString(out.String()) {
			t.Errorf("no row matches %s in:\n%s", row, &out)
		}
	}
	if svg := must(os.ReadFile(plot))(t); !bytes.Contains(svg, []byte("For the population")) || !bytes.Contains(svg, []byte("With overlap")) {
		t.Error("the plot lacks a series")
	}
}

func TestReadsCasesAndNamesWhatIsWrong(t *testing.T) {
	dir := cityFiles(t)
	cases := filepath.Join(dir, "cases.json")
	const text = `[{"name": "Town", "billboards": "boards.csv", "audience": "points.csv", "request": {"budget": 9000, "radius_m": -1}}]`
	if err := os.WriteFile(cases, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		"give -billboards": {},
		"not a number":     {"-billboards", "a", "-audience", "b", "-budgets", "lots"},
		"not a JSON":       {"-billboards", "a", "-audience", "b", "-budgets", "1", "-request", "null"},
		"Town: The radius": {"-cases", cases, "-data", dir},
	} {
		if err := run(t.Context(), args, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", args, err, want)
		}
	}
}
