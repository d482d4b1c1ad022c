package dataset

import (
	"context"

	"github.com/paulmach/orb"
)

// Unit is what influence counts. It labels every sentence, minimum and export.
type Unit string

// The units.
const (
	UnitPeople      Unit = "people"
	UnitTrips       Unit = "trips"
	UnitInfluence   Unit = "influence"
	UnitImpressions Unit = "impressions"
	// These two stand in where a dataset says nothing of who sees its billboards.
	UnitArea       Unit = "area"
	UnitBillboards Unit = "billboards"
)

// AudienceKind is the form in which an audience came.
type AudienceKind string

// The kinds of audience. Trips are held as points, two to a row.
const (
	AudiencePoints AudienceKind = "points"
	AudienceTrips  AudienceKind = "trips"
	AudienceTable  AudienceKind = "exposure_table"
)

// Audience describes an audience file. People are numbered from 0, and their identifiers are not kept.
// It is stored as JSON, so the tags are a storage format; the rows and weights are stored packed beside it.
type Audience struct {
	Kind   AudienceKind `json:"kind"`
	Unit   Unit         `json:"unit"`
	People int          `json:"people"`
	// Rows counts the points, or the rows of an exposure table.
	Rows int `json:"rows"`
	// Weights has one entry per person, as in the file, or is nil when there was no weight column.
	Weights []float64 `json:"-"`
	// Homes has one entry per person, the zero point where it is not known, or is nil when the file gives none.
	// No home is ever shown or exported.
	Homes []orb.Point `json:"-"`
	// Dates counts the points of each local date that holds any, earliest first. An exposure table has none.
	Dates []DateCount `json:"dates,omitempty"`
	// SamplePlaces are up to MaxSamplePlaces points spread evenly over the file, or all of a smaller file's.
	// They serve estimates and are never shown.
	SamplePlaces []orb.Point `json:"sample_places,omitempty"`
	// BillboardIDs are the identifiers that an exposure table names, which Chunk.Billboard indexes.
	BillboardIDs []string `json:"billboard_ids,omitempty"`
	// Timed is set when an exposure table has a time column.
	Timed bool `json:"timed,omitempty"`
	// Clock says how the file's times became local ones. It is "" when that differs by row, or is not known.
	Clock AudienceClock `json:"clock,omitempty"`
	// Attributes describe the people, and are what a request's segment picks from.
	Attributes []Attribute `json:"attributes,omitempty"`

	// Chunks gives the rows, which need never be in memory all at once.
	Chunks ChunkSource `json:"-"`
}

// AudienceClock says what another time zone would have done to an audience's times.
type AudienceClock string

// The clocks.
const (
	// ClockConverted is for moments, such as 16:15 UTC, that were turned into the dataset's local time.
	ClockConverted AudienceClock = "converted"
	// ClockAsWritten is for times that were taken as local already.
	ClockAsWritten AudienceClock = "as_written"
)

// Attribute is a column that describes people with a few values, such as an age band.
type Attribute struct {
	Name string `json:"name"`
	// Values has at most MaxAttributeValues entries, and People counts those who have each.
	Values []string `json:"values"`
	People []int    `json:"people"`
	// Of has one entry per person: 0 for a blank, else 1 + the index in Values. It is stored packed.
	Of []uint8 `json:"-"`
}

// MaxAttributeValues is the most values that a column may have and still be an attribute.
const MaxAttributeValues = 50

// MaxSamplePlaces bounds Audience.SamplePlaces.
const MaxSamplePlaces = 4096

// DateCount is the number of points on one date.
type DateCount struct {
	Date   Date `json:"date"`
	Points int  `json:"points"`
}

// ChunkRows is the most rows that a Chunk holds.
const ChunkRows = 1 << 16

// Chunk is a run of an audience's rows, by column.
type Chunk struct {
	Person []int32
	// Time is, in an exposure table, a time of day on date 0, and all zero when the table has no times.
	Time []LocalTime

	// Points only.
	Lat, Lon []float64

	// Exposure tables only. Every row of one billboard and person has the same probability.
	Billboard   []int32
	Probability []float64
}

// ChunkSource gives an audience's chunks by number. It is safe for concurrent use, and chunks are read-only.
type ChunkSource interface {
	Count() int
	Chunk(ctx context.Context, number int) (*Chunk, error)
}

// ChunkSink takes an audience's chunks in order, while its file is being read.
type ChunkSink interface {
	// Add takes ownership of the chunk.
	Add(ctx context.Context, chunk *Chunk) error
	// Reset drops every chunk so far, because a late row changed how a whole column must be read.
	Reset(ctx context.Context) error
}

// MemoryChunks is a ChunkSink and ChunkSource that keeps everything in memory.
type MemoryChunks []*Chunk

// Add implements ChunkSink.
func (m *MemoryChunks) Add(_ context.Context, chunk *Chunk) error {
	*m = append(*m, chunk)
	return nil
}

// Reset implements ChunkSink.
func (m *MemoryChunks) Reset(context.Context) error {
	*m = nil
	return nil
}

// Count implements ChunkSource.
func (m *MemoryChunks) Count() int { return len(*m) }

// Chunk implements ChunkSource.
func (m *MemoryChunks) Chunk(_ context.Context, number int) (*Chunk, error) { return (*m)[number], nil }

// MayHaveHomes reports whether the file gives homes, or follows people from day to day. The audience may be nil.
func (a *Audience) MayHaveHomes() bool {
	return a != nil && (a.Homes != nil || (a.Kind != AudienceTable && a.Unit == UnitPeople))
}

// Weight returns a person's weight as in the file.
func (a *Audience) Weight(person int32) float64 {
	if a.Weights == nil {
		return 1
	}
	return a.Weights[person]
}

// TotalWeight adds up the weights as in the file.
func (a *Audience) TotalWeight() float64 {
	if a.Weights == nil {
		return float64(a.People)
	}
	total := 0.0
	for _, weight := range a.Weights {
		total += weight
	}
	return total
}
