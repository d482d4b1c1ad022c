package experiment

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

// Run carries out the studies, telling out how long they will take and how far they have come.
// Each study's files are written as soon as it ends.
func Run(ctx context.Context, city City, config Config, out io.Writer) error {
	if err := config.check(); err != nil {
		return err
	}
	l, err := newLab(ctx, city, config)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(config.Folder, 0o755); err != nil {
		return err
	}
	l.describe(out)
	chosen := l.chooseStudies(out)
	progress, err := l.forecast(ctx, chosen, out)
	if err != nil {
		return err
	}
	for _, s := range chosen {
		results, err := l.runStudy(ctx, s, progress)
		if err != nil {
			return fmt.Errorf("study %s: %w", s.name, err)
		}
		path := filepath.Join(config.Folder, s.name)
		if err := writeTable(path+".csv", results); err != nil {
			return err
		}
		if err := writePlot(path+".svg", results); err != nil {
			return err
		}
		fmt.Fprintf(out, "Wrote %s.csv and %[1]s.svg. %s\n", path, results.caveats())
	}
	return nil
}

func (l *lab) chooseStudies(out io.Writer) (chosen []study) {
	for _, s := range studies {
		switch {
		case len(l.Studies) > 0 && !slices.Contains(l.Studies, s.name):
		case s.needs != nil && s.needs(l.city.Dataset) != "":
			fmt.Fprintf(out, "Skipping the %s study: %s.\n", s.name, s.needs(l.city.Dataset))
		default:
			chosen = append(chosen, s)
		}
	}
	return chosen
}

func (l *lab) runStudy(ctx context.Context, s study, progress *progress) (*results, error) {
	r := &results{study: s, dataset: l.city.Dataset}
	for _, step := range s.steps(l) {
		row := make([]tally, len(problem.Methods))
		for i, method := range problem.Methods {
			row[i] = tally{value: step.value, method: method, timeLimit: l.timeLimit(method)}
		}
		for run := 1; run <= l.Runs; run++ {
			if err := l.solveAll(ctx, step.setup, run, row); err != nil {
				return nil, err
			}
		}
		r.rows = append(r.rows, row)
		progress.stepDone(s, step)
	}
	return r, nil
}

// solveAll solves one run with each tally's method, one at a time so that they do not slow each other.
func (l *lab) solveAll(ctx context.Context, s setup, run int, row []tally) error {
	p, err := l.problem(ctx, s, run)
	if err != nil {
		return err
	}
	for i := range row {
		runtime.GC() // or one method would pay for another's garbage
		result, err := optimize.Solve(ctx, p, problem.Settings{
			Method: row[i].method, Theta: s.theta, Epsilon: s.epsilon, Seed: int64(run),
			TimeLimit: row[i].timeLimit, SkipBudgetSearch: true,
		})
		if err != nil {
			return err
		}
		row[i].add(result, p.Slots())
	}
	return ctx.Err()
}

func (l *lab) timeLimit(method problem.Method) time.Duration {
	if method == problem.Auto {
		return l.AutoTimeLimit
	}
	return l.TimeLimit
}
