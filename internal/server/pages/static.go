package pages

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"net/http"
	"path"
	"time"

	"github.com/labstack/echo/v4"

	"zonereach/web"
)

// staticTypes is fixed here because a host's own table may lack a type or get it wrong, and browsers then refuse the file.
var staticTypes = map[string]string{
	".css":   "text/css; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".svg":   "image/svg+xml",
	".woff2": "font/woff2",
}

// staticFile serves an embedded file. Browsers check their copy each time, so an upgrade never mixes old and new scripts.
func staticFile(c echo.Context) error {
	name := "static/" + c.Param("*")
	content, err := web.Static.ReadFile(name)
	if err != nil {
		return echo.ErrNotFound
	}
	header := c.Response().Header()
	header.Set(echo.HeaderCacheControl, "no-cache")
	header.Set("ETag", fmt.Sprintf(`W/"%.12x"`, sha256.Sum256(content)))
	if contentType, known := staticTypes[path.Ext(name)]; known {
		header.Set(echo.HeaderContentType, contentType)
	}
	http.ServeContent(c.Response(), c.Request(), name, time.Time{}, bytes.NewReader(content))
	return nil
}
