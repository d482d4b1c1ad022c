package zonefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"path"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/unpack"
)

var (
	errBadShapefile = unpack.Unreadable("It is a damaged shapefile. Export it again, or as GeoJSON.")
	errProjected    = errors.New("has projected coordinates, not degrees, as its .prj file says. Export it again as WGS 84 (EPSG:4326) latitude and longitude")
	projectedSystem = regexp.MustCompile(`(?i)^\W*(?:COMPD_CS\["[^"]*", *)?PROJC`)
)

// readShapefile reads one layer, as ESRI's technical description of the format lays it out.
func (c *collection) readShapefile(archive *unpack.Archive, part *unpack.Part) error {
	const headerBytes, recordHeaderBytes = 100, 8
	shapes, err := part.Bytes()
	if err != nil {
		return err
	}
	beside := map[string][]byte{}
	for _, extension := range []string{".dbf", ".prj", ".cpg"} {
		if beside[extension], err = readIfThere(archive, strings.TrimSuffix(part.Name, path.Ext(part.Name))+extension); err != nil {
			return err
		}
	}
	if len(shapes) < headerBytes || !bytes.HasPrefix(shapes, []byte("\x00\x00\x27\x0a")) {
		return errBadShapefile
	}
	// Lengths are in 16-bit words.
	length := 2 * int64(binary.BigEndian.Uint32(shapes[24:]))
	if length < headerBytes || length > int64(len(shapes)) {
		return errBadShapefile
	}
	attributes, isProjected := newAttributeTable(beside[".dbf"], string(beside[".cpg"])), projectedSystem.Match(beside[".prj"])
	for index, rest := 0, shapes[headerBytes:length]; len(rest) > 0; index++ {
		if len(rest) < recordHeaderBytes || 2*int64(binary.BigEndian.Uint32(rest[4:])) > int64(len(rest)-recordHeaderBytes) {
			return errBadShapefile
		}
		end := recordHeaderBytes + 2*int(binary.BigEndian.Uint32(rest[4:]))
		if !attributes.isDeleted(index) {
			if err := c.addRecord(rest[recordHeaderBytes:end], attributes, index, isProjected); err != nil {
				return err
			}
		}
		rest = rest[end:]
	}
	return nil
}

func readIfThere(archive *unpack.Archive, name string) ([]byte, error) {
	if !archive.Has(name) {
		return nil, nil
	}
	part, err := archive.Part(name)
	if err != nil {
		return nil, err
	}
	return part.Bytes()
}

func (c *collection) addRecord(record []byte, attributes attributeTable, index int, isProjected bool) error {
	const polygon, polygonZ, polygonM, partsAt, pointBytes = 5, 15, 25, 44, 16
	if len(record) < 4 {
		return errBadShapefile
	}
	if kind := binary.LittleEndian.Uint32(record); kind != polygon && kind != polygonZ && kind != polygonM {
		c.others++
		return nil
	}
	if len(record) < partsAt {
		return errBadShapefile
	}
	number := func(at int) int { return int(binary.LittleEndian.Uint32(record[at:])) }
	parts, points := number(36), number(40)
	pointsAt := partsAt + 4*parts
	if pointsAt+pointBytes*points > len(record) {
		return errBadShapefile
	}
	if err := c.reserve(max(points, parts)); err != nil {
		return err
	}
	rings := make([]orb.Ring, parts)
	for r := range rings {
		first, end := number(partsAt+4*r), points
		if r+1 < parts {
			end = number(partsAt + 4*(r+1))
		}
		if first > end || end > points {
			return errBadShapefile
		}
		for at := pointsAt + pointBytes*first; at < pointsAt+pointBytes*end; at += pointBytes {
			rings[r] = append(rings[r], orb.Point{
				math.Float64frombits(binary.LittleEndian.Uint64(record[at:])), math.Float64frombits(binary.LittleEndian.Uint64(record[at+8:])),
			})
		}
	}
	one := feature{properties: attributes.row(index), problem: errProjected}
	if !isProjected {
		one.shape, one.repairs, one.problem = geo.NewShape(nest(rings))
	}
	return c.add(one)
}

// nest makes polygons of a record's rings. Outlines run clockwise, and each hole belongs to the smallest one around it.
// Some programs get the direction wrong, so a hole that lies in no outline is an outline.
func nest(rings []orb.Ring) orb.MultiPolygon {
	var polygons orb.MultiPolygon
	var holes []orb.Ring
	var bounds []orb.Bound
	for _, ring := range rings {
		if len(ring) > 2 && ring.Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			polygons, bounds = append(polygons, orb.Polygon{ring}), append(bounds, ring.Bound())
		}
	}
	for _, hole := range holes {
		around, inner := -1, hole.Bound()
		for i, bound := range bounds {
			isSmaller := around < 0 || (bounds[around].Contains(bound.Min) && bounds[around].Contains(bound.Max))
			if isSmaller && bound.Contains(inner.Min) && bound.Contains(inner.Max) && encloses(polygons[i][0], hole) {
				around = i
			}
		}
		if around < 0 {
			polygons = append(polygons, orb.Polygon{hole})
		} else {
			polygons[around] = append(polygons[around], hole)
		}
	}
	// With every direction reversed, the one true outline was taken for a hole, and its holes for outlines.
	if len(holes) == 1 && len(bounds) > 0 && len(polygons) == len(rings) && enclosesAll(holes[0], polygons[:len(bounds)]) {
		whole := orb.Polygon{holes[0]}
		for _, inside := range polygons[:len(bounds)] {
			whole = append(whole, inside[0])
		}
		return orb.MultiPolygon{whole}
	}
	return polygons
}

// encloses tests two corners, because a hole may touch its outline at one.
func encloses(outline, hole orb.Ring) bool {
	return len(outline) > 2 && len(hole) > 2 && planar.RingContains(outline, hole[0]) && planar.RingContains(outline, hole[1])
}

func enclosesAll(outline orb.Ring, polygons orb.MultiPolygon) bool {
	for _, polygon := range polygons {
		if !encloses(outline, polygon[0]) {
			return false
		}
	}
	return true
}
