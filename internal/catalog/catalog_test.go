package catalog

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
)

const (
	boards = "id,lat,lon,price,price_period\nA,10,1,24,day\n"
	points = "person_id,lat,lon,time\np,10,1,2026-05-04T08:00:00Z\nq,10,1,2026-05-04T09:00:00Z\n"
	table  = "billboard_id,person_id,probability,weight\nA,p,0.5,4\n"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T) *Catalog {
	t.Helper()
	dir := t.TempDir()
	store, err := db.Open(asServer(t), filepath.Join(dir, db.FileName))
	must(t, err)
	c, err := Open(store, filepath.Join(dir, "uploads"), limits.Default())
	must(t, err)
	t.Cleanup(func() {
		c.Close()
		must(t, store.Close())
	})
	return c
}

func spool(t *testing.T, c *Catalog, billboards, audience string) (files Files) {
	t.Helper()
	if billboards != "" {
		files.Billboards = []*SpooledFile{spoolAs(t, c, "Spring rates.csv.gz", billboards)}
	}
	if audience != "" {
		files.Audience = spoolAs(t, c, "People.csv", audience)
	}
	return files
}

func spoolAs(t *testing.T, c *Catalog, name, text string) *SpooledFile {
	t.Helper()
	file, err := c.Spool(name, strings.NewReader(text))
	must(t, err)
	t.Cleanup(file.Close)
	return file
}

func TestOptionsThatDoNotFitAreRefusedAndNothingIsStored(t *testing.T) {
	c := open(t)
	withAudience, err := c.Import(asServer(t), spool(t, c, boards, points), Options{Timezone: "Europe/Paris"})
	must(t, err)
	without, err := c.Import(asServer(t), spool(t, c, boards, ""), Options{})
	must(t, err)
	for _, bad := range []struct {
		billboards, audience string
		options              Options
		code                 string
	}{
		{"", points, Options{}, "missing_file"},
		{boards, points, Options{Timezone: "Paris"}, "bad_timezone"},
		{boards, points, Options{Timezone: "Local"}, "bad_timezone"},
		{boards, points, Options{Population: new(0.0)}, "bad_value"},
		{boards, "", Options{Population: new(5.0)}, "population_too_small"},
		{boards, points, Options{AudienceTotal: new(5.0)}, "audience_total_unused"},
		{boards, table, Options{Population: new(5.0)}, "audience_total_needed"},
		{boards, table, Options{AudienceTotal: new(3.0)}, "audience_total_too_small"},
		{"id,lat,lon,price,price_period,start,end\nA,10,1,24,day,08:00,09:00\n", table, Options{}, "exposure_time_needed"},
		{boards, points, Options{AudienceFrom: withAudience.ID}, "two_audiences"},
		{boards, "", Options{AudienceFrom: without.ID}, "no_audience"},
		{boards, "", Options{AudienceFrom: "gone"}, "not_found"},
		{boards, "", Options{AudienceFrom: withAudience.ID, Timezone: "UTC"}, "timezone_conflict"},
		{"", points, Options{DatasetID: withAudience.ID}, "has_audience"},
		{boards, points, Options{DatasetID: without.ID}, "unexpected_file"},
		{"", points, Options{DatasetID: without.ID, BillboardOptions: BillboardOptions{Currency: "EUR"}}, "bad_value"},
	} {
		if _, err := c.Import(asServer(t), spool(t, c, bad.billboards, bad.audience), bad.options); err == nil || fault.From(err).Code != bad.code {
			t.Errorf("%+v: got %v, want %s", bad.options, err, bad.code)
		}
	}
	if all, err := c.List(asServer(t)); err != nil || len(all) != 2 || all[0].Audience != "" || all[0].Name != "Spring rates (2)" || all[1].Name != "Spring rates" {
		t.Errorf("got %+v, %v", all, err)
	}
}

func TestASharedAudienceOutlivesTheDatasetThatBroughtIt(t *testing.T) {
	c := open(t)
	first, err := c.Import(asServer(t), spool(t, c, boards, points), Options{Timezone: "Europe/Paris", Population: new(900.0)})
	must(t, err)
	second, err := c.Import(asServer(t), spool(t, c, boards, ""), Options{AudienceFrom: first.ID})
	must(t, err)
	if second.People != 2 || second.Timezone != "Europe/Paris" || second.Population != 900 || second.AudienceSharedWith != 1 {
		t.Errorf("got %+v", second)
	}
	erase(t, c, first.ID)
	d, err := c.Dataset(asServer(t), second.ID)
	must(t, err)
	chunk, err := d.Audience.Chunks.Chunk(asServer(t), 0)
	if err != nil || chunk.Time[0].Clock().String() != "10:00" {
		t.Errorf("got %+v, %v", chunk, err)
	}
}

func TestTheSampleIsAddedOnceAndStaysDeleted(t *testing.T) {
	c := open(t)
	for _, want := range []int{1, 1, 0} {
		if want == 0 {
			erase(t, c, SampleID)
		}
		must(t, c.AddSample(asServer(t)))
		all, _ := c.List(asServer(t))
		drafts, _ := c.db.Drafts(asServer(t))
		if len(all) != want || len(drafts) != want {
			t.Fatalf("%d datasets and %d drafts, want %d", len(all), len(drafts), want)
		}
	}
}

