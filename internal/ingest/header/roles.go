package header

import "slices"

// Rank is how surely a header names a role. A column of lower rank is used only when there is none higher.
type Rank int

// The ranks.
const (
	No Rank = iota
	Perhaps
	Likely
	Surely
)

// Role is something that a column can hold, with the rules that recognise its header.
type Role []rule

// rule is written in the vocabulary's terms.
type rule struct {
	rank Rank
	// needs has a list of terms for each that must be there.
	needs []string
	// never lists terms that rule the header out. When only is set, so does every term not in it or in needs.
	never, only string
}

func (r rule) matches(h Header) bool {
	if slices.ContainsFunc(r.needs, func(terms string) bool { return !h.Has(terms) }) || h.Has(r.never) {
		return false
	}
	if r.only == "" {
		return true
	}
	return !slices.ContainsFunc(h.meanings, func(term string) bool {
		return !lists(r.only, term) && !slices.ContainsFunc(r.needs, func(terms string) bool { return lists(terms, term) })
	})
}

// Rank returns the rank of the first rule that the header meets.
func (role Role) Rank(h Header) Rank {
	for _, r := range role {
		if r.matches(h) {
			return r.rank
		}
	}
	return No
}

func all(lists ...string) []string { return lists }

// alone allows no term but those needed.
const alone = filler

const (
	notAPrice = "cpm production install fixed type id number currency date percent discount exchange conversion " +
		"click occupancy vacancy refresh bit tax vat commission saving savings note notes centre center thousand 1000 impressions size area sq rank score index change increase"
	notAnID   = "of type name text address size price amount date time count qty quantity period"
	notAPlace = "home accuracy error precision min max delta"
	notATime  = "duration district timezone tz offset dwell elapsed travel spent diff delta wait idle"
)

// The roles of a billboard file's columns.
var (
	ID = Role{
		{Surely, all("id"), "", "billboard face"},
		{Surely, all("billboard face", "id number"), notAnID + " slot", ""},
		{Surely, all("billboard face"), "", alone},
		{Likely, all("site", "id number"), notAnID, ""},
		{Likely, all("site"), "", alone}, // the cells tell
		{Likely, all("id"), notAnID + " vendor district format slot currency", ""},
		{Perhaps, all("number"), notAnID + " vendor district format slot currency", ""},
		{Perhaps, all("vendor", "id number"), "", alone},
	}
	Face = Role{{Surely, all("face"), "", "id number billboard"}}
	Name = Role{
		{Surely, all("name"), "", "billboard site face"},
		{Likely, all("text"), "", "billboard site face"},
		{Likely, all("name"), "vendor district format type file contact", "station venue place billboard site"},
		{Likely, all("site"), "", "billboard"},
		{Perhaps, all("address"), "email mail ip", ""},
		{Perhaps, all("billboard"), "", alone},
	}
	Price = Role{
		{Likely, all("price", "total"), notAPrice, ""},
		{Surely, all("price"), notAPrice, ""},
		{Surely, all("price", "incl including excl excluding ex inc", "tax vat"), "cpm production install", ""},
		{Perhaps, all("amount $ € £ ¥ usd eur gbp"), notAPrice + " size weight", ""},
	}
	PricePeriod = Role{
		{Surely, all("price", "period"), "impressions", "type billboard"},
		{Likely, all("period"), "impressions", "type billing booking pricing buy"},
		{Perhaps, all("price", "billboard type duration"), "", alone},
		{Perhaps, all("duration billboard"), "", "billing booking pricing"},
	}
	FixedCost = Role{
		{Surely, all("fixed", "price amount"), "", "total $ € £ usd eur gbp"},
		{Surely, all("production", "install"), "date deadline due", ""},
		{Surely, all("production install", "total"), "", ""},
		{Likely, all("production install", "price amount $ € £ usd eur gbp"), "date deadline due incl including excl excluding sq size area", ""},
		{Likely, all("production install"), "", alone},
		{Likely, all("fixed", "price amount"), "week weekly month monthly day daily", ""},
	}
	Currency    = Role{{Surely, all("currency"), "", "price number"}}
	Probability = Role{{Surely, all("probability"), "", ""}, {Perhaps, all("p"), "", alone}}
	Size        = Role{
		{Perhaps, all("size", "pixel"), "", ""},
		{Surely, all("size"), "file sample audience vendor number id name type lot font", ""},
		{Likely, all("sq square", "ft feet m metres meters footage"), "", "total"},
		{Surely, all("area"), "", "billboard face total copy ad m ft sq square feet metres meters 2 ²"},
	}
	Width   = Role{{Perhaps, all("width", "pixel"), "", ""}, {Surely, all("width"), "height vendor road", ""}, {Perhaps, all("w"), "", "m ft cm"}}
	Height  = Role{{Perhaps, all("height", "pixel"), "", ""}, {Surely, all("height"), "width above ground pole", ""}, {Perhaps, all("h"), "", "m ft cm"}}
	Digital = Role{{Surely, all("digital"), "", "static or y n yes number flag billboard face format type"}}
	Format  = Role{{Surely, all("format"), "file creative", ""}, {Likely, all("type"), "creative price", ""}}

	SlotStart = Role{{Surely, all("start"), "", "time hour slot daypart window local hh mm"}}
	SlotEnd   = Role{{Surely, all("end"), "", "time hour slot daypart window local hh mm"}}

	Influence = Role{{Surely, all("influence"), "", "slot score billboard value"}}
	// "Impressions per 4 week period" holds impressions, and "Impressions period" does not: the cells tell.
	Impressions       = Role{{Surely, all("impressions"), "cpm price multiplier source start type", ""}}
	ImpressionsPeriod = Role{{Surely, all("impressions", "period"), "", alone}}
)

