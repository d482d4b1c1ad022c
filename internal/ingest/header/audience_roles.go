package header

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
)

const notATime = "duration district timezone tz offset dwell elapsed travel trav spent diff delta wait idle"

// The roles of an audience file's columns.
var (
	Person = Role{
		{rank: Surely, anyOf: "person", andAnyOf: "id number hash hashed", noneOf: notAnID + " home weight"},
		{rank: Surely, anyOf: "person", otherwiseOnly: "n aid hash hashed anon anonymous mobile pseudo"},
		{rank: Surely, anyOf: "ad mobile hashed anon anonymous passenger", andAnyOf: "id", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "person", andAnyOf: "name", otherwiseOnly: "of"},
		{rank: Likely, anyOf: "pid", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "card smartcard", andAnyOf: "id number hash", otherwiseOnly: "smart"},
	}
	// Mover stands in for the person in a file of points, though not in one of trips.
	Mover = Role{
		{rank: Likely, anyOf: "vehicle trip", andAnyOf: "id number", noneOf: notAnID},
		{rank: Likely, anyOf: "vehicle", otherwiseOnly: nothing},
		{rank: Perhaps, anyOf: "id hash", otherwiseOnly: nothing},
	}
	Household = Role{{rank: Surely, anyOf: "household family", otherwiseOnly: "id number n hash"}}
	Weight    = Role{
		{rank: Surely, anyOf: "weight", noneOf: "kg lb lbs body"},
		{rank: Likely, anyOf: "factor faktor fator facteur fattore multiplier coefficient coef", otherwiseOnly: "person trip household exp scale scaling grossing projection pop population"},
	}
	Time = Role{
		{rank: Perhaps, anyOf: "time stamp date", andAnyOf: "later", noneOf: notATime},
		{rank: Surely, anyOf: "time stamp date", noneOf: notATime},
		{rank: Surely, anyOf: "date", andAnyOf: "travel"},
		{rank: Surely, anyOf: "start end created recorded observed seen captured checkin utc", otherwiseOnly: "on trip local first visit"},
		{rank: Likely, anyOf: "hour day t", otherwiseOnly: "start end local of trip utc band slot bin interval period range"},
		{rank: Perhaps, anyOf: "period", otherwiseOnly: "start end"},
		{rank: Perhaps, anyOf: "day", noneOf: notATime},
		{rank: Likely, anyOf: "daypart timeslot timeband zeitfenster tranche franja faixa fascia", otherwiseOnly: "horaire horaria oraria"},
	}
	TimeZone = Role{
		{rank: Surely, anyOf: "tz timezone zeitzone fuseau fuso huso tijdzone tidszon タイムゾーン 时区"},
		{rank: Surely, anyOf: "time utc", andAnyOf: "offset"},
		{rank: Surely, anyOf: "district zona", andAnyOf: "time horaria", otherwiseOnly: "name id"},
		{rank: Likely, anyOf: "offset", otherwiseOnly: "hour minutes min seconds sec"},
	}
	BillboardID = Role{
		{rank: Surely, anyOf: "billboard face", andAnyOf: "id number", noneOf: notAnID},
		{rank: Surely, anyOf: "billboard", otherwiseOnly: nothing},
		{rank: Perhaps, anyOf: "site", andAnyOf: "id number", noneOf: notAnID},
	}
)

// IsEnd reports whether the header is about the end of a trip.
func (h Header) IsEnd() bool {
	if h.Has("start") || h.IsHourEnding() {
		return false
	}
	// "stoptime" ends a trip, while "stop_lat" is where a bus stops.
	return h.Has("end") || (h.Has("till") && h.Has("hour time") && !slices.Contains(h.written, "last")) || (slices.Contains(h.written, "stop") && h.Has("time stamp date")) || h.hasInitial("d")
}

// NamesStop reports whether the header has the word "stop", which ends a trip in a file whose other headers start one.
func (h Header) NamesStop() bool { return slices.Contains(h.written, "stop") && !h.Has("start") }

// NamesWork tells the place of work from the home, in a file of commuters.
func (h Header) NamesWork() bool { return slices.Contains(h.written, "work") }

// Numbered returns the number at the end of a header such as "lat2", or "".
func (h Header) Numbered() string {
	if last := len(h.written) - 1; last > 0 && strings.Trim(h.written[last], "0123456789") == "" {
		return h.written[last]
	}
	return ""
}

