package ingest_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
)

// Each file in testdata/feeds holds made-up samples in the layouts of real feeds. A sample starts with
//
//	== name | time zone, or "zones" | what the file means | a phrase of each warning, or of the refusal
//
// A sample that must be refused means "refused".
func TestFeedSamples(t *testing.T) {
	paths, err := filepath.Glob("testdata/feeds/*.txt")
	must(t, err)
	same(t, "there are samples", len(paths) > 0, true)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		must(t, err)
		for _, sample := range strings.Split("\n"+string(text), "\n== ")[1:] {
			heading, data, _ := strings.Cut(sample, "\n")
			fields := strings.Split(heading, " | ")
			t.Run(filepath.Base(path)+"/"+fields[0], func(t *testing.T) {
				got, warnings, err := readSample(t, fields[1], data)
				if err != nil {
					got, warnings = "refused", []dataset.Warning{{Message: err.Error()}}
				}
				same(t, "the meaning", got, fields[2])
				warns(t, warnings, fields[3:]...)
			})
		}
	}
}

// readSample writes an audience as "2 people = total weight: local time@lat,lon …", and zones as "name@west,south,east,north …".
func readSample(t *testing.T, zone, data string) (string, []dataset.Warning, error) {
	var parts []string
	if zone == "zones" {
		zones, warnings, err := readZones(t, data, limits.Default())
		for _, one := range zones {
			bound := one.Shape.Polygons().Bound()
			parts = append(parts, fmt.Sprintf("%s@%.2f,%.2f,%.2f,%.2f", one.Name, bound.Left(), bound.Bottom(), bound.Right(), bound.Top()))
		}
		return strings.Join(parts, " "), warnings, err
	}
	location, err := time.LoadLocation(zone)
	must(t, err)
	audience, report, err := tryAudience(t, data, ingest.AudienceOptions{Location: location})
	if err != nil {
		return "", nil, err
	}
	chunk := (*audience.Chunks.(*dataset.MemoryChunks))[0]
	for i, moment := range chunk.Time {
		parts = append(parts, fmt.Sprintf("%sT%s@%.1f,%.1f", moment.Date(), moment.Clock(), chunk.Lat[i], chunk.Lon[i]))
	}
	return fmt.Sprintf("%d %s = %.10g: %s", audience.People, audience.Unit, audience.TotalWeight(), strings.Join(parts, " ")), report.Warnings, nil
}
