package exposure

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"

	"zonereach/internal/dataset"
)

// Keys name each step's result by all that decides it, and by nothing else, such as a price or a radius that no
// billboard uses.
type Keys struct {
	// AllSightings names those of every date and everyone, which serve as well as Sightings.
	Sightings, AllSightings string
	Exposure                string
}

// KeysOf needs a dataset with an audience.
func KeysOf(d *dataset.Dataset, spec Spec) Keys {
	views, offers := sha256.New(), sha256.New()
	var fields []byte
	for site := range d.Inventory.Billboards {
		board := &d.Inventory.Billboards[site]
		fields = appendView(fields[:0], board, d.Audience, spec)
		views.Write(fields)
		fields = appendNumbers(fields[:0], probabilityOf(d, spec, site))
		offers.Write(appendSlots(fields, board, d.Inventory.Listed))
	}
	seen := Digest(d.ID, d.AudienceID, spec.ByPasses, spec.PathGapS, views.Sum(nil))
	keys := Keys{
		Sightings:    Digest(seen, spec.From, spec.To, spec.Segment),
		AllSightings: Digest(seen, earliest, latest, Segment("")),
	}
	spec.RadiusM, spec.Viewshed = 0, false
	keys.Exposure = Digest(seen, spec, d.Population, d.AudienceTotal, d.Inventory.Listed, offers.Sum(nil))
	return keys
}

// Digest returns a short name for some values, by how they print.
func Digest(values ...any) string {
	sum := sha256.Sum256(fmt.Appendln(nil, values...))
	return fmt.Sprintf("%x", sum[:16])
}

// appendView appends what decides a billboard's sightings.
func appendView(fields []byte, board *dataset.Billboard, audience *dataset.Audience, spec Spec) []byte {
	if audience.Kind == dataset.AudienceTable {
		return append(appendNumbers(fields, float64(len(board.ID))), board.ID...)
	}
	view, facing, plays := viewshedOf(board, spec), math.Inf(1), loop{}
	if view.Facing != nil {
		facing = *view.Facing
	}
	if spec.ByPasses {
		plays = loopOf(board)
	}
	return appendNumbers(fields, board.Lon, board.Lat, view.DistanceM, facing, plays.spot, plays.length)
}

// appendSlots appends what Schedule reads of a billboard.
func appendSlots(fields []byte, board *dataset.Billboard, listed bool) []byte {
	for i := 0; listed && i < len(board.Offers); i++ {
		fields = appendNumbers(fields, float64(board.Offers[i].Start), float64(board.Offers[i].End))
	}
	if board.IsStatic() {
		return appendNumbers(fields, math.Inf(1))
	}
	return appendNumbers(fields, math.Inf(-1))
}

func appendNumbers(fields []byte, numbers ...float64) []byte {
	for _, number := range numbers {
		fields = binary.LittleEndian.AppendUint64(fields, math.Float64bits(number))
	}
	return fields
}
