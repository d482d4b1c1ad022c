package campaign

import (
	"time"

	"zonereach/internal/plan"
)

// Steering is what a campaign's past asks of its next version.
type Steering struct {
	// Revises names the version to keep close to, or is "". Agreed is set even where the draft has started afresh.
	Revises string `json:"revises"`
	Agreed  string `json:"agreed"`
}

// Draft is where a planner's work stands: the version on show, which may be "", and the dataset.
type Draft struct{ PlanID, DatasetID string }

// Steer works out how a draft is to be solved.
func (c *Campaign) Steer(draft Draft) (steering Steering) {
	steering.Revises, steering.Agreed = c.toRevise(draft)
	return steering
}

// toRevise follows the draft: its own version if the client has seen that, and otherwise the one that it came from.
// A version that was sent or approved since takes over.
func (c *Campaign) toRevise(draft Draft) (revises, agreed string) {
	var agreedAt time.Time
	for _, version := range c.Versions {
		if at := c.agreedAt(&version); version.DatasetID == draft.DatasetID && at.After(agreedAt) {
			agreed, agreedAt = version.ID, at
		}
	}
	own := c.Version(draft.PlanID)
	switch {
	case own == nil || own.DatasetID != draft.DatasetID:
		return agreed, agreed
	case !c.agreedAt(own).IsZero() && !c.isOvertaken(own):
		return own.ID, agreed
	case !own.CreatedAt.After(agreedAt):
		return agreed, agreed
	case own.Revises == "" || c.Version(own.Revises) != nil:
		return own.Revises, agreed
	}
	return agreed, agreed
}

// agreedAt is when a version was last sent or approved, and zero if never.
func (c *Campaign) agreedAt(version *plan.Summary) time.Time {
	if c.Approval != nil && c.Approval.PlanID == version.ID {
		return c.Approval.ApprovedAt
	}
	return version.SentAt
}

// isOvertaken reports whether another version has been approved since this one was sent.
func (c *Campaign) isOvertaken(version *plan.Summary) bool {
	return c.Approval != nil && c.Approval.ApprovedAt.After(c.agreedAt(version))
}
