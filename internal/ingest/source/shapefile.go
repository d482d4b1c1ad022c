package source

import (
	"bytes"
	"encoding/binary"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

var errBadShapefile = Unreadable("It is a damaged shapefile. Export it again, or as GeoJSON.")

const shapefileHeaderBytes, recordHeaderBytes = 100, 8

var companionExtensions = []string{".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd", ".qpj", ".shp.xml"}

// isShapefileCompanion reports whether a file in a zip belongs to a shapefile beside it.
func isShapefileCompanion(files *archive, name string) bool {
	return slices.ContainsFunc(companionExtensions, func(extension string) bool {
		layer, isCut := strings.CutSuffix(strings.ToLower(name), extension)
		return isCut && files.has(layer+".shp")
	})
}

func shapefileSheet(files *archive, name string) Sheet {
	read := func(r *FeatureReader) error { return r.readShapefile(files, strings.TrimSuffix(name, path.Ext(name))) }
	return Sheet{features: read, Open: func() (*Table, error) {
		table, err := openFeatures(files.outer.upload, read)
		if err == nil {
			table.NamesCutAt = longestFieldName
		}
		return table, err
	}}
}

// readShapefile reads one layer, as ESRI's technical description of the format lays it out.
func (r *FeatureReader) readShapefile(files *archive, layer string) (err error) {
	beside := map[string][]byte{}
	for _, extension := range []string{".shp", ".shx", ".dbf", ".prj", ".cpg"} {
		if beside[extension], err = files.read(layer + extension); err != nil {
			return err
		}
	}
	shapes := beside[".shp"]
	if len(shapes) < shapefileHeaderBytes || !bytes.HasPrefix(shapes, []byte("\x00\x00\x27\x0a")) ||
		words(shapes[24:]) < shapefileHeaderBytes || words(shapes[24:]) > len(shapes) {
		return errBadShapefile
	}
	attributes, err := files.outer.newAttributeTable(beside[".dbf"], string(beside[".cpg"]))
	if err != nil {
		return err
	}
	r.charset = attributes.charset
	r.note(r.charset.notes()...)
	problem := r.checkSystem(string(beside[".prj"]))
	return eachRecord(shapes, beside[".shx"], func(index int, record []byte) error {
		if attributes.isDeleted(index) {
			return nil
		}
		feature := Feature{Properties: attributes.row(index), Problem: problem}
		if err := r.addRecord(&feature, record); err != nil {
			return err
		}
		return r.Visit(feature)
	})
}

// words reads a length or an offset, which counts 16-bit words, as bytes.
func words(data []byte) int { return 2 * int(binary.BigEndian.Uint32(data)) }

// eachRecord goes by the index if there is one: an edited shape is written anew at the end, and the old one stays.
func eachRecord(shapes, index []byte, visit func(number int, record []byte) error) error {
	const entryBytes = 8
	hasIndex := len(index) > shapefileHeaderBytes
	// Records never overlap, so an index cannot name more bytes than the file has.
	room := len(shapes)
	for number, at := 0, shapefileHeaderBytes; ; number++ {
		entry := shapefileHeaderBytes + entryBytes*number
		switch {
		case hasIndex && entry+entryBytes <= len(index):
			at = words(index[entry:])
		case hasIndex || at >= words(shapes[24:]):
			return nil
		}
		if at < shapefileHeaderBytes || at+recordHeaderBytes > len(shapes) {
			return errBadShapefile
		}
		end := at + recordHeaderBytes + words(shapes[at+4:])
		if room -= end - at; end > len(shapes) || room < 0 {
			return errBadShapefile
		}
		if err := visit(number, shapes[at+recordHeaderBytes:end]); err != nil {
			return err
		}
		at = end
	}
}

const pointBytes = 16

func pointAt(record []byte, at int) orb.Point {
	x, y := binary.LittleEndian.Uint64(record[at:]), binary.LittleEndian.Uint64(record[at+8:])
	return orb.Point{math.Float64frombits(x), math.Float64frombits(y)}
}

func (r *FeatureReader) addRecord(feature *Feature, record []byte) error {
	// A kind with heights is 10 more, and one with measures 20. After the kind comes a point, or the corners of a box.
	const point, line, polygon, multiPoint = 1, 3, 5, 8
	if len(record) < 4 {
		return errBadShapefile
	}
	kind, corners := binary.LittleEndian.Uint32(record), 0
	switch {
	case kind > 20+multiPoint:
	case kind%10 == polygon:
		return r.addRings(feature, record)
	case kind%10 == point:
		corners = 1
	case kind%10 == line, kind%10 == multiPoint:
		corners = 2
	}
	if len(record) < 4+pointBytes*corners {
		return errBadShapefile
	}
	for corner := range corners {
		feature.extend(pointAt(record, 4+pointBytes*corner))
	}
	return nil
}

func (r *FeatureReader) addRings(feature *Feature, record []byte) error {
	const partsAt = 44
	if len(record) < partsAt {
		return errBadShapefile
	}
	number := func(at int) int { return int(binary.LittleEndian.Uint32(record[at:])) }
	parts, points := number(36), number(40)
	pointsAt := partsAt + 4*parts
	if pointsAt+pointBytes*points > len(record) {
		return errBadShapefile
	}
	if err := r.Reserve(max(points, parts)); err != nil {
		return err
	}
	rings := make([]orb.Ring, parts)
	for ring := range rings {
		first, end := number(partsAt+4*ring), points
		if ring+1 < parts {
			end = number(partsAt + 4*(ring+1))
		}
		if first > end || end > points {
			return errBadShapefile
		}
		for at := pointsAt + pointBytes*first; at < pointsAt+pointBytes*end; at += pointBytes {
			rings[ring] = append(rings[ring], pointAt(record, at))
		}
	}
	feature.addPolygons(Nest(rings)...)
	return nil
}
