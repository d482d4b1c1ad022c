package source

import (
	"bufio"
	"encoding/xml"
	"io"
	"regexp"

	"zonereach/internal/fault"
)

// rootElement matches the start of a document whose root has one of these names.
func rootElement(names string) *regexp.Regexp {
	return regexp.MustCompile(`^\s*(?:<\?[^>]*>\s*|<!--(?s:.*?)-->\s*)*<(?:\w+:)?(?:` + names + `)\b`)
}

// xmlReader reads a document token by token, within the limits on depth and on the size of one token.
type xmlReader struct {
	decoder        *xml.Decoder
	token          *tokenMeter
	depth, deepest int64
}

// newXMLReader reads text that is UTF-8 already. No tag or run of text may be longer than longestToken.
func (u *upload) newXMLReader(from io.Reader, longestToken int64) *xmlReader {
	token := &tokenMeter{Reader: bufio.NewReaderSize(from, 64<<10), most: longestToken}
	decoder := xml.NewDecoder(token)
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity // hand-written KML has bare ampersands and &nbsp;
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return &xmlReader{decoder: decoder, token: token, deepest: u.Limits.JSONDepth}
}

// next returns a token, whose bytes last until the next call, or io.EOF at the end of a whole document.
func (x *xmlReader) next() (xml.Token, error) {
	x.token.count = 0
	token, err := x.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		if x.depth++; x.depth > x.deepest {
			return nil, fault.New(fault.TooLarge, "xml_too_deep", "The file's XML nests more than %d levels deep, "+
				"which no table or zone needs. Export it again, without nested folders.", x.deepest)
		}
	case xml.EndElement:
		x.depth--
	}
	if unlessEnd(err) != nil || x.depth != 0 {
		err = blame(err, errDamaged)
	}
	return token, err
}

// attribute returns the value of an element's attribute, whatever its namespace, or "".
func attribute(element xml.StartElement, name string) string {
	for _, one := range element.Attr {
		if one.Name.Local == name {
			return one.Value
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
		return 0, valueTooLong(m.most)
	}
	return m.Reader.ReadByte()
}
