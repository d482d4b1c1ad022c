package exposure

import (
	"context"
	"slices"

	"zonereach/internal/dataset"
)

// TypicalGap returns the median of the seconds between one person's successive points, or 0 when the audience has no tracks.
// It keeps the points of only a sample of the people, but may read every chunk: remember the answer.
func TypicalGap(ctx context.Context, audience *dataset.Audience) (int, error) {
	const wantedPoints, mostPoints = 200_000, 4_000_000
	if audience == nil || audience.Kind != dataset.AudiencePoints {
		return 0, nil
	}
	every := int32(audience.Rows/wantedPoints + 1)
	// Each has its person above its time.
	var points []uint64
	for number := 0; number < audience.Chunks.Count() && len(points) < mostPoints; number++ {
		chunk, err := audience.Chunks.Chunk(ctx, number)
		if err != nil {
			return 0, err
		}
		for row, person := range chunk.Person {
			if person%every == 0 {
				points = append(points, uint64(person)<<32|uint64(chunk.Time[row]))
			}
		}
	}
	slices.Sort(points)
	var gaps []int
	for i := 1; i < len(points); i++ {
		if points[i]>>32 == points[i-1]>>32 && points[i] != points[i-1] {
			gaps = append(gaps, int(points[i]-points[i-1]))
		}
	}
	if len(gaps) == 0 {
		return 0, nil
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/2], nil
}
