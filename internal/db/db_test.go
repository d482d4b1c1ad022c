package db

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/db/migrations"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newPath has the characters that mean something in a file: address.
func newPath(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "a b#c%20é")
	must(t, os.Mkdir(dir, 0o700))
	return filepath.Join(dir, FileName)
}

func open(t *testing.T, path string) *DB {
	t.Helper()
	db, err := Open(asServer(t), path)
	must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

// secretLat is in every point, so that the disk can be searched for it.
const secretLat = 40.123456789

func pointChunk(rows int) *dataset.Chunk {
	chunk := &dataset.Chunk{}
	for i := range rows {
		chunk.Person, chunk.Time = append(chunk.Person, int32(i%2)), append(chunk.Time, math.MaxUint32-dataset.LocalTime(i))
		chunk.Lat, chunk.Lon = append(chunk.Lat, secretLat), append(chunk.Lon, -float64(i)/7)
	}
	return chunk
}

func newDataset(name string) *dataset.Dataset {
	offers := []dataset.Offer{{Window: dataset.Window{Start: 1320, End: 120}, Price: 125050, Period: dataset.PerWeek, Extra: []dataset.Cell{{Text: "'; DROP"}}}}
	return &dataset.Dataset{ID: NewID(), Name: name, Timezone: "UTC", Inventory: &dataset.Inventory{
		Currency: "EUR", Listed: true, ExtraColumns: []string{"Note"},
		Billboards: []dataset.Billboard{{ID: "007", Lat: 0.1, Lon: 0.2, Probability: 1.0 / 3, Digital: new(false), Offers: offers}},
	}}
}

func beginAudience(t *testing.T, db *DB, d *dataset.Dataset, chunks ...*dataset.Chunk) *AudienceWriter {
	t.Helper()
	writer, err := db.BeginAudience(asServer(t))
	must(t, err)
	for _, chunk := range chunks {
		must(t, writer.Add(asServer(t), chunk))
	}
	d.AudienceID, d.Audience = writer.ID(), &dataset.Audience{
		Kind: dataset.AudiencePoints, People: 2, Weights: []float64{0.1, 7},
		Homes: []orb.Point{{}, {-74, 40.7}}, Dates: []dataset.DateCount{{Date: 5, Points: 3}},
		Attributes: []dataset.Attribute{
			{Name: "age", Values: []string{"young", "old"}, People: []int{1, 1}, Of: []uint8{2, 1}},
			{Name: "car", Values: []string{"yes"}, People: []int{1}, Of: []uint8{0, 1}},
		},
	}
	must(t, writer.Describe(asServer(t), d.Audience))
	return writer
}

func storeDataset(t *testing.T, db *DB, name string) *dataset.Dataset {
	t.Helper()
	d := newDataset(name)
	writer := beginAudience(t, db, d, pointChunk(20_000), pointChunk(3))
	must(t, db.CreateDataset(asServer(t), d, writer))
	must(t, writer.Discard(asServer(t)))
	return d
}

// onDisk returns all that the database's folder holds.
func onDisk(t *testing.T, path string) (all []byte) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	for _, entry := range entries {
		all = append(all, readElsewhere(t, filepath.Join(filepath.Dir(path), entry.Name()))...)
	}
	return all
}

func holdsPoints(disk []byte) bool {
	return bytes.Contains(disk, binary.LittleEndian.AppendUint64(nil, math.Float64bits(secretLat)))
}

func TestADatasetComesBackExactlyAfterARestart(t *testing.T) {
	path, d := newPath(t), newDataset("Spring")
	db := open(t, path)
	chunks := []*dataset.Chunk{pointChunk(5), {Person: []int32{1}, Time: []dataset.LocalTime{60}, Billboard: []int32{9}, Probability: []float64{0.3}}}
	writer := beginAudience(t, db, d, pointChunk(1))
	must(t, writer.Reset(asServer(t)))
	for _, chunk := range chunks {
		must(t, writer.Add(asServer(t), chunk))
	}
	must(t, writer.Describe(asServer(t), d.Audience))
	must(t, db.CreateDataset(asServer(t), d, writer))
	must(t, writer.Discard(asServer(t)))
	must(t, db.Close())

	db = open(t, path)
	inventory, err := db.Inventory(asServer(t), d.ID, 0)
	if err != nil || !reflect.DeepEqual(inventory, d.Inventory) {
		t.Errorf("got %+v, %v", inventory, err)
	}
	audience, err := db.Audience(asServer(t), d.AudienceID)
	must(t, err)
	if !slices.Equal(audience.Weights, d.Audience.Weights) || !slices.Equal(audience.Homes, d.Audience.Homes) ||
		!slices.Equal(audience.Dates, d.Audience.Dates) || audience.Chunks.Count() != 2 ||
		!reflect.DeepEqual(audience.Attributes, d.Audience.Attributes) {
		t.Fatalf("got %+v", audience)
	}
	for number, want := range chunks {
		if got, err := audience.Chunks.Chunk(asServer(t), number); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("chunk %d: got %+v, %v", number, got, err)
		}
	}
}

