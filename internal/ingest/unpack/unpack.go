// Package unpack opens gzip and zip files and decodes text, within the limits on size. It writes nothing to disk.
package unpack

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"strings"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
)

// Part is a file, or a file inside one, with any gzip taken off. It can be read many times.
type Part struct {
	Name string
	// Head is the first bytes, enough to tell the kind of file.
	Head []byte

	upload *upload
	open   func() (*Stream, error)
	// direct is set when the bytes can be read in any order.
	direct *io.SectionReader
	depth  int
}

// upload is what all the parts of one file share.
type upload struct {
	ctx   context.Context
	limit limits.Limits
	size  int64
}

// Stream is one reading of a part.
type Stream struct {
	io.Reader
	// Progress returns the share read so far. It may be called while another goroutine reads.
	Progress func() float64
}

// Open returns the part for an uploaded file. Reading it fails once the context ends.
func Open(ctx context.Context, name string, data io.ReaderAt, size int64, limit limits.Limits) (*Part, error) {
	part := &Part{Name: name, upload: &upload{ctx, limit, size}, direct: io.NewSectionReader(data, 0, size)}
	part.open = func() (*Stream, error) { return part.upload.stream(io.NewSectionReader(data, 0, size), size), nil }
	return part.unwrapped()
}

// Open starts reading the part from its beginning.
func (p *Part) Open() (*Stream, error) { return p.open() }

// Starts reports whether the part begins with the given bytes.
func (p *Part) Starts(magic string) bool { return bytes.HasPrefix(p.Head, []byte(magic)) }

const (
	headBytes = 1024
	// deepest allows for a gzipped file in a zip that was gzipped again, and stops archives that hold themselves.
	deepest = 4
)

// unwrapped fills in Head, and takes off gzip.
func (p *Part) unwrapped() (*Part, error) {
	if p.depth > deepest {
		return nil, Unreadable("It is packed inside too many other archives. Unpack it, and send the file itself.")
	}
	stream, err := p.open()
	if err != nil {
		return nil, err
	}
	if p.Head, err = io.ReadAll(io.LimitReader(stream, headBytes)); err != nil || !p.Starts("\x1f\x8b") {
		return p, err
	}
	inner := &Part{Name: strings.TrimSuffix(p.Name, ".gz"), upload: p.upload, open: p.gunzip, depth: p.depth + 1}
	if p.depth == 0 {
		if err := p.probe(); err != nil {
			return nil, err
		}
	}
	return inner.unwrapped()
}

// probe unpacks the start of a gzip file, and all of a small one, so that a bomb is refused as one whatever it holds.
// Reading the rows that the ratio lets through could take seconds, and this takes a fraction of one.
func (p *Part) probe() error {
	const probedBytes = 8 << 20
	packed := min(p.upload.size, probedBytes)
	start := &Part{upload: p.upload, open: func() (*Stream, error) {
		return p.upload.stream(io.NewSectionReader(p.direct, 0, packed), packed), nil
	}}
	stream, err := start.gunzip()
	if err == nil {
		_, err = io.Copy(io.Discard, stream)
	}
	if fault.Is(err, fault.TooLarge) {
		return err
	}
	return nil
}

func (p *Part) gunzip() (*Stream, error) {
	outer, err := p.open()
	if err != nil {
		return nil, err
	}
	packed := &meter{source: outer, upload: p.upload}
	unzipped, err := gzip.NewReader(bufio.NewReaderSize(packed, 32<<10))
	if err != nil {
		return nil, Damaged(err)
	}
	// The ratio is checked for each stretch too, so that a bomb is stopped soon after it starts, whatever came before.
	var unpackedBefore, packedBefore int64
	check := func(unpacked int64) error {
		if stretch := unpacked - unpackedBefore; stretch > limits.RatioGraceBytes {
			if err := p.upload.check(stretch, packed.count.Load()-packedBefore); err != nil {
				return err
			}
			unpackedBefore, packedBefore = unpacked, packed.count.Load()
		}
		return p.upload.check(unpacked, p.upload.size)
	}
	return &Stream{&meter{source: unzipped, upload: p.upload, check: check}, outer.Progress}, nil
}

