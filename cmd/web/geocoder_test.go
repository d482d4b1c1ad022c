package main

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/geocode/geocodetest"
)

const sheetOfAddresses = "Unit,Address,City,4 Week Rate\nA,1 Mill Lane,New York,900\nB,2 Mill Lane,New York,700\n" +
	"C,3 Mill Lane,New York,800\n"

func TestALookupGoesOnAfterARestartAtOneRequestASecond(t *testing.T) {
	t.Parallel()
	stub := geocodetest.Start(t, map[string][]geocodetest.Place{
		"1 Mill Lane": geocodetest.House(40.71, -74), "2 Mill Lane": geocodetest.House(40.72, -74),
		"3 Mill Lane": geocodetest.House(40.73, -74),
	})
	stub.FailOnce("2 Mill Lane", geocodetest.Hang)
	server := apptest.Start(t, apptest.Options{})
	server.Call(http.MethodPut, "/settings/geocoder", map[string]string{"url": stub.URL}).Expect(http.StatusOK)
	form := apptest.DatasetForm([]byte(sheetOfAddresses), nil, nil)
	server.Call(http.MethodPost, "/uploads", form).Expect(http.StatusAccepted)
	apptest.Await(t, "the second request", func() bool { return len(stub.Requests()) == 2 })
	log := server.Log()

	server = server.Restart()
	if saved := server.Upload([]byte(sheetOfAddresses), nil, nil); saved.Billboards != 3 {
		t.Errorf("saved %d billboards", saved.Billboards)
	}
	want := []string{"1 Mill Lane, New York", "2 Mill Lane, New York", "2 Mill Lane, New York", "3 Mill Lane, New York"}
	if !slices.Equal(stub.Queries(), want) {
		t.Fatalf("sent %q", stub.Queries())
	}
	if requests := stub.Requests(); requests[3].At.Sub(requests[2].At) < time.Second {
		t.Errorf("two requests came within a second: %+v", requests)
	}
	if strings.Contains(log+server.Log(), "Mill") {
		t.Error("the log holds an address")
	}
}

func TestWithTheGeocoderOffTheServerCallsNoOtherHost(t *testing.T) {
	t.Parallel()
	// This stands for a vendor's site and, as the proxy, for every host that is not local.
	var calls atomic.Int32
	outside := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { calls.Add(1) }))
	defer outside.Close()
	server := apptest.Start(t, apptest.Options{Env: []string{
		"HTTP_PROXY=" + outside.URL, "HTTPS_PROXY=" + outside.URL, "NO_PROXY=", "no_proxy=",
	}})
	setAddress := func(url string) {
		server.Call(http.MethodPut, "/settings/geocoder", map[string]string{"url": url}).Expect(http.StatusOK)
	}
	const search = `{"address": "1 Mill Lane, New York"}`
	useEverything := func() {
		form := apptest.DatasetForm([]byte(sheetOfAddresses), nil, nil)
		refusal := server.Call(http.MethodPost, "/datasets", form).Refusal(http.StatusUnprocessableEntity, "missing_column")
		if !strings.Contains(refusal, "Settings") {
			t.Errorf("the refusal names no way on: %s", refusal)
		}
		stores := apptest.Form{Files: map[string][]byte{"file": []byte(sheetOfAddresses)}}
		server.Call(http.MethodPost, "/places/read", stores).Expect(http.StatusUnprocessableEntity)
		server.Call(http.MethodPost, "/addresses/search", search).Refusal(http.StatusConflict, "geocoder_off")
		id := server.Upload([]byte("Unit,Address,Lat,Lon,4 Week Rate,Photo\nA,,40.7,-74,900,"+outside.URL+"/a.jpg\n"+
			"B,\"2 Mill Lane, New York\",,,700,\n"), nil, nil).ID
		solved := server.Solve(map[string]any{"dataset_id": id, "budget": 1000, "objective": "billboards"})
		page := server.Send(server.NewRequest(http.MethodGet, "/plans/"+solved.ID+"/print", nil)).Expect(http.StatusOK)
		if !strings.Contains(string(page.Body), `href="`+outside.URL+`/a.jpg"`) {
			t.Error("the proposal lacks the vendor's link")
		}
	}
	useEverything()
	setAddress(outside.URL)
	setAddress("")
	useEverything()
	if calls.Load() > 0 {
		t.Errorf("the server made %d calls", calls.Load())
	}
	setAddress(outside.URL)
	if server.Call(http.MethodPost, "/addresses/search", search); calls.Load() != 1 {
		t.Errorf("once on, the server made %d calls", calls.Load())
	}
}
