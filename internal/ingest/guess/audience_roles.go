package guess

import (
	"regexp"
	"strings"
)

const (
	notATime = "duration district timezone tz offset dwell elapsed travel trav spent diff delta wait idle"
	// besideAPart may stand beside the name of a part of a date or a time, as in "departure_hour".
	besideAPart = "of o d van since till ending beginning decimal dezimal utc +local start end trip time date event " +
		"survey travel visit"
	// timeTerms may stand in brackets in the header of a time or a weight without changing what it holds.
	timeTerms = "+year +month +day +hour +minute +second +local +midnight +harmless +flow +count +counting " +
		"time date stamp hour start end person trip household weight"
)

// The roles of the columns about people.
var (
	person = role{
		{rank: surely, any: "person", and: "id number hash hashed", none: notAnID + " home weight"},
		{rank: surely, any: "person", only: "n aid hash hashed anon anonymous mobile pseudo"},
		{rank: surely, any: "ad mobile hashed anon anonymous passenger", and: "id", only: nothing},
		{rank: likely, any: "person", and: "name", only: "of"},
		{rank: likely, any: "pid uid", only: nothing},
		{rank: likely, any: "card smartcard", and: "id number hash", only: "smart"},
	}
	// mover stands in for the person in a file of points, though not in one of trips.
	mover = role{
		{rank: likely, any: "vehicle trip", and: "id number", none: notAnID},
		{rank: likely, any: "vehicle", only: nothing},
		{rank: perhaps, any: "id hash", only: nothing},
	}
	device    = anyOf("device")
	vehicle   = anyOf("vehicle")
	ofTrips   = anyOf("trip vehicle")
	household = role{{rank: surely, any: "household family", only: "id number n hash"}}
	weight    = role{
		{rank: surely, any: "weight", none: "kg lb lbs body"},
		{rank: likely, any: "+factor",
			only: "person trip household exp scale scaling grossing projection pop population"},
	}
	// tripCount is how many trips or people a row stands for. Which of a person's trips this is, is another thing.
	tripCount = role{
		{rank: surely, any: "n", only: nothing},
		{rank: surely, any: "+flow +count", only: "+counting trip person vehicle number 000 s thousands k"},
	}
	passengers  = role{{rank: surely, any: "+passengers", none: "id"}}
	billboardID = role{
		{rank: surely, any: "billboard face", and: "id number", none: notAnID},
		{rank: surely, any: "billboard", only: nothing},
		{rank: perhaps, any: "site", and: "id number", none: notAnID},
	}
	demographic = role{{rank: surely, any: "+demographic", none: "name"}}
	// private could point to one person, home, device or vehicle.
	private = role{
		{rank: surely, any: "address"},
		{rank: surely, any: "name", only: nothing},
		{rank: surely, any: "name", and: "person vehicle household +personal", none: "+group +demographic"},
		{rank: surely, any: "number", and: "person vehicle household trip", none: "of +group +demographic"},
		{rank: surely, any: "id +private", none: "+group +demographic"},
	}
	grouping = anyOf("+group +demographic")
	arrival  = anyOf("+arrival")
	// ofAPoint is a place, a time or a measurement, which describes a point and not a person.
	ofAPoint = anyOf("lat lon coord x y site time stamp date hour utc tz timezone weight probability +measurement")
	ofAPlace = role{{rank: surely, any: "district"}, {rank: surely, any: "billboard", none: "unit"}}
	// neverACount is a number that is no count of trips.
	neverACount = anyOf("district home start end number price amount type +year +month +day +hour +minute +second")
	accuracy    = role{{rank: surely, any: "accuracy acc hacc uncertainty",
		none: "vertical altitude speed bearing heading course time score"}}
)

