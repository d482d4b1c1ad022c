package catalog

import (
	"bufio"
	"cmp"
	"io"
	"os"

	"zonereach/internal/db"
	"zonereach/internal/ingest"
)

// SpooledFile is an uploaded file, kept on disk until Close.
type SpooledFile struct {
	ingest.File
	scratch *scratchFile
}

// Spool copies an upload to the disk, where it can be read more than once.
func (c *Catalog) Spool(name string, content io.Reader) (*SpooledFile, error) {
	scratch, err := c.newScratchFile()
	if err != nil {
		return nil, err
	}
	buffered := bufio.NewWriterSize(c.db.BesideReserve(scratch), 256<<10)
	size, err := buffered.ReadFrom(content)
	if err := cmp.Or(err, buffered.Flush()); err != nil {
		scratch.discard()
		return nil, db.ExplainDisk(err)
	}
	return &SpooledFile{ingest.File{Name: name, Data: scratch, Size: size}, scratch}, nil
}

// Close deletes the file. It may be called on nil.
func (f *SpooledFile) Close() {
	if f != nil {
		f.scratch.discard()
	}
}

// Files are those of an import. Any may be missing.
type Files struct {
	Billboards []*SpooledFile
	Audience   *SpooledFile
}

// Close deletes them all.
func (f Files) Close() {
	for _, file := range f.Billboards {
		file.Close()
	}
	f.Audience.Close()
}

func (f Files) size() (total int64) {
	for _, file := range f.Billboards {
		total += file.Size
	}
	if f.Audience != nil {
		total += f.Audience.Size
	}
	return total
}

type scratchFile struct{ *os.File }

// newScratchFile unlinks the file at once where the system allows, so that even a crash leaves nobody's data behind.
func (c *Catalog) newScratchFile() (*scratchFile, error) {
	file, err := os.CreateTemp(c.spoolDir, "upload-*")
	if err != nil {
		return nil, db.ExplainDisk(err)
	}
	_ = os.Remove(file.Name())
	return &scratchFile{file}, nil
}

func (f *scratchFile) discard() {
	_ = f.Close()
	_ = os.Remove(f.Name())
}
