// Package limits lists every bound on what a user may send or ask for.
package limits

import "time"

// Limits are set well above real use. Each has a flag, and docs/limits.md explains them.
type Limits struct {
	UploadBytes      int64 // one upload, all files together
	UnpackedBytes    int64 // one file after gzip, zip or XLSX is unpacked
	CompressionRatio int64 // unpacked size ÷ packed size, once a file is past RatioGraceBytes
	LineBytes        int64 // one row of a table
	Columns          int64 // of a table
	Rows             int64 // of an audience file
	BillboardRows    int64 // of a billboard file
	BillboardBytes   int64 // the cells of a billboard file, in memory
	JSONBytes        int64 // a JSON request, or a zone or GeoJSON file after unpacking
	JSONDepth        int64 // nesting of JSON or XML
	Zones            int64 // in one plan or file
	ZoneCorners      int64 // all zones of one plan or file together
	Places           int64 // in one plan or file, those of its selectors included
	Rules            int64 // in one plan
	Selectors        int64 // a plan's filters and all its rules' together
	SpacingMetres    int64
	RadiusMetres     int64
	Exposure         int64 // passes, or pairs of a point and a billboard near it
	TimeLimitSeconds int64
	Queue            int64 // plans waiting or running
	CacheBytes       int64 // exposure kept in memory for reuse
	MemoryBytes      int64 // the cache, and heavy imports, solves and exports together
	StallSeconds     int64 // a connection that sends or takes nothing
}

// Stall returns StallSeconds as a duration.
func (l Limits) Stall() time.Duration { return time.Duration(l.StallSeconds) * time.Second }

// WorkBytes is the memory that heavy work shares: what the cache leaves, less an eighth for all else that a server holds.
func (l Limits) WorkBytes() int64 { return max(l.MemoryBytes-l.MemoryBytes/8-l.CacheBytes, 0) }

// HeapBytes is the garbage collector's soft limit. It leaves a sixteenth for what the collector does not count: SQLite and the program itself.
func (l Limits) HeapBytes() int64 { return l.MemoryBytes - l.MemoryBytes/16 }

// RatioGraceBytes may be unpacked at any ratio, because small repetitive files pack very well.
const RatioGraceBytes = 32 << 20

// Default returns the limits that apply unless a flag changes them.
func Default() Limits {
	return Limits{
		UploadBytes:      4 << 30,
		UnpackedBytes:    16 << 30,
		CompressionRatio: 100,
		LineBytes:        1 << 20,
		Columns:          1000,
		Rows:             100_000_000,
		BillboardRows:    5_000_000,
		BillboardBytes:   1 << 30,
		JSONBytes:        64 << 20,
		JSONDepth:        64,
		Zones:            1000,
		ZoneCorners:      1_000_000,
		Places:           10_000,
		Rules:            100,
		Selectors:        300,
		SpacingMetres:    100_000,
		RadiusMetres:     5000,
		Exposure:         150_000_000,
		TimeLimitSeconds: 3600,
		Queue:            200,
		CacheBytes:       1280 << 20,
		MemoryBytes:      3 << 30,
		StallSeconds:     30,
	}
}
