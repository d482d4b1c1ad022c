// Package experiment reruns the paper's study: it varies one thing at a time, solves each problem with all six
// methods, and writes the means as CSV tables and SVG plots.
package experiment

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"zonereach/internal/dataset"
)

// Config says what to run.
type Config struct {
	// Studies names the studies to run. Empty means all.
	Studies []string
	// Runs is how many seeded problems each figure is the mean of.
	Runs int
	// Slots is how many slots each run draws from those that reach somebody.
	Slots int
	// Bands is the number of zones that a city without any is cut into.
	Bands int
	// Budgets are the values of the budget study. The middle one serves the other studies.
	Budgets []dataset.Cents
	// PaperPrices replaces the prices by the paper's rule, which first multiplies influence by InfluenceScale.
	// A scale of 0 stands for the power of ten that puts the mean price between 100 and 1,000.
	PaperPrices    bool
	InfluenceScale float64
	// TimeLimit bounds each run of one of the paper's methods, and AutoTimeLimit each run of auto.
	TimeLimit, AutoTimeLimit time.Duration
	// Folder receives a table and a plot for each study.
	Folder string
}

// Default is the paper's setting for New York.
func Default() Config {
	return Config{
		Runs: 5, Slots: 1500, Bands: 5,
		Budgets:   []dataset.Cents{5_000_00, 10_000_00, 15_000_00, 20_000_00, 25_000_00},
		TimeLimit: 10 * time.Second, AutoTimeLimit: time.Second,
		Folder: "experiments",
	}
}

// Quick is every study within a minute: one run, of fewer slots, with short time limits.
func Quick() Config {
	config := Default()
	config.Runs, config.Slots = 1, 500
	config.TimeLimit, config.AutoTimeLimit = 400*time.Millisecond, 100*time.Millisecond
	return config
}

func (c Config) check() error {
	for _, name := range c.Studies {
		if !slices.Contains(StudyNames(), name) {
			return fmt.Errorf("there is no study %q: choose from %s", name, strings.Join(StudyNames(), ", "))
		}
	}
	switch {
	case c.Runs < 1 || c.Slots < 1 || c.Bands < 1:
		return errors.New("the numbers of runs, slots and bands must each be 1 or more")
	case len(c.Budgets) == 0 || slices.Min(c.Budgets) <= 0:
		return errors.New("give at least one budget, each above 0")
	case c.TimeLimit <= 0 || c.AutoTimeLimit <= 0:
		return errors.New("time limits must be above 0, such as 10s")
	case !(c.InfluenceScale >= 0) || math.IsInf(c.InfluenceScale, 1):
		return errors.New("the influence scale must be a number above 0, such as 1000")
	case c.InfluenceScale > 0 && !c.PaperPrices:
		return errors.New("an influence scale only acts on the paper's prices: ask for those too, or leave it out")
	}
	return nil
}
