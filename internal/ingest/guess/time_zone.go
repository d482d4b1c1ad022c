package guess

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
)

var (
	writtenZone = regexp.MustCompile(`[A-Z][A-Za-z]+/[A-Za-z_/]+|` +
		`(?i:utc|gmt)[ _]?[+\-−] ?\d\d?(?::?\d\d)?|\([+\-−]\d\d:?\d\d`)
	clockInTitle = regexp.MustCompile(`(?:^|[^+\-\d])\d{1,2}:\d\d`)
	inBrackets   = regexp.MustCompile(`[(\[（][^)\]）]*`)
	// layoutWord matches the parts of a pattern such as dd/mm/yyyy hh:mm:ss.
	layoutWord = regexp.MustCompile(`^(?:\d+|[ymdhsjtaz]+|[ymd]+t?[hms]+)$`)
)

// zonesThatAreWords count only in capitals.
const zonesThatAreWords = "et ct mt pt ut art cat eat wet west pet cot wat adt central"

// zoneOf returns the time zone that a header names, as in "Time (UTC-04:00)" or "pickup_time_est".
func (a *audience) zoneOf(h header) cell.Zone {
	names := writtenZone.FindAllString(h.full, -1)
	if h.is(utcTime) {
		names = append(names, "UTC")
	}
	for _, text := range h.written {
		upper := strings.ToUpper(text)
		isCapitals := strings.Contains(h.full, upper) && h.full != strings.ToUpper(h.full)
		if !lists(zonesThatAreWords, text) || isCapitals {
			names = append(names, upper)
		}
	}
	for _, text := range names {
		if !strings.Contains(text, "/") {
			text = strings.NewReplacer(" ", "", "_", "", "(", "").Replace(text)
		}
		if zone, ok := cell.ParseZone(text); ok && a.clock.Knows(zone) {
			return zone
		}
	}
	return cell.Zone{}
}

// hasUnknownInBrackets looks in a header's brackets for a word that names no part of a time, zone, layout or scale.
func (a *audience) hasUnknownInBrackets(c *column) bool {
	inner := parseHeader(strings.Join(inBrackets.FindAllString(c.full, -1), " "), "")
	isUnknown := func(w word) bool { return !w.in(timeTerms) && !layoutWord.MatchString(w.text) }
	return slices.ContainsFunc(inner.words, isUnknown) && inner.power() == 0 && !a.zoneOf(inner).IsSet()
}

// addZone goes by the planner, then by the headers of the time and its date, a title, and a column of zones.
func (s timeSearch) addZone(t *mapping.Time) {
	if s.options.TimesIn != "" {
		t.IgnoresZone = s.options.TimesIn == review.TimesLocal
		t.Zone, _ = cell.ParseZone(s.options.TimesIn)
		return
	}
	sayers := []header{s.column(t.Column).header, s.column(t.Date).header}
	// "All times are UTC" is about the table, and "Printed at 10:00 UTC" is not.
	for _, row := range s.Titles {
		title := parseHeader(strings.Join(row.Texts(), " "), "")
		if title.is(aboutTimes) && !clockInTitle.MatchString(title.text) {
			sayers = append(sayers, title)
		}
	}
	for _, h := range sayers {
		t.Zone = s.zoneOf(h)
		if t.IgnoresUTC = !t.Zone.IsSet() && h.is(localTime); t.Zone.IsSet() || t.IgnoresUTC {
			return
		}
	}
	t.Zones = s.chosenOr("time_zone", s.free().where(func(c *column) bool {
		return c.mostly(func(written cell.Cell) bool { return s.isZone(written, c.is(timeZone)) })
	})).first().at
	if s.start.Column != 0 && t.Zones == 0 {
		t.Zone, t.Zones, t.IgnoresUTC = s.start.Zone, s.start.Zones, s.start.IgnoresUTC
	}
}

// isZone reports whether a cell is surely a time zone. A bare number may be hours or minutes, ahead of UTC or behind.
func (a *audience) isZone(c cell.Cell, isUnderZones bool) bool {
	zone, ok := read.ZoneIn(c)
	isSpelled := strings.HasPrefix(c.Text, "UTC") || strings.HasPrefix(c.Text, "GMT") || strings.Contains(c.Text, "/")
	number, isNumber := cell.ParseNumber(c)
	isPlain := !isNumber || !number.Bare() || c.Text == "0" || (len(c.Text) == len("+0530") && c.Text[1] == '0')
	return ok && (isSpelled || (isUnderZones && isPlain)) && a.clock.Knows(zone)
}

func (a *audience) askOfZone(t *mapping.Time) {
	here, c := a.options.Location, a.column(t.Column)
	// Dropping the mark matters only where the local clock is not UTC's.
	isMarkedUTC := func(stamp cell.Stamp) bool {
		_, offset := time.Unix(int64(stamp.Day)*24*3600, 0).In(here).Zone()
		return stamp.Zone == cell.UTC && offset != 0
	}
	lacksZone := func(stamp cell.Stamp) bool { return !stamp.Zone.IsSet() }
	ask := func(message string) {
		a.report.Choose(review.HowMeant, "audience_timezone", review.TimesLocal, message, nil,
			review.Choice{Value: review.TimesLocal, Label: "The times are local"},
			review.Choice{Value: "UTC", Label: "The times are in UTC"})
	}
	a.take("time_zone", a.column(t.Zones))
	switch unused := a.free().named(timeZone).where((*column).isFilled); {
	case a.options.TimesIn != "":
	case t.IgnoresUTC && a.someTime(t, isMarkedUTC):
		ask("The times in " + c.quoted() + " are marked as UTC, although the header calls them local. " +
			"Exports often add that mark. Which are they?")
	case t.IgnoresUTC || !a.someTime(t, lacksZone):
	case t.Zones != 0 || t.Zone.IsSet():
		a.report.Note("Times", fmt.Sprintf("They were read in the time zone that the file names, and converted to %s.", here))
	case len(unused) > 0 && !a.isChosen("time_zone"):
		ask(fmt.Sprintf("%s gives a time zone or an offset, which feeds often add to times in UTC. "+
			"Are the times in %s local to %s?", unused[0].quoted(), c.quoted(), here))
	}
}
