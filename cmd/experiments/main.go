// Command experiments reruns the paper's study on the generated city or on your own files.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/experiment"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:])
	stop()
	if errors.Is(err, context.Canceled) {
		err = errors.New("stopped; the studies that had ended are written")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "experiments:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string) error {
	given := parse(args, experiment.Default())
	if given.quick {
		given = parse(args, experiment.Quick()) // other flags still win over what -quick sets
	}
	if len(given.rest) > 0 {
		return fmt.Errorf("%q is not a flag: see -help", given.rest[0])
	}
	city, err := experiment.Load(ctx, given.files)
	if err != nil {
		return err
	}
	return experiment.Run(ctx, city, given.config, os.Stdout)
}

type options struct {
	files  experiment.Files
	config experiment.Config
	quick  bool
	rest   []string
}

func parse(args []string, c experiment.Config) (o options) {
	flags := flag.NewFlagSet("experiments", flag.ExitOnError)
	flags.StringVar(&o.files.Billboards, "billboards", "", "billboard `file` (default: a generated city)")
	flags.StringVar(&o.files.Audience, "audience", "", "audience `file`")
	flags.StringVar(&o.files.Zones, "zones", "", "zone `file` (default: bands from south to north)")
	flags.StringVar(&o.files.Timezone, "timezone", "UTC", "the city's time `zone`, such as America/New_York")
	flags.BoolVar(&o.quick, "quick", false, "one run of 500 slots with short time limits, within a minute")
	flags.StringVar(&c.Folder, "out", c.Folder, "`folder` for the tables and plots")
	flags.IntVar(&c.Runs, "runs", c.Runs, "runs to average")
	flags.IntVar(&c.Slots, "slots", c.Slots, "slots drawn for each run")
	flags.IntVar(&c.Bands, "bands", c.Bands, "zones to cut the city into, without -zones")
	flags.BoolVar(&c.PaperPrices, "paper-prices", false, "price each slot by its influence, as the paper does")
	flags.Float64Var(&c.InfluenceScale, "influence-scale", 0,
		"`factor` on influence in the paper's prices (default: the power of ten that makes the mean price 100 to 1,000)")
	flags.DurationVar(&c.TimeLimit, "time-limit", c.TimeLimit, "limit on each run of one of the paper's methods")
	flags.DurationVar(&c.AutoTimeLimit, "auto-time-limit", c.AutoTimeLimit, "limit on each run of auto")
	flags.Func("studies", "`list` of studies to run (default "+strings.Join(experiment.StudyNames(), ",")+")", func(list string) error {
		c.Studies = strings.Split(list, ",")
		return nil
	})
	flags.Func("budgets", "`list` of budgets; the middle one serves the other studies (default 5000,10000,15000,20000,25000)",
		func(list string) (err error) {
			c.Budgets, err = parseBudgets(list)
			return err
		})
	_ = flags.Parse(args) // it exits on an error
	o.config, o.rest = c, flags.Args()
	return o
}

func parseBudgets(list string) (budgets []dataset.Cents, err error) {
	for text := range strings.SplitSeq(list, ",") {
		budget, err := dataset.ParseCents(text)
		if err != nil {
			return nil, err
		}
		budgets = append(budgets, budget)
	}
	return budgets, nil
}
