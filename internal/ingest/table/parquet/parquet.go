// Package parquet streams the plain columns of a Parquet file, as the format's specification lays them out.
//
// parquet-go is not used to read: it allocates whatever sizes a file claims, and running out of memory cannot be
// recovered from. Here every claim is checked against the file's size and the limits first.
package parquet

import (
	"encoding/binary"
	"io"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
)

// File is an open Parquet file.
type File struct {
	Columns []Column
	Rows    int64

	part   *unpack.Part
	data   *io.SectionReader
	limit  limits.Limits
	groups []rowGroup
}

type rowGroup struct {
	rows   int
	chunks []chunk
}

// chunk is where one column of one row group is.
type chunk struct {
	start, size int64
	codec       int
}

var errDamaged = unpack.Unreadable("It is a Parquet file that is damaged or was cut short. Download or export it again.")

func unsupported(what string) error {
	return unpack.Unreadable("It is a Parquet file with " + what + ". Write it again with the usual settings, or as CSV.")
}

func tooLarge(what string, most int64) error {
	return fault.New(fault.TooLarge, "file_too_large", "The file's %s would take over %s of memory. Write it again with row groups of about a million rows.", what, format.Bytes(most))
}

// Open reads a file's footer.
func Open(part *unpack.Part, limit limits.Limits) (*File, error) {
	const magic, tailBytes = "PAR1", 8
	data, err := part.Section()
	if err != nil {
		return nil, err
	}
	f := &File{part: part, data: data, limit: limit}
	tail, err := f.read(nil, data.Size()-tailBytes, tailBytes)
	switch {
	case err != nil:
		return nil, err
	case string(tail[4:]) != magic:
		return nil, errDamaged
	}
	length := int64(binary.LittleEndian.Uint32(tail))
	if length <= data.Size() && length > limit.JSONBytes {
		return nil, tooLarge("list of contents", limit.JSONBytes)
	}
	footer, err := f.read(nil, data.Size()-tailBytes-length, length)
	if err != nil {
		return nil, err
	}
	return f, f.readFooter(footer)
}

// read returns bytes of the file, in the buffer if it has room.
func (f *File) read(buffer []byte, start, length int64) ([]byte, error) {
	if start < 0 || length < 0 || length > f.data.Size()-start {
		return nil, errDamaged
	}
	buffer = resized(buffer, int(length))
	if count, err := f.data.ReadAt(buffer, start); count < len(buffer) {
		return nil, unpack.Damaged(err)
	}
	return buffer, nil
}

func resized(buffer []byte, length int) []byte {
	if cap(buffer) < length {
		return make([]byte, length)
	}
	return buffer[:length]
}

func (f *File) readFooter(footer []byte) error {
	const schemaField, rowGroupsField, encryptionField = 2, 4, 8
	t := &thrift{cursor: cursor{data: footer}, kind: thriftStruct}
	schema, isEncrypted := &schemaReader{most: int(f.limit.Columns)}, false
	t.fields(func(field int) {
		switch field {
		case schemaField:
			t.list(func() { schema.readElement(t) })
		case rowGroupsField:
			t.list(func() { f.readRowGroup(t, len(schema.columns)) })
		case encryptionField:
			isEncrypted = true
		}
	})
	f.Columns = schema.columns
	switch err := unpack.CheckColumns(len(f.Columns), f.limit.Columns); {
	case err != nil:
		return err
	case isEncrypted:
		return unsupported("encrypted columns")
	case t.failed || len(f.Columns) == 0:
		return errDamaged
	}
	// Even a row that repeats the one before takes time, and counts as a byte for each column.
	return f.part.CheckUnpacked(f.Rows * int64(len(f.Columns)))
}

func (f *File) readRowGroup(t *thrift, columns int) {
	const chunksField, rowsField, metadataField, mostRows = 1, 3, 3, 1 << 40
	var group rowGroup
	t.fields(func(field int) {
		switch field {
		case chunksField:
			t.list(func() {
				var found chunk
				t.fields(func(field int) {
					if field == metadataField {
						found = readChunk(t)
					}
				})
				if group.chunks = append(group.chunks, found); len(group.chunks) > columns || found == (chunk{}) {
					t.fail()
				}
			})
		case rowsField:
			group.rows = t.number()
		}
	})
	switch {
	case group.rows == 0:
	case group.rows < 0 || int64(group.rows) > mostRows-f.Rows || len(group.chunks) != columns || columns == 0:
		t.fail()
	default:
		f.groups, f.Rows = append(f.groups, group), f.Rows+int64(group.rows)
	}
}

func readChunk(t *thrift) chunk {
	const codecField, sizeField, dataField, dictionaryField = 4, 7, 9, 11
	var found chunk
	t.fields(func(field int) {
		switch field {
		case codecField:
			found.codec = t.number()
		case sizeField:
			found.size = int64(t.number())
		case dataField, dictionaryField:
			// Some writers give 0 for a dictionary that is not there.
			if start := int64(t.number()); start > 0 && (found.start == 0 || start < found.start) {
				found.start = start
			}
		}
	})
	return found
}
