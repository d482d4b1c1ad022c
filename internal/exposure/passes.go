package exposure

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

const (
	// topSpeed, in metres a second, is the fastest that a leg may be. Anything faster is a jump in the data.
	topSpeed = 60
	// visitGap is the pause, in seconds, from which a person's next moment in view starts a new visit, or a new pass.
	visitGap = 30 * 60
	nobody   = -1
)

// viewshedOf returns where a billboard is seen from.
func viewshedOf(board *dataset.Billboard, spec Spec) geo.Viewshed {
	view := geo.Viewshed{Place: board.Place(), DistanceM: spec.RadiusM}
	if spec.Viewshed {
		view.DistanceM, view.Facing = cmp.Or(board.ViewDistance(), spec.RadiusM), board.Facing
		view.HalfAngle = dataset.ViewAngle
	}
	return view
}

// loop has the seconds that a billboard's spot lasts, and those from one of its plays to the next.
type loop struct{ spot, length float64 }

func loopOf(board *dataset.Billboard) loop {
	return loop{board.SpotS, board.LoopS / cmp.Or(board.Plays, 1)}
}

// share returns the chance that the spot shows while someone is in view for so many seconds.
// Single precision halves the room that it takes.
func (l loop) share(dwell float64) float64 {
	if dwell+l.spot >= l.length {
		return 1
	}
	return float64(float32((dwell + l.spot) / l.length))
}

// A pass is a run of one person's moments in view of one billboard, with gaps under visitGap. Its times are in seconds.
type pass struct {
	person       int32
	began        dataset.LocalTime
	ended, dwell float64
}

// passFinder follows each person's track, and finds the passes on its legs and at its lone points.
type passFinder struct {
	*recorder
	search   *geo.ViewSearch
	pathGapS int64
	loops    []loop
	// latest has each billboard's last pass, which is recorded only when the next begins.
	latest []pass

	// here is the last row, and isLone says that no leg ends at it.
	here   row
	at     geo.Position
	isLone bool
	// countedUntil is the end of this track's last leg in a pass that began before the dates were over.
	countedUntil int64
}

func passFinders(boards []*dataset.Billboard, spec Spec) func(*recorder) finder {
	views, loops := make([]geo.Viewshed, len(boards)), make([]loop, len(boards))
	for site := range boards {
		views[site], loops[site] = viewshedOf(boards[site], spec), loopOf(boards[site])
	}
	index := geo.NewViewIndex(views)
	return func(r *recorder) finder {
		return &passFinder{
			recorder: r, search: index.NewSearch(), pathGapS: int64(spec.PathGapS), loops: loops,
			latest: slices.Repeat([]pass{{person: nobody}}, len(boards)), here: row{person: nobody},
		}
	}
}

func (f *passFinder) follow(rows []row) {
	for _, next := range rows {
		nextAt, seconds := geo.PositionOf(next.place()), int64(next.time)-int64(f.here.time)
		isSame := next.person == f.here.person
		isLeg := isSame && seconds > 0 && seconds <= f.pathGapS && f.at.Within(nextAt, topSpeed*float64(seconds))
		if isLeg {
			f.travel(next.time, nextAt)
		} else if f.isLone {
			f.travel(f.here.time, f.at)
		}
		if !isSame {
			f.countedUntil = math.MinInt32
		}
		f.here, f.at, f.isLone = next, nextAt, !isLeg
	}
}

func (f *passFinder) finish() {
	if f.isLone {
		f.travel(f.here.time, f.at)
	}
	for site := range f.latest {
		f.close(int32(site))
		f.latest[site].person = nobody
	}
	f.here.person, f.isLone = nobody, false
}

// travel adds the moments in view on a leg from here. A lone point is a leg that takes no time.
func (f *passFinder) travel(arrival dataset.LocalTime, to geo.Position) {
	if !f.matters(int64(f.here.time), int64(arrival)) {
		return
	}
	person, departure, seconds := f.here.person, float64(f.here.time), float64(arrival-f.here.time)
	for _, inView := range f.search.Along(f.at, to) {
		p, began := &f.latest[inView.Site], departure+inView.From*seconds
		if p.person != person || began-p.ended >= visitGap {
			f.close(inView.Site)
			p.person, p.began, p.dwell = person, dataset.LocalTime(began), 0
		}
		p.ended, p.dwell = departure+inView.To*seconds, p.dwell+(inView.To-inView.From)*seconds
		if int64(p.began) < f.until {
			f.countedUntil = int64(arrival)
		}
	}
}

// matters reports whether a leg could begin a pass within the dates, prolong one,
// or be the earlier start of what would seem to be one.
func (f *passFinder) matters(departure, arrival int64) bool {
	return arrival+visitGap >= f.from && (departure < f.until || departure-f.countedUntil < visitGap)
}

func (f *passFinder) close(site int32) {
	if p := &f.latest[site]; p.person != nobody {
		f.record(site, sighting{p.person, p.began, f.loops[site].share(p.dwell)})
	}
}
