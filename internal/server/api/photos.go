package api

import (
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

func (s Services) registerPhotos(v1 *echo.Group) {
	v1.GET("/datasets/:id/photos", s.listPhotos)
	v1.POST("/datasets/:id/photos", s.addPhotos)
	v1.GET("/datasets/:id/photos/:photo", s.showPhoto)
	v1.DELETE("/datasets/:id/photos/:photo", s.deletePhoto)
}

func (s Services) listPhotos(c echo.Context) error {
	photos, err := s.Catalog.Photos(c.Request().Context(), c.Param("id"))
	if wanted := c.QueryParam("billboard_id"); wanted != "" {
		photos = slices.DeleteFunc(photos, func(photo catalog.Photo) bool { return photo.BillboardID != wanted })
	}
	return answer(c, http.StatusOK, echo.Map{"photos": photos}, err)
}

func (s Services) addPhotos(c echo.Context) error {
	var files []*catalog.SpooledFile
	defer func() {
		for _, file := range files {
			file.Close()
		}
	}()
	var billboardID string
	err := s.readParts(c, "photos", func(part bodyPart) error {
		switch {
		case part.FormName() == "billboard_id":
			return readField(part, func(_, text string) error {
				billboardID = text
				return nil
			})
		case part.FormName() != "photos":
			return fault.New(fault.Malformed, "unknown_field",
				"There is no part %s here. Send each image or zip as a part named photos.", format.Quote(part.FormName()))
		case len(files) == catalog.MostPhotos:
			return catalog.ErrTooManyPhotos
		}
		var file *catalog.SpooledFile
		err := s.spool(part, &file)
		if file != nil {
			files = append(files, file)
		}
		return err
	})
	if err != nil {
		return err
	}
	report, err := s.Catalog.AddPhotos(c.Request().Context(), c.Param("id"), billboardID, files)
	return answer(c, http.StatusOK, report, err)
}

func (s Services) showPhoto(c echo.Context) error {
	file, err := s.Catalog.PhotoFile(c.Request().Context(), c.Param("id"), c.Param("photo"))
	if err != nil {
		return err
	}
	return c.Blob(http.StatusOK, "image/jpeg", file.JPEG)
}

func (s Services) deletePhoto(c echo.Context) error {
	if err := s.Catalog.DeletePhoto(c.Request().Context(), c.Param("id"), c.Param("photo")); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
