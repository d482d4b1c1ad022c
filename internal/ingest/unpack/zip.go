package unpack

import (
	"archive/zip"
	"errors"
	"io"
	"math"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"

	"zonereach/internal/fault"
	"zonereach/internal/ingest/cell"
)

// Archive is an open zip file. XLSX and KMZ files are zips too.
type Archive struct {
	// Names lists the files, without folders and the clutter that macOS and Office add.
	Names []string

	files map[string]*zip.File
	outer *Part
}

// IsZip reports whether the part is a zip file.
func (p *Part) IsZip() bool { return p.Starts("PK\x03\x04") || p.Starts("PK\x05\x06") }

// Unzip reads a zip's directory, and refuses it if its files would unpack to too much.
// archive/zip fails a file that is longer than the directory says, so the sizes there can be trusted.
func (p *Part) Unzip() (*Archive, error) {
	data, err := p.Section()
	if err != nil {
		return nil, err
	}
	directory := &rationed{ReaderAt: data, left: directoryBytes}
	reader, err := zip.NewReader(directory, data.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, Damaged(err)
	}
	directory.lifted = true
	reader.RegisterDecompressor(zip.Deflate, flate.NewReader)

	archive := &Archive{files: map[string]*zip.File{}, outer: p}
	var total int64
	for _, file := range reader.File {
		size := int64(min(file.UncompressedSize64, math.MaxInt64/2))
		total += size
		if err := p.upload.check(size, int64(min(file.CompressedSize64, uint64(p.upload.size)))); err != nil {
			return nil, err
		}
		if err := p.upload.check(total, p.upload.size); err != nil {
			return nil, err
		}
		archive.add(file)
	}
	return archive, nil
}

func (a *Archive) add(file *zip.File) {
	name := cell.Tidy(strings.TrimPrefix(strings.ReplaceAll(file.Name, `\`, "/"), "/"))
	base := path.Base(name)
	isClutter := strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(base, "._") || strings.HasPrefix(base, "~$") || base == ".DS_Store"
	if !isClutter && !strings.HasSuffix(name, "/") && !a.Has(name) {
		a.Names, a.files[strings.ToLower(name)] = append(a.Names, name), file
	}
}

// Has reports whether the archive holds a file of that name, in any letter case.
func (a *Archive) Has(name string) bool { return a.files[strings.ToLower(name)] != nil }

// Part returns one of the files.
func (a *Archive) Part(name string) (*Part, error) {
	const encrypted = 1
	file := a.files[strings.ToLower(name)]
	switch {
	case file == nil:
		return nil, Damaged(zip.ErrFormat)
	case file.Flags&encrypted != 0:
		return nil, Unreadable("It is a zip with a password. Unpack it, and send the file inside.")
	case file.Method != zip.Store && file.Method != zip.Deflate:
		return nil, Unreadable("It is a zip made with an unusual kind of compression. Unpack it, and send the file inside, plain or gzipped.")
	}
	part := &Part{Name: name, upload: a.outer.upload, depth: a.outer.depth + 1}
	part.open = func() (*Stream, error) {
		contents, err := file.Open() // holds no resource that needs closing
		if err != nil {
			return nil, Damaged(err)
		}
		return part.upload.stream(contents, int64(file.UncompressedSize64)), nil
	}
	return part.unwrapped()
}

// directoryBytes has room for tens of thousands of files. archive/zip would hold any number in memory.
const directoryBytes = 4 << 20

// rationed stops reading after so many bytes, until the ration is lifted.
type rationed struct {
	io.ReaderAt
	left   int
	lifted bool
}

func (r *rationed) ReadAt(buffer []byte, offset int64) (int, error) {
	if !r.lifted {
		if r.left -= len(buffer); r.left < 0 {
			return 0, fault.New(fault.TooLarge, "too_many_files", "The zip holds too many files. Send a zip with only the file to read.")
		}
	}
	return r.ReaderAt.ReadAt(buffer, offset)
}
