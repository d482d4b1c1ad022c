package api

import (
	"encoding/json"
	"net/http"

	"github.com/labstack/echo/v4"

	"zonereach/internal/catalog"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

func (s Services) registerDatasets(v1 *echo.Group) {
	v1.GET("/datasets", s.listDatasets)
	v1.POST("/datasets", s.createDataset)
	v1.GET("/datasets/:id", byID(http.StatusOK, s.Catalog.Summary))
	v1.PATCH("/datasets/:id", s.correctDataset)
	v1.POST("/datasets/:id/copy", s.copyDataset)
	v1.POST("/datasets/:id/audience", s.addAudience)
	v1.GET("/datasets/:id/billboards", s.listBillboards)
	v1.POST("/datasets/:id/billboards", s.addBillboards)
	v1.POST("/datasets/:id/billboard", s.describeBillboard)
	v1.GET("/datasets/:id/corrections", s.listCorrections)
	v1.DELETE("/datasets/:id/corrections/:correction", s.removeCorrection)
	v1.GET("/datasets/:id/density", byID(http.StatusOK, s.Catalog.Density))

	v1.POST("/uploads", s.beginUpload)
	v1.GET("/uploads/:id", s.showUpload)
	v1.PUT("/uploads/:id", s.reviseUpload)
	v1.PATCH("/uploads/:id", s.chooseForUpload)
	v1.DELETE("/uploads/:id", s.cancelUpload)
	v1.POST("/uploads/:id/files", s.addToUpload)
	v1.POST("/uploads/:id/swap", s.swapInUpload)
	v1.POST("/uploads/:id/save", s.saveUpload)
	v1.GET("/uploads/:id/skipped.csv", s.downloadSkipped)
	v1.GET("/templates/:file", downloadTemplate)
}

func (s Services) listDatasets(c echo.Context) error {
	summaries, err := s.Catalog.List(c.Request().Context())
	return answer(c, http.StatusOK, echo.Map{"datasets": summaries}, err)
}

func (s Services) createDataset(c echo.Context) error {
	return s.importInto(c, http.StatusCreated, func(catalog.Files) error { return nil })
}

func (s Services) addAudience(c echo.Context) error {
	return s.importInto(c, http.StatusOK, func(files catalog.Files) error {
		if len(files.Billboards) > 0 {
			return fault.New(fault.Unusable, "unexpected_file", "This route takes only an audience. Post billboards to /api/v1/datasets/{id}/billboards.")
		}
		return nil
	})
}

func (s Services) addBillboards(c echo.Context) error {
	return s.importInto(c, http.StatusOK, func(files catalog.Files) error {
		if len(files.Billboards) == 0 {
			return catalog.ErrNoBillboardFile
		}
		return nil
	})
}

// importInto imports into the dataset in the path or, with none there, into a new one.
func (s Services) importInto(c echo.Context, status int, check func(catalog.Files) error) error {
	files, options, err := s.readUpload(c)
	if err != nil {
		return err
	}
	if err = check(files); options.DatasetID != "" {
		err = fault.New(fault.Malformed, "unknown_field",
			"dataset_id is not a part here. To add to a dataset, post to /api/v1/datasets/{id}/billboards or /api/v1/datasets/{id}/audience.")
	}
	if err != nil {
		files.Close()
		return err
	}
	options.DatasetID = c.Param("id")
	changed, err := s.Catalog.Import(c.Request().Context(), files, options)
	return answer(c, status, changed, err)
}

func (s Services) correctDataset(c echo.Context) error {
	var patch catalog.Patch
	if err := s.readInto(c, &patch); err != nil {
		return err
	}
	changed, err := s.Catalog.Correct(c.Request().Context(), c.Param("id"), patch)
	return answer(c, http.StatusOK, changed, err)
}

func (s Services) copyDataset(c echo.Context) error {
	var to catalog.Copy
	if err := s.readInto(c, &to); err != nil {
		return err
	}
	copied, err := s.Catalog.CopyDataset(c.Request().Context(), c.Param("id"), to)
	return answer(c, http.StatusCreated, copied, err)
}

func (s Services) listCorrections(c echo.Context) error {
	corrections, err := s.Catalog.Corrections(c.Request().Context(), c.Param("id"))
	return answer(c, http.StatusOK, echo.Map{"corrections": corrections}, err)
}

func (s Services) removeCorrection(c echo.Context) error {
	changed, err := s.Catalog.RemoveCorrection(c.Request().Context(), c.Param("id"), c.Param("correction"))
	return answer(c, http.StatusOK, changed, err)
}

// describeBillboard takes the identifier in the body, since a vendor's may hold slashes or anything else.
func (s Services) describeBillboard(c echo.Context) error {
	body := struct {
		BillboardID string          `json:"billboard_id"`
		Request     json.RawMessage `json:"request"`
	}{Request: []byte("{}")}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	request, err := plan.ReadRequest(body.Request, plan.ForLooking)
	if err != nil {
		return err
	}
	request.DatasetID = c.Param("id")
	detail, err := s.Planner.Billboard(c.Request().Context(), body.BillboardID, *request)
	return answer(c, http.StatusOK, detail, err)
}
