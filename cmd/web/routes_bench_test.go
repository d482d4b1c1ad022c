package main

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/limits"
	"zonereach/internal/planner"
	"zonereach/internal/server"
	"zonereach/internal/server/api"
	"zonereach/internal/server/pages"
)

type object = map[string]any

// BenchmarkRoutes times every page and route, on a usual workspace and on ten times as much of everything.
func BenchmarkRoutes(b *testing.B) {
	routes := server.New(pages.Services{Planner: &planner.Planner{}}, limits.Default()).Routes()
	for _, times := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dx", times), func(b *testing.B) {
			sso := startWithProvider(b)
			t := &tour{b: b, server: sso.server, times: times, names: map[string]string{}, timed: map[string]bool{}}
			t.datasets()
			t.plans()
			t.studies()
			t.campaigns()
			t.uploads()
			t.places()
			t.people()
			t.signIn(sso)
			t.deletions()
			for _, route := range routes {
				if name := route.Method + " " + route.Path; !t.timed[patternOf(name)] {
					b.Errorf("%s is not timed: add it to the tour", name)
				}
			}
		})
	}
}

// A tour calls routes in the order of a planner's work, so that each finds what it needs.
// They are written as "GET ~/plans/{plan}", where ~ is the API's prefix and {plan} is one of the names.
type tour struct {
	b      *testing.B
	server *apptest.Server
	times  int
	names  map[string]string
	// timed has the patterns of the routes so far.
	timed map[string]bool
	// request is the one that the plans are made from.
	request object
}

var parameter = regexp.MustCompile(`\{\w+\}|:\w+|\*`)

func patternOf(route string) string {
	route, _, _ = strings.Cut(strings.Replace(route, "~", api.Prefix, 1), "?")
	return parameter.ReplaceAllString(route, "*")
}

func (t *tour) newRequest(route string, body any) *http.Request {
	method, path, _ := strings.Cut(strings.Replace(route, "~", api.Prefix, 1), " ")
	path = parameter.ReplaceAllStringFunc(path, func(name string) string { return t.names[strings.Trim(name, "{}")] })
	return t.server.NewRequest(method, path, body)
}

// send times a request to a route. Each is reported as a benchmark of its own.
func (t *tour) send(route string, request *http.Request) apptest.Reply {
	began := time.Now()
	reply := t.server.Send(request)
	t.report(route, time.Since(began), len(reply.Body))
	if t.timed[patternOf(route)] = true; reply.Status >= http.StatusBadRequest {
		t.b.Errorf("%s answered %d: %.300s", route, reply.Status, reply.Body)
	}
	return reply
}

func (t *tour) report(name string, took time.Duration, bytes int) {
	t.b.Run(strings.ReplaceAll(name, "/", " "), func(run *testing.B) {
		run.ReportMetric(float64(took.Milliseconds()), "ms")
		run.ReportMetric(float64(bytes)/1000, "KB")
		run.ReportMetric(0, "ns/op")
	})
}

func (t *tour) call(route string, body any) apptest.Reply {
	return t.send(route, t.newRequest(route, body))
}

// each times routes that take no body, which are parted by commas.
func (t *tour) each(routes string) {
	for route := range strings.SplitSeq(routes, ",") {
		t.call(strings.TrimSpace(route), nil)
	}
}

// create times a route, and names what it made.
func (t *tour) create(name, route string, body any) {
	made := apptest.Decode[struct{ ID, Token string }](t.call(route, body))
	t.names[name] = made.ID + made.Token
}

// repeat calls a route, untimed, so many times for each time that the workspace is larger.
func (t *tour) repeat(count int, route string, body func(i int) any) {
	for i := range count * t.times {
		if reply := t.server.Send(t.newRequest(route, body(i))); reply.Status >= http.StatusBadRequest {
			t.b.Fatalf("%s answered %d: %.300s", route, reply.Status, reply.Body)
		}
	}
}

// await waits for work in the background, which would slow the next route, and then times the route that tells of it.
func (t *tour) await(route, status string) {
	apptest.Await(t.b, route+" to be "+status, func() bool {
		reply := t.server.Send(t.newRequest(route, nil)).Expect(http.StatusOK)
		return apptest.Decode[struct{ Status string }](reply).Status == status
	})
	t.call(route, nil)
}
