package photo

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

func shrunk(t *testing.T, content []byte) ([]byte, image.Image) {
	t.Helper()
	picture, err := Open(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	kept, err := picture.Shrink()
	if err != nil {
		t.Fatal(err)
	}
	pixels, err := jpeg.Decode(bytes.NewReader(kept))
	if err != nil {
		t.Fatal(err)
	}
	return kept, pixels
}

func asPNG(pixels image.Image) []byte {
	var content bytes.Buffer
	_ = (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&content, pixels)
	return content.Bytes()
}

// fromCamera is black, 80 by 40, with a white top left corner. Its Exif block ends with the owner's name.
func fromCamera(orientation byte) []byte {
	pixels := image.NewGray(image.Rect(0, 0, 80, 40))
	draw.Draw(pixels, image.Rect(0, 0, 16, 16), image.White, image.Point{}, draw.Src)
	var plain bytes.Buffer
	_ = jpeg.Encode(&plain, pixels, nil)
	exif := "Exif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" +
		string(orientation) + "\x00\x00\x00\x00\x00\x00Jane Doe"
	return slices.Concat([]byte{0xff, 0xd8, 0xff, 0xe1, 0, byte(len(exif) + 2)}, []byte(exif), plain.Bytes()[2:])
}

func TestAPhotoIsTurnedUprightAndLosesItsMetadata(t *testing.T) {
	wide, tall := image.Pt(80, 40), image.Pt(40, 80)
	for orientation, want := range map[byte]struct{ size, corner image.Point }{
		1: {wide, image.Pt(4, 4)}, 2: {wide, image.Pt(75, 4)}, 3: {wide, image.Pt(75, 35)}, 4: {wide, image.Pt(4, 35)},
		5: {tall, image.Pt(4, 4)}, 6: {tall, image.Pt(35, 4)}, 7: {tall, image.Pt(35, 75)}, 8: {tall, image.Pt(4, 75)},
	} {
		kept, pixels := shrunk(t, fromCamera(orientation))
		corner := color.GrayModel.Convert(pixels.At(want.corner.X, want.corner.Y)).(color.Gray)
		if pixels.Bounds().Size() != want.size || corner.Y < 200 {
			t.Errorf("orientation %d gives %v, with %v at %v", orientation, pixels.Bounds(), corner, want.corner)
		}
		if bytes.Contains(kept, []byte("Exif")) || bytes.Contains(kept, []byte("Jane")) {
			t.Errorf("orientation %d keeps its metadata", orientation)
		}
	}
}

func TestEvenNoiseIsKeptSmallAndWhatIsClearTurnsWhite(t *testing.T) {
	noise := image.NewNRGBA(image.Rect(0, 0, 1000, 1000))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix[len(noise.Pix)/10:])
	kept, pixels := shrunk(t, asPNG(noise))
	red, _, _, _ := pixels.At(2, 2).RGBA()
	if len(kept) > MostKeptBytes || pixels.Bounds().Dx() > KeptSide || red < 0xf000 {
		t.Errorf("kept %d bytes of %v, beginning with %v", len(kept), pixels.Bounds(), pixels.At(2, 2))
	}
}

func TestWhatIsNoImageOrTooLargeIsRefusedBeforeItIsDecoded(t *testing.T) {
	vast := asPNG(image.NewGray(image.Rect(0, 0, 1, 1)))
	binary.BigEndian.PutUint64(vast[16:], 30_000<<32|30_000)
	binary.BigEndian.PutUint32(vast[29:], crc32.ChecksumIEEE(vast[12:29]))
	for want, content := range map[string][]byte{
		"not a JPEG": []byte("%PDF-1.7"), "megapixels": vast,
		"over 30 MB": append(fromCamera(1), make([]byte, MostBytes)...),
	} {
		if _, err := Open(bytes.NewReader(content)); !strings.Contains(fault.From(err).Message, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAUnitNumberMustStandWholeInTheName(t *testing.T) {
	boards := []dataset.Billboard{
		{ID: "12", VendorUnit: "12"}, {ID: "112", VendorUnit: "112"}, {ID: "2", VendorUnit: "2"},
		{ID: "NY-0450", VendorUnit: "NY-0450"}, {ID: "3/14", VendorUnit: "3/14"},
		{ID: "7-N", VendorUnit: "7"}, {ID: "7-S", VendorUnit: "7"},
		{ID: "100", Vendor: "Alpha", VendorUnit: "100"}, {ID: "Bravo:100", Vendor: "Bravo", VendorUnit: "100"},
	}
	const none, several = "unknown_billboard", "several_billboards"
	for file, want := range map[string]string{
		"12.jpg": "12", "112.JPG": "112", "unit_12_north.png": "12", "12 (2).jpg": "12", "all.zip/112/front.jpg": "112",
		"ny0450.jpg": "NY-0450", "NY 0450 night.jpg": "NY-0450", "3-14.jpg": "3/14", "7N.jpg": "7-N", "7_s.jpg": "7-S",
		"alpha.zip/100.jpg": "100", "Bravo 100.jpg": "Bravo:100", "112 on 2026-05-12.jpg": "112",
		"1120.jpg": none, "12A.jpg": none, "1-12.jpg": none, "IMG_112.jpg": none, "0450.jpg": none,
		"7.jpg": several, "100.jpg": several, "12 and 112.jpg": several,
	} {
		board, err := NewMatcher(boards, []string{file}).Match(file)
		got := fault.From(err).Code
		if err == nil {
			got = board.ID
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", file, got, want)
		}
	}
}
