package templates

import (
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"zonereach/internal/campaign"
	"zonereach/internal/format"
)

// campaignTab is one of a campaign's pages.
type campaignTab struct{ label, path string }

var (
	planTab     = campaignTab{"Plan", ""}
	versionsTab = campaignTab{"Versions", "/versions"}
	proposalTab = campaignTab{"Proposal", "/proposal"}
	bookingTab  = campaignTab{"Booking", "/booking"}

	campaignTabs = []campaignTab{planTab, versionsTab, proposalTab, bookingTab}
)

// campaignAddress is a campaign's planner, or something under it.
func campaignAddress(id, rest string) templ.SafeURL {
	return templ.SafeURL("/campaigns/" + url.PathEscape(id) + rest)
}

// campaignDetails tell apart campaigns that have the same name.
func campaignDetails(s campaign.Summary) string {
	parts := []string{s.Advertiser, s.DatasetName}
	if s.Current != nil {
		parts = append(parts, "Version "+format.Integer(s.Current.Version))
	} else if s.Outline.Budget > 0 && s.Outline.Currency != "" {
		parts = append(parts, "Budget "+s.Outline.Budget.Format(s.Outline.Currency))
	}
	if s.Outline.Zones > 0 {
		parts = append(parts, format.Count(s.Outline.Zones, "zone", "zones"))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" || part == s.Name }), " · ")
}

// holdEnds takes the days from today to a hold's last.
func holdEnds(days int) string {
	switch {
	case days < 0:
		return "has run out"
	case days == 0:
		return "ends today"
	case days == 1:
		return "ends tomorrow"
	}
	return "ends in " + format.Integer(days) + " days"
}

var statusNames = map[campaign.Status]string{
	campaign.Requested: "Requested", campaign.OnHold: "On hold", campaign.Booked: "Booked", campaign.Declined: "Declined",
}

// StatusName is a status as the pages write it.
func StatusName(status campaign.Status) string { return statusNames[status] }

// versionName writes "version 3", with its name as an option if it has one.
func versionName(c *campaign.Campaign, planID string) string {
	version := c.Version(planID)
	if version == nil {
		return "a deleted version"
	}
	name := "version " + format.Integer(version.Version)
	if version.Option != "" {
		name += " (" + version.Option + ")"
	}
	return name
}

// by writes " by Ada", or "" for nobody.
func by(name string) string {
	if name == "" {
		return ""
	}
	return " by " + name
}
