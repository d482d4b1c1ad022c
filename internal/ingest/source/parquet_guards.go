package source

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"io"

	"github.com/apache/arrow-go/v18/arrow/memory"
	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/compress"
	"github.com/apache/arrow-go/v18/parquet/file"
	"github.com/apache/thrift/lib/go/thrift"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
)

// arrow-go caps the size of a page, but takes memory for some other sizes that a file claims,
// and running out of memory cannot be recovered from. The guards here check those first.

// checkFooter bounds the file's list of contents, and the number of children that its schema claims for a group.
func (u *upload) checkFooter(data *io.SectionReader) error {
	const tailBytes, schemaField, childrenField = 8, 2, 5
	var tail [tailBytes]byte
	if _, err := data.ReadAt(tail[:], data.Size()-tailBytes); err != nil {
		return err
	}
	length := int64(binary.LittleEndian.Uint32(tail[:]))
	if most := u.Limits.JSONBytes / 4; length > most && length < data.Size() {
		return tooLargeToHold(most)
	}
	footer := bufio.NewReader(io.NewSectionReader(data, data.Size()-tailBytes-length, length))
	// A message's size also bounds the lists and texts that it claims.
	bounded := &thrift.TConfiguration{MaxMessageSize: int32(length)}
	in := thrift.NewTCompactProtocolConf(thrift.NewStreamTransportR(footer), bounded)
	return eachField(u.ctx, in, schemaField, thrift.LIST, func() error {
		_, elements, err := in.ReadListBegin(u.ctx)
		// A column that is a list takes three elements.
		err = cmp.Or(err, checkColumns(elements/4, u.Limits.Columns))
		for i := 0; i < elements && err == nil; i++ {
			err = eachField(u.ctx, in, childrenField, thrift.I32, func() error {
				children, err := in.ReadI32(u.ctx)
				if int(children) >= elements {
					return errBadParquet
				}
				return err
			})
		}
		return err
	})
}

// eachField goes through a Thrift structure, and calls read for one of its fields.
func eachField(ctx context.Context, in thrift.TProtocol, wanted int16, kind thrift.TType, read func() error) error {
	_, err := in.ReadStructBegin(ctx)
	for err == nil {
		_, found, id, failure := in.ReadFieldBegin(ctx)
		switch {
		case failure != nil || found == thrift.STOP:
			return cmp.Or(failure, in.ReadStructEnd(ctx))
		case id == wanted && found == kind:
			err = read()
		default:
			err = in.Skip(ctx, found)
		}
	}
	return err
}

// boundedCodec unpacks a page into the room that its header asked for, whatever the packed bytes claim.
type boundedCodec struct {
	compress.Codec
	decode func(room, packed []byte) ([]byte, error)
}

func (c boundedCodec) DecodeWithError(room, packed []byte) ([]byte, error) {
	if len(room) == 0 {
		return nil, nil
	}
	return c.decode(room, packed)
}

func init() {
	bound := func(kind compress.Compression, decode func(room, packed []byte) ([]byte, error)) {
		codec, _ := compress.GetCodec(kind)
		if decode == nil {
			decode = func(room, packed []byte) ([]byte, error) { return compress.Decode(codec, room, packed) }
		}
		compress.RegisterCodec(kind, boundedCodec{codec, decode})
	}
	bound(compress.Codecs.Gzip, nil)
	bound(compress.Codecs.Brotli, nil)
	bound(compress.Codecs.Snappy, func(room, packed []byte) ([]byte, error) {
		if length, _ := snappy.DecodedLen(packed); length > len(room) {
			return nil, errBadParquet
		}
		return snappy.Decode(room, packed)
	})
	decoder, _ := zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true))
	bound(compress.Codecs.Zstd, func(room, packed []byte) ([]byte, error) {
		return decoder.DecodeAll(packed, room[:0])
	})
}

