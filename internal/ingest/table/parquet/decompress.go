package parquet

import (
	"bytes"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
)

// The codecs.
const (
	uncompressed = 0
	snappyCodec  = 1
	gzipCodec    = 2
	brotliCodec  = 4
	lz4Codec     = 5
	zstdCodec    = 6
	lz4RawCodec  = 7
)

type decompressor struct {
	buffer []byte
	zstd   *zstd.Decoder
}

// decompress returns exactly size bytes, which last until the next call. No codec may write more.
func (d *decompressor) decompress(codec int, packed []byte, size int) ([]byte, error) {
	if codec == uncompressed || size == 0 {
		return packed, nil
	}
	d.buffer = resized(d.buffer, size)
	out := d.buffer[:size:size]
	var length int
	var err error
	switch codec {
	case snappyCodec:
		if length, err = s2.DecodedLen(packed); err == nil && length == size {
			_, err = s2.Decode(out, packed)
		}
	case gzipCodec:
		var reader *gzip.Reader
		if reader, err = gzip.NewReader(bytes.NewReader(packed)); err == nil {
			length, err = io.ReadFull(reader, out)
		}
	case brotliCodec:
		length, err = io.ReadFull(brotli.NewReader(bytes.NewReader(packed)), out)
	case zstdCodec:
		if d.zstd == nil {
			// With one decoder it starts no goroutine, and needs no closing.
			d.zstd, _ = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true))
		}
		out, err = d.zstd.DecodeAll(packed, out[:0])
		length = len(out)
	case lz4Codec, lz4RawCodec:
		// Hadoop puts both sizes before the block.
		const hadoopHeader = 8
		if length, err = lz4.UncompressBlock(packed, out); length != size && codec == lz4Codec && len(packed) > hadoopHeader {
			length, err = lz4.UncompressBlock(packed[hadoopHeader:], out)
		}
	default:
		return nil, unsupported("an unusual kind of compression")
	}
	if err != nil || length != size {
		return nil, errDamaged
	}
	return out, nil
}
