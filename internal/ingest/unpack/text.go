package unpack

import (
	"bytes"
	"context"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Text is a part read as text.
type Text struct {
	// Head is the start of the text, in UTF-8.
	Head string
	// CodePage names the code page that was guessed, and is "" for Unicode.
	CodePage string

	part     *Part
	encoding encoding.Encoding // nil for UTF-8
	mark     int               // the length of the byte-order mark
}

const sniffBytes = 512 << 10

// Text works out the part's encoding. A stray byte in UTF-8 is left for cell.Tidy.
func (p *Part) Text() (*Text, error) {
	stream, err := p.open()
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(stream, sniffBytes))
	if err != nil {
		return nil, err
	}
	text := &Text{part: p}
	text.encoding, text.mark = unicodeEncoding(head)
	if text.encoding == nil && text.mark == 0 && !isMostlyUTF8(head) {
		page := guessCodePage(head)
		text.encoding, text.CodePage = page.encoding, page.name
	}
	head = head[text.mark:]
	if text.encoding != nil {
		head, _ = text.encoding.NewDecoder().Bytes(head) // these decoders replace what they cannot read
	}
	text.Head = string(head)
	return text, nil
}

// Open starts reading the text from its beginning, as UTF-8.
func (t *Text) Open() (*Stream, error) {
	stream, err := t.part.open()
	if err != nil {
		return nil, err
	}
	if _, err := io.CopyN(io.Discard, stream, int64(t.mark)); err != nil {
		return nil, Damaged(err)
	}
	if t.encoding != nil {
		stream.Reader = transform.NewReader(stream.Reader, t.encoding.NewDecoder())
	}
	return stream, nil
}

// Bytes returns the whole text, within the limit of ReadAll.
func (t *Text) Bytes() ([]byte, error) {
	stream, err := t.Open()
	if err != nil {
		return nil, err
	}
	return t.part.ReadAll(stream)
}

// Context ends when the reading should.
func (t *Text) Context() context.Context { return t.part.upload.ctx }

// TooLargeToHold is the refusal of a text that is over the limit of ReadAll.
func (t *Text) TooLargeToHold() error { return t.part.TooLargeToHold() }

// Starts reports whether the text begins with any of the given characters, after white space.
func (t *Text) Starts(characters string) bool {
	head := strings.TrimSpace(t.Head)
	return head != "" && strings.IndexByte(characters, head[0]) >= 0
}

// IsBinary reports whether the start of the text has too many control characters to be text.
func (t *Text) IsBinary() bool {
	head, controls := t.Head[:min(len(t.Head), 4096)], 0
	for i := range len(head) {
		// NUL is left out, because fixed-width exports pad with it.
		if c := head[i]; c != 0 && c < ' ' && c != '\t' && c != '\n' && c != '\r' {
			controls++
		}
	}
	return controls > 4 && controls*20 > len(head)
}

func unicodeEncoding(head []byte) (found encoding.Encoding, mark int) {
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, known := range []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xef\xbb\xbf", nil},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", little},
		{"\xfe\xff", big},
	} {
		if bytes.HasPrefix(head, []byte(known.mark)) {
			return known.encoding, len(known.mark)
		}
	}
	// Without a mark, UTF-16 shows in the zero half of each digit and separator.
	head = head[:min(len(head), 4096)]
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8 && zeros[0]*4 < zeros[1]:
		return little, 0
	case zeros[0] > len(head)/8 && zeros[1]*4 < zeros[0]:
		return big, 0
	}
	return nil, 0
}

// isMostlyUTF8 reports whether at least half of the characters beyond ASCII are valid, which seldom happens by chance.
func isMostlyUTF8(head []byte) bool {
	valid, invalid := 0, 0
	for len(head) > 0 && utf8.FullRune(head) {
		r, size := utf8.DecodeRune(head)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
		}
		head = head[size:]
	}
	return valid >= invalid
}

// Decode reads bytes that name no encoding: as UTF-8 if they are, or else in the likeliest code page.
func Decode(sample []byte) func(text []byte) string {
	if isMostlyUTF8(sample) {
		return func(text []byte) string { return string(text) }
	}
	return DecodeWith(guessCodePage(sample).encoding)
}

// DecodeWith reads bytes in a known encoding.
func DecodeWith(known encoding.Encoding) func(text []byte) string {
	return func(text []byte) string {
		decoded, _ := known.NewDecoder().Bytes(text) // these decoders replace what they cannot read
		return string(decoded)
	}
}
