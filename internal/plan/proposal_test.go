package plan

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"strings"
	"testing"

	"zonereach/internal/fault"
)

func pngOf(t *testing.T, width, height int) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func dataURL(kind string, content []byte) string {
	return "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(content)
}

func TestALogoKeepsOnlyItsPixels(t *testing.T) {
	plain := pngOf(t, MaxLogoSide, 2)
	proposal := Proposal{Advertiser: " Acme\n Shoes ", Logo: dataURL("text/html", append(bytes.Clone(plain), "<script>alert(1)</script>"...))}
	if err := proposal.Clean(); err != nil || proposal.Logo != dataURL("image/png", plain) || proposal.Advertiser != "Acme Shoes" {
		t.Errorf("got %.80q, %v", proposal, err)
	}
}

func TestAProposalPastItsLimitsIsRefused(t *testing.T) {
	for i, c := range []struct {
		proposal Proposal
		code     string
	}{
		{Proposal{Logo: dataURL("image/svg+xml", []byte(`<svg onload="alert(1)"/>`))}, "bad_logo"},
		{Proposal{Logo: "javascript:alert(1)"}, "bad_logo"},
		{Proposal{Logo: dataURL("image/png", pngOf(t, 50, 50)[:45])}, "bad_logo"},
		{Proposal{Logo: dataURL("image/png", pngOf(t, MaxLogoSide+1, 1))}, "logo_too_large"},
		{Proposal{Logo: dataURL("image/png", make([]byte, MaxLogoBytes+3))}, "logo_too_large"},
		{Proposal{Campaign: strings.Repeat("é", MaxProposalName+1)}, "bad_value"},
		{Proposal{Notes: strings.Repeat("a", MaxNotesLength+1)}, "bad_value"},
		{Proposal{Notes: strings.Repeat("a\n", MaxNotesLines+1)}, "bad_value"},
	} {
		if err := c.proposal.Clean(); err == nil || fault.From(err).Code != c.code {
			t.Errorf("case %d gave %v, want %s", i, err, c.code)
		}
	}
}
