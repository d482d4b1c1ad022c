package plan

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/jpeg"
	"image/png"
	"strings"
	"unicode/utf8"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// Proposal is what a planner adds to a campaign for the client and the vendors. Every field may be blank.
type Proposal struct {
	Advertiser string `json:"advertiser"`
	Campaign   string `json:"campaign"`
	Agency     string `json:"agency"`
	// Notes are for the client, and never in an order.
	Notes string `json:"notes"`
	// Logo is the data URL of a PNG or JPEG image.
	Logo string `json:"logo"`
}

// The limits of a proposal. Those on text keep it to three pages.
const (
	MaxProposalName = 100
	MaxNotesLength  = 1500
	MaxNotesLines   = 20
	MaxLogoBytes    = 512 << 10
	MaxLogoSide     = 2000
)

// Clean trims the texts, refuses what is over a limit, and replaces the logo with its pixels alone.
func (p *Proposal) Clean() (err error) {
	for _, field := range []struct {
		name string
		text *string
	}{{"advertiser", &p.Advertiser}, {"campaign", &p.Campaign}, {"agency", &p.Agency}} {
		if *field.text = strings.Join(strings.Fields(*field.text), " "); utf8.RuneCountInString(*field.text) > MaxProposalName {
			return fault.New(fault.Unusable, "bad_value", "The %s is over %d characters long. Shorten it.", field.name, MaxProposalName)
		}
	}
	p.Notes = strings.TrimSpace(strings.ReplaceAll(p.Notes, "\r\n", "\n"))
	if utf8.RuneCountInString(p.Notes) > MaxNotesLength || strings.Count(p.Notes, "\n") >= MaxNotesLines {
		return fault.New(fault.Unusable, "bad_value", "The notes are over %s characters or %d lines long. Shorten them.", format.Integer(MaxNotesLength), MaxNotesLines)
	}
	if p.Logo != "" {
		p.Logo, err = cleanLogo(p.Logo)
	}
	return err
}

var (
	errNotALogo  = fault.New(fault.Unusable, "bad_logo", "The logo is not a PNG or JPEG image. Save it as one, and send it as a data URL in base64.")
	errLargeLogo = fault.New(fault.TooLarge, "logo_too_large", "The logo is over %s, or over %s pixels on a side. Save a smaller copy.",
		format.Bytes(MaxLogoBytes), format.Integer(MaxLogoSide))
)

// cleanLogo decodes the image and encodes it again, so that nothing but pixels is ever served.
func cleanLogo(dataURL string) (string, error) {
	prefix, encoded, _ := strings.Cut(dataURL, ";base64,")
	if len(encoded) > base64.StdEncoding.EncodedLen(MaxLogoBytes) {
		return "", errLargeLogo
	}
	content, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil || !strings.HasPrefix(prefix, "data:") {
		return "", errNotALogo
	}
	size, kind, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil || (kind != "png" && kind != "jpeg") || size.Width == 0 || size.Height == 0 {
		return "", errNotALogo
	}
	if max(size.Width, size.Height) > MaxLogoSide {
		return "", errLargeLogo
	}
	pixels, _, err := image.Decode(bytes.NewReader(content))
	if err != nil {
		return "", errNotALogo
	}
	var clean bytes.Buffer
	if kind == "png" {
		err = png.Encode(&clean, pixels)
	} else {
		err = jpeg.Encode(&clean, pixels, &jpeg.Options{Quality: 92})
	}
	if clean.Len() > MaxLogoBytes {
		return "", errLargeLogo
	}
	return "data:image/" + kind + ";base64," + base64.StdEncoding.EncodeToString(clean.Bytes()), err
}
