package api

import (
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/ingest"
)

func (s Services) beginUpload(c echo.Context) error {
	files, options, err := s.readUpload(c)
	if err != nil {
		return err
	}
	upload, err := s.Catalog.BeginUpload(files, options)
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
