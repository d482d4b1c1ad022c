package plan

import (
	"encoding/json"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/strict"
)

// Purpose says how much of a request must be there.
type Purpose int

// The purposes.
const (
	ForSolving Purpose = iota
	ForLooking         // a preview, which needs no budget
)

// ReadRequest reads a request from JSON. Complete then fills in what its dataset decides, and Check tests the values.
func ReadRequest(text []byte, purpose Purpose) (*Request, error) {
	request := openRequest()
	given, err := strict.Decode(text, &request)
	if err != nil {
		return nil, err
	}
	if purpose == ForSolving && given["budget"] == nil && request.Goal() == problem.MostInfluence {
		return nil, fault.New(fault.Unusable, "missing_field", "The plan has no budget. Give budget as a number, such as 25000, or give a target or a buy.")
	}
	// A budget is never exceeded, so a part of a cent is dropped. The slack forgives a float such as 99.99999999999.
	if exact, err := strconv.ParseFloat(string(given["budget"]), 64); err == nil && request.Budget.Float() > exact+1e-8 {
		request.Budget--
	}
	if err := checkWholeHours(given["hours"]); err != nil {
		return nil, err
	}
	request.Name, request.pathGapLeftOut = strings.TrimSpace(request.Name), given["path_gap_s"] == nil
	for i, window := range request.Hours {
		request.Hours[i] = dataset.NewWindow(window.Start, window.End)
	}
	return &request, nil
}

// checkWholeHours refuses a window with an end missing, which would otherwise be read as midnight.
func checkWholeHours(text json.RawMessage) error {
	var windows []struct{ Start, End *dataset.Clock }
	if text == nil {
		return nil
	}
	if err := json.Unmarshal(text, &windows); err != nil {
		return err
	}
	for _, window := range windows {
		if window.Start == nil || window.End == nil || *window.Start == *window.End {
			return badValue("hours", `needs a start and a different end in each entry, such as {"start": "07:00", "end": "10:00"}`)
		}
	}
	return nil
}
