package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
	"zonereach/internal/ingest/units"
)

func (s Services) findUnits(c echo.Context) error {
	ctx := c.Request().Context()
	d, err := s.Catalog.Dataset(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	finder := units.NewFinder(d.Inventory.Billboards)
	var file *catalog.SpooledFile
	defer func() { file.Close() }()
	err = s.readForm(c, map[string]**catalog.SpooledFile{"file": &file}, func(part, text string) error {
		if part != "text" {
			return fault.New(fault.Malformed, "unknown_field", "There is no part %s here. Send the unit numbers as text or as file.", format.Quote(part))
		}
		finder.AddText(text)
		return nil
	})
	if err == nil && file != nil {
		err = ingest.AddUnits(ctx, finder, file.File, s.Limits)
	}
	if err == nil && len(finder.Units)+len(finder.NotFound) == 0 {
		err = fault.New(fault.Unusable, "no_units",
			"No unit number of this dataset is in there. Give the numbers as the inventory shows them, or choose the dataset that they belong to.")
	}
	return answer(c, http.StatusOK, finder.List, err)
}
