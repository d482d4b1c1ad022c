package e2e

import (
	"fmt"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

// BenchmarkInventory times each action on a table of 20,000 billboards, up to the frame that shows it.
func BenchmarkInventory(b *testing.B) {
	server := apptest.Start(b, apptest.Options{})
	tab := browsertest.Open(b, server.URL)
	openDraft(server, tab, server.Upload(largeSheet(), nil, nil).ID, object{"budget": 200})
	const times = 10
	actions := []struct{ unit, script string }{
		{"ms/scroll", `document.querySelector("#inventory-scroller").scrollTop += 300`},
		{"ms/sort", `document.querySelector("#inventory .sort").click()`},
		{"ms/keystroke", `const search = document.querySelector("#inventory-search");
			search.value = "b1" + round; search.dispatchEvent(new Event("input", {bubbles: true}))`},
	}
	tab.Click("#open-inventory")
	tab.Wait(inventoryNames)
	for b.Loop() {
		for _, action := range actions {
			b.ReportMetric(browsertest.Eval[float64](tab, fmt.Sprintf(`(async () => {
				const began = performance.now();
				for (let round = 0; round < %[1]d; round++) {
					%[2]s;
					await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
				}
				return (performance.now() - began) / %[1]d;
			})()`, times, action.script)), action.unit)
		}
	}
}
