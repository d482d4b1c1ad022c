package exposure

import "zonereach/internal/dataset"

// tableFinder takes each row of an exposure table as one visit, or one pass.
type tableFinder struct {
	*recorder
	// sites has the billboard for each of the table's identifiers, or −1 for one that is unknown.
	sites []int32
}

func tableFinders(boards []*dataset.Billboard, audience *dataset.Audience) func(*recorder) finder {
	positions := make(map[string]int, len(boards))
	for site, board := range boards {
		positions[board.ID] = site
	}
	sites := make([]int32, len(audience.BillboardIDs))
	for i, id := range audience.BillboardIDs {
		sites[i] = -1
		if site, known := positions[id]; known {
			sites[i] = int32(site)
		}
	}
	return func(r *recorder) finder { return tableFinder{r, sites} }
}

func (f tableFinder) follow(rows []row) {
	for _, r := range rows {
		if site := f.sites[r.billboard()]; site >= 0 && r.probability() > 0 {
			f.record(site, sighting{r.person, r.time, r.probability()})
		}
	}
}

func (tableFinder) finish() {}