// The roles of the columns about trips and times.
var (
	tripStart = anyOf("start")
	tripEnd   = role{
		{rank: surely, any: "end", none: "start"},
		{rank: surely, any: "till", and: "hour time", none: "start last"},
		// "stoptime" ends a trip, while "stop_lat" is where a bus stops.
		{rank: surely, any: "stop", and: "time stamp date", none: "start"},
	}
	stop      = role{{rank: surely, any: "stop", none: "start"}}
	workplace = anyOf("work")
	route     = role{{rank: surely, any: "polyline linestring route path", none: "id number name type"}}
	timeOfRow = role{
		{rank: perhaps, any: "time stamp date", and: "later", none: notATime},
		{rank: surely, any: "time stamp date", none: notATime},
		{rank: surely, any: "date", and: "travel"},
		{rank: surely, any: "start end created recorded observed seen captured checkin utc",
			only: "on trip local first visit"},
		{rank: likely, any: "hour day t", only: "start end local of trip utc band slot bin interval period range"},
		{rank: perhaps, any: "period", only: "start end"},
		{rank: perhaps, any: "day", none: notATime},
		{rank: likely, any: "+daypart", only: "+hourly"},
	}
	namedAsTime = anyOf("time stamp date")
	onlyADate   = role{{rank: surely, any: "day date", none: "time hour +midnight of"}}
	// notTheTime is something else that is written like a time, or is about another one.
	notTheTime = anyOf(notATime + " id number later +demographic +measurement +private")
	timeZone   = role{
		{rank: surely, any: "+timezone"},
		{rank: surely, any: "time utc", and: "offset"},
		{rank: surely, any: "district zona", and: "time horaria", only: "name id"},
		{rank: likely, any: "offset", only: "hour minutes min seconds sec"},
	}
	aboutTimes = anyOf("time stamp tz timezone")
	localTime  = anyOf("+local")
	utcTime    = anyOf("utc")
	halfOfDay  = role{{rank: surely, any: "ampm meridiem"}, {rank: surely, any: "am", and: "pm"}}
	elapsed    = anyOf("elapsed offset since delta relative")
	hourEnding = role{{rank: surely, any: "hour", and: "ending"}}

	yearPart  = role{{rank: surely, any: "+year", only: besideAPart}}
	monthPart = role{{rank: surely, any: "+month", only: besideAPart}, {rank: perhaps, any: "mm", only: nothing}}
	// "Day of month" and "hour of day" name the smaller part.
	dayPart    = role{{rank: surely, any: "+day", only: besideAPart + " +month"}}
	hourPart   = role{{rank: surely, any: "+hour", only: besideAPart + " +day"}}
	minutePart = role{{rank: surely, any: "+minute", only: besideAPart}}
	secondPart = role{{rank: surely, any: "+second", only: besideAPart}}

	decimalHours = anyOf("decimal dezimal")
	minutesOfDay = role{
		{rank: surely, any: "mam mpm"},
		{rank: surely, any: "+minute", and: "+midnight +day", none: "5 10 15 30 60 +hour"},
		{rank: perhaps, any: "+minute", and: "time", none: "5 10 15 30 60 +hour"},
	}
	secondsOfDay = role{{rank: surely, any: "+second", and: "+midnight +day", none: "+hour"}}
)

// Some headers are not made of words.
var (
	// surveyWeight matches the names that surveys give their weights: WTPERFIN, PERWT, PWGTP, hhwgt, expwt.
	surveyWeight = regexp.MustCompile(`(?i)^(?:wt(?:per|hh|trd)\w*|(?:p|per|pers|h|hh|trip|exp|fin|final|samp)` +
		`(?:wt|wgt|weight)p?|f?_?exp(?:_?fac\w*)|f_exp\w*|exp_?f|factor[phv]|fe_(?:pess|via|dom|fam)|gew[ _]?[phw])$`)
	// weightPrefix comes before the initial of whom such a weight is about, in its survey's language.
	weightPrefix = regexp.MustCompile(`^(?:gew[ _]?|wt|factor|fe_)`)
	weightStems  = regexp.MustCompile(`(?i)weigh|wgt|gewi|fa[ck]tor|expan|^exp|ponder|rechn|r[aä]kn|sampl|penetra|` +
		`coverage|gross|scal|universe|represent`)
	privateStems = regexp.MustCompile(`email|phone|telefon|passport|(?:user|sur|first|last|full|fore|nick|vor|nach)name|` +
		`birthd|geburtsdatum|氏名|姓名|電話|电话|이름|[a-z]id$`)
	endsLikeID   = regexp.MustCompile(`(?:valid|paid|medicaid|grid|roid|covid|hybrid|rapid|kid|madrid|tid)$`)
	endsLikeTime = regexp.MustCompile(`(?i)(?:time|zeit|tijd|hora|heure|uur)$`)
	hourHeader   = regexp.MustCompile(`(?i)^(?:(?:h|hr|hour)[ _]?[0-2]?\d$|[0-2]?\d(?::[0-5]0|h\b| ?[ap]m))`)
)

// isIdentifier reports whether the header names something that could point to one person, home, device or vehicle.
func (h header) isIdentifier() bool {
	joined := strings.Join(h.written, "")
	hasStem := privateStems.MatchString(joined) && !endsLikeID.MatchString(joined)
	return h.is(private) || (!h.is(grouping) && (hasStem || h.is(person) || h.is(mover) || h.is(household)))
}

// hasInitial reports whether the header is like "o_lat" or "lat_d", for origin and destination.
func (h header) hasInitial(letter string) bool {
	return len(h.written) == 2 && h.written[0] != "column" && (h.written[0] == letter || h.written[1] == letter)
}

func (h header) isStart() bool { return h.is(tripStart) || h.hasInitial("o") }

func (h header) isEnd() bool { return !h.isHourEnding() && (h.is(tripEnd) || h.hasInitial("d")) }

// isHourEnding reports whether the header numbers each hour by its end, from 1 to 24, as traffic counts do.
func (h header) isHourEnding() bool { return h.is(hourEnding) && h.written[0] != "ending" }

func (h header) countsTrips() bool {
	return h.is(tripCount) && !h.words[len(h.words)-1].in("number")
}

// weighs returns whom a weight's header is about: "person", "household", "trip", or "" when it does not say.
func (h header) weighs() string {
	initial := ""
	if surveyWeight.MatchString(h.text) {
		initial = (weightPrefix.ReplaceAllString(strings.ToLower(h.text), "") + " ")[:1]
	}
	for _, whom := range [][2]string{{"household", "h d"}, {"trip", "t w v"}, {"person", "p"}} {
		if h.has(whom[0]) || lists(whom[1], initial) {
			return whom[0]
		}
	}
	return ""
}
