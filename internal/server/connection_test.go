package server

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"zonereach/internal/apptest"
	"zonereach/internal/limits"
)

func dial(t *testing.T, client *apptest.Client) net.Conn {
	t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(client.URL, "http://"))
	must(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	must(t, conn.SetDeadline(time.Now().Add(2*time.Minute)))
	return conn
}

func readAnswer(t *testing.T, conn net.Conn) (status int, body string) {
	t.Helper()
	response, err := http.ReadResponse(bufio.NewReader(conn), nil)
	must(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(t, err)
	return response.StatusCode, string(text)
}

// sendThenRead reads nothing until all is sent, as Python's urllib and browsers do.
func sendThenRead(t *testing.T, client *apptest.Client, r *http.Request) (status int, body string) {
	t.Helper()
	conn := dial(t, client)
	must(t, r.Write(conn))
	return readAnswer(t, conn)
}

func TestARefusalReachesASenderWhoIsStillUploading(t *testing.T) {
	large := bytes.Repeat([]byte("x"), 24<<20)
	client, _ := start(t, "open sesame", func(l *limits.Limits) { l.UploadBytes = 1 << 20 })
	for _, c := range []struct {
		password, part string
		chunked        bool
		status         int
	}{
		{"", "billboards", false, http.StatusUnauthorized},
		{"open sesame", "billboards", false, http.StatusRequestEntityTooLarge},
		{"open sesame", "billboards", true, http.StatusRequestEntityTooLarge},
		{"open sesame", "bilboards", true, http.StatusBadRequest},
	} {
		client.Password = c.password
		r := client.NewRequest(http.MethodPost, "/api/v1/datasets", apptest.Form{Files: map[string][]byte{c.part: large}})
		if c.chunked {
			r.ContentLength = -1
		}
		if status, body := sendThenRead(t, client, r); status != c.status || !strings.Contains(body, `"message"`) {
			t.Errorf("%+v: got %d %s", c, status, body)
		}
	}
}

func TestLimitsOnTheSizeOfARequest(t *testing.T) {
	form := func(padding int) apptest.Form {
		return apptest.DatasetForm([]byte(boards+strings.Repeat("\n", padding)), nil, nil)
	}
	exact := apptest.NewClient(t, "").NewRequest(http.MethodPost, "/", form(0)).ContentLength
	client, _ := start(t, "", func(l *limits.Limits) { l.UploadBytes, l.JSONBytes, l.JSONDepth = exact, 100, 5 })
	client.Call(http.MethodPost, "/datasets", form(0)).Expect(http.StatusCreated)
	client.Call(http.MethodPost, "/datasets", form(1)).Refusal(http.StatusRequestEntityTooLarge, "upload_too_large")

	client.Call(http.MethodPost, "/drafts", fmt.Sprintf("%100s", `{"request": {}}`)).Expect(http.StatusCreated)
	client.Call(http.MethodPost, "/drafts", fmt.Sprintf("%101s", `{"request": {}}`)).Refusal(http.StatusRequestEntityTooLarge, "request_too_large")

	client.Call(http.MethodPost, "/drafts", `{"request": {"a": [[["\"[[[["]]]}}`).Expect(http.StatusCreated)
	client.Call(http.MethodPost, "/drafts", `{"request": {"a": [[[[]]]]}}`).Refusal(http.StatusRequestEntityTooLarge, "json_too_deep")

	roomy, _ := start(t, "")
	crowded := `{"zones": {"type": "FeatureCollection", "features": [` + strings.Repeat("{},", 300_000) + `{}]}}`
	roomy.Call(http.MethodPost, "/previews", crowded).Refusal(http.StatusRequestEntityTooLarge, "request_too_large")
}

func impatient(l *limits.Limits) { l.StallSeconds = 1 }

func TestStalledConnectionsTimeOut(t *testing.T) {
	t.Parallel()
	client, router := start(t, "", impatient)
	gaveUp := make(chan error, 1)
	router.GET("/api/v1/endless", func(c echo.Context) error {
		var err error
		for err == nil {
			_, err = c.Response().Write(make([]byte, 1<<20))
		}
		gaveUp <- err
		return nil
	})
	inHeader, inBody, trickling, notReading := dial(t, client), dial(t, client), dial(t, client), dial(t, client)
	const post = "POST /api/v1/drafts HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100000\r\n\r\n{"
	fmt.Fprint(inHeader, "GET /healthz HTTP/1.1\r\n")
	fmt.Fprint(inBody, post)
	fmt.Fprint(trickling, post)
	fmt.Fprint(notReading, "GET /api/v1/endless HTTP/1.1\r\nHost: localhost\r\n\r\n")

	apptest.Await(t, "a trickle to be cut off", func() bool {
		_, err := fmt.Fprint(trickling, " ")
		return err != nil
	})
	if _, err := io.ReadAll(inHeader); err != nil {
		t.Errorf("a stalled header was not closed: %v", err)
	}
	if status, body := readAnswer(t, inBody); status != http.StatusRequestTimeout || !strings.Contains(body, "stalled") {
		t.Errorf("a stalled body got %d %s", status, body)
	}
	apptest.Await(t, "a download that nobody reads to be given up", func() bool { return len(gaveUp) > 0 })
}

func TestASlowButSteadyUploadAndLongWorkAreNotCutOff(t *testing.T) {
	t.Parallel()
	const stall = 3 * time.Second
	client, router := start(t, "", func(l *limits.Limits) { l.StallSeconds = int64(stall.Seconds()) })
	router.POST("/api/v1/slow", func(c echo.Context) error {
		read, err := io.Copy(io.Discard, c.Request().Body)
		if err != nil {
			return err
		}
		_, _ = c.Request().Body.Read(make([]byte, 1))
		select {
		case <-c.Request().Context().Done():
			return c.Request().Context().Err()
		case <-time.After(stall + stall/4):
			return c.String(http.StatusOK, fmt.Sprint(read))
		}
	})
	conn := dial(t, client)
	fmt.Fprint(conn, "POST /api/v1/slow HTTP/1.1\r\nHost: localhost\r\nContent-Length: 400000\r\n\r\n")
	for range 40 {
		_, err := conn.Write(make([]byte, 10_000))
		must(t, err)
		time.Sleep(stall / 32)
	}
	if status, body := readAnswer(t, conn); status != http.StatusOK || body != "400000" {
		t.Errorf("got %d %s", status, body)
	}
}
