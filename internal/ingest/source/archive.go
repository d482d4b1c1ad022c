package source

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

// archive is an open zip file. XLSX and KMZ files are zips too.
type archive struct {
	// names lists the files, without folders and the clutter that macOS and Office add.
	names []string
	files map[string]*zip.File
	// all has the clutter too, and unpacked is the size of it all.
	all      []*zip.File
	unpacked int64
	outer    *part
}

func (p *part) isZip() bool { return p.starts("PK\x03\x04") || p.starts("PK\x05\x06") }

// unzip reads a zip's directory, and refuses it if its files would unpack to too much.
// archive/zip fails a file that is longer than the directory says, so the sizes there can be trusted.
func (p *part) unzip() (*archive, error) {
	data, err := p.section()
	if err == nil && p.direct == nil {
		err = p.hold(data.Size())
	}
	if err != nil {
		return nil, err
	}
	directory := &rationed{ReaderAt: data, left: directoryBytes}
	reader, err := zip.NewReader(directory, data.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, blame(err, errDamaged)
	}
	directory.lifted = true
	reader.RegisterDecompressor(zip.Deflate, flate.NewReader)

	a := &archive{files: map[string]*zip.File{}, all: reader.File, outer: p}
	for _, file := range reader.File {
		size := int64(min(file.UncompressedSize64, math.MaxInt64/2))
		a.unpacked += size
		if err := p.check(size, int64(min(file.CompressedSize64, uint64(p.size)))); err != nil {
			return nil, err
		}
		if err := p.check(a.unpacked, p.size); err != nil {
			return nil, err
		}
		a.add(file)
	}
	return a, nil
}

func (a *archive) add(file *zip.File) {
	name := cell.Tidy(strings.TrimPrefix(strings.ReplaceAll(file.Name, `\`, "/"), "/"))
	base := path.Base(name)
	isClutter := strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$")
	if !isClutter && !strings.HasSuffix(name, "/") && base != "_SUCCESS" && !a.has(name) {
		a.names, a.files[strings.ToLower(name)] = append(a.names, name), file
	}
}

// has reports whether the archive holds a file of that name, in any letter case.
func (a *archive) has(name string) bool { return a.files[strings.ToLower(name)] != nil }

func (a *archive) part(name string) (*part, error) {
	const encrypted = 1
	file := a.files[strings.ToLower(name)]
	switch {
	case file == nil:
		return nil, errDamaged
	case file.Flags&encrypted != 0:
		return nil, Unreadable("It is a zip with a password." + unpackFirst)
	case file.Method != zip.Store && file.Method != zip.Deflate:
		return nil, Unreadable("It is a zip made with an unusual kind of compression." + unpackFirst)
	}
	p := &part{upload: a.outer.upload, name: name, depth: a.outer.depth + 1}
	p.open = func() (*stream, error) { return a.open(file) }
	return p.unwrapped()
}

func (a *archive) open(file *zip.File) (*stream, error) {
	contents, err := file.Open() // holds no resource that needs closing
	if err != nil {
		return nil, blame(err, errDamaged)
	}
	return a.outer.stream(contents, int64(file.UncompressedSize64)), nil
}

// read returns the whole of a file, or nothing if there is none of that name.
func (a *archive) read(name string) ([]byte, error) {
	if !a.has(name) {
		return nil, nil
	}
	p, err := a.part(name)
	if err != nil {
		return nil, err
	}
	return p.readAll(p.open)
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
			return 0, fault.New(fault.TooLarge, "too_many_files",
				"The zip holds too many files. Send a zip with only the file to read.")
		}
	}
	return r.ReaderAt.ReadAt(buffer, offset)
}
