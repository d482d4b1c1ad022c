package experiment

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

// results holds a study's runs: a row for each value, and in it a tally for each method.
type results struct {
	study   study
	dataset *dataset.Dataset
	rows    [][]tally
}

// tally holds one method's runs at one value.
type tally struct {
	value     float64
	method    problem.Method
	timeLimit time.Duration
	runs      []run
}

type run struct {
	optimize.Result
	// reaching counts the problem's slots that reach somebody.
	reaching int
}

func (t *tally) add(result optimize.Result, reaching int) {
	t.runs = append(t.runs, run{result, reaching})
}

func (t *tally) each(figure func(run) float64) []float64 {
	figures := make([]float64, len(t.runs))
	for i, r := range t.runs {
		figures[i] = figure(r)
	}
	return figures
}

func (t *tally) mean(figure func(run) float64) (sum float64) {
	for _, r := range t.runs {
		sum += figure(r)
	}
	return sum / float64(len(t.runs))
}

func (t *tally) count(holds func(run) bool) (n int) {
	for _, r := range t.runs {
		if holds(r) {
			n++
		}
	}
	return n
}

func (r run) influence() float64 { return r.Influence }
func (r run) seconds() float64   { return r.Elapsed.Seconds() }
func (r run) fellShort() bool    { return !r.Met() }
func (r run) timedOut() bool     { return r.StopReason == problem.StopTimeLimit }

// stopReasons reads like "theta 4; time_limit 1".
func (t *tally) stopReasons() string {
	counts := map[problem.StopReason]int{}
	for _, r := range t.runs {
		counts[r.StopReason]++
	}
	var parts []string
	for _, reason := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprint(reason, " ", counts[reason]))
	}
	return strings.Join(parts, "; ")
}

// caveats counts the runs whose figures are not those of a finished, feasible plan.
func (r *results) caveats() string {
	var all, short, timedOut int
	for _, t := range slices.Concat(r.rows...) {
		all, short, timedOut = all+len(t.runs), short+t.count(run.fellShort), timedOut+t.count(run.timedOut)
	}
	return fmt.Sprintf("Of %d runs, %d missed a minimum and %d reached their time limit.", all, short, timedOut)
}

var columns = []struct {
	name string
	cell func(*tally) string
}{
	{"value", func(t *tally) string { return number(t.value) }},
	{"method", func(t *tally) string { return string(t.method) }},
	{"runs", func(t *tally) string { return strconv.Itoa(len(t.runs)) }},
	{"runs_met", func(t *tally) string { return strconv.Itoa(t.count(run.Met)) }},
	{"influence", meanOf(run.influence, 3)},
	{"influence_min", func(t *tally) string { return fixed(slices.Min(t.each(run.influence)), 3) }},
	{"influence_max", func(t *tally) string { return fixed(slices.Max(t.each(run.influence)), 3) }},
	{"upper_bound", meanOf(func(r run) float64 { return r.UpperBound }, 3)},
	{"cost", meanOf(func(r run) float64 { return dataset.Cents(r.Cost).Float() }, 2)},
	{"slots_bought", meanOf(func(r run) float64 { return float64(len(r.Slots)) }, 1)},
	{"slots_reaching", meanOf(func(r run) float64 { return float64(r.reaching) }, 0)},
	{"seconds", meanOf(run.seconds, 6)},
	{"time_limit_s", func(t *tally) string { return number(t.timeLimit.Seconds()) }},
	{"stop_reasons", (*tally).stopReasons},
	{"nodes", meanOf(func(r run) float64 { return float64(r.Nodes) }, 0)},
	{"gains", meanOf(func(r run) float64 { return float64(r.Gains) }, 0)},
}

func meanOf(figure func(run) float64, decimals int) func(*tally) string {
	return func(t *tally) string { return fixed(t.mean(figure), decimals) }
}

// fixed leaves the cell blank for +Inf, which is a bound that some run did not prove.
func fixed(value float64, decimals int) string {
	if math.IsInf(value, 1) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

func number(value float64) string { return fixed(value, -1) }

func writeTable(path string, r *results) error {
	header := []string{"study"}
	for _, column := range columns {
		header = append(header, column.name)
	}
	records := [][]string{header}
	for _, t := range slices.Concat(r.rows...) {
		record := []string{r.study.name}
		for _, column := range columns {
			record = append(record, column.cell(&t))
		}
		records = append(records, record)
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(records); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o644)
}
