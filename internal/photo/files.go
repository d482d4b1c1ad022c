package photo

import (
	"archive/zip"
	"io"
	"path"
	"strings"

	"zonereach/internal/fault"
)

// File is one that was sent, or that was in a zip.
type File struct {
	// Path begins with the zip's name, if there is one.
	Path string
	// Open checks it as a picture.
	Open func() (*Picture, error)
}

// FilesIn lists what a zip holds, without the files that systems leave in folders. Any other file is its own list.
func FilesIn(name string, content io.ReaderAt, size int64) (files []File) {
	if !strings.EqualFold(path.Ext(name), ".zip") {
		return []File{{name, func() (*Picture, error) { return Open(io.NewSectionReader(content, 0, size)) }}}
	}
	archive, err := zip.NewReader(content, size)
	if err != nil {
		return refused(name, ErrDamaged)
	}
	for _, entry := range archive.File {
		inner := strings.ToValidUTF8(strings.ReplaceAll(entry.Name, `\`, "/"), "\ufffd")
		base := strings.ToLower(path.Base(inner))
		if strings.HasSuffix(inner, "/") || base[0] == '.' || base == "thumbs.db" || base == "desktop.ini" {
			continue
		}
		files = append(files, File{name + "/" + inner, func() (*Picture, error) { return openEntry(entry) }})
	}
	if len(files) == 0 {
		return refused(name, fault.New(fault.Unusable, "not_an_image", "The zip is empty."))
	}
	return files
}

func refused(name string, why error) []File {
	return []File{{name, func() (*Picture, error) { return nil, why }}}
}

func openEntry(entry *zip.File) (*Picture, error) {
	const encrypted = 1
	if entry.UncompressedSize64 > MostBytes {
		return nil, ErrTooLarge
	}
	content, err := entry.Open()
	if err != nil || entry.Flags&encrypted != 0 {
		return nil, fault.New(fault.Unusable, "not_an_image",
			"It has a password, or is packed in an unusual way. Unpack the zip, and drop the images.")
	}
	defer content.Close()
	return Open(content)
}
