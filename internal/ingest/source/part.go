package source

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
)

// upload is what all the parts of one file share.
type upload struct {
	Options
	ctx  context.Context
	size int64
	// held counts the bytes that its sheets keep in memory.
	held int64
}

// check refuses what has unpacked to too much, and ends a reading whose context has ended.
func (u *upload) check(unpacked, packed int64) error {
	if unpacked > u.Limits.UnpackedBytes {
		return fault.New(fault.TooLarge, "unpacked_too_large",
			"The file unpacks to more than %s, which is the limit. Send fewer rows or columns.",
			format.Bytes(u.Limits.UnpackedBytes))
	}
	if unpacked > limits.RatioGraceBytes && float64(unpacked) > float64(packed)*float64(u.Limits.CompressionRatio) {
		return fault.New(fault.TooLarge, "compression_ratio", "The file unpacks to more than %s times its size, "+
			"which real data does not. If it is real, send it without compression.",
			format.Integer(u.Limits.CompressionRatio))
	}
	return u.ctx.Err()
}

// mostHeld bounds the bytes that a format which cannot be streamed keeps in memory.
func (u *upload) mostHeld() int64 { return 8 * u.Limits.JSONBytes }

// hold counts bytes that stay in memory as long as the sheets do.
func (u *upload) hold(count int64) error {
	if u.held += count; u.held > u.mostHeld() {
		return tooLargeToHold(u.mostHeld())
	}
	if u.Reserve == nil {
		return nil
	}
	// Its packed form and what a library builds of it take about as much again.
	return u.Reserve(2 * u.held)
}

// part is a file, or a file inside one, with any gzip taken off. It can be read many times.
type part struct {
	*upload
	name string
	// head is the first bytes, enough to tell the kind of file.
	head []byte
	open func() (*stream, error)
	// direct is set when the bytes can be read in any order.
	direct *io.SectionReader
	depth  int
}

// stream is one reading of a part.
type stream struct {
	io.Reader
	// progress returns the share read so far.
	progress func() float64
}

func newPart(u *upload, name string, data io.ReaderAt) (*part, error) {
	p := &part{upload: u, name: name, direct: io.NewSectionReader(data, 0, u.size)}
	p.open = func() (*stream, error) { return u.stream(io.NewSectionReader(data, 0, u.size), u.size), nil }
	return p.unwrapped()
}

func (u *upload) stream(from io.Reader, size int64) *stream {
	counted := &meter{Reader: from, check: func(int64) error { return u.ctx.Err() }}
	return &stream{counted, func() float64 { return float64(counted.count) / float64(max(size, 1)) }}
}

// meter counts what is read, and ends the reading when its check says so.
type meter struct {
	io.Reader
	check func(count int64) error
	count int64
}

func (m *meter) Read(buffer []byte) (int, error) {
	n, err := m.Reader.Read(buffer)
	m.count += int64(n)
	if refusal := m.check(m.count); refusal != nil {
		return 0, refusal
	}
	if unlessEnd(err) != nil {
		err = blame(err, errDamaged)
	}
	return n, err
}

func (p *part) starts(magic string) bool { return bytes.HasPrefix(p.head, []byte(magic)) }

// first returns the part's first bytes.
func (p *part) first(count int64) ([]byte, error) {
	from, err := p.open()
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(from, count))
}

// unwrapped fills in the head, and takes off gzip.
func (p *part) unwrapped() (_ *part, err error) {
	// deepest allows for a gzipped file in a zip that was gzipped again, and stops archives that hold themselves.
	const headBytes, deepest = 1024, 4
	if p.depth > deepest {
		return nil, Unreadable("It is packed inside too many other archives. Unpack it, and send the file itself.")
	}
	if p.head, err = p.first(headBytes); err != nil || !p.starts("\x1f\x8b") {
		return p, err
	}
	if p.depth == 0 {
		if err := p.probe(); err != nil {
			return nil, err
		}
	}
	inner := &part{upload: p.upload, name: strings.TrimSuffix(p.name, ".gz"), depth: p.depth + 1}
	inner.open = func() (*stream, error) {
		packed, err := p.open()
		if err != nil {
			return nil, err
		}
		return p.gunzip(packed)
	}
	return inner.unwrapped()
}

// probe unpacks the start of a gzip file, and all of a small one, so that a bomb is refused as one whatever it holds.
// Reading the rows that the ratio lets through could take seconds, and this takes a fraction of one.
func (p *part) probe() error {
	const probedBytes = 8 << 20
	start, err := p.gunzip(p.stream(io.NewSectionReader(p.direct, 0, probedBytes), probedBytes))
	if err == nil {
		_, err = io.Copy(io.Discard, start)
	}
	if fault.Is(err, fault.TooLarge) {
		return err
	}
	return nil
}

func (u *upload) gunzip(from *stream) (*stream, error) {
	packed := &meter{Reader: from, check: func(int64) error { return nil }}
	unzipped, err := gzip.NewReader(bufio.NewReaderSize(packed, 32<<10))
	if err != nil {
		return nil, blame(err, errDamaged)
	}
	// The ratio is checked for each stretch too, so that a bomb is stopped soon after it starts, whatever came before.
	var unpackedBefore, packedBefore int64
	check := func(unpacked int64) error {
		if stretch := unpacked - unpackedBefore; stretch > limits.RatioGraceBytes {
			if err := u.check(stretch, packed.count-packedBefore); err != nil {
				return err
			}
			unpackedBefore, packedBefore = unpacked, packed.count
		}
		return u.check(unpacked, u.size)
	}
	return &stream{&meter{Reader: unzipped, check: check}, from.progress}, nil
}

// readAll returns the whole of a stream that must be held in memory, up to the limit for JSON and zone files.
func (u *upload) readAll(open func() (*stream, error)) ([]byte, error) {
	return u.readUpTo(u.Limits.JSONBytes, open)
}

func (u *upload) readUpTo(most int64, open func() (*stream, error)) ([]byte, error) {
	from, err := open()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(from, most+1))
	if int64(len(data)) > most {
		return nil, tooLargeToHold(most)
	}
	return data, err
}

// section returns the part for reading in any order. One that is packed is read into memory.
func (p *part) section() (*io.SectionReader, error) {
	if p.direct != nil {
		return io.NewSectionReader(p.direct, 0, p.direct.Size()), nil
	}
	held, err := p.readAll(p.open)
	return io.NewSectionReader(bytes.NewReader(held), 0, int64(len(held))), err
}
