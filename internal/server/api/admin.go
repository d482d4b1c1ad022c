package api

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/caller"
)

// adminOnly keeps a route to administrators.
func adminOnly(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if err := caller.RequireAdmin(c.Request().Context()); err != nil {
			return err
		}
		return next(c)
	}
}
