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
	// Comparing bits needs no branch. With no loop, those of 0 ÷ 0 or of infinity are above those of 1.
	return float64(math.Float32frombits(min(math.Float32bits(float32((dwell+l.spot)/l.length)), math.Float32bits(1))))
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
	// latest has each billboard's last pass, which is closed only when the next begins.
	latest []pass
	closed []closedPass

	// here is the last row, and isLone says that no leg ends at it.
	here   row
	at     geo.Position
	isLone bool
	// legs wait to be travelled together, and ways has where they go.
	legs []leg
	ways []geo.Way
	// counted is the last leg in a pass that began before the dates were over.
	counted leg
}

// A leg is one person's way from a point to the next. A lone point is a leg that takes no time.
type leg struct {
	person             int32
	departure, arrival dataset.LocalTime
}

type closedPass struct {
	pass
	site int32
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
			counted: leg{person: nobody},
		}
	}
}

func (f *passFinder) follow(rows []row) {
	for _, next := range rows {
		nextAt, seconds := geo.PositionOf(next.place()), int64(next.time)-int64(f.here.time)
		isSame := next.person == f.here.person
		isLeg := isSame && seconds > 0 && seconds <= f.pathGapS && f.at.Within(nextAt, topSpeed*float64(seconds))
		if isLeg {
			f.addLeg(next.time, nextAt)
		} else if f.isLone {
			f.addLeg(f.here.time, f.at)
		}
		f.here, f.at, f.isLone = next, nextAt, !isLeg
	}
	f.travel()
}

func (f *passFinder) finish() {
	if f.isLone {
		f.addLeg(f.here.time, f.at)
	}
	f.travel()
	for site := range f.latest {
		f.closed = append(f.closed, closedPass{f.latest[site], int32(site)})
		f.latest[site].person = nobody
	}
	f.recordClosed()
	f.here.person, f.isLone = nobody, false
}

// addLeg keeps a leg from here if it could begin a pass within the dates, prolong one,
// or be the earlier start of what would seem to be one.
func (f *passFinder) addLeg(arrival dataset.LocalTime, to geo.Position) {
	l := leg{f.here.person, f.here.time, arrival}
	if int64(arrival)+visitGap < f.from {
		return
	}
	if int64(l.departure) >= f.until {
		f.travel()
		if l.person != f.counted.person || l.departure-f.counted.arrival >= visitGap {
			return
		}
	}
	f.legs, f.ways = append(f.legs, l), append(f.ways, geo.Way{From: f.at, To: to})
}

// travel adds the moments in view on the waiting legs.
func (f *passFinder) travel() {
	for i, stretches := range f.search.Along(f.ways) {
		if earliest := f.see(f.legs[i], stretches); int64(earliest) < f.until {
			f.counted = f.legs[i]
		}
	}
	f.legs, f.ways = f.legs[:0], f.ways[:0]
	f.recordClosed()
}

// see adds a leg's stretches to their passes, and returns when the earliest of those began.
func (f *passFinder) see(l leg, stretches []geo.Stretch) (earliest dataset.LocalTime) {
	departure, seconds := float64(l.departure), float64(l.arrival-l.departure)
	latest, count := f.latest, len(f.closed)
	closed := slices.Grow(f.closed, len(stretches))[:count+len(stretches)]
	earliest = math.MaxUint32
	for _, inView := range stretches {
		p := &latest[inView.Site]
		began, ended := departure+inView.From*seconds, departure+inView.To*seconds
		dwell := (inView.To - inView.From) * seconds
		if p.person != l.person || began-p.ended >= visitGap {
			closed[count], count = closedPass{*p, inView.Site}, count+1
			*p = pass{l.person, dataset.LocalTime(began), ended, dwell}
		} else if ended > p.ended { // The same stretch can come twice.
			p.ended, p.dwell = ended, p.dwell+dwell
		}
		earliest = min(earliest, p.began)
	}
	f.closed = closed[:count]
	return earliest
}

func (f *passFinder) recordClosed() {
	for i := range f.closed {
		if p := &f.closed[i]; p.person != nobody {
			f.record(p.site, sighting{p.person, p.began, f.loops[p.site].share(p.dwell)})
		}
	}
	f.closed = f.closed[:0]
}
