// Package server puts the pages and the API behind one set of guards. Echo stays inside it and its subpackages.
package server

import (
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"zonereach/internal/limits"
	"zonereach/internal/server/api"
	"zonereach/internal/server/pages"
)

// New returns the router, with every route and guard.
func New(services pages.Services, limit limits.Limits) *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = answerError
	e.Use(
		logRequests,
		watchConnection(limit),
		containPanics,
		secureHeaders(services.Tiles.URL),
		refuseForeignHosts(services.Access),
		refuseCrossSitePosts(),
		admission{services}.guard,
		// No MinLength: with one, Echo reports more bytes written than it was given, and io.Copy cuts the answer short.
		middleware.GzipWithConfig(middleware.GzipConfig{Level: 1, Skipper: isPacked}),
	)
	e.Match([]string{http.MethodGet, http.MethodHead}, "/healthz", func(c echo.Context) error {
		if err := services.Catalog.Ping(c.Request().Context()); err != nil {
			return err
		}
		return c.String(http.StatusOK, "ok\n")
	})
	api.Register(e, api.Services{Access: services.Access, Catalog: services.Catalog, Planner: services.Planner, Limits: limit})
	pages.Register(e, services)
	return e
}

// isPacked reports whether compressing the answer would gain nothing, or would break a request for part of a file.
func isPacked(c echo.Context) bool {
	path := c.Request().URL.Path
	return c.Request().Header.Get("Range") != "" || strings.HasSuffix(c.Path(), "/photos/:photo") ||
		strings.HasSuffix(path, ".xlsx") || strings.HasSuffix(path, ".woff2") || strings.HasSuffix(path, ".png")
}

// NewHTTP returns a server for the handler, since Echo's own sets no timeouts.
// There is no limit on a whole request, which would cut off a large upload: watchConnection ends those that stall.
func NewHTTP(handler http.Handler, limit limits.Limits) *http.Server {
	return &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: min(limit.Stall(), 10*time.Second),
		IdleTimeout:       2 * limit.Stall(),
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
	}
}

// Sender returns the function that gives a request's address. X-Forwarded-For is believed only from the given proxies.
func Sender(proxies []*net.IPNet) func(*http.Request) string {
	// Echo trusts every private address unless told otherwise.
	trust := []echo.TrustOption{echo.TrustLoopback(false), echo.TrustLinkLocal(false), echo.TrustPrivateNet(false)}
	for _, proxy := range proxies {
		trust = append(trust, echo.TrustIPRange(proxy))
	}
	if len(proxies) == 0 {
		return echo.ExtractIPDirect()
	}
	return echo.ExtractIPFromXFFHeader(trust...)
}