func (u *upload) stream(source io.Reader, size int64) *Stream {
	counted := &meter{source: source, upload: u}
	return &Stream{counted, func() float64 { return float64(counted.count.Load()) / float64(max(size, 1)) }}
}

func (u *upload) check(unpacked, packed int64) error {
	if unpacked > u.limit.UnpackedBytes {
		return fault.New(fault.TooLarge, "unpacked_too_large",
			"The file unpacks to more than %s, which is the limit. Send fewer rows or columns.", format.Bytes(u.limit.UnpackedBytes))
	}
	if unpacked > limits.RatioGraceBytes && float64(unpacked) > float64(packed)*float64(u.limit.CompressionRatio) {
		return fault.New(fault.TooLarge, "compression_ratio",
			"The file unpacks to more than %s times its size, which real data does not. If it is real, send it without compression.",
			format.Integer(u.limit.CompressionRatio))
	}
	return nil
}

// meter counts what is read, and ends the reading when the context or the check says so.
type meter struct {
	source io.Reader
	upload *upload
	check  func(count int64) error
	count  atomic.Int64
}

func (m *meter) Read(buffer []byte) (int, error) {
	if err := m.upload.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := m.source.Read(buffer)
	count := m.count.Add(int64(n))
	if m.check != nil {
		if err := m.check(count); err != nil {
			return 0, err
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = Damaged(err)
	}
	return n, err
}

// ReadAll returns the whole of a stream that must be held in memory, up to the limit for JSON and zone files.
func (p *Part) ReadAll(stream io.Reader) ([]byte, error) {
	most := p.upload.limit.JSONBytes
	data, err := io.ReadAll(io.LimitReader(stream, most+1))
	if int64(len(data)) > most {
		return nil, p.TooLargeToHold()
	}
	return data, err
}

// TooLargeToHold is the refusal of a file that is over the limit for JSON and zone files.
func (p *Part) TooLargeToHold() error {
	return fault.New(fault.TooLarge, "file_too_large",
		"The file is over %s when unpacked, which is the limit for its kind. Simplify or split it; a table can be larger as plain CSV.",
		format.Bytes(p.upload.limit.JSONBytes))
}

// Bytes returns the whole part, within the limit of ReadAll.
func (p *Part) Bytes() ([]byte, error) {
	stream, err := p.open()
	if err != nil {
		return nil, err
	}
	return p.ReadAll(stream)
}

// Section returns the part for reading in any order. One that is packed must be held in memory, within the limit of ReadAll.
func (p *Part) Section() (*io.SectionReader, error) {
	if p.direct != nil {
		return p.direct, nil
	}
	held, err := p.Bytes()
	return io.NewSectionReader(bytes.NewReader(held), 0, int64(len(held))), err
}

// CheckUnpacked refuses a format with compression of its own, once it has given too many bytes or the reading should end.
func (p *Part) CheckUnpacked(unpacked int64) error {
	if err := p.upload.ctx.Err(); err != nil {
		return err
	}
	return p.upload.check(unpacked, p.upload.size)
}

// Unreadable refuses a file. The text is one or more sentences about "it".
func Unreadable(text string) error {
	return fault.New(fault.Unusable, "unreadable_file", "The file cannot be read. %s", text)
}

// Damaged blames the file for an error, unless it is already a fault, or comes from the disk or the context.
func Damaged(err error) error {
	if IsOutside(err) {
		return err
	}
	return Unreadable("It is damaged or was cut short. Download or export it again.")
}

// IsOutside reports whether an error met while parsing came from reading, and so says nothing of the syntax.
func IsOutside(err error) bool {
	_, isFault := errors.AsType[*fault.Error](err)
	_, isDisk := errors.AsType[*fs.PathError](err)
	return isFault || isDisk || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// CheckColumns refuses a table, or a feature's properties, with too many columns.
func CheckColumns(count int, most int64) error {
	if int64(count) > most {
		return fault.New(fault.TooLarge, "too_many_columns",
			"The file has more than %s columns, which is the limit. Remove the columns that are not needed.", format.Integer(most))
	}
	return nil
}
