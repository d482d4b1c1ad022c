package ingest

import (
	"time"

	"zonereach/internal/limits"
)

// TimesLocal is the TimesIn that takes every clock as written, whatever zone or offset it names.
const TimesLocal = "local"

// AudienceOptions say how to read an audience file. The zero value detects everything, within the default limits.
type AudienceOptions struct {
	Limits limits.Limits
	// Sheet, Columns, DecimalMark, Progress and Skipped are as in BillboardOptions.
	Sheet       string
	Columns     map[string]string
	DecimalMark DecimalMark
	// Location is the dataset's time zone. Nil means UTC.
	Location  *time.Location
	DateOrder DateOrder
	// TimesIn is the time zone in which the file's times are written: an IANA name, UTC, or TimesLocal.
	// The default goes by what the file says.
	TimesIn string
	// LeaveOut lists the headers of columns not to keep as attributes of the people.
	LeaveOut []string

	Progress func(fraction float64)
	Skipped  SkippedSink
}
