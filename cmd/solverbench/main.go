// Command solverbench measures the default method, and prints a Markdown table.
//
// By default it runs auto, greedy and the MIP solver CBC side by side on problems where every probability is 1.
// With -scenarios it runs auto alone on a file of scenarios, against their reference figures.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"
	"time"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "solverbench:", err)
		os.Exit(1)
	}
}

// bench holds the options of a run.
type bench struct {
	out       io.Writer
	timeLimit time.Duration
	seed      int64
	only      *regexp.Regexp
	timezone  string
	cbc       string
	charged   bool
}

func run(ctx context.Context, args []string, out io.Writer) error {
	b := &bench{out: out, only: regexp.MustCompile("")}
	flags := flag.NewFlagSet("solverbench", flag.ContinueOnError)
	flags.DurationVar(&b.timeLimit, "time", 10*time.Second, "time limit of each method on each problem")
	flags.Int64Var(&b.seed, "seed", 1, "seed of auto")
	flags.TextVar(b.only, "only", b.only, "run only the problems whose name matches this `regexp`")
	flags.StringVar(&b.timezone, "timezone", "America/New_York", "time zone of the scenarios' audiences")
	flags.StringVar(&b.cbc, "cbc", "cbc", "the CBC `program`, or \"\" to leave it out")
	flags.BoolVar(&b.charged, "charged", false, "charge the scenarios' fixed costs to the budget, and compare on those without an audience too")
	data := flags.String("data", os.Getenv("ZONEREACH_BENCH_DATA"),
		"compare on this `file` of scenarios, or this folder's scenarios.json, with every probability set to 1, instead of on generated problems")
	scenarios := flags.String("scenarios", "", "measure auto alone on the scenarios of this `file`")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch {
	case flags.NArg() > 0:
		return fmt.Errorf("%q is not a flag; -h lists them", flags.Arg(0))
	case b.timeLimit <= 0:
		return errors.New("-time must be above 0, such as 10s")
	case *scenarios != "":
		return b.measureQuality(ctx, *scenarios)
	}
	return b.compare(ctx, *data)
}

func (b *bench) solve(ctx context.Context, p *problem.Problem) (optimize.Result, error) {
	result, err := optimize.Solve(ctx, p, problem.Settings{Method: problem.Auto, Seed: b.seed, TimeLimit: b.timeLimit})
	return result, errors.Join(err, ctx.Err())
}

func (b *bench) header(names ...string) {
	b.row(names...)
	fmt.Fprintln(b.out, "|---|"+strings.Repeat("--:|", len(names)-1))
}

func (b *bench) row(cells ...string) { fmt.Fprintln(b.out, "| "+strings.Join(cells, " | ")+" |") }

func influenceCell(figures problem.Evaluation) string {
	if !figures.Met() {
		return fmt.Sprintf("%.6g (short)", figures.Influence)
	}
	return fmt.Sprintf("%.6g", figures.Influence)
}

func gapCell(figures problem.Evaluation, bound float64) string {
	if !figures.Met() || bound == 0 {
		return ""
	}
	return fmt.Sprintf("%.2f%%", 100*max(1-figures.Influence/bound, 0))
}

func secondsCell(elapsed time.Duration) string { return fmt.Sprintf("%.1f s", elapsed.Seconds()) }
