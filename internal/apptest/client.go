package apptest

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// Client calls a server. Methods that return no error fail the test instead.
type Client struct {
	URL string
	// Password, if set, is sent as the bearer token.
	Password string
	// Inspect, if set, sees every exchange.
	Inspect func(*http.Request, Reply)
	t       testing.TB
}

// NewClient returns a client for the server at an address.
func NewClient(t testing.TB, url string) *Client { return &Client{URL: url, t: t} }

// Reply is a whole answer.
type Reply struct {
	Status int
	Header http.Header
	Body   []byte
	t      testing.TB
}

// Form is a multipart body: texts, and files by their contents.
type Form struct {
	Fields map[string]string
	Files  map[string][]byte
}

// direct follows no redirect and asks no proxy.
var direct = &http.Transport{MaxIdleConnsPerHost: 64}

// NewRequest builds a request. The body is nil, a Form, JSON as a string, or a value to send as JSON.
func (c *Client) NewRequest(method, path string, body any) *http.Request {
	c.t.Helper()
	var content bytes.Buffer
	contentType := "application/json"
	var err error
	switch body := body.(type) {
	case nil:
	case Form:
		contentType, err = body.write(&content)
	case string:
		content.WriteString(body)
	default:
		err = json.NewEncoder(&content).Encode(body)
	}
	if err != nil {
		panic(err)
	}
	request, err := http.NewRequest(method, c.URL+path, &content)
	if err != nil {
		panic(err)
	}
	if body != nil {
		request.Header.Set("Content-Type", contentType)
	}
	if c.Password != "" {
		request.Header.Set("Authorization", "Bearer "+c.Password)
	}
	return request
}

func (f Form) write(content io.Writer) (contentType string, err error) {
	form := multipart.NewWriter(content)
	for name, data := range f.Files {
		part, err := form.CreateFormFile(name, name+".csv")
		if err != nil {
			return "", err
		}
		if _, err := part.Write(data); err != nil {
			return "", err
		}
	}
	for name, value := range f.Fields {
		if err := form.WriteField(name, value); err != nil {
			return "", err
		}
	}
	return form.FormDataContentType(), form.Close()
}

// Try sends a request, and returns an error if no whole answer came.
func (c *Client) Try(request *http.Request) (Reply, error) {
	response, err := direct.RoundTrip(request)
	if err != nil {
		return Reply{}, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	reply := Reply{response.StatusCode, response.Header, body, c.t}
	if err == nil && c.Inspect != nil {
		c.Inspect(request, reply)
	}
	return reply, err
}

// Send sends a request.
func (c *Client) Send(request *http.Request) Reply {
	c.t.Helper()
	reply, err := c.Try(request)
	if err != nil {
		c.t.Fatalf("%s %s: %v", request.Method, request.URL.Path, err)
	}
	return reply
}

// Call sends a request to a path under /api/v1.
func (c *Client) Call(method, path string, body any) Reply {
	c.t.Helper()
	return c.Send(c.NewRequest(method, "/api/v1"+path, body))
}

// Expect fails the test unless the reply has the status.
func (r Reply) Expect(status int) Reply {
	r.t.Helper()
	if r.Status != status {
		r.t.Fatalf("answered %d, want %d: %.600s", r.Status, status, r.Body)
	}
	return r
}

// Refusal returns the message of a reply, which must have the status and the code.
func (r Reply) Refusal(status int, code string) string {
	r.t.Helper()
	failure := Decode[struct{ Error fault.Error }](r.Expect(status)).Error
	if failure.Code != code || failure.Message == "" {
		r.t.Fatalf("refused with %q (%s), want %q and a message", failure.Code, failure.Message, code)
	}
	return failure.Message
}

// Decode reads a reply's JSON.
func Decode[T any](r Reply) *T {
	r.t.Helper()
	var value T
	if err := json.Unmarshal(r.Body, &value); err != nil {
		r.t.Fatalf("%v in %.600s", err, r.Body)
	}
	return &value
}

// DatasetForm returns the form of a dataset, which takes the suggested answers unless the fields say otherwise.
// The audience may be nil.
func DatasetForm(billboards, audience []byte, fields map[string]string) Form {
	form := Form{Fields: map[string]string{"answers": "suggested"}, Files: map[string][]byte{"billboards": billboards}}
	maps.Copy(form.Fields, fields)
	if audience != nil {
		form.Files["audience"] = audience
	}
	return form
}

// Upload stores a dataset. The audience and the fields may be nil.
func (c *Client) Upload(billboards, audience []byte, fields map[string]string) *dataset.Summary {
	c.t.Helper()
	form := DatasetForm(billboards, audience, fields)
	return Decode[dataset.Summary](c.Call(http.MethodPost, "/datasets", form).Expect(http.StatusCreated))
}

// Submit queues a request, given as NewRequest takes a body, and returns the plan's identifier.
func (c *Client) Submit(request any) string {
	c.t.Helper()
	return Decode[plan.Plan](c.Call(http.MethodPost, "/plans", request).Expect(http.StatusAccepted)).ID
}

// State returns how far a plan has come.
func (c *Client) State(id string) *plan.State {
	c.t.Helper()
	return Decode[plan.State](c.Call(http.MethodGet, "/plans/"+id+"?brief=true", nil).Expect(http.StatusOK))
}

// Ended waits until a plan is done or has failed, and returns it.
func (c *Client) Ended(id string) *plan.Plan {
	c.t.Helper()
	Await(c.t, "a plan to end", func() bool { return c.State(id).Status.Ended() })
	return Decode[plan.Plan](c.Call(http.MethodGet, "/plans/"+id, nil).Expect(http.StatusOK))
}

// Solve queues a request and returns its plan, which must end as done.
func (c *Client) Solve(request any) *plan.Plan {
	c.t.Helper()
	solved := c.Ended(c.Submit(request))
	if solved.Status != plan.Done {
		c.t.Fatalf("the plan failed: %v", solved.Error)
	}
	return solved
}
