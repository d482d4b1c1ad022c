package server

import (
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"zonereach/internal/fault"
	"zonereach/internal/server/pages"
)

var statuses = map[fault.Kind]int{
	fault.Internal:     http.StatusInternalServerError,
	fault.Malformed:    http.StatusBadRequest,
	fault.Unauthorized: http.StatusUnauthorized,
	fault.Forbidden:    http.StatusForbidden,
	fault.NotFound:     http.StatusNotFound,
	fault.Conflict:     http.StatusConflict,
	fault.TooLarge:     http.StatusRequestEntityTooLarge,
	fault.Unusable:     http.StatusUnprocessableEntity,
	fault.Busy:         http.StatusTooManyRequests,
	fault.DiskFull:     http.StatusInsufficientStorage,
	fault.TooSlow:      http.StatusRequestTimeout,
	fault.Unavailable:  http.StatusServiceUnavailable,
}

// statusSenderLeft is only ever logged: nobody is there to receive it.
const statusSenderLeft = 499

// answerError is the one place where an error becomes a status.
func answerError(err error, c echo.Context) {
	failure, status := describe(err)
	if status >= http.StatusInternalServerError {
		if c.Request().Context().Err() != nil {
			status = statusSenderLeft
		} else {
			slog.Error("a request failed", "route", c.Path(), "error", err)
		}
	}
	if c.Response().Committed {
		return
	}
	header := c.Response().Header()
	header.Del(echo.HeaderContentDisposition)
	header.Set("Cache-Control", "no-store")
	switch status {
	case http.StatusUnauthorized:
		header.Set(echo.HeaderWWWAuthenticate, "Bearer")
	case http.StatusTooManyRequests:
		header.Set(echo.HeaderRetryAfter, "10")
	}
	if wantsPage(c.Request()) {
		err = pages.RenderError(c, status, failure.Message)
	} else {
		err = answerJSON(c, status, failure)
	}
	if err != nil {
		slog.Debug("an error could not be sent", "route", c.Path(), "error", err)
	}
}

// answerJSON states the length, so that a sender who is still uploading knows when the answer is whole.
func answerJSON(c echo.Context, status int, failure *fault.Error) error {
	body, err := json.Marshal(map[string]*fault.Error{"error": failure})
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentLength, strconv.Itoa(len(body)))
	return c.JSONBlob(status, body)
}

func describe(err error) (*fault.Error, int) {
	_, isOurs := errors.AsType[*fault.Error](err)
	if routing, ok := errors.AsType[*echo.HTTPError](err); ok && !isOurs {
		switch routing.Code {
		case http.StatusNotFound:
			return &fault.Error{Code: "not_found", Message: "There is nothing at this address. Check it, or start again from the first page."}, routing.Code
		case http.StatusMethodNotAllowed:
			return &fault.Error{Code: "wrong_method", Message: "This address does not take that method. The Allow header lists those that it does."}, routing.Code
		}
	}
	failure := fault.From(err)
	return failure, statuses[failure.Kind]
}

// wantsPage reports whether a person is looking, and not a script.
func wantsPage(r *http.Request) bool {
	return !strings.HasPrefix(r.URL.Path, "/api/") && strings.Contains(r.Header.Get(echo.HeaderAccept), echo.MIMETextHTML)
}

func containPanics(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return fault.Contain(func() error { return next(c) }) }
}
