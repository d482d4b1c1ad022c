package ingest_test

import (
	"fmt"
	"testing"

	"zonereach/internal/ingest"
)

// A list that has to grow is held twice meanwhile, which at two million billboards is a gigabyte more.
func TestRoomIsMadeOnceForJustTheBillboardsOfListedSlots(t *testing.T) {
	const billboards = 300
	for name, shape := range map[string]struct {
		slots int
		row   func(billboard int) string
	}{
		"along one latitude": {1, func(i int) string { return fmt.Sprintf("%d,Alpha,40.7,-73.%03d", i, i) }},
		"two faces a place":  {1, func(i int) string { return fmt.Sprintf("%d,Alpha,40.%03d,-73.9", i, i/2) }},
		"slot after slot":    {2, func(i int) string { return fmt.Sprintf("%d,Alpha,40.%03d,-73.9", i, i) }},
		"vendors share ids":  {2, func(i int) string { return fmt.Sprintf("%d,V%d,40.%03d,-73.9", i/2, i%2, i) }},
	} {
		rows := []string{"id,vendor,lat,lon,start,end,price,price_period,influence"}
		for slot := range shape.slots {
			for i := range billboards {
				rows = append(rows, fmt.Sprintf("%s,1%d:00,1%d:00,5,slot,1", shape.row(i), slot, slot+1))
			}
		}
		file := ingest.FromBytes("slots.csv", []byte(lines(rows...)))
		inventory, _, err := ingest.Billboards(t.Context(), file, ingest.BillboardOptions{})
		must(t, err)
		if got := inventory.Billboards; len(got) != billboards || cap(got) != billboards {
			t.Errorf("%s: %d billboards in room for %d, want %d", name, len(got), cap(got), billboards)
		}
	}
}
