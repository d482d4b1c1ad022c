package browsertest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

var axeSource = sync.OnceValues(func() ([]byte, error) {
	goMod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(filepath.Dir(strings.TrimSpace(string(goMod))), "node_modules", "axe-core", "axe.min.js"))
})

// CheckAccessible fails the test on each serious or critical fault that axe-core finds in the page as it stands.
func (tab *Tab) CheckAccessible(state string) {
	tab.t.Helper()
	source, err := axeSource()
	tab.must("read axe-core, which `npm ci` installs", err)
	if !Eval[bool](tab, `"axe" in window`) {
		Eval[bool](tab, string(source)+"\n;true")
	}
	// With preload, axe would fetch the style sheets again, which no check of ours needs.
	faults := Eval[[]string](tab, `axe.run({resultTypes: ["violations"], preload: false}).then(({violations}) => violations
		.filter(rule => rule.impact === "serious" || rule.impact === "critical")
		.map(rule => rule.id + " at " + rule.nodes[0].html + "\n" + rule.nodes[0].failureSummary))`)
	for _, fault := range faults {
		tab.t.Errorf("%s is not accessible: %s", state, fault)
	}
}
