// Package campaign follows a client's brief through its versions to booking: options, approval, statuses and orders.
// Its types are both the API's JSON and the stored format. It does no input or output.
package campaign

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// Stage is how far a campaign has come.
type Stage string

// The stages, in order.
const (
	Planning  Stage = "planning"
	Sent      Stage = "sent"
	Approved  Stage = "approved"
	AllBooked Stage = "booked"
)

// Summary is a campaign's line in the list.
type Summary struct {
	ID          string `json:"id"`
	WorkspaceID string `json:"workspace_id"`
	// Name is the one given, or else the proposal's title or the dataset's name.
	Name       string `json:"name"`
	Advertiser string `json:"advertiser"`
	// Revision rises with every change but those to the draft, which has its own, and new versions.
	Revision    int       `json:"revision"`
	DatasetID   string    `json:"dataset_id"`
	DatasetName string    `json:"dataset_name"`
	Stage       Stage     `json:"stage"`
	UpdatedAt   time.Time `json:"updated_at"`
	// Current is the approved version, or else the latest that is solved, a comparison of methods aside.
	// It is nil when there is none.
	Current *Figures `json:"current"`
	// Tally is nil until a version is approved.
	Tally *Tally `json:"tally"`
	// DraftPlanID names the version that the draft was last solved to, or is "".
	DraftPlanID string `json:"-"`
	// Outline is the draft's, and tells apart campaigns that are not solved yet.
	Outline plan.DraftOutline `json:"-"`
	// Words are the other names by which a search finds the campaign.
	Words string `json:"-"`
	// Timezone is that of the approved version's billboards, on whose calendar holds end.
	Timezone string `json:"-"`
}

// Figures name a version, and give its result.
type Figures struct {
	PlanID   string        `json:"plan_id"`
	Version  int           `json:"version"`
	Currency string        `json:"currency"`
	Headline plan.Headline `json:"headline"`
}

// A hold is called for attention from these many days before its last, until these many after.
const holdWarningDays, holdGraceDays = 3, 14

// DaysOfHold returns the days from today to the end of the first hold. It is 0 on the last day, and below 0 after.
func (s *Summary) DaysOfHold(now time.Time) (days int, isEnding bool) {
	if s.Tally == nil || s.Tally.FirstHoldEnds == nil {
		return 0, false
	}
	days = int(*s.Tally.FirstHoldEnds - dataset.DateIn(s.Timezone, now))
	return days, days <= holdWarningDays
}

// Search keeps the campaigns that hold every word, with those whose holds are running out first.
func Search(campaigns []Summary, words string, now time.Time) []Summary {
	urgent, rest := []Summary{}, []Summary{}
	for _, s := range campaigns {
		days, isEnding := s.DaysOfHold(now)
		switch {
		case !format.Matches(s.Name+" "+s.Advertiser+" "+s.DatasetName+" "+s.Words, words):
		case isEnding && days >= -holdGraceDays:
			urgent = append(urgent, s)
		default:
			rest = append(rest, s)
		}
	}
	return append(urgent, rest...)
}

// Campaign is one client's brief: a working draft, which has the same ID, and the versions solved from it.
type Campaign struct {
	Summary
	// Versions come newest first.
	Versions []plan.Summary `json:"versions"`
	// Links has first the lasting one, once something is published, and then any to single versions.
	Links    []plan.Link `json:"links"`
	Approval *Approval   `json:"approval"`
	// Next says how the draft is to be solved.
	Next Steering `json:"next"`
}

// ErrNotAVersion refuses a plan where a solved version of the campaign is needed.
var ErrNotAVersion = fault.New(fault.Unusable, "not_a_version",
	"That plan is not a solved version of this campaign. Pick one from its list of versions.")

// LastingLink returns nil until something is published.
func (c *Campaign) LastingLink() *plan.Link {
	if len(c.Links) == 0 || c.Links[0].PlanID != "" {
		return nil
	}
	return &c.Links[0]
}

// Version returns the version with an ID, or nil.
func (c *Campaign) Version(planID string) *plan.Summary {
	if at := slices.IndexFunc(c.Versions, func(v plan.Summary) bool { return v.ID == planID }); at >= 0 {
		return &c.Versions[at]
	}
	return nil
}

// MostOptions is how many versions a proposal can offer.
const MostOptions = 3

// MaxOptionLength lets three options' names head the columns of a page.
const MaxOptionLength = 40

// Options lists the versions that have a name as one, the cheapest first.
func (c *Campaign) Options() []plan.Option {
	named := slices.DeleteFunc(slices.Clone(c.Versions), func(v plan.Summary) bool { return v.Option == "" })
	slices.SortStableFunc(named, func(a, b plan.Summary) int { return cmp.Compare(a.Headline.Cost, b.Headline.Cost) })
	options := make([]plan.Option, len(named))
	for i, version := range named {
		options[i] = plan.Option{PlanID: version.ID, Name: version.Option}
	}
	return options
}

// Patch changes the fields that it has.
type Patch struct {
	// Revision, when given, must be the latest, so that nobody overwrites a change that they have not seen.
	Revision *int           `json:"revision"`
	Name     *string        `json:"name"`
	Options  *[]plan.Option `json:"options"`
}

// Clean trims the names, and refuses those that could not be shown.
func (p *Patch) Clean() error {
	if p.Name != nil {
		*p.Name = strings.TrimSpace(*p.Name)
		if err := plan.CheckName(*p.Name); err != nil {
			return err
		}
	}
	if p.Options == nil {
		return nil
	}
	options := *p.Options
	if len(options) > MostOptions {
		return badValue("A proposal offers at most %d options. Leave some out.", MostOptions)
	}
	for i := range options {
		option := &options[i]
		option.Name = strings.Join(strings.Fields(option.Name), " ")
		if option.Name == "" || utf8.RuneCountInString(option.Name) > MaxOptionLength {
			return badValue("Each option needs a name of at most %d characters, such as Good.", MaxOptionLength)
		}
		isRepeated := func(other plan.Option) bool {
			return other.PlanID == option.PlanID || dataset.SameName(other.Name, option.Name)
		}
		if slices.ContainsFunc(options[:i], isRepeated) {
			return badValue("The option %s repeats another's name or version. Give each its own.", format.Quote(option.Name))
		}
	}
	return nil
}

// Publication says what a campaign's link is to show.
type Publication struct {
	Revision *int `json:"revision"`
	// PlanID names one version. Without it, the options are published.
	PlanID string `json:"plan_id"`
	plan.Disclosure
}

func badValue(message string, args ...any) error {
	return fault.New(fault.Unusable, "bad_value", message, args...)
}
