package main

import (
	"context"
	"fmt"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

// measureQuality holds auto's results against each scenario's reference figures.
func (b *bench) measureQuality(ctx context.Context, path string) error {
	scenarios, err := readScenarios(path)
	if err != nil {
		return err
	}
	b.header("Scenario", "Influence", "Of best known", "Proven gap", "Bound against LP", "Time", "Stop")
	for _, s := range scenarios {
		if !b.only.MatchString(s.Name) {
			continue
		}
		p, err := b.problem(ctx, s)
		if err != nil {
			return err
		}
		result, err := b.solve(ctx, p)
		if err != nil {
			return err
		}
		var share, overLP string
		if s.BestKnown > 0 {
			share = fmt.Sprintf("%.2f%%", 100*result.Influence/s.BestKnown)
		}
		if s.LPBound > 0 && result.Met() {
			overLP = fmt.Sprintf("%+.2f%%", 100*(result.UpperBound/s.LPBound-1))
		}
		b.row(s.Name, outcomeCell(s, p, result), share, gapCell(result.Evaluation, result.UpperBound), overLP,
			secondsCell(result.Elapsed), string(result.StopReason))
	}
	return nil
}

func outcomeCell(s scenario, p *problem.Problem, result optimize.Result) string {
	cell := influenceCell(result.Evaluation)
	if result.Impossible {
		cell = "impossible"
	}
	if result.Cheapest == nil {
		return cell
	}
	least, _, _ := p.BudgetRange(result.Cheapest)
	needed := float64(least) / 100
	cell += fmt.Sprintf("; needs %.0f", needed)
	if s.CheapestAtLeast > 0 {
		cell += fmt.Sprintf(", %.2f%% over its lower limit", 100*(needed/s.CheapestAtLeast-1))
	}
	return cell
}
