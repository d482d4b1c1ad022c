package api

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

func (s Services) beginUpload(c echo.Context) error {
	files, options, err := s.readUpload(c)
	if err != nil {
		return err
	}
	upload, err := s.Catalog.BeginUpload(c.Request().Context(), files, options)
	return answer(c, http.StatusAccepted, upload, err)
}

func (s Services) showUpload(c echo.Context) error {
	upload, err := s.Catalog.Upload(c.Param("id"))
	return answer(c, http.StatusOK, upload, err)
}

func (s Services) reviseUpload(c echo.Context) error {
	var options catalog.Options
	if err := s.readInto(c, &options); err != nil {
		return err
	}
	upload, err := s.Catalog.ReviseUpload(c.Param("id"), options)
	return answer(c, http.StatusAccepted, upload, err)
}

func (s Services) chooseForUpload(c echo.Context) error {
	var body struct {
		Options map[string]string `json:"options"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	upload, err := s.Catalog.ChooseForUpload(c.Param("id"), body.Options)
	return answer(c, http.StatusAccepted, upload, err)
}

func (s Services) addToUpload(c echo.Context) error {
	var replaces *int
	files, err := s.readFiles(c, func(name, text string) error {
		number, err := strconv.Atoi(text)
		if replaces = &number; name != "replaces" || err != nil {
			return fault.New(fault.Malformed, "unknown_field",
				"Beside its files, this route takes only replaces, a whole number. Correct the part %s.", format.Quote(name))
		}
		return nil
	})
	if err != nil {
		return err
	}
	upload, err := s.Catalog.AddToUpload(c.Param("id"), files, replaces)
	return answer(c, http.StatusAccepted, upload, err)
}

func (s Services) swapInUpload(c echo.Context) error {
	var body struct {
		File *int `json:"file"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	upload, err := s.Catalog.SwapInUpload(c.Param("id"), body.File)
	return answer(c, http.StatusAccepted, upload, err)
}

func (s Services) saveUpload(c echo.Context) error {
	upload, err := s.Catalog.SaveUpload(c.Param("id"))
	return answer(c, http.StatusAccepted, upload, err)
}

func (s Services) cancelUpload(c echo.Context) error {
	if err := s.Catalog.CancelUpload(c.Param("id")); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func (s Services) downloadSkipped(c echo.Context) error {
	rows, err := s.Catalog.SkippedRows(c.Param("id"))
	if err != nil {
		return err
	}
	offerAs(c, "skipped-rows.csv")
	return c.Stream(http.StatusOK, csvType, rows)
}

func downloadTemplate(c echo.Context) error {
	name, isCSV := strings.CutSuffix(c.Param("file"), ".csv")
	text, found := ingest.Template(name)
	if !isCSV || !found {
		return echo.ErrNotFound
	}
	offerAs(c, name+"-template.csv")
	return c.Blob(http.StatusOK, csvType, text)
}
