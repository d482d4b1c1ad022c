package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// checkCase is one request on one city. With overlap it checks planning on impressions, and else planning for the population.
type checkCase struct {
	Name       string                     `json:"name"`
	Billboards string                     `json:"billboards"`
	Audience   string                     `json:"audience"`
	Timezone   string                     `json:"timezone"`
	Request    map[string]json.RawMessage `json:"request"`
}

func readCases(path, folder string) (cases []checkCase, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(text, &cases); err != nil {
		return nil, fmt.Errorf("%s is not a list of cases: %w", path, err)
	}
	for i := range cases {
		cases[i].Billboards, cases[i].Audience = filepath.Join(folder, cases[i].Billboards), filepath.Join(folder, cases[i].Audience)
	}
	return cases, nil
}

// atBudgets returns both checks for each budget.
func (c checkCase) atBudgets(request, budgets string) (cases []checkCase, err error) {
	for budget := range strings.SplitSeq(budgets, ",") {
		c.Name = "Budget " + strings.TrimSpace(budget)
		unseen, sheet := c, c
		unseen.Request, sheet.Request = map[string]json.RawMessage{}, map[string]json.RawMessage{"overlap": []byte("{}")}
		for _, each := range []checkCase{unseen, sheet} {
			if err := json.Unmarshal([]byte(request), &each.Request); err != nil || each.Request == nil {
				return nil, errors.New(`-request is not a JSON object, such as {"slot_minutes": 60}`)
			}
			if each.Request["budget"] = []byte(budget); !json.Valid([]byte(budget)) {
				return nil, fmt.Errorf("%q in -budgets is not a number", budget)
			}
		}
		delete(unseen.Request, "overlap")
		cases = append(cases, unseen, sheet)
	}
	return cases, nil
}

func (c checkCase) request() (*plan.Request, error) {
	text, err := json.Marshal(c.Request)
	if err != nil {
		return nil, err
	}
	request, err := plan.ReadRequest(text, plan.ForSolving)
	if err != nil {
		return nil, err
	}
	// A case names what it needs of paths and viewsheds, so the defaults are those of an audience that has neither.
	request.DatasetID, request.PlanFor = "files", cmp.Or(request.PlanFor, plan.ForSample)
	request.Complete(dataset.Summary{Audience: dataset.AudienceTable, Unit: dataset.UnitPeople}, time.Now())
	return request, request.Check(limits.Default())
}

// loader keeps the last case's files, which the next one often shares.
type loader struct {
	files  [3]string
	loaded *dataset.Dataset
}

func (l *loader) load(ctx context.Context, c checkCase) (_ *dataset.Dataset, err error) {
	if files := [3]string{c.Billboards, c.Audience, c.Timezone}; files != l.files {
		l.files = files
		l.loaded, err = ingest.LoadFiles(ctx, c.Billboards, c.Audience, c.Timezone)
	}
	return l.loaded, err
}
