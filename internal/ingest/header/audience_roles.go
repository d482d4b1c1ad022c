package header

import "slices"

const notATime = "duration district timezone tz offset dwell elapsed travel spent diff delta wait idle"

// The roles of an audience file's columns.
var (
	Person = Role{
		{rank: Surely, anyOf: "person", andAnyOf: "id number hash hashed", noneOf: notAnID + " home"},
		{rank: Surely, anyOf: "person", otherwiseOnly: "hash hashed anon anonymous mobile pseudo"},
		{rank: Surely, anyOf: "ad mobile hashed anon anonymous passenger", andAnyOf: "id", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "person", andAnyOf: "name", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "pid", otherwiseOnly: nothing},
	}
	// Mover stands in for the person in a file of points, though not in one of trips.
	Mover = Role{
		{rank: Likely, anyOf: "vehicle trip", andAnyOf: "id number", noneOf: notAnID},
		{rank: Likely, anyOf: "vehicle", otherwiseOnly: nothing},
		{rank: Perhaps, anyOf: "id hash", otherwiseOnly: nothing},
	}
	Weight = Role{{rank: Surely, anyOf: "weight", noneOf: "kg lb lbs body"}}
	Time   = Role{
		{rank: Perhaps, anyOf: "time stamp date", andAnyOf: "later", noneOf: notATime},
		{rank: Surely, anyOf: "time stamp date", noneOf: notATime},
		{rank: Surely, anyOf: "start end created recorded observed seen captured checkin utc", otherwiseOnly: "on trip local first visit"},
		{rank: Likely, anyOf: "hour day t", otherwiseOnly: "start end local of trip"},
	}
	TimeZone    = Role{{rank: Surely, anyOf: "tz timezone", otherwiseOnly: "name"}}
	BillboardID = Role{
		{rank: Surely, anyOf: "billboard face", andAnyOf: "id number", noneOf: notAnID},
		{rank: Surely, anyOf: "billboard", otherwiseOnly: nothing},
		{rank: Perhaps, anyOf: "site", andAnyOf: "id number", noneOf: notAnID},
	}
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
