package api

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// readFile makes a handler that turns one uploaded file into a request's zones or places, which the answer has under that name.
func readFile[T any](s Services, name string, read func(context.Context, ingest.File, limits.Limits) (T, []dataset.Warning, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		var file *catalog.SpooledFile
		defer func() { file.Close() }()
		var encoding string
		err := s.readForm(c, map[string]**catalog.SpooledFile{"file": &file}, func(part, value string) error {
			if part != "encoding" {
				return fault.New(fault.Malformed, "unknown_field",
					"There is no part %s here. Send the %s as the part named file.", format.Quote(part), name)
			}
			encoding = value
			return nil
		})
		if err != nil {
			return err
		}
		if file == nil {
			return fault.New(fault.Unusable, "missing_file", "There is no file of %s. Choose one, and send it as the part named file.", name)
		}
		file.Encoding = encoding
		found, warnings, err := read(c.Request().Context(), file.File, s.Limits)
		return answer(c, http.StatusOK, echo.Map{name: found, "warnings": append([]dataset.Warning{}, warnings...)}, err)
	}
}

func readPlaces(ctx context.Context, file ingest.File, limit limits.Limits) ([]plan.Place, []dataset.Warning, error) {
	places, report, err := ingest.Places(ctx, file, limit)
	if err != nil {
		return nil, nil, err
	}
	return places, ingest.Unanswered(report), nil
}

func (s Services) preview(c echo.Context) error {
	request, err := s.readRequest(c, plan.ForLooking)
	if err != nil {
		return err
	}
	preview, err := s.Planner.Preview(c.Request().Context(), request)
	return answer(c, http.StatusOK, preview, err)
}

func (s Services) flightCosts(c echo.Context) error {
	request, err := s.readRequest(c, plan.ForLooking)
	if err != nil {
		return err
	}
	costs, err := s.Planner.FlightCosts(c.Request().Context(), request)
	return answer(c, http.StatusOK, echo.Map{"costs": costs}, err)
}