func TestAnImportCutShortLeavesNothing(t *testing.T) {
	path := newPath(t)
	db := open(t, path)
	d := newDataset("Unfinished")
	beginAudience(t, db, d, pointChunk(1000))
	if _, err := db.Audience(asServer(t), d.AudienceID); !fault.Is(err, fault.NotFound) || !holdsPoints(onDisk(t, path)) {
		t.Fatalf("an unfinished audience must be on the disk, and out of sight: %v", err)
	}
	must(t, db.Close())
	if open(t, path); holdsPoints(onDisk(t, path)) {
		t.Error("its points outlived a restart")
	}
}

func TestASweepLeavesARunningImportAlone(t *testing.T) {
	db, d := open(t, newPath(t)), newDataset("Under way")
	writer := beginAudience(t, db, d, pointChunk(10))
	erase(t, db, Dataset, storeDataset(t, db, "Other").ID)
	must(t, db.CreateDataset(asServer(t), d, writer))
	if audience, err := db.Audience(asServer(t), d.AudienceID); err != nil || audience.Chunks.Count() != 1 {
		t.Errorf("got %+v, %v", audience, err)
	}
}

func TestDeletingADatasetRemovesItFromTheDisk(t *testing.T) {
	path := newPath(t)
	db := open(t, path)
	empty := len(onDisk(t, path))
	first, second := storeDataset(t, db, "Secret client"), newDataset("Next week")
	second.Audience, second.AudienceID = first.Audience, first.AudienceID
	must(t, db.CreateDataset(asServer(t), second, nil))
	solved := &plan.Plan{ID: "p", Name: "Secret plan", DatasetID: first.ID}
	must(t, db.CreatePlans(asServer(t), solved))
	must(t, db.FinishPlan(asServer(t), "p", &plan.Result{}, nil))
	link, err := db.CreateLink(asServer(t), "p", plan.Disclosure{})
	must(t, err)
	must(t, db.CreateDraft(asServer(t), &plan.Draft{ID: "d", DatasetID: first.ID, Request: []byte(`{"name": "Secret draft"}`)}))
	if head, err := db.DatasetHead(asServer(t), first.ID); err != nil || head.Plans != 1 || head.Drafts != 1 || head.Links != 1 || head.AudienceSharedWith != 1 {
		t.Errorf("got %+v, %v", head, err)
	}

	erase(t, db, Dataset, first.ID)
	if disk := onDisk(t, path); bytes.Contains(disk, []byte("Secret")) || bytes.Contains(disk, []byte(link.Token)) || !holdsPoints(disk) {
		t.Error("only the shared audience may be left")
	}
	erase(t, db, Dataset, second.ID)
	if disk := onDisk(t, path); holdsPoints(disk) || len(disk) > empty {
		t.Errorf("the audience is still there, in %d bytes against %d", len(disk), empty)
	}
	if err := db.CreateDataset(asServer(t), second, nil); !fault.Is(err, fault.NotFound) {
		t.Errorf("a deleted audience was shared: %v", err)
	}
}

