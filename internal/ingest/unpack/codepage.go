package unpack

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// codePage is an encoding, with what text in it usually looks like.
type codePage struct {
	name     string
	encoding encoding.Encoding
	// accents lists, for each language in Latin letters, those beyond ASCII.
	accents []string
	// frequent lists the commonest letters of another alphabet.
	frequent string
	// leads is the range of first bytes that the everyday characters of a two-byte code have.
	leads [2]byte
}

// The first wins a tie.
var codePages = []codePage{
	{name: "Windows-1252 (Western European)", encoding: charmap.Windows1252,
		accents: []string{"äöüßé", "éèêàâçôîïùûëœ", "áéíóúñü", "ãõáéíóúâêôàç", "àèéìòù", "åäöæøé", "áéíóúýþðæö", "àèéíïòóúç"}},
	{name: "Windows-1250 (Central European)", encoding: charmap.Windows1250,
		accents: []string{"ąćęłńóśźż", "áčďéěíňóřšťúůýžľôä", "áéíóöőúüű", "ăâîşţ", "čćđšž"}},
	{name: "Windows-1254 (Turkish)", encoding: charmap.Windows1254, accents: []string{"çğıiöşüâ"}},
	{name: "Windows-1257 (Baltic)", encoding: charmap.Windows1257, accents: []string{"ąčęėįšųūž", "āčēģīķļņšūž"}},
	{name: "Mac OS Roman", encoding: charmap.Macintosh, accents: []string{"äöüßé", "éèêàâçôî", "áéíóúñãõç"}},
	{name: "Windows-1251 (Cyrillic)", encoding: charmap.Windows1251, frequent: "оеаинтсрвлкмдпуяіцй"},
	{name: "Windows-1253 (Greek)", encoding: charmap.Windows1253, frequent: "αοιετσνηυρπκμλςάίέόή"},
	{name: "Windows-1255 (Hebrew)", encoding: charmap.Windows1255, frequent: "יוהלארמבתנשעדםח"},
	{name: "Windows-1256 (Arabic)", encoding: charmap.Windows1256, frequent: "اليمونرتبةعدسهكفقح"},
	{name: "Windows-949 (Korean)", encoding: korean.EUCKR, leads: [2]byte{0xb0, 0xc8}},
	{name: "Windows-936 (Simplified Chinese)", encoding: simplifiedchinese.GBK, leads: [2]byte{0xb0, 0xd7}},
	{name: "Windows-932 (Japanese)", encoding: japanese.ShiftJIS, leads: [2]byte{0x81, 0x98}},
	{name: "Windows-950 (Traditional Chinese)", encoding: traditionalchinese.Big5, leads: [2]byte{0xa4, 0xc6}},
	{name: "Windows-874 (Thai)", encoding: charmap.Windows874, frequent: "านรอกเงมยลวดทสตะปบคห่้ัิีุ"},
}

const everydaySigns = "€£¥°º²×–—‘’“”«»…·®™§½\u00a0"

// guessCodePage returns the code page in which the sample looks most like writing.
func guessCodePage(head []byte) codePage {
	const enough = 16 << 10
	var sample []byte
	for line := range bytes.Lines(head) {
		if len(sample) < enough && bytes.ContainsFunc(line, func(r rune) bool { return r >= utf8.RuneSelf }) {
			sample = append(sample, line...)
		}
	}
	best, bestScore := codePages[0], 0.0
	for _, page := range codePages {
		decoded := []rune(" " + DecodeWith(page.encoding)(sample) + " ")
		accents := page.accents
		if accents == nil {
			accents = []string{""}
		}
		for _, language := range accents {
			if score := page.score(decoded, language); score > bestScore {
				best, bestScore = page, score
			}
		}
	}
	return best
}

// score is the mean likeliness of the characters beyond ASCII, each judged with its neighbours.
func (p codePage) score(text []rune, language string) float64 {
	total, count := 0.0, 0.0
	for i := 1; i < len(text)-1; i++ {
		if r := text[i]; r >= utf8.RuneSelf {
			total += p.likeliness(text[i-1], r, text[i+1], language)
			count++
		}
	}
	return total / max(count, 1)
}

func (p codePage) likeliness(before, r, after rune, language string) float64 {
	isLatin := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	besideLatin, besideForeign := isLatin(before) || isLatin(after), before >= utf8.RuneSelf || after >= utf8.RuneSelf
	switch {
	case r == utf8.RuneError || unicode.IsControl(r):
		return -1
	case strings.ContainsRune(everydaySigns, r):
		if r != '’' && unicode.IsLetter(before) && unicode.IsLetter(after) {
			return 0.2
		}
		return 1
	case unicode.IsUpper(r) && unicode.IsLower(before):
		return 0
	case language != "":
		if !strings.ContainsRune(language, unicode.ToLower(r)) {
			return 0
		}
		if besideForeign && !besideLatin {
			return 0.3
		}
		return 1
	case besideLatin || !besideForeign:
		return 0.1
	case strings.ContainsRune(p.frequent, unicode.ToLower(r)):
		return 1
	case p.frequent != "" && unicode.IsLetter(r):
		return 0.5
	}
	return p.twoByteLikeliness(r)
}

func (p codePage) twoByteLikeliness(r rune) float64 {
	code, _ := p.encoding.NewEncoder().String(string(r))
	// The Korean and mainland codes keep their everyday characters to second bytes from 0xA1 up.
	if len(code) == 2 && code[0] >= p.leads[0] && code[0] <= p.leads[1] && (p.leads[0] != 0xb0 || code[1] >= 0xa1) {
		return 0.97
	}
	return 0.1
}
