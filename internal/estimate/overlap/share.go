package overlap

import (
	"cmp"
	"context"
	"slices"

	"zonereach/internal/exposure"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// groups holds one grid's groups: sets of people who pass the same faces.
type groups struct {
	weights []float64
	// passes are in order of group.
	passes []passing
	// alone lists the faces that share their cell with no other.
	alone []int32
}

// passing says that a part of a group, mostly all of it, goes by a face.
type passing struct {
	face, group int32
	part        float64
}

// share builds the exposure of some faces. Each grid stands for an equal part of every face's passers,
// who also pass the other faces of its cell.
func share(ctx context.Context, faces []face, gridCount int, distanceM float64) (*exposure.Exposure, error) {
	quietestFirst := make([]int32, len(faces))
	for i := range faces {
		quietestFirst[i] = int32(i)
	}
	slices.SortStableFunc(quietestFirst, func(a, b int32) int { return cmp.Compare(faces[a].passers, faces[b].passers) })
	grids := newGrids(gridCount, distanceM)
	layers := make([]groups, len(grids))
	err := parallel.Each(ctx, len(grids), func(_, g int) error {
		for _, members := range byCell(&grids[g], faces, quietestFirst) {
			layers[g].addCell(faces, members)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return join(faces, layers), nil
}

// byCell lists the faces of each cell, in the order given.
func byCell(g *grid, faces []face, order []int32) [][]int32 {
	var cells [][]int32
	numbers := map[cell]int{}
	for _, f := range order {
		c := g.cellOf(faces[f].place)
		number, known := numbers[c]
		if !known {
			number, numbers[c], cells = len(cells), len(cells), append(cells, nil)
		}
		cells[number] = append(cells[number], f)
	}
	return cells
}

// addCell takes the faces of one cell, quietest first. Whoever passes a face also passes the busier ones.
// Faces of about the same size end in one group, which keeps the groups of a crowded cell few.
func (g *groups) addCell(faces []face, members []int32) {
	const aboutTheSame, mostGroups = 2, 16
	if len(members) == 1 {
		g.alone = append(g.alone, members[0])
		return
	}
	negligible := faces[members[len(members)-1]].passers / (1 << mostGroups)
	for floor := 0.0; len(members) > 0; {
		last, most := 0, aboutTheSame*max(faces[members[0]].passers, negligible)
		for last+1 < len(members) && faces[members[last+1]].passers <= most {
			last++
		}
		ceiling := faces[members[last]].passers
		for _, f := range members {
			g.passes = append(g.passes, passing{f, int32(len(g.weights)), min((faces[f].passers-floor)/(ceiling-floor), 1)})
		}
		g.weights = append(g.weights, ceiling-floor)
		floor, members = ceiling, members[last+1:]
	}
}

// join lists each slot's groups, from every grid. The people whom a face shares with no other are one group.
func join(faces []face, layers []groups) *exposure.Exposure {
	counts, alone := make([]int, len(faces)), make([]int, len(faces))
	for _, layer := range layers {
		for _, p := range layer.passes {
			counts[p.face]++
		}
		for _, f := range layer.alone {
			alone[f]++
		}
	}
	e := &exposure.Exposure{Span: exposure.Span{Flights: 1}}
	// next is where a face's next entry goes, in its first slot.
	next, entries := make([]int, len(faces)), 0
	for i, f := range faces {
		counts[i] += min(alone[i], 1)
		next[i] = entries
		for _, s := range f.slots {
			e.Start, e.Site, e.Windows = append(e.Start, entries), append(e.Site, f.site), append(e.Windows, s.window)
			entries += counts[i]
		}
	}
	e.Start, e.People, e.EntryChance = append(e.Start, entries), make([]problem.Person, entries), make([]float64, entries)
	add := func(f int32, group int, part float64) {
		for i, s := range faces[f].slots {
			entry := next[f] + i*counts[f]
			e.People[entry], e.EntryChance[entry] = problem.Person(group), part*faces[f].chance*s.share
		}
		next[f]++
	}
	for _, layer := range layers {
		for _, p := range layer.passes {
			add(p.face, len(e.Weights)+int(p.group), p.part)
		}
		for _, weight := range layer.weights {
			e.Weights = append(e.Weights, weight/float64(len(layers)))
		}
	}
	for f, grids := range alone {
		if grids > 0 {
			add(int32(f), len(e.Weights), 1)
			e.Weights = append(e.Weights, faces[f].passers*float64(grids)/float64(len(layers)))
		}
	}
	return e
}
