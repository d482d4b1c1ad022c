package server

import (
	"log/slog"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
)

// logRequests logs the route's pattern and never the address, which may hold the token of a link or an upload.
func logRequests(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		began := time.Now()
		err := next(c)
		request, status := c.Request(), c.Response().Status
		// Pages poll several times a second, which would drown everything else.
		level := slog.LevelInfo
		if request.Method == http.MethodGet && status < http.StatusBadRequest {
			level = slog.LevelDebug
		}
		slog.Log(request.Context(), level, "request", "method", request.Method, "route", c.Path(), "status", status, "ms", time.Since(began).Milliseconds())
		return err
	}
}
