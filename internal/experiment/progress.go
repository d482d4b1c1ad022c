package experiment

import (
	"context"
	"fmt"
	"io"
	"time"

	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
)

func (l *lab) describe(out io.Writer) {
	d := l.city.Dataset
	for _, warning := range d.Warnings {
		fmt.Fprintf(out, "Warning (%s): %s\n", warning.File, warning.Message)
	}
	prices := "the dataset's prices"
	if l.PaperPrices {
		prices = "the paper's prices, with influence scaled by " + number(l.InfluenceScale)
	}
	fmt.Fprintf(out, "%s: %s, time zone %s, %s.\n",
		d.Name, format.Count(len(d.Inventory.Billboards), "billboard", "billboards"), d.Timezone, prices)
	fmt.Fprintf(out, "Unless varied: %s of the %s slots that reach somebody, %s with a minimum, a budget of %s.\n",
		format.Integer(l.base.slots), format.Integer(l.market.Slots()), format.Count(l.base.demanding, "zone", "zones"),
		l.base.budget.Format(d.Inventory.Currency))
	fmt.Fprintf(out, "Each figure is the mean of %s. Time limits: %s for auto, %s for the others.\n",
		format.Count(l.Runs, "run", "runs"), l.AutoTimeLimit, l.TimeLimit)
}

// progress forecasts the time that steps take from a trial of the base setup.
type progress struct {
	lab *lab
	out io.Writer
	// searches is the trial's time in bfbs and bbs, which grows fastest with the problem, and rest is the remainder.
	searches, rest time.Duration

	started        time.Time
	steps, done    int
	expected, past time.Duration
}

// forecast tries one run, and says how long the studies will take.
func (l *lab) forecast(ctx context.Context, chosen []study, out io.Writer) (*progress, error) {
	trial := make([]tally, len(problem.Methods))
	for i, method := range problem.Methods {
		trial[i] = tally{method: method, timeLimit: l.timeLimit(method)}
	}
	started := time.Now()
	if err := l.solveAll(ctx, l.base, 1, trial); err != nil {
		return nil, err
	}
	p := &progress{lab: l, out: out, started: time.Now()}
	for _, t := range trial {
		if t.method == problem.BFBS || t.method == problem.BBS {
			p.searches += t.runs[0].Elapsed
		}
	}
	p.rest = time.Since(started) - p.searches
	for _, s := range chosen {
		for _, step := range s.steps(l) {
			p.steps++
			p.expected += p.expect(step.setup)
		}
	}
	fmt.Fprintf(out, "This will take about %s.\n", roughly(p.expected))
	return p, nil
}

// expect takes a search's time to grow with the square of the slots: it completes a plan from all of them for each one.
func (p *progress) expect(s setup) time.Duration {
	l := p.lab
	share := float64(s.slots) / float64(l.base.slots)
	run := p.rest + time.Duration(share*share*float64(p.searches))
	if s.slotMinutes != 0 {
		run = max(p.rest, l.AutoTimeLimit) + 2*l.TimeLimit
	}
	return time.Duration(l.Runs) * run
}

func (p *progress) stepDone(s study, step step) {
	p.done++
	p.past += p.expect(step.setup)
	fmt.Fprintf(p.out, "[%d/%d] %s %s: %s so far, about %s left\n",
		p.done, p.steps, s.name, number(step.value), roughly(time.Since(p.started)), roughly(p.expected-p.past))
}

func roughly(d time.Duration) time.Duration {
	if d > 2*time.Minute {
		return d.Round(10 * time.Second)
	}
	return d.Round(time.Second)
}
