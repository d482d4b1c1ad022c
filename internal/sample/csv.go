package sample

import (
	"bufio"
	"encoding/csv"
	"io"
	"strconv"
	"time"

	"zonereach/internal/dataset"
)

// WriteBillboards writes the billboards as a clean CSV file.
func (c *City) WriteBillboards(w io.Writer) error {
	number := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	rows := [][]string{{"id", "name", "lat", "lon", "price", "price_period", "width", "height", "digital"}}
	for _, b := range c.billboards {
		rows = append(rows, []string{
			b.id, b.name, number(b.place.Lat()), number(b.place.Lon()), b.weekly.String(), string(dataset.PerWeek),
			number(b.width), number(b.height), strconv.FormatBool(b.digital),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteAudience streams the points as a clean CSV file, with times local to Timezone.
func (c *City) WriteAudience(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	if _, err := out.WriteString("person_id,lat,lon,time\n"); err != nil {
		return err
	}
	for seen := range c.points() {
		line := strconv.AppendInt(append(out.AvailableBuffer(), 'p'), int64(seen.person), 10)
		line = strconv.AppendFloat(append(line, ','), seen.place.Lat(), 'f', -1, 64)
		line = strconv.AppendFloat(append(line, ','), seen.place.Lon(), 'f', -1, 64)
		// RFC 3339 has a fast path. Its closing Z gives way to the line end, since the time is local.
		line = time.Unix(int64(seen.time), 0).UTC().AppendFormat(append(line, ','), time.RFC3339)
		line[len(line)-1] = '\n'
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}
