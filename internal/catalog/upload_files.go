package catalog

import (
	"slices"

	"zonereach/internal/fault"
)

// AddToUpload gives an upload more files, and takes ownership of them.
// An audience takes the place of any that is there.
// With replaces, the billboard file of that number in the review goes, with all its sheets.
// The rest keep their answers.
func (c *Catalog) AddToUpload(id string, files Files, replaces *int) (Upload, error) {
	upload, err := c.changeFiles(id, func(u *pendingUpload) error {
		old, err := u.billboardFile(replaces)
		switch {
		case err != nil:
			return err
		case len(files.Billboards) == 0 && (files.Audience == nil || old != nil):
			return ErrNoBillboardFile
		case len(u.files.Billboards)+len(files.Billboards) > MostFiles:
			return ErrTooManyFiles
		}
		if err := u.checkTakes(files); err != nil {
			return err
		}
		if old != nil {
			u.takeBillboards(old)
			old.Close()
		}
		if files.Audience != nil {
			u.exchangeAudience(files.Audience).Close()
		}
		u.files.Billboards = slices.Concat(u.files.Billboards, files.Billboards)
		return nil
	})
	if err != nil {
		files.Close()
	}
	return upload, err
}

// SwapInUpload is for files that were sent as the wrong kind. The audience, if there is one, becomes a billboard file,
// and the billboard file of that number in the review, if one is given, becomes the audience.
func (c *Catalog) SwapInUpload(id string, number *int) (Upload, error) {
	return c.changeFiles(id, func(u *pendingUpload) error {
		file, err := u.billboardFile(number)
		if err != nil {
			return err
		}
		if u.state.Options.DatasetID != "" || (file == nil && u.files.Audience == nil) {
			return fault.New(fault.Unusable, "bad_value",
				"There is nothing to swap: only the upload of a new dataset has both billboards and an audience.")
		}
		u.takeBillboards(file)
		if former := u.exchangeAudience(file); former != nil {
			u.files.Billboards = append(slices.Clone(u.files.Billboards), former)
		}
		return nil
	})
}

// changeFiles waits for no task, so it is refused while one is in hand.
func (c *Catalog) changeFiles(id string, change func(*pendingUpload) error) (Upload, error) {
	return c.withUpload(id, func(u *pendingUpload) error {
		switch u.state.Status {
		case Reading:
			return errUploadBusy
		case Saving, Saved:
			return errUploadSaved
		case Ready:
		}
		err := change(u)
		if err == nil {
			u.read(u.state.Options)
		}
		return err
	})
}

// checkTakes refuses a kind of file that an upload to a stored dataset did not begin with.
func (u *pendingUpload) checkTakes(files Files) error {
	isOtherKind := files.Audience != nil
	if !u.state.HasBillboards {
		isOtherKind = len(files.Billboards) > 0
	}
	if u.state.Options.DatasetID != "" && isOtherKind {
		return errBothKinds
	}
	return nil
}

// billboardFile returns nil for no number.
func (u *pendingUpload) billboardFile(number *int) (file *SpooledFile, err error) {
	switch {
	case number == nil:
	case *number < 0 || *number >= len(u.readings.tables):
		err = fault.New(fault.Unusable, "bad_value",
			"The review has no billboard file %d. Give a place in its list of files, counted from 0.", *number)
	default:
		file = u.readings.tables[*number].file
	}
	return file, err
}

// takeBillboards takes a file out of the upload, with its tables and their options.
func (u *pendingUpload) takeBillboards(file *SpooledFile) {
	var tables []*tableReading
	var options []FileOptions
	for _, table := range u.readings.tables {
		if table.file == file {
			table.skipped.discard()
			continue
		}
		if table.number < len(u.state.Options.Files) {
			options = append(options, u.state.Options.Files[table.number])
		}
		table.number, tables = len(tables), append(tables, table)
	}
	u.readings.tables, u.state.Options.Files = tables, options
	u.files.Billboards = slices.DeleteFunc(slices.Clone(u.files.Billboards), func(f *SpooledFile) bool {
		return f == file
	})
}

// exchangeAudience drops the options that were for the former file, which it returns. Either file may be nil.
func (u *pendingUpload) exchangeAudience(file *SpooledFile) (former *SpooledFile) {
	options := &u.state.Options
	options.AudienceOptions, options.AudienceTotal, options.SkipAudience = AudienceOptions{}, nil, false
	if file != nil {
		options.AudienceFrom = ""
	}
	u.readings.discardAudience()
	former, u.files.Audience = u.files.Audience, file
	return former
}
