package campaign

import (
	"encoding/json"
	"slices"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Steering is what a campaign's past asks of its next version.
type Steering struct {
	// Revises names the version to keep close to, or is "". Agreed is set even where the draft has started afresh.
	Revises string `json:"revises"`
	Agreed  string `json:"agreed"`
	// Booked are locked in, and Declined ruled out.
	Booked   []plan.SlotRef `json:"booked"`
	Declined []plan.SlotRef `json:"declined"`
}

// Draft is where a planner's work stands: the version on show, which may be "", and the dataset.
type Draft struct{ PlanID, DatasetID string }

// Steer works out how a draft is to be solved. Listed has the billboards that the approved version's dataset has now.
func (c *Campaign) Steer(draft Draft, listed map[string]int) Steering {
	steering := Steering{Booked: []plan.SlotRef{}, Declined: []plan.SlotRef{}}
	steering.Revises, steering.Agreed = c.toRevise(draft)
	if c.Approval != nil && c.Approval.DatasetID == draft.DatasetID {
		steering.Booked, steering.Declined = c.Approval.settled(listed)
	}
	return steering
}

// settled leaves out a declined billboard that has left the dataset, since no request may name it.
func (a *Approval) settled(listed map[string]int) (booked, declined []plan.SlotRef) {
	booked, declined = []plan.SlotRef{}, []plan.SlotRef{}
	for _, placement := range a.Placements {
		_, isListed := listed[placement.BillboardID]
		if placement.Status == Booked {
			booked = append(booked, placement.refs()...)
		} else if placement.Status == Declined && isListed {
			declined = append(declined, plan.SlotRef{BillboardID: placement.BillboardID})
		}
	}
	return booked, declined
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

// Keep locks in what is booked and rules out what is declined. It refuses a request that asks for the opposite.
// A buy is scored as it is given.
func (a *Approval) Keep(request *plan.Request, listed map[string]int) error {
	if len(request.Buy) > 0 {
		return nil
	}
	refuse := func(code string, ref plan.SlotRef, problem string) error {
		return fault.New(fault.Unusable, code,
			"Billboard %s %s, or change its status under Booking.", format.Quote(ref.BillboardID), problem)
	}
	booked, declined := a.settled(listed)
	isBooked, isDeclined := billboardsOf(booked), billboardsOf(declined)
	for _, ref := range booked {
		if _, isListed := listed[ref.BillboardID]; !isListed {
			return refuse("billboard_booked", ref, "is booked, but no longer in the dataset. Add it again")
		}
	}
	for _, ref := range request.Exclude {
		if isBooked[ref.BillboardID] && ref.Start == nil {
			return refuse("billboard_booked", ref, "is booked, so it cannot be ruled out. Take that back")
		}
	}
	for _, ref := range request.Include {
		if isDeclined[ref.BillboardID] {
			return refuse("billboard_declined", ref, "was declined, so it cannot be locked in. Unlock it")
		}
	}
	request.Include, request.Exclude = union(request.Include, booked), union(request.Exclude, declined)
	return nil
}

func union(refs, more []plan.SlotRef) []plan.SlotRef {
	key := func(ref plan.SlotRef) [2]string { return [2]string{ref.BillboardID, ref.When()} }
	has := map[[2]string]bool{}
	for _, ref := range refs {
		has[key(ref)] = true
	}
	return append(slices.Clone(refs), slices.DeleteFunc(more, func(ref plan.SlotRef) bool { return has[key(ref)] })...)
}

func billboardsOf(refs []plan.SlotRef) map[string]bool {
	ids := map[string]bool{}
	for _, ref := range refs {
		ids[ref.BillboardID] = true
	}
	return ids
}

// Replacement is the approved version's request with all that is not declined locked in, so that solving it spends
// only what the declined billboards have freed. The inventory is the dataset's latest.
func (a *Approval) Replacement(approved *plan.Plan, inventory *dataset.Inventory) (*plan.Request, error) {
	if a.Tally().Declined == 0 {
		return nil, fault.New(fault.Conflict, "nothing_declined",
			"No billboard of the approved version is declined, so there is none to replace.")
	}
	text, err := json.Marshal(approved.Request)
	if err != nil {
		return nil, err
	}
	text, _ = plan.FollowRenames(text, inventory.RenamesAfter(approved.DatasetRevision))
	var request plan.Request
	if err := json.Unmarshal(text, &request); err != nil {
		return nil, err
	}
	if len(request.Buy) > 0 {
		request = plan.SpendInstead(approved.Result.Cost).AppliedTo(request)
	}
	request.Name, request.CampaignID, request.Include = "", approved.CampaignID, nil
	request.Method, request.Revises, request.ReviseWithin = problem.Auto, approved.ID, new(0.0)
	listed := inventory.Positions()
	for _, placement := range a.Placements {
		if _, isListed := listed[placement.BillboardID]; isListed && placement.Status != Declined {
			request.Include = append(request.Include, placement.refs()...)
		}
	}
	isKept := billboardsOf(request.Include)
	request.Exclude = slices.DeleteFunc(request.Exclude, func(ref plan.SlotRef) bool {
		_, isListed := listed[ref.BillboardID]
		return !isListed || (isKept[ref.BillboardID] && ref.Start == nil)
	})
	return &request, nil
}
