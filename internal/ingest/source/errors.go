package source

import (
	"context"
	"errors"
	"io"
	"io/fs"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// Unreadable refuses a file. The text is one or more sentences about "it".
func Unreadable(text string) error {
	return fault.New(fault.Unusable, "unreadable_file", "The file cannot be read. %s", text)
}

var errDamaged = Unreadable("It is damaged or was cut short. Download or export it again.")

// blame puts a refusal in the place of a library's error, unless that came from our guards, the disk or the context.
func blame(err, refusal error) error {
	_, isFault := errors.AsType[*fault.Error](err)
	_, isDisk := errors.AsType[*fs.PathError](err)
	if err == nil || isFault || isDisk || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return refusal
}

// guarded calls a library that may panic on a damaged file, and blames the file for that and for its errors.
func guarded(refusal error, call func() error) (err error) {
	defer func() {
		if recover() != nil {
			err = refusal
		}
	}()
	return blame(call(), refusal)
}

// unlessEnd returns an error other than the end of the data.
func unlessEnd(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// TooManyRows refuses a table that is over its limit.
func TooManyRows(most int64) error {
	return fault.New(fault.TooLarge, "too_many_rows",
		"The file has more than %s rows, which is the limit. Send fewer rows.", format.Integer(most))
}

func checkColumns(count int, most int64) error {
	if int64(count) > most {
		return fault.New(fault.TooLarge, "too_many_columns",
			"The file has more than %s columns, which is the limit. Remove the columns that are not needed.",
			format.Integer(most))
	}
	return nil
}

func lineTooLong(row int, most int64) error {
	return fault.New(fault.TooLarge, "line_too_long", "Row %s is longer than %s, which is the limit. "+
		"Check that the file is a table, and that no quotation mark is left open.",
		format.Integer(row), format.Bytes(most))
}

func valueTooLong(most int64) error {
	return fault.New(fault.TooLarge, "line_too_long",
		"The file has a single value of over %s, which is the limit. Shorten or remove it.", format.Bytes(most))
}

func tooLargeToHold(most int64) error {
	return fault.New(fault.TooLarge, "file_too_large", "The file is over %s when unpacked, which is the limit for "+
		"its kind. Simplify or split it; a table can be larger as plain CSV.", format.Bytes(most))
}