func newChunk(r *parquetReader, index int, pages file.PageReader) *chunk {
	const leastHeader, largestHeader = 32 << 10, 16 << 20
	pages.SetMaxPageHeaderSize(int(min(leastHeader+2*r.bytes, largestHeader)))
	kind := r.kinds[index]
	c := &chunk{storedKind: kind, index: index}
	c.checkedPages = &checkedPages{PageReader: pages, from: r, rows: r.left, hasLevels: kind.MaxDefinitionLevel() > 0}
	//nolint:staticcheck // no other constructor lets the pages be checked
	c.reader = file.NewColumnReader(kind.Column, c.checkedPages, memory.DefaultAllocator, r.file.BufferPool())
	return c
}

// checkedPages passes on a chunk's pages while their claims are sound.
type checkedPages struct {
	file.PageReader
	from      *parquetReader
	rows      int
	hasLevels bool
	// largest is the size of the largest page so far.
	largest int
	refusal error
}

func (p *checkedPages) Next() bool {
	if p.refusal != nil || !p.PageReader.Next() {
		return false
	}
	p.refusal = p.inspect(p.Page())
	return p.refusal == nil
}

func (p *checkedPages) GetDictionaryPage() (*file.DictionaryPage, error) {
	page, err := p.PageReader.GetDictionaryPage()
	if err == nil && page != nil {
		p.refusal = p.inspect(page)
	}
	return page, cmp.Or(err, p.refusal)
}

// failure says why a chunk has too few rows.
func (p *checkedPages) failure() error { return cmp.Or(p.refusal, p.Err(), errBadParquet) }

// safeBatch is how many values can be decoded at once, if each is as long as a whole page.
func (p *checkedPages) safeBatch() int { return 1 + int(p.from.mostHeld()/2)/(p.largest+1) }

func (p *checkedPages) inspect(page file.Page) error {
	const mostValues = 1 << 25
	values, data := int(page.NumValues()), page.Data()
	p.largest = max(p.largest, len(data))
	held := 0
	for _, other := range p.from.chunks {
		held += other.largest
	}
	switch _, isDictionary := page.(*file.DictionaryPage); {
	case int64(held) > p.from.mostHeld():
		return tooLargeToHold(p.from.mostHeld())
	case isDictionary && values > len(data), !isDictionary && values > min(p.rows, mostValues):
		return errBadParquet
	}
	if second, isSecond := page.(*file.DataPageV2); isSecond {
		data = data[second.DefinitionLevelByteLen():]
	} else if _, isFirst := page.(*file.DataPageV1); isFirst && p.hasLevels {
		data = data[4+binary.LittleEndian.Uint32(data):]
	}
	for range deltaRuns[parquet.Encoding(page.Encoding())] {
		if data = afterDeltas(data); data == nil {
			return errBadParquet
		}
	}
	return p.from.check(int64(held), p.from.size)
}

// deltaRuns is how many runs of packed differences a page starts with.
var deltaRuns = map[parquet.Encoding]int{
	parquet.Encodings.DeltaBinaryPacked:    1,
	parquet.Encodings.DeltaLengthByteArray: 1,
	parquet.Encodings.DeltaByteArray:       2,
}

// afterDeltas returns what follows a run of packed differences, or nil if the run claims blocks of an absurd size.
func afterDeltas(data []byte) []byte {
	const largestBlock = 1 << 16
	number := func() int {
		value, length := binary.Uvarint(data)
		data = data[max(length, 0):]
		return int(value)
	}
	blockSize, miniBlocks, count, _ := number(), number(), number(), number()
	if blockSize < 0 || blockSize > largestBlock || (count > 1 && (miniBlocks <= 0 || miniBlocks > blockSize)) {
		return nil
	}
	for left := count - 1; left > 0 && len(data) > miniBlocks; {
		number()
		widths := data[:miniBlocks]
		data = data[miniBlocks:]
		for ; left > 0 && len(widths) > 0; widths = widths[1:] {
			left -= blockSize / miniBlocks
			data = data[min(int(widths[0])*blockSize/miniBlocks/8, len(data)):]
		}
	}
	return data
}
