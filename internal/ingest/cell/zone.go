package cell

import (
	"regexp"
	"strings"
	"time"
	_ "time/tzdata" // zone names work in a bare container

	"zonereach/internal/dataset"
)

// Zone is the clock that a time was read from. The zero value is the local one.
type Zone struct {
	// HasOffset is set when the clock is Offset seconds ahead of UTC.
	HasOffset bool
	Offset    int32
	// Name is set when there is no offset. A Clock tells whether it is a zone's.
	Name string
}

// UTC is the zone of epochs.
var UTC = Zone{HasOffset: true}

var (
	zoneOffset = regexp.MustCompile(`(?i)^(?:(?:z|utc|gmt)|(?:utc|gmt)? ?([-+])(\d\d?):?([0-5]\d)?)(?: ?[(\[].*| \pL+)?$`)
	zoneName   = regexp.MustCompile(`^[(\[]?(\pL+(?:/[\pL\d_/+-]+)?(?: Standard| Daylight)?(?: Time)?)\)?$`)
)

// ParseZone reads a time zone, such as "UTC", "+05:30", "GMT-4" or "Europe/Paris".
func ParseZone(text string) (Zone, bool) {
	text = fold(text)
	if parts := zoneOffset.FindStringSubmatch(text); parts != nil {
		offset := int32(wholeNumber(parts[2])*3600 + wholeNumber(parts[3])*60)
		if parts[1] == "-" {
			offset = -offset
		}
		return Zone{HasOffset: true, Offset: offset}, wholeNumber(parts[2]) <= 14
	}
	if parts := zoneName.FindStringSubmatch(text); parts != nil {
		return Zone{Name: parts[1]}, true
	}
	return Zone{}, false
}

// IsSet reports whether the zone is any but the local clock.
func (z Zone) IsSet() bool { return z.HasOffset || z.Name != "" }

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
func (c *Clock) Local(stamp Stamp) (dataset.LocalTime, bool) {
	seconds := int64(stamp.Day)*daySeconds + int64(stamp.Second)
	switch {
	case stamp.Zone.HasOffset:
		seconds -= int64(stamp.Zone.Offset)
	case stamp.Zone.Name == "":
		return dataset.LocalTime(seconds), true
	case !c.Knows(stamp.Zone):
		return 0, false
	default:
		seconds = time.Date(1970, time.January, 1+int(stamp.Day), 0, 0, int(stamp.Second), 0, c.zone(stamp.Zone.Name)).Unix()
	}
	if seconds < 0 {
		return 0, false
	}
	seconds += int64(c.offsetAt(seconds))
	return dataset.LocalTime(seconds), seconds >= 0
}

// Knows reports whether a zone is an offset, or a name that means one zone.
func (c *Clock) Knows(zone Zone) bool { return zone.HasOffset || c.zone(zone.Name) != nil }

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
		-210: "NST", -180: "ADT BRT ART", -150: "NDT", 0: "WET UT UTC GMT", 60: "CET BST WEST WAT MEZ",
		120: "CEST EET SAST CAT MESZ",
		180: "EEST MSK МСК EAT TRT", 240: "GST", 300: "PKT", 420: "ICT WIB", 480: "HKT SGT AWST PHT MYT", 540: "JST KST",
		570: "ACST", 600: "AEST", 630: "ACDT", 660: "AEDT", 720: "NZST", 780: "NZDT",
	})
	zoneNicknames = Meanings(map[string]string{
		"America/New_York": "ET EASTERN", "America/Chicago": "CT CENTRAL",
		"America/Denver": "MT MOUNTAIN", "America/Los_Angeles": "PT PACIFIC",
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
