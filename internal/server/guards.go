package server

import (
	"net"
	"net/http"
	"net/netip"
	"strings"

	"github.com/labstack/echo/v4"

	"zonereach/internal/access"
	"zonereach/internal/fault"
)

// IsLoopback reports whether a host, with or without a port, can only mean this machine. It never asks DNS.
func IsLoopback(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	address, err := netip.ParseAddr(strings.Trim(host, "[]"))
	return strings.EqualFold(host, "localhost") || (err == nil && address.IsLoopback())
}

// refuseForeignHosts stops another site from reaching a server with no password by pointing its own name at 127.0.0.1.
func refuseForeignHosts(guard *access.Guard) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if !guard.Enabled() && !IsLoopback(c.Request().Host) {
				return fault.New(fault.Forbidden, "foreign_host",
					"This server has no password, so it answers only at localhost or 127.0.0.1. To reach it by another name, set ZONEREACH_PASSWORD.")
			}
			return next(c)
		}
	}
}

// refuseCrossSitePosts goes by the headers that browsers add, so scripts need no token.
func refuseCrossSitePosts() echo.MiddlewareFunc {
	protection := http.NewCrossOriginProtection()
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if protection.Check(c.Request()) != nil {
				return fault.New(fault.Forbidden, "cross_site", "This request came from another site, so it was refused. Open Zonereach itself, and do it there.")
			}
			return next(c)
		}
	}
}

func secureHeaders(tileURL string) echo.MiddlewareFunc {
	headers := map[string]string{
		"Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; " +
			strings.TrimSpace("img-src 'self' data: "+TileOrigin(tileURL)) +
			"; connect-src 'self'; font-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
		"X-Content-Type-Options": "nosniff",
		// OpenStreetMap refuses tiles to requests with no Referer. This sends the origin, and never a link's token.
		"Referrer-Policy":            "strict-origin-when-cross-origin",
		"Cross-Origin-Opener-Policy": "same-origin",
		"X-Robots-Tag":               "noindex",
		// Static files replace this. All else holds prices.
		"Cache-Control": "no-store",
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			for name, value := range headers {
				c.Response().Header().Set(name, value)
			}
			return next(c)
		}
	}
}

// TileOrigin returns the origin of a tile address as a content security policy writes it, or "" if it has none.
func TileOrigin(tileURL string) string {
	scheme, rest, _ := strings.Cut(tileURL, "://")
	host, _, _ := strings.Cut(rest, "/")
	if _, domain, found := strings.Cut(host, "."); found && strings.Contains(strings.TrimSuffix(host, domain), "{s}") {
		host = "*." + domain
	}
	if (scheme != "http" && scheme != "https") || host == "" || strings.ContainsAny(host, " ;,'{}@?#") {
		return ""
	}
	return scheme + "://" + host
}
