// Package photo turns vendors' pictures into small JPEGs, and finds the billboards that their names stand for.
package photo

import (
	"bytes"
	"image"
	"image/jpeg"
	_ "image/png" // registers the format
	"io"

	"github.com/bep/imagemeta"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	_ "golang.org/x/image/webp" // registers the format

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// The limits of a picture as it is sent, and as it is kept. A hundred of those kept fit a proposal of 10 MB.
const (
	MostBytes     = 30 << 20
	MostPixels    = 50_000_000
	MostKeptBytes = 75 << 10
	KeptSide      = 900
)

var (
	// ErrTooLarge refuses a file by its size, before it is read.
	ErrTooLarge = fault.New(fault.TooLarge, "photo_too_large", "It is over %s. Save a smaller copy.",
		format.Bytes(MostBytes))
	errManyPixels = fault.New(fault.TooLarge, "photo_too_large", "It has over %d megapixels. Save a smaller copy.",
		MostPixels/1_000_000)
	errNoImage = fault.New(fault.Unusable, "not_an_image",
		"It is not a JPEG, PNG or WebP image. Save it as one of those.")
	// ErrDamaged refuses a file that cannot be read to its end.
	ErrDamaged = fault.New(fault.Unusable, "not_an_image", "It is damaged or cut short. Ask for it again.")
)

var metadataFormats = map[string]imagemeta.ImageFormat{
	"jpeg": imagemeta.JPEG, "png": imagemeta.PNG, "webp": imagemeta.WebP,
}

// Picture is a file whose header shows an image within the limits.
type Picture struct {
	content []byte
	format  imagemeta.ImageFormat
	pixels  int64
}

// Open reads a file and checks it, without decoding its pixels.
func Open(file io.Reader) (*Picture, error) {
	content, err := io.ReadAll(io.LimitReader(file, MostBytes+1))
	if err != nil {
		return nil, ErrDamaged
	}
	size, name, err := image.DecodeConfig(bytes.NewReader(content))
	picture := &Picture{content, metadataFormats[name], int64(size.Width) * int64(size.Height)}
	switch {
	case len(content) > MostBytes:
		return nil, ErrTooLarge
	case err != nil || picture.format == imagemeta.ImageFormatAuto || picture.pixels == 0:
		return nil, errNoImage
	case picture.pixels > MostPixels:
		return nil, errManyPixels
	}
	return picture, nil
}

// MemoryNeeded is what Shrink takes at worst, which is for a progressive JPEG.
func (p *Picture) MemoryNeeded() int64 { return 20 * p.pixels }

// Shrink returns the picture upright, as a JPEG of at most MostKeptBytes that holds nothing but its pixels.
func (p *Picture) Shrink() ([]byte, error) {
	decoded, _, err := image.Decode(bytes.NewReader(p.content))
	if err != nil {
		return nil, ErrDamaged
	}
	// The quick method does most of the shrinking, and the smooth one the rest.
	large := upright(scaled(decoded, 2*KeptSide, draw.ApproxBiLinear), p.orientation())
	var kept bytes.Buffer
	for side := KeptSide; ; side = side * 4 / 5 {
		small := scaled(large, side, draw.BiLinear)
		for _, quality := range []int{80, 60} {
			kept.Reset()
			err := jpeg.Encode(&kept, small, &jpeg.Options{Quality: quality})
			if err != nil || kept.Len() <= MostKeptBytes {
				return kept.Bytes(), err
			}
		}
	}
}

// scaled fits an image into a square, on white. It never enlarges one.
func scaled(source image.Image, side int, scaler draw.Scaler) *image.RGBA {
	size := source.Bounds().Size()
	if longer := max(size.X, size.Y); longer > side {
		size = image.Pt(max(size.X*side/longer, 1), max(size.Y*side/longer, 1))
	}
	target := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(target, target.Rect, image.White, image.Point{}, draw.Src)
	scaler.Scale(target, target.Rect, source, source.Bounds(), draw.Over, nil)
	return target
}

// orientation returns the Exif code of how the camera was held, or 0.
func (p *Picture) orientation() (code uint16) {
	// A picture whose metadata is damaged is still a picture.
	_, _ = imagemeta.Decode(imagemeta.Options{
		R: bytes.NewReader(p.content), ImageFormat: p.format, Sources: imagemeta.EXIF,
		HandleTag: func(tag imagemeta.TagInfo) error {
			if tag.Tag == "Orientation" {
				code, _ = tag.Value.(uint16)
			}
			return nil
		},
	})
	return code
}

func upright(source *image.RGBA, orientation uint16) *image.RGBA {
	size := source.Rect.Size()
	w, h := float64(size.X), float64(size.Y)
	turn, isTurned := map[uint16]f64.Aff3{
		2: {-1, 0, w, 0, 1, 0}, 3: {-1, 0, w, 0, -1, h}, 4: {1, 0, 0, 0, -1, h},
		5: {0, 1, 0, 1, 0, 0}, 6: {0, -1, h, 1, 0, 0}, 7: {0, -1, h, -1, 0, w}, 8: {0, 1, 0, -1, 0, w},
	}[orientation]
	if !isTurned {
		return source
	}
	if isOnItsSide := turn[0] == 0; isOnItsSide {
		size = image.Pt(size.Y, size.X)
	}
	target := image.NewRGBA(image.Rectangle{Max: size})
	draw.NearestNeighbor.Transform(target, turn, source, source.Rect, draw.Src, nil)
	return target
}
