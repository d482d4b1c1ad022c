// Command reachcheck holds the reach that plans state against the reach that they have, and prints Markdown tables.
//
// It plans on half of an audience's people and measures on the other half. It also plans on the billboards'
// impressions alone, counted from the audience, and measures on the movements.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "reachcheck:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	var one checkCase
	var c checker
	flags := flag.NewFlagSet("reachcheck", flag.ContinueOnError)
	flags.StringVar(&one.Billboards, "billboards", "", "the billboard `file`")
	flags.StringVar(&one.Audience, "audience", "", "the audience `file`")
	flags.StringVar(&one.Timezone, "timezone", "UTC", "the time `zone` of the city, such as America/New_York")
	budgets := flags.String("budgets", "", "the budgets to check, such as 5000,25000")
	request := flags.String("request", "{}", "other fields of a plan request, as `JSON`. Counting is by passes unless it says otherwise")
	casesPath := flags.String("cases", "", "check the cases of this JSON `file` instead")
	data := flags.String("data", os.Getenv("ZONEREACH_BENCH_DATA"), "the `folder` that holds the files of -cases")
	plotPath := flags.String("plot", "reachcheck.svg", "write the plot to this SVG `file`, or \"\" for none")
	flags.IntVar(&c.splits, "splits", 5, "how often the people are cut in two. Each half is planned on once")
	flags.Int64Var(&c.work, "work", 50_000_000, "the default method's work on each plan, which keeps runs repeatable. 0 plans with greedy")
	if err := flags.Parse(args); err != nil {
		return err
	}
	var cases []checkCase
	var err error
	switch {
	case flags.NArg() > 0:
		err = fmt.Errorf("%q is not a flag; -h lists them", flags.Arg(0))
	case c.splits < 1 || c.work < 0:
		err = errors.New("-splits must be 1 or more, and -work 0 or more")
	case *casesPath != "":
		cases, err = readCases(*casesPath, *data)
	case one.Billboards == "" || one.Audience == "" || *budgets == "":
		err = errors.New("give -billboards, -audience and -budgets, or a file of -cases; -h lists the flags")
	default:
		cases, err = one.atBudgets(*request, *budgets)
	}
	if err != nil {
		return err
	}
	found, err := c.checkAll(ctx, cases)
	if err != nil {
		return err
	}
	found.print(out)
	if *plotPath == "" {
		return nil
	}
	return found.writePlot(*plotPath)
}
