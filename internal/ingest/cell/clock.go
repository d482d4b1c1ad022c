package cell

import (
	"strings"
	"time"
	_ "time/tzdata" // zone names work in a bare container

	"zonereach/internal/dataset"
)

// Clock converts stamps to the local time of one zone. It is not safe for concurrent use.
type Clock struct {
	location *time.Location
	// days remembers the zone's offset on recent UTC days when it did not change.
	days  [1024]struct{ dayPlusOne, offset int32 }
	zones map[string]*time.Location
}

// NewClock returns a Clock for a dataset's time zone.
func NewClock(location *time.Location) *Clock {
	return &Clock{location: location, zones: map[string]*time.Location{}}
}

// Local returns what the local clock read. A stamp with no offset or zone is local already.
// It fails for a zone name that is unknown or could mean several zones.
func (c *Clock) Local(stamp Stamp, order Order) (dataset.LocalTime, bool) {
	seconds := int64(stamp.DayIn(order))*daySeconds + int64(stamp.Second)
	if !stamp.Zoned() {
		return dataset.LocalTime(seconds), true
	}
	if stamp.HasOffset {
		seconds -= int64(stamp.Offset)
	} else {
		zone := c.zone(stamp.Zone)
		if zone == nil {
			return 0, false
		}
		seconds = time.Date(1970, time.January, 1+int(stamp.DayIn(order)), 0, 0, int(stamp.Second), 0, zone).Unix()
	}
	return c.FromUTC(seconds)
}

// FromUTC returns what the local clock read so many seconds after the start of 1970.
func (c *Clock) FromUTC(seconds int64) (dataset.LocalTime, bool) {
	if seconds < 0 {
		return 0, false
	}
	seconds += int64(c.offsetAt(seconds))
	return dataset.LocalTime(seconds), seconds >= 0
}

// Knows reports whether a stamp's zone is an offset, or a name that means one zone.
func (c *Clock) Knows(zone Stamp) bool { return zone.HasOffset || c.zone(zone.Zone) != nil }

func (c *Clock) offsetAt(unix int64) int32 {
	day := unix / daySeconds
	known := &c.days[day%int64(len(c.days))]
	if known.dayPlusOne == int32(day+1) {
		return known.offset
	}
	offset := c.lookUp(day * daySeconds)
	if offset != c.lookUp((day+1)*daySeconds-1) {
		return c.lookUp(unix)
	}
	known.dayPlusOne, known.offset = int32(day+1), offset
	return offset
}

func (c *Clock) lookUp(unix int64) int32 {
	_, offset := time.Unix(unix, 0).In(c.location).Zone()
	return int32(offset)
}

func (c *Clock) zone(name string) *time.Location {
	const mostZones = 1000
	zone, known := c.zones[name]
	if !known && len(c.zones) < mostZones {
		zone = c.findZone(name)
		c.zones[strings.Clone(name)] = zone
	}
	return zone
}

var (
	// abbreviations are by minutes ahead of UTC. IST and AST are missing, because each means several zones.
	abbreviations = Meanings(map[int]string{
		-600: "HST", -540: "AKST", -480: "PST AKDT", -420: "MST PDT", -360: "CST MDT", -300: "EST CDT COT PET", -240: "EDT",
		-210: "NST", -180: "ADT BRT ART", -150: "NDT", 0: "WET UT", 60: "CET BST WEST WAT MEZ", 120: "CEST EET SAST CAT MESZ",
		180: "EEST MSK МСК EAT TRT", 240: "GST", 300: "PKT", 420: "ICT WIB", 480: "HKT SGT AWST PHT MYT", 540: "JST KST",
		570: "ACST", 600: "AEST", 630: "ACDT", 660: "AEDT", 720: "NZST", 780: "NZDT",
	})
	zoneNicknames = Meanings(map[string]string{
		"America/New_York": "ET EASTERN", "America/Chicago": "CT CENTRAL", "America/Denver": "MT MOUNTAIN", "America/Los_Angeles": "PT PACIFIC",
	})
)

func (c *Clock) findZone(name string) *time.Location {
	upper := strings.ToUpper(name)
	// The dataset's own zone settles an abbreviation such as CST, which is both Chicago's and China's.
	for _, month := range []time.Month{time.January, time.July} {
		if own, offset := time.Date(2025, month, 15, 0, 0, 0, 0, c.location).Zone(); own == upper {
			return time.FixedZone(own, offset)
		}
	}
	if minutes, known := abbreviations[upper]; known {
		return time.FixedZone(upper, minutes*60)
	}
	if first, _, _ := strings.Cut(upper, " "); zoneNicknames[first] != "" {
		name = zoneNicknames[first]
	}
	if name == c.location.String() {
		return c.location
	}
	if !strings.Contains(name, "/") {
		return nil
	}
	zone, _ := time.LoadLocation(name)
	return zone
}
