package api

import (
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb"

	"zonereach/internal/catalog"
	"zonereach/internal/geocode"
)

func (s Services) registerPlaces(v1 *echo.Group) {
	v1.POST("/places/read", s.readStores)
	v1.POST("/addresses/search", s.searchAddress)
	v1.GET("/settings/geocoder", s.showGeocoder, adminOnly)
	v1.PUT("/settings/geocoder", s.configureGeocoder, adminOnly)
}

func (s Services) readStores(c echo.Context) error {
	fields := map[string]string{"city": "", "look_up": ""}
	file, err := s.readOneFile(c, "places", fields)
	if err != nil {
		return err
	}
	defer file.Close()
	looksUp, err := catalog.YesUnlessNo("look_up", fields["look_up"])
	if err != nil {
		return err
	}
	stores, err := s.Catalog.ReadStores(c.Request().Context(), file.File, fields["city"], looksUp)
	return answer(c, http.StatusOK, stores, err)
}

// searchAddress takes the address in the body, which keeps it out of a proxy's log.
func (s Services) searchAddress(c echo.Context) error {
	var body struct {
		Address string    `json:"address"`
		Near    orb.Point `json:"near"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	matches, err := s.Catalog.Geocoder.Search(c.Request().Context(), geocode.Query{Text: body.Address, Near: body.Near})
	return answer(c, http.StatusOK, echo.Map{"matches": matches, "credit": geocode.Credit}, err)
}

func (s Services) showGeocoder(c echo.Context) error {
	return c.JSON(http.StatusOK, s.Catalog.Geocoder.Settings())
}

func (s Services) configureGeocoder(c echo.Context) error {
	var body struct {
		URL string `json:"url"`
	}
	if err := s.readInto(c, &body); err != nil {
		return err
	}
	settings, err := s.Catalog.Geocoder.Configure(c.Request().Context(), body.URL)
	return answer(c, http.StatusOK, settings, err)
}
