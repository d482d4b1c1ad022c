package api

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// limitBody refuses at once a body that declares itself too large.
func limitBody(r *http.Request, limit int64, tooLarge error) (io.Reader, error) {
	if r.ContentLength > limit {
		return nil, tooLarge
	}
	// Given the response, it would close the connection before the sender has read the refusal.
	return http.MaxBytesReader(nil, r.Body, limit), nil
}

// cutShort words a failure to read a body, unless that already has its words.
func cutShort(err, tooLarge error) error {
	if _, isOver := errors.AsType[*http.MaxBytesError](err); isOver {
		return tooLarge
	}
	if _, worded := errors.AsType[*fault.Error](err); worded {
		return err
	}
	return fault.New(fault.Malformed, "bad_body", "The request broke off, or is not in the form that its Content-Type says. Nothing was saved. Send it again.")
}

// bodyPart words its own failures, so that they are not taken for the disk's.
type bodyPart struct {
	*multipart.Part
	tooLarge error
}

func (p bodyPart) Read(buffer []byte) (int, error) {
	n, err := p.Part.Read(buffer)
	if err != nil && !errors.Is(err, io.EOF) {
		err = cutShort(err, p.tooLarge)
	}
	return n, err
}

// tail keeps the last bytes written to it: more than the multipart reader reads ahead.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	const kept = 8 << 10
	if len(*t) > 8*kept {
		*t = append((*t)[:0], (*t)[len(*t)-kept:]...)
	}
	*t = append(*t, data...)
	return len(data), nil
}

// closes reports whether the bytes hold the boundary that ends a form.
func (t *tail) closes(contentType string) bool {
	_, parameters, _ := mime.ParseMediaType(contentType)
	return bytes.Contains(*t, []byte("--"+parameters["boundary"]+"--"))
}

// readForm streams a multipart body. Parts named in files go to the disk, and the caller closes them, error or not.
// All others go to field.
func (s Services) readForm(c echo.Context, files map[string]**catalog.SpooledFile, field func(name, text string) error) error {
	return s.readParts(c, "", func(part bodyPart) error {
		if target, isFile := files[part.FormName()]; isFile {
			return s.spool(part, target)
		}
		return readField(part, field)
	})
}

// readParts gives each part of a multipart body to use. Only the one named repeatable may come more than once.
func (s Services) readParts(c echo.Context, repeatable string, use func(bodyPart) error) error {
	r := *c.Request()
	tooLarge := fault.New(fault.TooLarge, "upload_too_large", "The upload is over this server's limit of %s. "+
		"Gzip the file, or send fewer dates or people.", format.Bytes(s.Limits.UploadBytes))
	body, err := limitBody(&r, s.Limits.UploadBytes, tooLarge)
	if err != nil {
		return err
	}
	var end tail
	// The multipart reader asks for 4 KB at a time, which would be a system call each.
	r.Body = io.NopCloser(io.TeeReader(bufio.NewReaderSize(body, 256<<10), &end))
	parts, err := r.MultipartReader()
	if err != nil {
		return fault.New(fault.Malformed, "not_multipart", "Files must come as multipart/form-data, as a browser's form or curl -F sends them.")
	}
	seen := map[string]bool{}
	for {
		part, err := parts.NextPart()
		// A form that breaks off within a part's headers gives EOF too.
		if errors.Is(err, io.EOF) && end.closes(r.Header.Get(echo.HeaderContentType)) {
			return nil
		}
		if err != nil {
			return cutShort(err, tooLarge)
		}
		name := part.FormName()
		if seen[name] && (name != repeatable || name == "") {
			return fault.New(fault.Malformed, "repeated_field", "The part %s is sent twice. Send it once; join several files into one first.", format.Quote(name))
		}
		seen[name] = true
		if err := use(bodyPart{part, tooLarge}); err != nil {
			return err
		}
	}
}

func (s Services) spool(part bodyPart, target **catalog.SpooledFile) error {
	file, err := s.Catalog.Spool(part.FileName(), part)
	if err != nil {
		return err
	}
	// A form's file picker sends an empty part when nothing was picked.
	if file.Size == 0 && file.Name == "" {
		file.Close()
		return nil
	}
	*target = file
	return nil
}

func readField(part bodyPart, field func(name, text string) error) error {
	const longest = 64 << 10
	text, err := io.ReadAll(io.LimitReader(part, longest+1))
	if err != nil {
		return err
	}
	if len(text) <= longest {
		return field(part.FormName(), string(text))
	}
	// Most likely this is a file under the wrong name, which is the more useful thing to say.
	if err := field(part.FormName(), ""); err != nil {
		return err
	}
	return fault.New(fault.TooLarge, "field_too_large", "The part %s is over %s, and should be a short text. Correct it.", format.Quote(part.FormName()), format.Bytes(longest))
}

// readUpload reads the form of a dataset. On success the caller owns the files.
func (s Services) readUpload(c echo.Context) (files catalog.Files, options catalog.Options, err error) {
	files, err = s.readFiles(c, options.Set)
	return files, options, err
}

// readFiles reads billboard files and an audience, and gives all other parts to field. On success the caller owns the files.
func (s Services) readFiles(c echo.Context, field func(name, text string) error) (files catalog.Files, err error) {
	err = s.readParts(c, "billboards", func(part bodyPart) error {
		switch part.FormName() {
		case "audience":
			return s.spool(part, &files.Audience)
		case "billboards":
			if len(files.Billboards) == catalog.MostFiles {
				return catalog.ErrTooManyFiles
			}
			var file *catalog.SpooledFile
			err := s.spool(part, &file)
			if file != nil {
				files.Billboards = append(files.Billboards, file)
			}
			return err
		}
		return readField(part, field)
	})
	if err != nil {
		files.Close()
	}
	return files, err
}

// readOneFile reads a form with a file, its encoding and the given fields. The caller closes the file.
func (s Services) readOneFile(c echo.Context, kind string, fields map[string]string,
) (file *catalog.SpooledFile, err error) {
	var encoding string
	err = s.readForm(c, map[string]**catalog.SpooledFile{"file": &file}, func(part, value string) error {
		_, isKnown := fields[part]
		switch {
		case part == "encoding":
			encoding = value
		case isKnown:
			fields[part] = value
		default:
			return fault.New(fault.Malformed, "unknown_field",
				"There is no part %s here. Send the %s as the part named file.", format.Quote(part), kind)
		}
		return nil
	})
	if err == nil && file == nil {
		err = fault.New(fault.Unusable, "missing_file",
			"There is no file of %s. Choose one, and send it as the part named file.", kind)
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	file.Encoding = encoding
	return file, nil
}
