package db

import (
	"bytes"
	"database/sql/driver"
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
	"time"

	"github.com/klauspost/compress/gzip"

	"zonereach/internal/dataset"
)

// The packed forms below are a storage format. A change to one needs a migration.

// packJSON writes a value as gzipped JSON.
func packJSON(value any) ([]byte, error) {
	var packed bytes.Buffer
	writer, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return nil, err
	}
	err = errors.Join(json.NewEncoder(writer).Encode(value), writer.Close())
	return packed.Bytes(), err
}

// packedJSON scans what packJSON wrote into the pointer that it holds. NULL leaves that as it is.
type packedJSON struct{ target any }

func (p packedJSON) Scan(column any) error {
	packed, present := column.([]byte)
	if !present {
		return nil
	}
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	return json.NewDecoder(reader).Decode(p.target)
}

// plainJSON writes and scans a small value as JSON text. NULL leaves the target as it is.
type plainJSON struct{ target any }

func (p plainJSON) Value() (driver.Value, error) {
	text, err := json.Marshal(p.target)
	return string(text), err
}

func (p plainJSON) Scan(column any) error {
	if text, present := column.(string); present {
		return json.Unmarshal([]byte(text), p.target)
	}
	return nil
}

// unixMillis scans a time. NULL leaves the target as it is.
type unixMillis struct{ target *time.Time }

func (u unixMillis) Scan(column any) error {
	millis, ok := column.(int64)
	if ok {
		*u.target = time.UnixMilli(millis).UTC()
	}
	return nil
}

// The first byte of a packed chunk says which columns follow. Each column is whole, and little-endian.
const (
	pointColumns = 'P' // person int32, time uint32, latitude float64, longitude float64
	tableColumns = 'T' // person int32, time uint32, billboard int32, probability float64
)

var errDamagedChunk = errors.New("a stored audience is damaged")

func packChunk(chunk *dataset.Chunk) []byte {
	packed := make([]byte, 1, 1+24*len(chunk.Person))
	packed = appendInts(appendInts(packed, chunk.Person), chunk.Time)
	if chunk.Lat != nil {
		packed[0] = pointColumns
		return appendFloats(appendFloats(packed, chunk.Lat), chunk.Lon)
	}
	packed[0] = tableColumns
	return appendFloats(appendInts(packed, chunk.Billboard), chunk.Probability)
}

func unpackChunk(packed []byte) (*dataset.Chunk, error) {
	if len(packed) == 0 {
		return nil, errDamagedChunk
	}
	kind, columns := packed[0], packed[1:]
	rowBytes := map[byte]int{pointColumns: 24, tableColumns: 20}[kind]
	if rowBytes == 0 || len(columns)%rowBytes != 0 {
		return nil, errDamagedChunk
	}
	n := len(columns) / rowBytes
	chunk := &dataset.Chunk{Person: readInts[int32](columns[:4*n]), Time: readInts[dataset.LocalTime](columns[4*n : 8*n])}
	if kind == pointColumns {
		chunk.Lat, chunk.Lon = readFloats(columns[8*n:16*n]), readFloats(columns[16*n:])
	} else {
		chunk.Billboard, chunk.Probability = readInts[int32](columns[8*n:12*n]), readFloats(columns[12*n:])
	}
	return chunk, nil
}

func appendInts[T ~int32 | ~uint32](packed []byte, values []T) []byte {
	for _, value := range values {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(value))
	}
	return packed
}

func appendFloats(packed []byte, values []float64) []byte {
	for _, value := range values {
		packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(value))
	}
	return packed
}

func readInts[T ~int32 | ~uint32](packed []byte) []T {
	values := make([]T, len(packed)/4)
	for i := range values {
		values[i] = T(binary.LittleEndian.Uint32(packed[4*i:]))
	}
	return values
}

func readFloats(packed []byte) []float64 {
	values := make([]float64, len(packed)/8)
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(packed[8*i:]))
	}
	return values
}
