package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
)

// crowd is an audience of points or trips as read.
type crowd struct {
	read.People
	m       *mapping.Audience
	options *review.AudienceOptions
	report  *review.Report
}

// Audience runs every test of an audience, for a result that real people would not give.
func Audience(found read.People, m *mapping.Audience, options *review.AudienceOptions, report *review.Report) {
	if found.Kind == dataset.AudienceTable {
		return
	}
	for _, test := range []func(*crowd){
		onlyMidnights, timezoneOfPeople, busyNights, fewPeople, sharedIdentifiers, roundedPoints, oldEpochs,
	} {
		test(&crowd{found, m, options, report})
	}
}

func onlyMidnights(c *crowd) {
	if c.Midnights >= c.Rows && c.m.Ends[0].Time.Column != 0 {
		c.report.Warn("Every time is exactly midnight, so the file seems to hold only dates. " +
			"Plan with whole-flight slots, or add the times of day.")
	}
}

// isInOtherZone reports whether times were converted to a zone that is far from where the people are.
func (c *crowd) isInOtherZone() bool {
	// Real zones stray from the sun's time by up to three hours.
	const strayHours = 3.5
	_, offset := c.Dates[0].Date.Time().In(c.options.Location).Zone()
	stray := math.Remainder(float64(offset)/3600-locale.Middle(c.SamplePlaces).Lon()/15, 24)
	return c.Converted > 0 && math.Abs(stray) > strayHours
}

func timezoneOfPeople(c *crowd) {
	if c.isInOtherZone() {
		c.report.WarnAbout("timezone", "The times were converted to the time zone %s, which is hours away from where the "+
			"people are, so slots would be bought at the wrong time of day. Set the time zone to the city's own.",
			c.options.Location)
	}
}

// busyNights looks for a day whose small hours are busy.
func busyNights(c *crowd) {
	const fewestPoints, nightStart, stretch = 24, 1, 4
	between := func(first, end int) (points float64) {
		for _, count := range c.PerHour[first:end] {
			points += float64(count)
		}
		return points
	}
	all, night, quietest := between(0, 24), between(nightStart, nightStart+stretch), math.Inf(1)
	for hour := 7; hour+stretch <= 21; hour++ {
		quietest = min(quietest, between(hour, hour+stretch))
	}
	// The margin is what chance could give.
	isBusy := all >= fewestPoints && night >= 0.08*all && night > 2*quietest+2*math.Sqrt(night)
	if !isBusy || c.options.TimesIn != "" || c.isInOtherZone() {
		return
	}
	busy := fmt.Sprintf("%.0f%% of the points are between 1 and 5 at night, when streets are emptiest, and the busiest "+
		"hour is at %02d:00. ", 100*night/all, slices.Index(c.PerHour[:], slices.Max(c.PerHour[:])))
	switch {
	case c.Converted > 0:
		c.report.Confirm("busy_nights", busy+"The times were converted to "+c.options.Location.String()+", and may have "+
			"been local already.", nil, c.report.Answer("The times are local", "audience_timezone", review.TimesLocal))
	case between(1, 13) == all && c.PerHour[12] > 0:
		c.report.Confirm("busy_nights", busy+"No time is after 12:59, so the file seems to have lost its AM and PM. "+
			"Export it again with a 24-hour clock.", nil)
	default:
		c.report.Confirm("busy_nights", busy+"The times were taken as local, and may be in UTC.", nil,
			c.report.Answer("The times are in UTC", "audience_timezone", "UTC"))
	}
}

// askOfPerson asks about the column that tells people apart, unless the planner chose it.
func (c *crowd) askOfPerson(code, message string) {
	if _, isChosen := c.options.Columns["person_id"]; c.m.Person != 0 && !isChosen && !c.m.IsOfTracks {
		c.report.Confirm(code, fmt.Sprintf(message, format.Quote(c.m.Header(c.m.Person))), nil,
			c.report.Answer("Count each row as one trip", "columns.person_id", ""))
	}
}

func fewPeople(c *crowd) {
	if rows, people := c.report.UsedRows, c.Audience.People; (people <= 3 && rows >= 50) || (people < 10 && rows >= 1000) {
		c.askOfPerson("few_people", "The file's "+format.Integer(rows)+" rows are of only "+
			format.Count(people, "person", "people")+", so %s may name a kind of person or a source, not a person.")
	}
}

// sharedIdentifiers looks, in the first rows, for people who often get to their next point faster than a plane.
func sharedIdentifiers(c *crowd) {
	const fewestSteps, fastest, blurMetres = 20, 300.0, 2000
	// Times that are rounded to the hour put a person in many places at once.
	if len(c.m.Ends) > 1 || !slices.ContainsFunc(c.First, func(point read.Point) bool { return point.Time%900 != 0 }) {
		return
	}
	points := slices.SortedFunc(slices.Values(c.First), func(a, b read.Point) int {
		return cmp.Or(cmp.Compare(a.Person, b.Person), cmp.Compare(a.Time, b.Time))
	})
	steps, impossible := 0, 0
	for i := 1; i < len(points); i++ {
		if from, to := points[i-1], points[i]; from.Person == to.Person {
			if steps++; geo.Distance(from.Place, to.Place) > blurMetres+fastest*float64(to.Time-from.Time) {
				impossible++
			}
		}
	}
	if steps >= fewestSteps && 3*impossible > steps {
		c.askOfPerson("shared_identifier", "Many people are in two distant places at once, so several seem to share each "+
			"value of %s. If they are numbered within a household, a day or a source, choose that column as the household.")
	}
}

// roundedPoints looks for places that were rounded, often for privacy, far more than a billboard is seen from.
func roundedPoints(c *crowd) {
	const fewestPlaces = 30
	if distinctIfRounded(c.SamplePlaces) >= fewestPlaces {
		c.report.Confirm("rounded_places", "Every place has at most two decimals, which is about a kilometre, so who "+
			"passes a billboard cannot be told. Export the file again with at least four.", nil)
	}
}

// oldEpochs looks for dates from before phones gave their place. Apple's seconds since 2001 read as the 1990s.
func oldEpochs(c *crowd) {
	t := c.m.Ends[0].Time
	if year := c.Dates[len(c.Dates)-1].Date.Time().Year(); year < 2000 && c.Converted > 0 && t.Times.Layout == "" {
		c.report.Confirm("old_dates", fmt.Sprintf("The numbers in %s were read as times up to %d. If they do not count "+
			"from 1970, as Apple's and .NET's do not, the times are wrong: write them like 2026-05-04 08:15.",
			format.Quote(c.m.Header(t.Column)), year), nil)
	}
}
