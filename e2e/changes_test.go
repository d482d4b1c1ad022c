package e2e

import (
	"net/http"
	"slices"
	"testing"

	"zonereach/internal/apptest"
)

func TestARevisionOpensWithWhatChanged(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	request := asThePaper(object{"dataset_id": uploadTown(server), "name": "First", "budget": 300})
	request["revises"] = server.Solve(request).ID
	request["exclude"] = []object{{"billboard_id": "E1"}, {"billboard_id": "E2"}}
	request["name"], request["budget"] = "Second", 200
	revision := server.Solve(request)

	tab.Go("/plans/" + revision.ID)
	wantText(t, tab.Text("#changes"), "Since “First”", "−2, +1, −$100, −57.1% reach")
	want := []string{"Dropped 1 East Station $100.00", "Dropped 2 East Bridge $100.00", "Added 4 West Pier $100.00"}
	if got := tab.Texts("#changes li"); !slices.Equal(got, want) {
		t.Errorf("the list is %q", got)
	}
	tab.Wait("#map[data-changes='3']")
	tab.CheckAccessible("what changed")
	tab.Click("#tab-buy-list")
	tab.Wait(".line-title >> 3 West Gate")
	tab.Wait(".line-title >> 4 West Pier")

	tab.Go("/plans/" + revision.ID + "/print")
	tab.Click("summary >> Buy list")
	tab.Wait("tr >> 4 West Pier")
	export := server.Call(http.MethodGet, "/plans/"+revision.ID+"/export.csv", nil).Expect(http.StatusOK).Body
	wantText(t, string(export), ",number\r\n", ",W1,3\r\n", ",W2,4\r\n")
}
