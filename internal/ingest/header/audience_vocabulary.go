package header

// audienceSpellings lists the spellings of each term for people and times.
//
//nolint:misspell // the words of other languages
var audienceSpellings = map[string]string{
	"person": "person user teilnehmer usuario utilisateur nutzer device maid idfa aaid gaid adid caid ifa imsi msisdn advertising advertiser " +
		"individual respondent panelist participant visitor customer subscriber rider member traveller traveler commuter persona",
	"vehicle":   "vehicle taxi cab driver car truck bike courier track trajectory traj trace agent",
	"trip":      "trip ride journey",
	"weight":    "weight weights weighting wt wgt gewicht poids peso expansion",
	"home":      "home work residence",
	"household": "household hh hhid hhld haushalt menage foyer hogar domicilio nucleo huishouden 世帯",
	"start":     "start started starting begin beginning pickup pick pu origin orig source src from departure depart beginn von debut inicio origen desde unlock",
	"end":       "end ended ending dropoff drop do destination dest dst to until finish finished arrival ende bis fin destino hasta",

	// Times.
	"time":  "time times zeit uhrzeit heure hora horario ora tijd время 時刻 时间",
	"stamp": "timestamp ts datetime dt dttm epoch unix unixtime stamp zeitstempel horodatage when 日時",
	"date":  "date datum fecha data дата 日付 日期",
	"hour":  "hour hr hours",
	"utc":   "utc gmt zulu",
	"later": "updated modified ingested ingest ingestion processed received uploaded loaded inserted exported server birth signup",
}

// audienceGluable are the short words, and those that are no term, which audiences' headers run together with others.
const audienceGluable = "ts local event check checkin timezone centroid tpep lpep"
