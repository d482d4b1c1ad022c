package memory

import (
	"os"
	"runtime/debug"
)

// PaceCollector tells the garbage collector that so many bytes are kept for long and hold no pointers.
// It would otherwise let as much garbage pile up beside them, although they cost it nothing to scan.
func PaceCollector(kept int64) {
	const allowance = 100 << 20
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(int(max(100*allowance/(allowance+kept), 5)))
	}
}
