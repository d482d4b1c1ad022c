package server

import (
	"errors"
	"io"
	"net/http"
	"os"
	"slices"
	"time"

	"github.com/labstack/echo/v4"

	"zonereach/internal/fault"
	"zonereach/internal/limits"
)

const (
	// slowestRate, in bytes a second, keeps a sender from holding a connection by trickling.
	slowestRate = 1024
	// lingerTime is how long a refused upload is still read once past the upload limit.
	lingerTime = 30 * time.Second
)

var errStalled = fault.New(fault.TooSlow, "stalled", "The upload stalled, and nothing was saved. Check the connection, and try again.")

// watchConnection times out a connection that stalls in either direction, and sees that a refusal reaches its sender.
func watchConnection(limit limits.Limits) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			response := c.Response()
			control := http.NewResponseController(response.Writer)
			response.Writer = &watchedWriter{response.Writer, control, limit.Stall()}
			body := &watchedBody{
				ReadCloser: c.Request().Body, control: control, stall: limit.Stall(), began: time.Now(),
				ended: c.Request().ContentLength == 0,
			}
			// net/http keeps its own reference to the request, and to the body that it made.
			watched := *c.Request()
			watched.Body = body
			c.SetRequest(&watched)
			// Without this, net/http gives up on the rest of a body as soon as the answer begins.
			_ = control.EnableFullDuplex()
			if err := next(c); err != nil {
				c.Error(err)
			}
			if !body.ended {
				_ = control.Flush()
				body.drain(limit.UploadBytes)
			}
			return nil
		}
	}
}

type watchedBody struct {
	io.ReadCloser
	control *http.ResponseController
	stall   time.Duration
	began   time.Time
	read    int64
	// ended is set at the end or an error. A deadline set after that would cancel the request while it is being worked on.
	ended bool
}

func (b *watchedBody) Read(buffer []byte) (int, error) {
	if !b.ended {
		earned := time.Duration(b.read/slowestRate) * time.Second
		_ = b.control.SetReadDeadline(b.began.Add(b.stall + min(time.Since(b.began), earned)))
	}
	n, err := b.ReadCloser.Read(buffer)
	b.read, b.ended = b.read+int64(n), b.ended || err != nil
	if errors.Is(err, os.ErrDeadlineExceeded) {
		err = errStalled
	}
	return n, err
}

// drain reads what is left. Many senders read no answer until they have sent everything, and would see only a broken connection.
func (b *watchedBody) drain(uploadLimit int64) {
	_, _ = io.CopyN(io.Discard, b, uploadLimit-b.read)
	for until := time.Now().Add(lingerTime); !b.ended && time.Now().Before(until); {
		_, _ = io.CopyN(io.Discard, b, 8<<10)
	}
	if !b.ended {
		_ = b.control.SetReadDeadline(time.Now())
	}
}

// watchedWriter gives each piece of an answer its own deadline, so that a large download may take as long as it keeps moving.
type watchedWriter struct {
	http.ResponseWriter
	control *http.ResponseController
	stall   time.Duration
}

func (w *watchedWriter) Write(data []byte) (written int, err error) {
	for piece := range slices.Chunk(data, 64<<10) {
		_ = w.control.SetWriteDeadline(time.Now().Add(w.stall))
		n, err := w.ResponseWriter.Write(piece)
		if written += n; err != nil {
			return written, err
		}
	}
	return written, nil
}

// Unwrap lets http.ResponseController reach the connection.
func (w *watchedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
