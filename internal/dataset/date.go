package dataset

import (
	"fmt"
	"time"
)

const daySeconds = 24 * 60 * 60

// LocalTime is a reading of the local clock, in seconds from 1970-01-01 00:00 on that clock. It lasts until 2106.
type LocalTime uint32

// Date returns the local date.
func (t LocalTime) Date() Date { return Date(t / daySeconds) }

// Clock returns the minute of the day.
func (t LocalTime) Clock() Clock { return Clock(t % daySeconds / 60) }

// Date is a local date, in days from 1970-01-01. As text it is "2026-05-04".
type Date int32

// DateIn returns the date of a moment in a time zone, which an import has checked.
func DateIn(timezone string, moment time.Time) Date {
	if location, err := time.LoadLocation(timezone); err == nil {
		moment = moment.In(location)
	}
	_, offset := moment.Zone()
	return Date((moment.Unix() + int64(offset)) / daySeconds)
}

// Time returns midnight of the date, in UTC, for formatting.
func (d Date) Time() time.Time { return time.Unix(int64(d)*daySeconds, 0).UTC() }

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return d.Time().Weekday() }

func (d Date) String() string { return d.Time().Format(time.DateOnly) }

// MarshalText writes "2026-05-04".
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads "2026-05-04".
func (d *Date) UnmarshalText(text []byte) error {
	parsed, err := time.Parse(time.DateOnly, string(text))
	if err != nil {
		return fmt.Errorf("%.40q is not a date such as 2026-05-04", text)
	}
	*d = Date(parsed.Unix() / daySeconds)
	return nil
}
