package export_test

import (
	"fmt"
	"runtime"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

func largePlan(billboards, slotsEach int) (*plan.Plan, *dataset.Dataset) {
	p := &plan.Plan{Currency: "USD", Request: plan.NewRequest(), Result: &plan.Result{Basis: plan.Basis{Unit: dataset.UnitPeople}}}
	d := &dataset.Dataset{Inventory: &dataset.Inventory{ExtraColumns: []string{"Address"}}}
	for i := range billboards {
		id := fmt.Sprint("B", i)
		offer := dataset.Offer{Window: dataset.WholeDay, Price: 900_00, Period: dataset.PerWeek, Extra: []dataset.Cell{{Text: id + " Main Street"}}}
		d.Inventory.Billboards = append(d.Inventory.Billboards, dataset.Billboard{ID: id, Offers: []dataset.Offer{offer}})
		p.Result.Billboards = append(p.Result.Billboards, plan.ChosenBillboard{ID: id, Lat: 40 + float64(i)/1e4, Lon: -74})
		for slot := range dataset.Clock(slotsEach) {
			window := dataset.Window{Start: 60 * slot, End: 60*slot + 30}
			p.Result.Slots = append(p.Result.Slots, plan.Slot{BillboardID: id, Window: window, Cost: 75_00, Influence: 1e4 / float64(1+len(p.Result.Slots))})
		}
	}
	return p, d
}

// heapMeter is a writer that notes, now and then, how much of the heap is in use.
type heapMeter struct {
	writes int
	most   int64
}

func (m *heapMeter) Write(content []byte) (int, error) {
	if m.writes++; m.writes%32 == 1 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		m.most = max(m.most, int64(stats.HeapAlloc))
	}
	return len(content), nil
}

// BenchmarkXLSX writes 40,000 slots of 2,000 billboards. The figure held-MB is the most heap in use as it does.
func BenchmarkXLSX(b *testing.B) {
	p, d := largePlan(2000, 20)
	var meter heapMeter
	for b.Loop() {
		if err := export.XLSX(&meter, p, d); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(meter.most)/(1<<20), "held-MB")
}

func TestAWorkbookIsWrittenInTheMemoryReservedForIt(t *testing.T) {
	p, d := largePlan(200, 20)
	var before, during heapMeter
	_, _ = before.Write(nil)
	if err := export.XLSX(&during, p, d); err != nil {
		t.Fatal(err)
	}
	if held := during.most - before.most; held > export.MemoryNeeded(p.Result) {
		t.Errorf("4,000 slots held %d bytes", held)
	}
}