// surveyWeight matches the names that surveys give their weights: WTPERFIN, PERWT, PWGTP, hhwgt, expwt.
var surveyWeight = regexp.MustCompile(`^(?:wt(?:per|hh|trd)\w*|(?:p|per|pers|h|hh|trip|exp|fin|final|samp)(?:wt|wgt|weight)p?|f?_?exp(?:_?fac\w*)|f_exp\w*|exp_?f|factor[phv]|fe_(?:pess|via|dom|fam)|gew[ _]?[phw])$`)

var weightStems = regexp.MustCompile(`weigh|wgt|gewi|fa[ck]tor|expan|^exp|ponder|rechn|rakn|sampl|penetra|coverage|gross|scal|universe|represent`)

// HintsAtWeight reports whether the header has part of a word that goes with weights and samples.
func (h Header) HintsAtWeight() bool { return weightStems.MatchString(strings.Join(h.written, "")) }

// weightPrefix comes before the initial of whom such a weight is about, in its survey's language.
var weightPrefix = regexp.MustCompile(`^(?:gew[ _]?|wt|factor|fe_)`)

// WeightRank ranks the header as a weight, whether in words or as a survey's variable.
func (h Header) WeightRank() Rank {
	if surveyWeight.MatchString(strings.ToLower(h.Text)) {
		return Surely
	}
	return Weight.Rank(h)
}

// Weighs returns whom a weight's header is about: "person", "household", "trip", or "" when it does not say.
func (h Header) Weighs() string {
	name := weightPrefix.ReplaceAllString(strings.ToLower(h.Text), "") + " "
	isVariable := surveyWeight.MatchString(strings.ToLower(h.Text))
	switch {
	case h.Has("household") || (isVariable && strings.ContainsRune("hd", rune(name[0]))):
		return "household"
	case h.Has("trip") || (isVariable && strings.ContainsRune("twv", rune(name[0]))):
		return "trip"
	case h.Has("person personen") || (isVariable && name[0] == 'p'):
		return "person"
	}
	return ""
}

//nolint:misspell // the words of other languages
var (
	flowWords = cell.Set("flow flows trips journeys rides movements commuters travellers travelers people persons devices users visitors visits volume footfall " +
		"voyageurs viajeros fahrgaste passagiers reizigers population jobs workers pedestrians vehicles traffic ridership demand fahrten wege pendler personen verkehr flux deplacements trajets personnes navetteurs flujo viajes personas " +
		"fluxo viagens pessoas flusso spostamenti viaggi persone ritten verplaatsingen resor podrozy yolculuk поездок поток 人数 件数 トリップ数 人流 流量 客流 통행량 유동인구 유동인구수 생활인구 생활인구수")
	countWords    = cell.Set("comptage zahlung zaehlung conteo contagem telling count counts cnt qty quantity total anzahl nombre nb cantidad quantidade qtd conteggio aantal antal antall liczba sayısı jumlah количество 数")
	countingWords = cell.Set("all motor n horaire of hourly daily day avg average mean est estimated sum unique od expanded weighted diarios diarias")
)

// CountsTrips reports whether the header names how many trips or people a row stands for, as "Flow" and "trip_count" do.
// How many rode together, and which of a person's trips this is, are other things.
func (h Header) CountsTrips() bool {
	if h.Is("n") {
		return true
	}
	if (!h.hasWord(flowWords) && !h.hasWord(countWords)) || meaningOf(h.written[len(h.written)-1]) == "number" {
		return false
	}
	return !slices.ContainsFunc(h.written, func(word string) bool {
		return !flowWords[word] && !countWords[word] && !countingWords[word] && !lists("trip person vehicle number "+filler, meaningOf(word)) &&
			!lists("000 s thousands k", word)
	})
}

// CountsPassengers reports whether the header names how many rode together.
func (h Header) CountsPassengers() bool {
	return h.Has("passenger passengers pax occupants occupancy party") && !h.Has("id")
}

// NamesRoute reports whether the header names a whole path.
func (h Header) NamesRoute() bool {
	return h.Has("polyline linestring route path") && !h.Has("id number name type")
}

// IsStart reports whether the header is about the start of a trip.
func (h Header) IsStart() bool {
	return h.Has("start") || h.hasInitial("o")
}

// hasInitial reports whether the header is like "o_lat" or "lat_d", for origin and destination. "Column D" has no header.
func (h Header) hasInitial(letter string) bool {
	return len(h.written) == 2 && slices.Contains(h.written, letter) && h.written[0] != "column"
}
