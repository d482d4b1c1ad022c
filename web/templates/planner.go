package templates

import (
	"encoding/json"
	"fmt"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// PlannerData is what the planner's script starts from.
type PlannerData struct {
	Datasets []PlannedDataset `json:"datasets"`
	// Defaults fill in what Request leaves out.
	Defaults plan.Request `json:"defaults"`
	// CampaignID is "" when the first change must start a campaign. Revision is its draft's, or 0 with none.
	CampaignID string           `json:"campaign_id"`
	Campaign   campaign.Summary `json:"-"`
	Revision   int              `json:"revision"`
	// ReplacesWork is set where a change to the version on show would replace a draft that was never solved.
	ReplacesWork bool            `json:"replaces_work"`
	DatasetID    string          `json:"dataset_id"`
	PlanID       string          `json:"plan_id"`
	Request      json.RawMessage `json:"request"`
	// PlanUnit is what the plan counted, and so the unit of any minimum that does not note its own.
	PlanUnit dataset.Unit `json:"plan_unit"`
}

// PlannedDataset is a dataset with what it can be planned on.
type PlannedDataset struct {
	dataset.Summary
	Choices plan.Choices `json:"choices"`
}

// plannerScriptData adds the server's words and constants, so that the script keeps no copy of them.
type plannerScriptData struct {
	PlannerData
	Periods   map[dataset.Period]periodWords `json:"periods"`
	Units     map[dataset.Unit]unitWords     `json:"units"`
	ViewAngle int                            `json:"view_angle"`
	Paper     plan.Request                   `json:"paper"`
}

type periodWords struct {
	Words string `json:"words"`
	Days  int    `json:"days"`
}

type unitWords struct {
	One   string `json:"one"`
	Many  string `json:"many"`
	Added string `json:"added"`
}

func (data PlannerData) forScript() plannerScriptData {
	all := plannerScriptData{data, map[dataset.Period]periodWords{}, map[dataset.Unit]unitWords{}, dataset.ViewAngle, plan.NewRequest()}
	for _, period := range dataset.Periods {
		all.Periods[period] = periodWords{report.Period(period), period.Days()}
	}
	for _, unit := range []dataset.Unit{
		dataset.UnitPeople, dataset.UnitTrips, dataset.UnitInfluence, dataset.UnitImpressions, dataset.UnitArea, dataset.UnitBillboards,
	} {
		all.Units[unit] = unitWords{report.Amount(1, unit), report.UnitName(unit), report.AddedLabel(unit)}
	}
	return all
}

// datasetLabels numbers the datasets that share a name, which are listed newest first.
func datasetLabels(datasets []PlannedDataset) []string {
	total, seen := map[string]int{}, map[string]int{}
	for _, summary := range datasets {
		total[summary.Name]++
	}
	labels := make([]string, len(datasets))
	for i, summary := range datasets {
		labels[i] = summary.Name
		if count := total[summary.Name]; count > 1 {
			labels[i] += fmt.Sprintf(" (upload %d, %s)", count-seen[summary.Name], summary.CreatedAt.UTC().Format("2 Jan"))
		}
		seen[summary.Name]++
	}
	return labels
}
