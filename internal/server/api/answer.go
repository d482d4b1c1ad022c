package api

import (
	"context"
	"mime"
	"net/http"

	"github.com/labstack/echo/v4"
)

// byID makes a handler of a function that needs only the identifier in the path.
func byID[T any](status int, call func(context.Context, string) (T, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		value, err := call(c.Request().Context(), c.Param("id"))
		return answer(c, status, value, err)
	}
}

func deleteByID(remove func(context.Context, string) error) echo.HandlerFunc {
	return func(c echo.Context) error { return answerDone(c, remove(c.Request().Context(), c.Param("id"))) }
}

// answerDone sends no content unless there is an error.
func answerDone(c echo.Context, err error) error {
	if err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

// answer sends the value unless there is an error.
func answer(c echo.Context, status int, value any, err error) error {
	if err != nil {
		return err
	}
	return c.JSON(status, value)
}

const csvType = "text/csv; charset=utf-8"

// offerAs makes the browser save the answer under a name. Echo's own Attachment does not encode accents.
func offerAs(c echo.Context, name string) {
	c.Response().Header().Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}
