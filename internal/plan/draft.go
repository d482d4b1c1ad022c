package plan

import (
	"encoding/json"
	"time"

	"zonereach/internal/dataset"
)

// Draft is a campaign's unfinished work, and has the campaign's ID.
type Draft struct {
	ID string `json:"id"`
	// Revision rises with every save. A save must name the revision that it builds on, so no tab overwrites another.
	Revision int `json:"revision"`
	// DatasetID is "" until a dataset is chosen.
	DatasetID string `json:"dataset_id"`
	// PlanID names the plan last solved from the draft, or is "".
	PlanID string `json:"plan_id"`
	// Request has the form of a plan request, but may be incomplete or invalid.
	Request   json.RawMessage `json:"request"`
	UpdatedAt time.Time       `json:"updated_at"`
	// IsSolved is set while nothing has changed since a version was solved from it.
	IsSolved bool `json:"-"`
	// Outline is set in a list, which leaves the request out.
	Outline *DraftOutline `json:"outline,omitempty"`
}

// DraftOutline is the part of a draft's request that tells it from others.
type DraftOutline struct {
	// Name is that of the request or else of the plan last solved from it, and may be "".
	Name string `json:"name"`
	// Budget is in Currency, the dataset's, and is 0 while there is none.
	Budget   dataset.Cents `json:"budget"`
	Currency string        `json:"currency"`
	Zones    int           `json:"zones"`
	Locks    int           `json:"locks"`
}

// SampleDraftID names the draft that comes with the sample city.
const SampleDraftID = "sample"