// The roles of the columns that give a place.
var (
	Latitude  = Role{{Surely, all("lat"), notAPlace + " lon", ""}, {Perhaps, all("y"), "x n yes", "coord start end wgs 84 site pos utm map"}}
	Longitude = Role{{Surely, all("lon"), notAPlace + " lat", ""}, {Perhaps, all("x"), "y", "coord start end wgs 84 site pos utm map"}}
	// Coordinates surely hold both, while a Position such as "Location" may be an address.
	Coordinates = Role{{Surely, all("lat", "lon"), notAPlace, ""}, {Surely, all("coord"), notAPlace + " lat lon x y id number name type", ""}}
	Position    = Role{
		{Surely, all("lat", "lon"), notAPlace, ""},
		{Surely, all("coord site xy shape"), notAPlace + " lat lon id number name type time x y", ""},
		{Perhaps, all("start end map maps"), "lat lon id number time date stamp", ""},
	}
)

// The roles of an audience file's columns.
var (
	Person = Role{
		{Surely, all("person", "id number hash hashed"), notAnID + " home", ""},
		{Surely, all("person"), "", "hash hashed anon anonymous mobile pseudo"},
		{Surely, all("ad mobile hashed anon anonymous passenger", "id"), "", alone},
		{Likely, all("person", "name"), "", alone},
		{Likely, all("pid"), "", alone},
	}
	// Mover stands in for the person in a file of points, though not in one of trips.
	Mover = Role{
		{Likely, all("vehicle trip", "id number"), notAnID, ""},
		{Likely, all("vehicle"), "", alone},
		{Perhaps, all("id hash"), "", alone},
	}
	Weight = Role{{Surely, all("weight"), "kg lb lbs body", ""}}
	Time   = Role{
		{Perhaps, all("time stamp date", "later"), notATime, ""},
		{Surely, all("time stamp date"), notATime, ""},
		{Surely, all("start end created recorded observed seen captured checkin utc"), "", "on trip local first visit"},
		{Likely, all("hour day t"), "", "start end local of trip"},
	}
	TimeZone    = Role{{Surely, all("tz timezone"), "", "name"}}
	BillboardID = Role{{Surely, all("billboard face", "id number"), notAnID, ""}, {Surely, all("billboard"), "", alone}, {Perhaps, all("site", "id number"), notAnID, ""}}
)

// IsEnd reports whether the header is about the end of a trip.
func (h Header) IsEnd() bool {
	if h.Has("start") {
		return false
	}
	// "stoptime" ends a trip, while "stop_lat" is where a bus stops.
	return h.Has("end") || (slices.Contains(h.written, "stop") && h.Has("time stamp date")) || (len(h.written) == 2 && h.written[0] == "d")
}

// IsStart reports whether the header is about the start of a trip.
func (h Header) IsStart() bool { return h.Has("start") || (len(h.written) == 2 && h.written[0] == "o") }

// LongitudeFirst reports whether the header of a column of pairs names the longitude first.
func (h Header) LongitudeFirst() bool {
	lon, lat := slices.Index(h.meanings, "lon"), slices.Index(h.meanings, "lat")
	return (lon >= 0 && lon < lat) || h.Has("xy")
}
