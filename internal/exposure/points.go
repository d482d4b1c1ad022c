package exposure

import (
	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

// pointFinder counts as the paper does: a person is reached when one of their points lies within the radius.
type pointFinder struct {
	*recorder
	index    *geo.Index
	searches [rowsAtOnce]geo.Search
	sites    []int32
}

func pointFinders(boards []*dataset.Billboard, spec Spec) func(*recorder) finder {
	places := make([]orb.Point, len(boards))
	for site := range boards {
		places[site] = boards[site].Place()
	}
	index := geo.NewIndex(places, spec.RadiusM)
	return func(r *recorder) finder { return &pointFinder{recorder: r, index: index} }
}

func (f *pointFinder) follow(rows []row) {
	for i := range rows {
		f.searches[i].Place = rows[i].place()
	}
	f.index.Prepare(f.searches[:len(rows)])
	for i, r := range rows {
		f.sites = f.index.Finish(f.sites[:0], &f.searches[i])
		for _, site := range f.sites {
			f.record(site, sighting{r.person, r.time, 1})
		}
	}
}

func (*pointFinder) finish() {}
