package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"zonereach/internal/ingest"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// scenario is an entry of a scenarios file. Its paths start from the file's folder.
type scenario struct {
	Name       string             `json:"name"`
	Billboards string             `json:"billboards"`
	Audience   string             `json:"audience"`
	Zones      string             `json:"zones"`
	Minimums   map[string]float64 `json:"minimums"`
	Request    json.RawMessage    `json:"request"`
	// The reference figures are 0 where none is known.
	BestKnown       float64 `json:"best_known"`
	LPBound         float64 `json:"lp_bound"`
	CheapestAtLeast float64 `json:"cheapest_at_least"`

	folder string
}

func readScenarios(path string) ([]scenario, error) {
	var scenarios []scenario
	if err := readJSON(path, &scenarios); err != nil {
		return nil, err
	}
	for i := range scenarios {
		scenarios[i].folder = filepath.Dir(path)
	}
	return scenarios, nil
}

// problem imports the scenario's files and builds its request, as the server would.
func (b *bench) problem(ctx context.Context, s scenario) (*problem.Problem, error) {
	request := plan.NewRequest()
	if b.charged {
		request.FixedCosts = plan.FixedCostsCharged
	}
	if err := json.Unmarshal(s.Request, &request); err != nil {
		return nil, fmt.Errorf("the request of %s: %w", s.Name, err)
	}
	var zones plan.Zones
	if s.Zones != "" {
		if err := readJSON(s.path(s.Zones), &zones); err != nil {
			return nil, err
		}
	}
	for _, zone := range zones {
		if minimum, listed := s.Minimums[zone.Name]; listed {
			zone.ZoneProperties = plan.ZoneProperties{Name: zone.Name, MinInfluence: &minimum}
			request.Zones = append(request.Zones, zone)
		}
	}
	if len(request.Zones) < len(s.Minimums) {
		return nil, fmt.Errorf("%s has a minimum for a zone that its zones file lacks", s.Name)
	}
	data, err := ingest.LoadFiles(ctx, s.path(s.Billboards), s.path(s.Audience), b.timezone)
	if err != nil {
		return nil, fmt.Errorf("the files of %s: %w", s.Name, err)
	}
	built, err := build.FromScratch(ctx, data, &request, limits.Default())
	if err != nil {
		return nil, fmt.Errorf("the request of %s: %w", s.Name, err)
	}
	return built.Problem, nil
}

func (s scenario) path(name string) string {
	if name == "" {
		return ""
	}
	return filepath.Join(s.folder, name)
}

func readJSON(path string, into any) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(text, into); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
