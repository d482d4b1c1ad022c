package sample

import (
	"bufio"
	"encoding/csv"
	"io"
	"iter"
	"slices"
	"strconv"
	"time"

	"zonereach/internal/dataset"
)

// WriteBillboards writes the billboards as a clean CSV file.
func (c *City) WriteBillboards(w io.Writer) error {
	header := []string{"id", "name", "lat", "lon", "price", "price_period", "width", "height", "digital"}
	if c.size.Market {
		header[6], header[7] = "width (ft)", "height (ft)"
		header = slices.Concat(header, []string{"fixed_cost"}, marketColumns)
	}
	rows := [][]string{header}
	for _, b := range c.billboards {
		row := []string{
			b.id, b.name, number(b.place.Lat()), number(b.place.Lon()), b.weekly.String(), string(dataset.PerWeek),
			number(b.width), number(b.height), strconv.FormatBool(b.digital),
		}
		if c.size.Market {
			row = append(row, b.terms.fixedCost.String())
			for _, cell := range b.marketCells() {
				row = append(row, cell.Text)
			}
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteAudience streams the points as a clean CSV file, with times local to Timezone.
func (c *City) WriteAudience(w io.Writer) error { return c.writePoints(w, c.points()) }

// WriteShuffledAudience is WriteAudience with the rows in a random order. It holds them all in memory.
func (c *City) WriteShuffledAudience(w io.Writer) error {
	points := slices.AppendSeq(make([]point, 0, c.size.Points), c.points())
	c.stream(0).Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	return c.writePoints(w, slices.Values(points))
}

func (c *City) writePoints(w io.Writer, points iter.Seq[point]) error {
	out, header, attributes := bufio.NewWriterSize(w, 1<<16), "person_id,lat,lon,time", c.attributes()
	for _, attribute := range attributes {
		header += "," + attribute.Name
	}
	if _, err := out.WriteString(header + "\n"); err != nil {
		return err
	}
	for seen := range points {
		line := strconv.AppendInt(append(out.AvailableBuffer(), 'p'), int64(seen.person), 10)
		line = strconv.AppendFloat(append(line, ','), seen.place.Lat(), 'f', -1, 64)
		line = strconv.AppendFloat(append(line, ','), seen.place.Lon(), 'f', -1, 64)
		// RFC 3339 has a fast path. Its closing Z is dropped, since the time is local.
		line = time.Unix(int64(seen.time), 0).UTC().AppendFormat(append(line, ','), time.RFC3339)
		line = line[:len(line)-1]
		for i := range attributes {
			line = append(append(line, ','), attributes[i].Values[attributes[i].Of[seen.person]-1]...)
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}
