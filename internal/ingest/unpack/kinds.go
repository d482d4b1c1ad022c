package unpack

import (
	"bytes"
	"strings"
	"unicode"
)

// IsParquet reports whether the part is a Parquet file. A table's first header could start with the same letters.
func (p *Part) IsParquet() bool {
	return p.Starts("PAR1") && bytes.ContainsFunc(p.Head[:min(len(p.Head), 32)], func(r rune) bool { return r < ' ' && !unicode.IsSpace(r) })
}

// OtherKind names a kind of file that we do not read, such as "a PDF", or returns "".
func (p *Part) OtherKind() string {
	for _, known := range []struct{ magic, kind string }{
		{"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or a workbook with a password"},
		{"%PDF-", "a PDF"},
		{"PARE\x15", "an encrypted Parquet file"},
		{"ARROW1\x00", "an Arrow or Feather file"},
		{"Obj\x01", "an Avro file"},
		{"$FL2@", "an SPSS file"},
		{"<stata_dta>", "a Stata file"},
		{"fgb\x03", "a FlatGeobuf file"},
		{"SQLite format 3", "a database or GeoPackage"},
		{"\x00\x00\x27\x0a", "one part of a shapefile"},
		{"\x89PNG", "a picture"},
		{"\xff\xd8\xff", "a picture"},
		{"7z\xbc\xaf", "a 7-Zip archive"},
		{"Rar!\x1a", "a RAR archive"},
		{"\xfd7zXZ", "an xz archive"},
		{"\x28\xb5\x2f\xfd", "a Zstandard archive"},
		{"BZh91AY", "a bzip2 archive"},
		{"{\\rtf", "a word processor's document"},
	} {
		if p.Starts(known.magic) {
			return known.kind
		}
	}
	const tarMagicAt = 257
	if len(p.Head) > tarMagicAt && bytes.HasPrefix(p.Head[tarMagicAt:], []byte("ustar")) {
		return "a tar archive"
	}
	return ""
}

// OtherKind names a kind of document that is a zip inside and that we do not read, or returns "".
func (a *Archive) OtherKind() string {
	switch {
	case a.Has("xl/workbook.bin"):
		return "a binary Excel workbook (.xlsb)"
	case a.Has("mimetype") && a.Has("content.xml"):
		return "an OpenDocument file (.ods)"
	case a.Has("word/document.xml") || a.Has("ppt/presentation.xml"):
		return "a Word or PowerPoint document"
	}
	for _, name := range a.Names {
		if strings.HasSuffix(name, ".iwa") {
			return "an Apple Numbers document"
		}
	}
	return ""
}
