package source

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/format"
)

const exportAgain = "Export it again as WGS 84 (EPSG:4326) latitude and longitude"

var (
	errProjected    = errors.New("has projected coordinates, not degrees, as its file says. " + exportAgain)
	errOtherDegrees = errors.New("has longitudes that are not degrees from Greenwich, as its file says. " + exportAgain)

	projectedSystem = regexp.MustCompile(`(?i)^\W*(?:COMPD_CS\["[^"]*", *)?PROJC`)
	datumName       = regexp.MustCompile(`(?i)DATUM\["(?:D_)?([^"]*)"`)
	equatorRadius   = regexp.MustCompile(`(?i)(?:SPHEROID|ELLIPSOID)\["[^"]*", *([\d.]+)`)
	primeMeridian   = regexp.MustCompile(`(?i)PRIMEM\["[^"]*", *(-?[\d.]+)`)
	inGrads         = regexp.MustCompile(`(?i)UNIT\["(?:grad|gon|radian)`)
	// These have the Earth's true size, and yet are not centred on it.
	offCentre = regexp.MustCompile(`(?i)GGRS|Greek|Israel_?1993`)
)

// checkSystem reads a coordinate system in well-known text. It returns the problem that each of its features has.
func (r *FeatureReader) checkSystem(text string) error {
	number := func(pattern *regexp.Regexp, otherwise float64) float64 {
		if found := pattern.FindStringSubmatch(text); found != nil {
			otherwise, _ = strconv.ParseFloat(found[1], 64)
		}
		return otherwise
	}
	const wgs84Radius = 6378137
	switch {
	case projectedSystem.MatchString(text):
		return errProjected
	case number(primeMeridian, 0) != 0 || inGrads.MatchString(text):
		return errOtherDegrees
	}
	name := datumName.FindStringSubmatch(text)
	hasOtherSize := math.Abs(number(equatorRadius, wgs84Radius)-wgs84Radius) > 2
	if name != nil && (hasOtherSize || offCentre.MatchString(name[1])) {
		r.noteDatum(format.Quote(strings.ReplaceAll(name[1], "_", " ")))
	}
	return nil
}

// olderDatums are the EPSG codes of degrees still in use that lie tens or hundreds of metres from WGS 84's.
var olderDatums = []int{
	4121, 4124, 4141, 4149, 4150, 4156, 4162, 4178, 4179, 4202, 4203, 4207, 4214, 4218, 4221,
	4222, 4225, 4229, 4230, 4231, 4236, 4237, 4239, 4240, 4245, 4248, 4253, 4263, 4265, 4267,
	4272, 4274, 4275, 4277, 4284, 4289, 4291, 4299, 4300, 4301, 4312, 4313, 4314, 4610, 4618,
}

// checkCode takes a coordinate system's EPSG code. Projected coordinates show in their size, and need no check here.
func (r *FeatureReader) checkCode(code int) {
	if slices.Contains(olderDatums, code) {
		r.noteDatum("EPSG:" + strconv.Itoa(code))
	}
}

func (r *FeatureReader) noteDatum(name string) {
	r.note("The file's coordinates are on the datum " + name + ", not WGS 84, so its places may be off by up to " +
		"a few hundred metres. " + exportAgain + ".")
}
