package api

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/dataset"
	"zonereach/internal/report"
)

func (s Services) listBillboards(c echo.Context) error {
	d, err := s.Catalog.Dataset(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	c.Response().WriteHeader(http.StatusOK)
	return writeInventory(c.Response(), d)
}

// writeInventory writes a billboard at a time: as one piece, the text of millions would take gigabytes.
func writeInventory(w io.Writer, d *dataset.Dataset) error {
	columns, err := json.Marshal(append([]string{}, d.Inventory.ExtraColumns...))
	if err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for every later call.
	out := bufio.NewWriterSize(w, 64<<10)
	unit := report.LocalIn(d.Inventory).DistanceUnit()
	_, _ = fmt.Fprintf(out, `{"revision":%d,"distance_unit":%q,"columns":%s,"billboards":[`, d.Revision, unit, columns)
	encoder := json.NewEncoder(out)
	var listing dataset.Listing
	for site := range d.Inventory.Billboards {
		if site > 0 {
			_ = out.WriteByte(',')
		}
		listing = d.Inventory.Listing(site)
		listing.Name = d.Inventory.Label(site)
		if err := encoder.Encode(&listing); err != nil {
			return err
		}
	}
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}
