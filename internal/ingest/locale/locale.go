// Package locale tells the time zone and currency of a place, well enough to suggest them.
//
// zones.txt.gz is a grid of an eighth of a degree, sampled by generate.mjs from tz-lookup 11.8 (CC0), which
// derives from timezone-boundary-builder and so from OpenStreetMap. Near a border it may give the neighbour.
package locale

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // zone names work in a bare container

	"github.com/bojanz/currency"
	"github.com/paulmach/orb"
	"golang.org/x/text/language"
)

//go:embed zones.txt.gz
var packedGrid []byte

const (
	cellsPerDegree = 8
	mostSampled    = 200
)

// Region is a time zone and its country. The zero value is the open sea.
type Region struct {
	Timezone string
	// Country is an ISO code.
	Country string
}

// Currency returns the ISO code of the region's currency, or "".
func (r Region) Currency() string {
	code, _ := currency.ForCountryCode(r.Country)
	return code
}

// Language returns the ISO code of the likeliest one in the region's country.
func (r Region) Language() string {
	spoken, _ := language.Make("und-" + r.Country).Base()
	return spoken.String()
}

// unlikelyCountries are where the coordinates of Europe, India and the Americas land when swapped, and few
// true ones do.
var unlikelyCountries = strings.Fields("AQ GL SJ GS TF SO DJ ER YE TD CF SS")

// IsUnlikely reports whether coordinates here are more often a mistake than not.
func (r Region) IsUnlikely() bool {
	return r.Country == "" || slices.Contains(unlikelyCountries, r.Country)
}

// Area is where some places lie.
type Area struct {
	// Region is that of most of them.
	Region
	// nearby has the regions of all of them, and those just across a border.
	nearby []Region
}

// Of returns the area of some places, judged from an even sample of them.
func Of(places []orb.Point) Area {
	var area Area
	counts := map[Region]int{}
	for i := 0; i < len(places); i += 1 + len(places)/mostSampled {
		regions := around(places[i])
		for _, region := range regions {
			if !slices.Contains(area.nearby, region) {
				area.nearby = append(area.nearby, region)
			}
		}
		var own Region
		if len(regions) > 0 {
			own = regions[0]
		}
		if counts[own]++; counts[own] > counts[area.Region] {
			area.Region = own
		}
	}
	return area
}

// Uses reports whether one of the currencies is that of some part of the area.
func (a Area) Uses(currencies ...string) bool {
	return slices.ContainsFunc(a.nearby, func(r Region) bool { return slices.Contains(currencies, r.Currency()) })
}

// KeepsTime reports whether some part of the area has the zone's clock, in winter and in summer.
func (a Area) KeepsTime(zone *time.Location) bool {
	year := time.Now().Year()
	return slices.ContainsFunc(a.nearby, func(region Region) bool {
		own, err := time.LoadLocation(region.Timezone)
		return err == nil && !slices.ContainsFunc([]time.Month{time.January, time.July}, func(month time.Month) bool {
			return !time.Date(year, month, 15, 12, 0, 0, 0, own).Equal(time.Date(year, month, 15, 12, 0, 0, 0, zone))
		})
	})
}

// around returns the land in a place's cell and in the eight beside it, its own first.
func around(place orb.Point) []Region {
	if !InRange(place) {
		return nil
	}
	row, column := int((90-place.Lat())*cellsPerDegree), int((place.Lon()+180)*cellsPerDegree)
	var regions []Region
	for _, down := range []int{0, -1, 1} {
		for _, right := range []int{0, -1, 1} {
			if region := world().at(row+down, column+right); region != (Region{}) {
				regions = append(regions, region)
			}
		}
	}
	return regions
}

// grid holds each row as runs of cells in one region.
type grid [][]run

type run struct {
	end    int
	region *Region
}

func (g grid) at(row, column int) Region {
	const columns = 360 * cellsPerDegree
	runs := g[min(max(row, 0), len(g)-1)]
	at, _ := slices.BinarySearchFunc(runs, (column+columns)%columns+1, func(r run, end int) int { return r.end - end })
	return *runs[at].region
}

// world cannot fail, since its input is embedded and tested.
var world = sync.OnceValue(func() grid {
	reader, _ := gzip.NewReader(bytes.NewReader(packedGrid))
	text, _ := io.ReadAll(reader)
	lines := strings.Split(string(text), "\n")
	var regions []Region
	for entry := range strings.FieldsSeq(lines[0]) {
		zone, country, _ := strings.Cut(entry, ",")
		regions = append(regions, Region{zone, country})
	}
	rows := make(grid, len(lines)-1)
	for i, line := range lines[1:] {
		end := 0
		for pair := range slices.Chunk(strings.Fields(line), 2) {
			index, _ := strconv.Atoi(pair[0])
			cells, _ := strconv.Atoi(pair[1])
			end += cells
			rows[i] = append(rows[i], run{end, &regions[index]})
		}
	}
	return rows
})
