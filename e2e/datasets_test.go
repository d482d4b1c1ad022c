package e2e

import (
	"net/http"
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
)

func TestRenameAndDeleteDatasets(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	first := server.Upload([]byte(twoBillboards), []byte(twoPassersBy), nil)
	second := server.Upload([]byte(twoBillboards), nil, map[string]string{"audience_from": first.ID})
	server.Solve(map[string]any{"dataset_id": first.ID, "budget": 5000})
	openMenu := func(id, item string) {
		tab.Click("[popovertarget=menu-" + id + "]")
		tab.Click(".menu button >> " + item)
	}

	tab.Go("/datasets/" + first.ID)
	openMenu(first.ID, "Rename")
	tab.Fill("#new-name", "Spring"+kb.Enter)
	tab.Wait("h1 >> Spring")

	openMenu(first.ID, "Delete")
	if got := tab.Texts("dialog li"); !slices.Equal(got, []string{"2 billboards, with prices", "1 saved plan"}) {
		t.Errorf("the losses are %q", got)
	}
	tab.Wait("dialog >> Its audience stays")
	tab.CheckAccessible("the question before a deletion")
	tab.Click("dialog button >> Cancel")
	storedDataset(server, first.ID)
	openMenu(first.ID, "Delete")
	tab.Click("dialog button >> Delete dataset")
	tab.WaitCount(".dataset-table tbody tr", 2)
	server.Call(http.MethodGet, "/datasets/"+first.ID, nil).Expect(http.StatusNotFound)

	for deleted, id := range []string{second.ID, "sample"} {
		openMenu(id, "Delete")
		tab.Wait("dialog >> Its audience stays stored until then")
		tab.Click("dialog button >> Delete dataset")
		tab.WaitCount(".dataset-table tbody tr", 1-deleted)
	}
	tab.Wait(".empty >> No datasets yet")
	tab.CheckAccessible("the empty list")
}