func TestAFullDiskGivesAClearErrorAndHarmsNothing(t *testing.T) {
	db := open(t, newPath(t))
	kept := storeDataset(t, db, "Kept")
	var pages int
	must(t, db.writer.QueryRow(`PRAGMA page_count`).Scan(&pages))
	_, err := db.writer.Exec(fmt.Sprintf(`PRAGMA max_page_count = %d`, pages+5))
	must(t, err)

	writer, err := db.BeginAudience(asServer(t))
	must(t, err)
	if err := writer.Add(asServer(t), pointChunk(20_000)); !fault.Is(err, fault.DiskFull) {
		t.Fatalf("got %v", err)
	}
	must(t, writer.Discard(asServer(t)))
	audience, err := db.Audience(asServer(t), kept.AudienceID)
	must(t, err)
	if chunk, err := audience.Chunks.Chunk(asServer(t), 0); err != nil || !reflect.DeepEqual(chunk, pointChunk(20_000)) {
		t.Errorf("the stored audience changed: %v", err)
	}
	erase(t, db, Dataset, kept.ID)
	storeDataset(t, db, "In the room that it left")
}

func TestADatabaseThatIsNotOursToChangeIsRefusedUntouched(t *testing.T) {
	for change, cause := range map[string]string{
		fmt.Sprintf(`PRAGMA user_version = %d`, len(migrations.Steps())+1): "newer version",
		`PRAGMA application_id = 1`:                                        "another program",
	} {
		path := newPath(t)
		db := open(t, path)
		beginAudience(t, db, newDataset("Would be swept"), pointChunk(10))
		_, err := db.writer.Exec(change)
		must(t, err)
		must(t, db.Close())
		before := readElsewhere(t, path)
		if _, err := Open(asServer(t), path); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
		if !bytes.Equal(readElsewhere(t, path), before) {
			t.Errorf("%s: the file changed", cause)
		}
	}
}

func TestAMigrationIsWholeOrNotAtAll(t *testing.T) {
	db := open(t, newPath(t))
	d := storeDataset(t, db, "Before")
	if db.migrate(asServer(t), append(migrations.Steps(), migrations.Script(`UPDATE datasets SET name = 'One step'`), migrations.Script(`UPDATE datasets SET name = 'Half'; SELECT broken FROM nowhere`))) == nil {
		t.Fatal("a broken migration passed")
	}
	must(t, db.migrate(asServer(t), append(migrations.Steps(), migrations.Script(`UPDATE datasets SET name = name || ', then after'`))))
	head, err := db.DatasetHead(asServer(t), d.ID)
	must(t, err)
	if version, _ := schemaVersion(asServer(t), db.readers); head.Name != "Before, then after" || version != len(migrations.Steps())+1 {
		t.Errorf("got %q at version %d", head.Name, version)
	}
}

func TestAStaleDraftNeverOverwritesANewerOne(t *testing.T) {
	db := open(t, newPath(t))
	one := &plan.Draft{ID: "d", PlanID: "since deleted", Request: []byte(`{}`)}
	must(t, db.CreateDraft(asServer(t), one))
	other := *one
	one.Request, other.Request = []byte(`{"budget":1}`), []byte(`{"budget":2}`)
	must(t, db.UpdateDraft(asServer(t), one))
	if err := db.UpdateDraft(asServer(t), &other); !fault.Is(err, fault.Conflict) {
		t.Errorf("got %v", err)
	}
	if stored, err := db.Draft(asServer(t), "d"); err != nil || string(stored.Request) != `{"budget":1}` || stored.Revision != 2 || stored.PlanID != "" {
		t.Errorf("got %+v, %v", stored, err)
	}
}

func TestThePlanBehindABudgetIsFoundAmongManyLaterOnes(t *testing.T) {
	db := open(t, newPath(t))
	must(t, db.CreatePlans(asServer(t), &plan.Plan{ID: "p", DatasetID: storeDataset(t, db, "Busy").ID}))
	witnesses := []Witness{{"key", []problem.Slot{7}, 500}, {"other key", []problem.Slot{8}, 500}}
	for range 100 {
		witnesses = append(witnesses, Witness{"key", []problem.Slot{1}, 400}, Witness{"key", []problem.Slot{8}, 501})
	}
	must(t, db.FinishPlan(asServer(t), "p", &plan.Result{}, witnesses))
	plans, err := db.WitnessPlans(asServer(t), "key", 500)
	if slots := slices.Concat(plans...); err != nil || !slices.Contains(slots, 7) || slices.Contains(slots, 8) || len(plans) > 64 {
		t.Errorf("got %v, %v", plans, err)
	}
}

// readElsewhere reads a file in another process: closing a handle to it in this one would drop the locks of SQLite.
func readElsewhere(t *testing.T, path string) []byte {
	t.Helper()
	content, err := exec.Command("cat", path).Output()
	must(t, err)
	return content
}
