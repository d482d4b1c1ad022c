package api

import (
	"bytes"
	"errors"
	"io"

	"github.com/labstack/echo/v4"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/strict"
)

// readJSON returns a request's body, once it is known to be within the limits. An empty one is an empty object.
func (s Services) readJSON(c echo.Context) ([]byte, error) {
	tooLarge := fault.New(fault.TooLarge, "request_too_large",
		"The request is over the limit of %s. Simplify the zones' outlines, or send fewer zones.", format.Bytes(s.Limits.JSONBytes))
	body, err := limitBody(c.Request(), s.Limits.JSONBytes, tooLarge)
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(body)
	if err != nil {
		return nil, cutShort(err, tooLarge)
	}
	// Some Windows tools begin what they send with a byte-order mark.
	if text = bytes.TrimSpace(bytes.TrimPrefix(text, []byte("\ufeff"))); len(text) == 0 {
		return []byte("{}"), nil
	}
	return text, errors.Join(s.Limits.CheckJSONDepth(text), s.Limits.CheckRequestValues(text))
}

func (s Services) readInto(c echo.Context, target any) error {
	text, err := s.readJSON(c)
	if err == nil {
		_, err = strict.Decode(text, target)
	}
	return err
}

func (s Services) readRequest(c echo.Context, purpose plan.Purpose) (*plan.Request, error) {
	text, err := s.readJSON(c)
	if err != nil {
		return nil, err
	}
	return plan.ReadRequest(text, purpose)
}

func (s Services) readName(c echo.Context) (string, error) {
	var body struct {
		Name string `json:"name"`
	}
	err := s.readInto(c, &body)
	return body.Name, err
}
