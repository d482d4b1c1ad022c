package source

import (
	"bytes"
	"cmp"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/wlynxg/chardet"
	"github.com/wlynxg/chardet/lookup"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// Encodings are those that the review offers. The option takes any other standard name too.
var Encodings = []struct{ Name, Label string }{
	{"utf-8", "Unicode (UTF-8)"},
	{"windows-1252", "Western European (Windows-1252)"},
	{"windows-1250", "Central European (Windows-1250)"},
	{"iso-8859-2", "Central European (ISO 8859-2)"},
	{"windows-1254", "Turkish (Windows-1254)"},
	{"windows-1257", "Baltic (Windows-1257)"},
	{"windows-1251", "Cyrillic (Windows-1251)"},
	{"windows-1253", "Greek (Windows-1253)"},
	{"windows-1255", "Hebrew (Windows-1255)"},
	{"windows-1256", "Arabic (Windows-1256)"},
	{"windows-874", "Thai (Windows-874)"},
	{"windows-1258", "Vietnamese (Windows-1258)"},
	{"shift_jis", "Japanese (Shift JIS)"},
	{"euc-kr", "Korean (EUC-KR)"},
	{"gbk", "Simplified Chinese (GBK)"},
	{"big5", "Traditional Chinese (Big5)"},
	{"macintosh", "Western European (Mac)"},
	{"ibm850", "Western European (DOS)"},
	{"utf-16le", "Unicode (UTF-16)"},
}

// CheckEncoding refuses the name of an encoding that is not known. "" is no choice.
func CheckEncoding(name string) error {
	if name != "" && charsetNamed(name).Encoding == nil {
		return fault.New(fault.Unusable, "bad_option",
			"The encoding %s is not known. Give a name such as utf-8, windows-1252 or shift_jis.", format.Quote(name))
	}
	return nil
}

// charset is how a text's bytes stand for its characters.
type charset struct {
	encoding.Encoding
	name      string
	isGuessed bool
}

// charsetAliases are the names that chardet and shapefiles give and the standards do not have.
var charsetAliases = map[string]string{
	"ascii": "utf-8", "us-ascii": "utf-8", "utf-8-sig": "utf-8", "cp65001": "utf-8", "cp20866": "koi8-r",
	"cp874": "windows-874", "cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5",
}

// charsetNamed has no Encoding for an unknown name.
func charsetNamed(name string) charset {
	name = strings.ToLower(name)
	name = cmp.Or(charsetAliases[name], name)
	if known, err := htmlindex.Get(name); err == nil && known != encoding.Replacement {
		name, _ = htmlindex.Name(known)
		return charset{Encoding: known, name: name}
	}
	known, _ := lookup.LookupEncoding(name)
	return charset{Encoding: known, name: name}
}

// charsetOf returns the encoding that was chosen, or else the declared one, or else the one that chardet finds.
// Valid UTF-8 counts as declared: other text hardly ever is, and chardet misnames it when it has few accents.
func (u *upload) charsetOf(data []byte, declared string) charset {
	if given := charsetNamed(cmp.Or(u.Encoding, declared)); given.Encoding != nil {
		return given
	}
	if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		return charsetNamed("utf-8")
	}
	found := charsetNamed(chardet.Detect(data).Charset)
	found.isGuessed = !strings.HasPrefix(found.name, "utf-")
	return found
}

var errUnknownEncoding = Unreadable("It is not text, or its encoding cannot be told. If it is text, choose its " +
	"encoding." + saveAgain)

// notes tells of an encoding that was guessed.
func (c charset) notes() []string {
	if !c.isGuessed {
		return nil
	}
	return []string{"The file does not name its encoding, and was read as " + c.name + ". If letters or currency " +
		"signs look wrong, choose another encoding, or save the file as UTF-8."}
}

func (c charset) isUTF8() bool { return c.Encoding == unicode.UTF8 }

// decode replaces what the encoding cannot read.
func (c charset) decode(data []byte) string {
	if !c.isUTF8() {
		data, _ = c.NewDecoder().Bytes(data)
	}
	return string(data)
}

// text is a part read as text.
type text struct {
	*upload
	charset
	part *part
	// head is the start of the text, in UTF-8.
	head string
	// skip is the length of the byte-order mark, in UTF-8.
	skip int
}

// A declaration that can be read as ASCII is not in UTF-16, whatever it says.
var xmlDeclaration = regexp.MustCompile(`(?i)^\s*<\?xml[^>]*encoding=["'](utf-8|[^u"'][^"']*)`)

func newText(p *part) (*text, error) {
	const searchedBytes, headBytes = 4 << 20, 512 << 10
	data, err := p.first(searchedBytes)
	if err != nil {
		return nil, err
	}
	if len(data) == searchedBytes {
		data = data[:bytes.LastIndexAny(data, "\r\n ,")+1] // so that no character is cut in two
	}
	declared := ""
	if found := xmlDeclaration.FindSubmatch(p.head); found != nil {
		declared = string(found[1])
	}
	t := &text{upload: p.upload, part: p, charset: p.charsetOf(data, declared)}
	if t.Encoding == nil {
		return nil, errUnknownEncoding
	}
	head := t.decode(data[:min(len(data), headBytes)])
	t.head = strings.TrimPrefix(head, "\ufeff")
	t.skip = len(head) - len(t.head)
	return t, nil
}

// open starts reading the text from its beginning, as UTF-8.
func (t *text) open() (*stream, error) {
	from, err := t.part.open()
	if err != nil {
		return nil, err
	}
	if !t.isUTF8() {
		from.Reader = t.NewDecoder().Reader(from.Reader)
	}
	_, err = io.CopyN(io.Discard, from, int64(t.skip))
	return from, err
}

// isBinary reports whether the start of the text has too many control characters to be text.
func (t *text) isBinary() bool {
	head, controls := t.head[:min(len(t.head), 4096)], 0
	for _, c := range []byte(head) {
		// NUL is left out, because fixed-width exports pad with it.
		if c != 0 && c < ' ' && c != '\t' && c != '\n' && c != '\r' {
			controls++
		}
	}
	return controls > 4 && controls*20 > len(head)
}
