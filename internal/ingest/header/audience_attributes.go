package header

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
)

//nolint:misspell // the words of other languages
var (
	demographicWords = cell.Set("gender sex geschlecht sexe sexo genero sesso geslacht plec пол 性別 性别 성별 age alter edad idade eta leeftijd wiek возраст 年齢 年龄 " +
		"income einkommen revenu ingreso ingresos renda segment persona cluster cohort education occupation employment ethnicity language lifestage grade")
	groupWords = cell.Set("type typ tipo kind category class group band range size os platform brand model make status mode purpose role tier level count")
	// privateWords mark an identifier wherever they stand, and privateStems inside a longer word too.
	privateWords = cell.Set("ip mac tel mail imei imsi iccid idfv ssn nin nif dni cpf vin plate handle login nick dob hash hashed token cookie account iban " +
		"serial card signature session medallion licence license kennzeichen matricula immatriculation placa contact who")
	privateStems = strings.Fields("email phone telefon whatsapp passport username surname firstname lastname fullname forename nickname vorname nachname " +
		"prenom apellido cognome sobrenome courriel correo birthday birthdate geburtsdatum имя фамилия фио телефон 氏名 姓名 電話 电话 이름")
	personalNameWords = cell.Set("first last full given family middle maiden display screen real spouse partner employee parent child student patient guest")
	measurementWords  = cell.Set("accuracy hdop vdop pdop precision speed velocity altitude alt elevation ele heading bearing course satellites battery " +
		"geohash quadkey s2 h3 venue poi station place distance duration dwell seq sequence")
)

var (
	gluedID    = regexp.MustCompile(`[a-z]id$`)
	endsLikeID = regexp.MustCompile(`(?:valid|paid|medicaid|grid|roid|covid|hybrid|rapid|kid|madrid|tid)$`)
)

func (h Header) hasWord(words map[string]bool) bool {
	return slices.ContainsFunc(h.written, func(word string) bool { return words[word] })
}

// IsDemographic reports whether the header names a trait that target groups are made of, such as age or gender.
func (h Header) IsDemographic() bool { return h.hasWord(demographicWords) && !h.Has("name") }

// IsIdentifier reports whether the header names something that could point to one person, home, device or vehicle.
func (h Header) IsIdentifier() bool {
	joined := strings.Join(h.written, "")
	isGroup := h.hasWord(groupWords) || h.hasWord(demographicWords)
	switch {
	case h.Has("address"):
		return true
	case isGroup:
		return false
	case h.Has("name") && (h.Without("name") == "" || h.Has("person vehicle household") || h.hasWord(personalNameWords)):
		return true
	case h.Has("number") && h.Has("person vehicle household trip") && !h.Has("of"), Household.Names(h):
		return true
	}
	return h.Has("id") || (gluedID.MatchString(joined) && !endsLikeID.MatchString(joined)) || Person.Names(h) || Mover.Names(h) || h.hasWord(privateWords) ||
		slices.ContainsFunc(privateStems, func(stem string) bool { return strings.Contains(joined, stem) })
}

// IsAboutAPoint reports whether the header names a place, a time or a measurement, which describe a fix and not a person.
func (h Header) IsAboutAPoint() bool {
	return h.Has("lat lon coord x y site time stamp date hour utc tz timezone weight probability") || h.hasWord(measurementWords)
}
