package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

// timeNextRow measures, in the page, from the last click to the frame after a new row shows its figures.
const timeNextRow = `{
	const counted = () => [...document.querySelectorAll(".zone-holds")].filter(holds => holds.textContent).length;
	const before = counted();
	let clicked;
	addEventListener("mouseup", event => clicked = event.timeStamp, true);
	window.rowTime = new Promise(done => new MutationObserver(() => {
		if (counted() > before) requestAnimationFrame(() => done(performance.now() - clicked));
	}).observe(document.querySelector("#zone-list"), {subtree: true, childList: true}));
	true
}`

// BenchmarkZoneRow needs the public New York files, in the folder nyc of ZONEREACH_BENCH_DATA.
// The first zone is the slowest, as exposure is built while it is drawn.
func BenchmarkZoneRow(b *testing.B) {
	dir := os.Getenv("ZONEREACH_BENCH_DATA")
	if dir == "" {
		b.Skip("ZONEREACH_BENCH_DATA does not name the folder of the public data")
	}
	var files [2][]byte
	for i, name := range []string{"kiosks.csv", "checkins.csv.gz"} {
		var err error
		if files[i], err = os.ReadFile(filepath.Join(dir, "nyc", name)); err != nil {
			b.Fatal(err)
		}
	}
	server := apptest.Start(b, apptest.Options{})
	tab := browsertest.Open(b, server.URL)
	id := server.Upload(files[0], files[1], map[string]string{"timezone": "America/New_York"}).ID
	openDraft(server, tab, id, object{"slot_minutes": 60})
	tab.Wait("#legend-density")

	var times []float64
	for b.Loop() {
		browsertest.Eval[bool](tab, timeNextRow)
		draw(tab, "Rectangle")
		tab.ClickAt(tab.Within("#map", 0.3, 0.25))
		tab.ClickAt(tab.Within("#map", 0.6, 0.7))
		times = append(times, browsertest.Eval[float64](tab, "rowTime"))
	}
	b.ReportMetric(times[0], "first-row-ms")
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "median-row-ms")
}
