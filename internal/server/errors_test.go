package server

import (
	"net/http"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func TestRefusalsHaveTheirStatusAndStoreNothing(t *testing.T) {
	client, _ := start(t, "")
	id := client.Upload([]byte(boards), []byte(points), nil).ID
	withField := func(name, value string) apptest.Form {
		return apptest.DatasetForm([]byte(boards), []byte(points), map[string]string{name: value})
	}
	for _, c := range []struct {
		method, path string
		body         any
		status       int
		code         string
	}{
		{"GET", "/nothing", nil, 404, "not_found"},
		{"PUT", "/plans", nil, 405, "wrong_method"},
		{"GET", "/datasets/x", nil, 404, "not_found"},
		{"GET", "/plans/x/export.csv", nil, 404, "not_found"},
		{"GET", "/plans/x/links", nil, 404, "not_found"},
		{"POST", "/plans/x/curve", nil, 404, "not_found"},
		{"GET", "/templates/other.csv", nil, 404, "not_found"},
		{"POST", "/datasets", "{}", 400, "not_multipart"},
		{"POST", "/datasets", apptest.Form{}, 422, "missing_file"},
		{"POST", "/datasets", withField("time_zone", "UTC"), 400, "unknown_field"},
		{"POST", "/datasets", withField("dataset_id", id), 400, "unknown_field"},
		{"POST", "/datasets", withField("audience", "again"), 400, "repeated_field"},
		{"POST", "/datasets", withField("population", "lots"), 422, "bad_value"},
		{"POST", "/datasets", withField("population", "NaN"), 422, "bad_value"},
		{"POST", "/datasets", withField("columns", "lat=Y"), 422, "bad_value"},
		{"POST", "/datasets", withField("name", strings.Repeat("x", 70_000)), 413, "field_too_large"},
		{"POST", "/datasets", apptest.DatasetForm([]byte(boards), []byte("person_id,lat,lon,time\n"), nil), 422, "no_rows"},
		{"POST", "/zones/read", apptest.Form{}, 422, "missing_file"},
		{"PATCH", "/datasets/" + id, `{"name": " "}`, 422, "bad_value"},
		{"POST", "/plans", "budget=5", 400, "bad_json"},
		{"POST", "/plans", `{"budgt": 5}`, 400, "unknown_field"},
		{"POST", "/plans", request("x", "5"), 404, "not_found"},
		{"POST", "/plans", request(id, "-5"), 422, "bad_value"},
		{"POST", "/plans", strings.Replace(request(id, "5"), "[2,9],[2,11]", "[2,11],[2,9]", 1), 422, "bad_zone"},
		{"POST", "/drafts", `{"request": 5}`, 422, "bad_value"},
	} {
		t.Log(c.method, c.path, c.code)
		client.Call(c.method, c.path, c.body).Refusal(c.status, c.code)
	}
	datasets := apptest.Decode[struct{ Datasets []dataset.Summary }](client.Call(http.MethodGet, "/datasets", nil)).Datasets
	plans := apptest.Decode[struct{ Plans []plan.Summary }](client.Call(http.MethodGet, "/plans", nil)).Plans
	if len(datasets) != 1 || len(plans) != 0 {
		t.Errorf("stored %+v and %+v", datasets, plans)
	}
}

func TestAFormThatBreaksOffIsNeverTakenForAShorterFile(t *testing.T) {
	client, _ := start(t, "")
	const begun = "--b\r\nContent-Disposition: form-data; name=\"billboards\"; filename=\"b.csv\"\r\n\r\n" + boards
	for _, body := range []string{begun, begun + "\r\n--b\r\n", begun + "\r\n--b\r\nContent-Disposition: form-data; name=\"audi"} {
		r := client.NewRequest(http.MethodPost, "/api/v1/datasets", body)
		r.Header.Set("Content-Type", "multipart/form-data; boundary=b")
		client.Send(r).Refusal(http.StatusBadRequest, "bad_body")
	}
}

func TestALongListOfSkippedRowsArrivesWhole(t *testing.T) {
	client, _ := start(t, "")
	form := apptest.DatasetForm([]byte(boards), []byte(points+strings.Repeat("p,,,2026-05-04 09:00\n", 2000)), nil)
	upload := "/uploads/" + apptest.Decode[catalog.Upload](client.Call(http.MethodPost, "/uploads", form)).ID
	apptest.Await(t, "the review", func() bool {
		return apptest.Decode[catalog.Upload](client.Call(http.MethodGet, upload, nil)).Status == catalog.Ready
	})
	// Go's client asks for gzip, as a browser does.
	if lines := strings.Count(string(client.Call(http.MethodGet, upload+"/skipped.csv", nil).Body), "\n"); lines != 2002 {
		t.Errorf("got %d lines, want the header and 2,001 rows", lines)
	}
}
