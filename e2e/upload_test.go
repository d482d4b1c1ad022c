package e2e

import (
	"bytes"
	"io"
	"net/http"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/dataset"
	"zonereach/internal/sample"
)

// reviewed matches once the review has caught up with the last change.
const reviewed = "#review[aria-busy=false]"

// uploadThroughPages uploads both files, saves them under a name, and leaves the tab on the new dataset's page.
func uploadThroughPages(tab *browsertest.Tab, name string, billboards, audience []byte) (datasetID string) {
	sendFiles(tab, "billboards.csv", billboards, audience)
	tab.Fill("#review-name", name)
	return saveReview(tab)
}

func fileOf(t *testing.T, write func(io.Writer) error) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := write(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// sendFiles goes as far as the review. The audience may be nil.
func sendFiles(tab *browsertest.Tab, name string, billboards, audience []byte) {
	tab.Go("/datasets/new")
	tab.Upload("#billboards-file", name, billboards)
	if audience != nil {
		tab.Upload("#audience-file", "audience.csv", audience)
	}
	tab.Click("#upload-send")
	tab.Wait(reviewed)
}

func saveReview(tab *browsertest.Tab) (datasetID string) {
	tab.Click("#review-save")
	tab.Wait("#dataset-map canvas")
	return strings.TrimPrefix(tab.Path(), "/datasets/")
}

func storedDataset(server *apptest.Server, id string) *dataset.Summary {
	return apptest.Decode[dataset.Summary](server.Call(http.MethodGet, "/datasets/"+id, nil).Expect(http.StatusOK))
}

const (
	twoBillboards = "id,lat,lon,price,price_period\nA1,40.7190,-74.0021,1200,week\nA2,40.7359,-73.9911,900,week\n"
	twoPassersBy  = "person_id,lat,lon,time\nann,40.7190,-74.0021,2026-05-04 08:10\nbob,40.7359,-73.9911,2026-05-05 17:30\n"
)

func TestUploadBothFiles(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	tab.Go("/datasets")
	tab.CheckAccessible("the dataset list")
	tab.Click("a >> Upload a dataset")
	tab.Click("#upload-send")
	tab.Wait("#upload-problem >> Choose a billboard file")
	tab.CheckAccessible("the upload form")
	tab.Click("a[download] >> points")
	if template := tab.Downloaded("csv"); !bytes.Contains(template, []byte("person_id")) {
		t.Errorf("the template is %q", template)
	}

	city := sample.Generate(sample.Size{Billboards: 30, People: 200, Points: 3000, Days: 7})
	id := uploadThroughPages(tab, "Spring", fileOf(t, city.WriteBillboards), fileOf(t, city.WriteAudience))
	tab.Wait("dd >> sets the scale")
	tab.CheckAccessible("a dataset's page")
	if d := storedDataset(server, id); d.Name != "Spring" || d.Billboards != 30 || d.People != 200 || d.Points != 3000 {
		t.Errorf("stored %+v", d)
	}
	tab.Go("/datasets")
	tab.Wait("tr >> 30 200 people, 3,000 points 4 May – 10 May 2026")
}

func TestDropAFile(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	tab.Go("/datasets/new")
	tab.Centre(".drop-zone")
	browsertest.Eval[bool](tab, "{ const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([`"+twoBillboards+"`], 'dropped.csv'));"+
		"document.querySelector('.drop-zone').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true})) }")
	tab.Wait(".drop-zone >> dropped.csv")
	tab.Click("#upload-send")
	tab.Wait("#billboards-card >> 2 rows read")
}

func TestAnAudienceIsAddedLateAndThenReused(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sendFiles(tab, "week 1.csv", []byte(twoBillboards), nil)
	first := saveReview(tab)
	tab.Wait("#dataset-ways a[href*='objective=billboards']")
	tab.WaitCount("#dataset-ways a >> Plan on size", 0)
	tab.Click("a >> Add an audience")
	tab.Upload("#audience-file", "audience.csv", []byte(twoPassersBy))
	tab.CheckAccessible("the form for an audience")
	tab.Click("#upload-send")
	tab.Wait(reviewed)
	tab.Fill("#review-population", "50,000")
	if again := saveReview(tab); again != first {
		t.Fatalf("the audience went to %s, not %s", again, first)
	}

	tab.Click("[popovertarget=audience-menu]")
	tab.Click("a >> Reuse it in a new dataset")
	tab.Upload("#billboards-file", "week 2.csv", []byte(twoBillboards))
	tab.Click("#upload-send")
	tab.Wait("#review-overview >> 2 people, 2 points")
	if d := storedDataset(server, saveReview(tab)); d.Name != "week 2" || d.People != 2 || d.Population != 50_000 || d.AudienceSharedWith != 1 {
		t.Errorf("stored %+v", d)
	}
}
