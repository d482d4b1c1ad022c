package unpack

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// XML reads a document token by token, within the limits on depth and on the size of one token.
type XML struct {
	// Progress returns the share read so far.
	Progress func() float64

	decoder *xml.Decoder
	source  *tokenMeter
	depth   int64
	deepest int64
}

// XML starts reading the text as XML. No tag or run of text may be longer than longestToken.
func (t *Text) XML(longestToken int64) (*XML, error) {
	stream, err := t.Open()
	if err != nil {
		return nil, err
	}
	source := &tokenMeter{Reader: bufio.NewReaderSize(stream, 64<<10), most: longestToken}
	decoder := xml.NewDecoder(source)
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity // hand-written KML has bare ampersands and &nbsp;
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &XML{Progress: stream.Progress, decoder: decoder, source: source, deepest: t.part.upload.limit.JSONDepth}, nil
}

// Token returns the next token, whose bytes last until the next call, or io.EOF at the end of a whole document.
func (x *XML) Token() (xml.Token, error) {
	x.source.count = 0
	token, err := x.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		if x.depth++; x.depth > x.deepest {
			return nil, fault.New(fault.TooLarge, "xml_too_deep",
				"The file's XML nests more than %d levels deep, which no table or zone needs. Export it again, without nested folders.", x.deepest)
		}
	case xml.EndElement:
		x.depth--
	}
	if err != nil && (!errors.Is(err, io.EOF) || x.depth != 0) {
		return nil, Damaged(err)
	}
	return token, err
}

// Offset returns how many bytes have been read.
func (x *XML) Offset() int64 { return x.decoder.InputOffset() }

// Each calls visit with every token that is left.
func (x *XML) Each(visit func(xml.Token) error) error {
	for {
		token, err := x.Token()
		if err == nil {
			err = visit(token)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// Attribute returns the value of an element's attribute, whatever its namespace, or "".
func Attribute(element xml.StartElement, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// tokenMeter counts the bytes of one token, because encoding/xml would hold a token of any size.
type tokenMeter struct {
	*bufio.Reader
	count, most int64
}

func (m *tokenMeter) ReadByte() (byte, error) {
	if m.count++; m.count > m.most {
		return 0, fault.New(fault.TooLarge, "line_too_long",
			"The file has a single value of over %s, which is the limit. Shorten or remove it.", format.Bytes(m.most))
	}
	return m.Reader.ReadByte()
}
