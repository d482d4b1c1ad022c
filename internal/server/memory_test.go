package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

func TestWhateverWritesOutALargePlanWaitsForMemory(t *testing.T) {
	client, _, services := startWithServices(t, "")
	file := bytes.NewBufferString("id,lat,lon,price,price_period,influence\n")
	for id := range 4000 {
		fmt.Fprintf(file, "%d,10,1,1,slot,1\n", id)
	}
	id := client.Solve(`{"dataset_id": "` + client.Upload(file.Bytes(), nil, nil).ID + `", "budget": 4000, "method": "greedy"}`).ID
	link := apptest.Decode[plan.Link](client.Call(http.MethodPost, "/plans/"+id+"/links", "{}").Expect(http.StatusCreated))

	// A request is known to wait when it is the sender who ends it. Each is first answered with the budget free.
	for _, path := range []string{
		"/api/v1/plans/" + id + "/export.csv", "/api/v1/plans/" + id + "/orders.zip", "/plans/" + id + "/print", "/plans/" + id + "/orders", "/s/" + link.Token,
	} {
		client.Send(client.NewRequest(http.MethodGet, path, nil)).Expect(http.StatusOK)
		release, err := services.Catalog.Memory.Reserve(asServer(t), limits.Default().WorkBytes())
		must(t, err)
		brief, cancel := context.WithTimeout(asServer(t), 500*time.Millisecond)
		if _, err := client.Try(client.NewRequest(http.MethodGet, path, nil).WithContext(brief)); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("with no memory free, %s got %v", path, err)
		}
		cancel()
		client.Call(http.MethodGet, "/plans/"+id, nil).Expect(http.StatusOK)
		release()
	}
}