func TestDensityLeavesOutCellsWithFewPeople(t *testing.T) {
	c := open(t)
	audience := "person_id,lat,lon,time\n"
	for i := range 100 {
		audience += fmt.Sprintf("crowd%d,10.001,1.001,2026-05-04 08:00\nfew%d,10.051,1.001,2026-05-04 08:00\n", i%minCellPeople, i%(minCellPeople-1))
	}
	summary, err := c.Import(asServer(t), spool(t, c, boards, audience), Options{})
	must(t, err)
	grid, err := c.Density(asServer(t), summary.ID)
	must(t, err)
	if len(grid.Cells) != 1 {
		t.Fatalf("got %+v", grid)
	}
	if south, west, people := grid.Cells[0][0], grid.Cells[0][1], grid.Cells[0][2]; people != minCellPeople ||
		south > 10.001 || south+grid.CellLat < 10.001 || west > 1.001 || west+grid.CellLon < 1.001 {
		t.Errorf("got %+v", grid)
	}
}

func awaitUpload(t *testing.T, c *Catalog, id string, status UploadStatus) (upload Upload) {
	t.Helper()
	apptest.Await(t, "an upload to be "+string(status), func() bool {
		var err error
		upload, err = c.Upload(id)
		must(t, err)
		return upload.Status == status
	})
	return upload
}

func isDeleted(file *SpooledFile) bool {
	_, err := file.Data.ReadAt(make([]byte, 1), 0)
	return err != nil
}

func TestAReviewSettlesAProblemWithoutANewUpload(t *testing.T) {
	c := open(t)
	files := spool(t, c, "id,lat,lon,price\nA,10,1,24000\nB,10,2,call us\n", points+"r,,,2026-05-04 08:00\n")
	upload, err := c.BeginUpload(asServer(t), files, Options{})
	must(t, err)
	review := awaitUpload(t, c, upload.ID, Ready).Review
	if review.Problem.Code != "price_period_needed" || review.Dataset != nil || review.Audience.Report.UsedRows != 2 {
		t.Fatalf("got %+v", review)
	}
	if _, err := c.SaveUpload(upload.ID); err == nil {
		t.Error("an upload with a problem was saved")
	}

	for _, period := range []string{"hour", "week"} {
		options := Options{Name: "Settled"}
		must(t, options.Set("price_period", period))
		_, err = c.ReviseUpload(upload.ID, options)
		must(t, err)
	}
	review = awaitUpload(t, c, upload.ID, Ready).Review
	if all, _ := c.List(asServer(t)); review.Problem != nil || review.Dataset.People != 2 || len(review.Dataset.Warnings) < 2 || len(all) != 0 {
		t.Fatalf("got %+v, with %d stored", review, len(all))
	}
	rows, err := c.SkippedRows(upload.ID)
	must(t, err)
	if list, _ := io.ReadAll(rows); strings.Count(string(list), "\r\n") != 3 || !strings.Contains(string(list), "\nSpring rates.csv.gz,3,") || !strings.Contains(string(list), "\nPeople.csv,4,") {
		t.Errorf("the skipped rows are %q", list)
	}

	for range 2 {
		_, err = c.SaveUpload(upload.ID)
		must(t, err)
	}
	saved := awaitUpload(t, c, upload.ID, Saved)
	d, err := c.Dataset(asServer(t), saved.DatasetID)
	must(t, err)
	if all, _ := c.List(asServer(t)); len(all) != 1 || d.Name != "Settled" || d.Inventory.Billboards[0].Offers[0].Period != "week" {
		t.Errorf("got %+v", all)
	}
	if saved.Review != nil || !isDeleted(files.Audience) {
		t.Error("people's identifiers outlived the save")
	}
}

func TestAnUploadIsDeletedOnCancelAndOnExpiry(t *testing.T) {
	c := open(t)
	cancelled := spool(t, c, boards, points)
	upload, err := c.BeginUpload(asServer(t), cancelled, Options{})
	must(t, err)
	if isDeleted(cancelled.Audience) {
		t.Fatal("the file was never there")
	}
	must(t, c.CancelUpload(upload.ID))
	if _, err := c.Upload(upload.ID); !fault.Is(err, fault.NotFound) || !isDeleted(cancelled.Audience) {
		t.Errorf("after a cancel: %v", err)
	}

	c.uploadLife = 20 * time.Millisecond
	expired := spool(t, c, boards, points)
	_, err = c.BeginUpload(asServer(t), expired, Options{})
	must(t, err)
	apptest.Await(t, "the upload to expire", func() bool { return isDeleted(expired.Audience) })
}

func TestOnlyAHundredUploadsMayAwaitReview(t *testing.T) {
	c := open(t)
	var last Upload
	for range 100 {
		var err error
		last, err = c.BeginUpload(asServer(t), spool(t, c, boards, ""), Options{})
		must(t, err)
	}
	refused := spool(t, c, boards, points)
	if _, err := c.BeginUpload(asServer(t), refused, Options{}); !fault.Is(err, fault.Busy) || !isDeleted(refused.Audience) {
		t.Errorf("one too many: %v", err)
	}
	must(t, c.CancelUpload(last.ID))
	_, err := c.BeginUpload(asServer(t), spool(t, c, boards, ""), Options{})
	must(t, err)
}

func erase(t *testing.T, c *Catalog, id string) {
	t.Helper()
	removed, err := c.db.Expire(asServer(t), db.Dataset, id)
	must(t, errors.Join(err, c.db.EraseExpired(asServer(t))))
	c.Forget(id, removed.AudienceID)
}
