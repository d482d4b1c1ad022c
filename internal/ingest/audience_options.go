package ingest

import (
	"time"

	"zonereach/internal/limits"
)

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

	Progress func(fraction float64)
	Skipped  SkippedSink
}
