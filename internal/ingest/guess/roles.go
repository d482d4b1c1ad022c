package guess

import "slices"

// rank is how surely a header names a role. A column of lower rank is used only when there is none higher.
type rank int

const (
	perhaps rank = iota + 1
	likely
	surely
)

// role is something that a header can say, with the rules that recognise it. The first rule that is met counts.
type role []rule

// rule describes headers in the terms of vocabulary.txt, or in plain words. Each field is a list with spaces between.
type rule struct {
	rank rank
	// The header has one of any, one of and if that is set, and none of none.
	any, and, none string
	// only, if set, lists the only other terms that the header may have.
	only string
}

// nothing, as only, allows no other term.
const nothing = "-"

// anyOf is the role of a header that has one of the terms.
func anyOf(terms string) role { return role{{rank: surely, any: terms}} }

func (h header) meets(r rule) bool {
	if !h.has(r.any) || (r.and != "" && !h.has(r.and)) || h.has(r.none) {
		return false
	}
	isOther := func(w word) bool { return !w.in(r.only) && !w.in(r.any) && !w.in(r.and) }
	return r.only == "" || !slices.ContainsFunc(h.words, isOther)
}

// rank is 0 for a header that does not name the role.
func (h header) rank(role role) rank {
	at := slices.IndexFunc(role, h.meets)
	switch {
	case at < 0:
		return 0
	case h.hasUnknownPart:
		return max(role[at].rank-1, perhaps)
	}
	return role[at].rank
}

func (h header) is(role role) bool { return h.rank(role) > 0 }

const notAPlace = "home accuracy error precision min minutes sec seconds max delta"

// The roles of the columns that give a place.
var (
	latitude = role{
		{rank: surely, any: "lat", none: notAPlace + " lon"},
		{rank: perhaps, any: "y", none: "x n yes", only: "coord start end wgs 84 site pos utm map"},
		{rank: surely, any: "width", and: "geographic coord wgs"}, // "geografische Breite"
	}
	longitude = role{
		{rank: surely, any: "lon", none: notAPlace + " lat"},
		{rank: perhaps, any: "x", none: "y", only: "coord start end wgs 84 site pos utm map"},
		{rank: surely, any: "length", and: "geographic coord wgs"},
	}
	// position may hold both coordinates, or an address.
	position = role{
		{rank: surely, any: "lat", and: "lon", none: notAPlace},
		{rank: surely, any: "coord site xy shape", none: notAPlace + " lat lon id number name type time x y"},
		{rank: perhaps, any: "start end map maps link", none: "lat lon id number time date stamp"},
	}
	mayBeDegrees = anyOf("lat lon coord x y site width length geographic")
	// hemisphere stands beside a coordinate that has no sign. A billboard's facing has the same cells.
	hemisphere = role{
		{rank: surely, any: "+hemisphere lat lon"},
		{rank: likely, any: "n s e w ns ew north south east west", only: "or indicator number"},
		{rank: perhaps, any: "dir", only: "number 2"},
	}
	arcMinutes = role{{rank: surely, any: "lat lon", and: "min minutes"}}
	arcSeconds = role{{rank: surely, any: "lat lon", and: "sec seconds"}}
	south      = role{{rank: surely, any: "s +south", none: "n north"}}
	west       = role{{rank: surely, any: "w +west", none: "e east"}}
	home       = anyOf("home")
	residence  = role{{rank: surely, any: "home", none: "work"}}
	storeName  = role{
		{rank: surely, any: "name", only: "store site place"},
		{rank: likely, any: "store", only: nothing},
		{rank: likely, any: "name text site", none: "id number district vendor type file contact manager"},
		{rank: perhaps, any: "address", none: "email mail ip"},
	}
)

// addressParts are the roles of the columns by which a row with no coordinates can be looked up.
var addressParts = []struct {
	name, label string
	role        role
}{
	{"address", "Street address", role{
		{rank: surely, any: "address", none: "number email mail ip web url vendor client +city +state +postcode +country"},
		{rank: likely, any: "+street", none: "side view type furniture id number"},
		{rank: perhaps, any: "site", only: "billboard text name"},
	}},
	{"city", "City", role{{rank: surely, any: "+city", none: "id number"}, {rank: perhaps, any: "borough market"}}},
	{"state", "State or province", role{
		{rank: surely, any: "+state", none: "id status"}, {rank: perhaps, any: "st", only: nothing},
	}},
	{"postcode", "Postcode", role{{rank: surely, any: "+postcode"}, {rank: surely, any: "post", and: "code"}}},
	{"country", "Country", anyOf("+country")},
}

var houseNumber = role{{rank: surely, any: "+house +street address", and: "number", only: nothing}}

const (
	notAnID = "of type status name text address size price amount date time quantity period"
	// notABillboards are the terms of identifiers of something else.
	notABillboards = notAnID + " vendor client district format slot currency spots"
)

// The roles of the columns that say which billboard a row is, and whose.
var (
	identifier = role{
		{rank: perhaps, any: "+foreign", and: "id number", none: notAnID},
		{rank: surely, any: "id", only: "billboard face side"},
		{rank: surely, any: "billboard face side", and: "id number", none: notAnID + " slot spots"},
		{rank: surely, any: "billboard face side", only: nothing},
		{rank: likely, any: "site", and: "id number", none: notAnID},
		{rank: likely, any: "site", only: nothing}, // the cells tell
		{rank: likely, any: "id", none: notABillboards},
		{rank: perhaps, any: "number", none: notABillboards},
		{rank: perhaps, any: "vendor format", and: "id number", only: nothing},
	}
	numbered = anyOf("id number")
	// foreign is a number that the vendor does not take orders by.
	foreign = anyOf("+foreign")
	// face tells apart the faces of one structure.
	face = role{{rank: surely, any: "face side facing", only: "id number billboard"}}
	name = role{
		{rank: surely, any: "name", only: "billboard site face side"},
		{rank: likely, any: "text", only: "billboard site face side"},
		{rank: likely, any: "name", only: "station venue place billboard site"},
		{rank: likely, any: "site", only: "billboard"},
		{rank: perhaps, any: "address", none: "email mail ip"},
		{rank: perhaps, any: "billboard household", only: nothing}, // "Domicilio" is an address
		{rank: perhaps, any: "name text site", and: "record object feature billboard site",
			none: "vendor client district format type status id number file contact price size lat lon coord"},
	}
	vendor = role{
		{rank: surely, any: "vendor", only: "format name billboard site company"},
		{rank: likely, any: "+company", only: "format name"},
	}
	mediaFormat = role{
		{rank: surely, any: "format", none: "file creative vendor price amount impressions id number size digital"},
		{rank: likely, any: "type", only: "billboard face site ad name +structure"},
	}
	photo = anyOf("+photo")
	// description is any column whose words may be anything.
	remark      = anyOf("+remark")
	description = anyOf("district type name address site price production install")
)

const (
	// otherFigures are the terms of what else a header can call a rate or a cost.
	otherFigures = "cpm production install fixed type status id number currency date percent 1000 impressions reach +figure"
	neverAPrice  = otherFigures + " period"
	notAPrice    = neverAPrice + " tax discount size area sq"
	taxTerms     = "ht ttc plus included +including +excluding"
	ofFixedCost  = "r us money fixed one time once est estimated initial face billboard"
	// priceTerms may stand in a price's header without changing what it pays for.
	priceTerms = "price amount fee net billing total format billboard site face side currency tax vendor client " +
		"period discount cents digital cpm district package production install spot"
)

// The roles of the columns about money.
var (
	price = role{
		{rank: likely, any: "price", and: "total allin", none: notAPrice},
		{rank: surely, any: "price", none: notAPrice},
		{rank: surely, any: "price", and: taxTerms + " net amount +taxed", none: neverAPrice + " size area sq"},
		{rank: likely, any: "price", and: "period tax",
			none: "cpm production install fixed type id number currency date percent impressions size area sq"},
		{rank: perhaps, any: "amount fee net money", none: notAPrice + " weight"},
		{rank: perhaps, any: "+agreed", and: "total offer offered proposed quote quoted negotiated", only: nothing},
	}
	// anyRate is any header about rent, such as a rate per square metre or a cost per thousand.
	anyRate = role{{rank: surely, any: "price amount fee net cpm", none: "production install fixed"}}
	// agreedPrice is what is paid, as against the rate card.
	agreedPrice = role{
		{rank: surely, any: "+agreed", none: otherFigures + " size area"},
		{rank: surely, any: "discount", and: "+after"},
	}
	// notACost is money that nobody pays on top.
	notACost  = anyOf("+unpaid impressions")
	listPrice = anyOf("+list")
	// total may be a sum over the whole booking.
	total       = anyOf("total flight campaign")
	allIn       = anyOf("allin")
	packaged    = anyOf("package")
	perPeriod   = anyOf("period")
	fee         = role{{rank: surely, any: "fee upkeep", none: "price total"}}
	tax         = role{{rank: surely, any: "tax", only: "price amount money percent production install"}}
	pricePeriod = role{
		{rank: surely, any: "price", and: "period", none: "impressions"},
		{rank: likely, any: "period", none: "impressions", only: "type billboard billing booking buy"},
		{rank: perhaps, any: "price", and: "billboard type duration length frequency", only: nothing},
		{rank: perhaps, any: "duration length frequency billboard", only: "billing booking"},
	}
	ofBilling   = anyOf("price billing")
	ofDuration  = anyOf("duration length")
	mayBePeriod = anyOf("period duration price type billboard billing")
	// otherLength is a length of time that is not an amount's period.
	otherLength = anyOf("+limit impressions reach available loop spot spots")
	fixedCost   = role{
		{rank: perhaps, any: fixedCostTerms, and: "additional addl extra re subsequent rush change", none: "date"},
		{rank: surely, any: "fixed", and: "price amount fee net", only: "total money"},
		{rank: surely, any: "production", and: "install", none: "date deadline due"},
		{rank: surely, any: fixedCostTerms, and: "total"},
		{rank: likely, any: fixedCostTerms, and: "price amount fee net money", none: "date deadline due sq size area"},
		{rank: likely, any: fixedCostTerms, only: ofFixedCost},
		{rank: likely, any: fixedCostTerms, and: taxTerms, only: ofFixedCost + " tax"},
		{rank: likely, any: "fixed", and: "price amount fee", none: "week weekly month monthly day daily"},
	}
	production   = anyOf("production")
	installation = anyOf("install")
	currency     = role{{rank: surely, any: "currency cur", only: "price number"}}
	discount     = role{
		{rank: surely, any: "discount", none: "after with discounted price"},
		{rank: perhaps, any: "discount commission", none: "after with discounted"},
	}
	surcharge = anyOf("+surcharge")
	percent   = anyOf("percent")
	// cycles counts the periods that are booked.
	cycles   = role{{rank: surely, any: "periods cycles lunars", only: "number quantity of total billing 2 4 week wk"}}
	quantity = role{
		{rank: surely, any: "quantity faces caras", only: "number of total billboard face site nombre name"},
		{rank: perhaps, any: "quantity", none: "spots loop impressions traffic lane lanes people vehicle person"},
	}
	// Captions that are about a column have these.
	aboutPrices      = role{{rank: surely, any: "price amount amounts figures values", none: "+valid"}}
	aboutImpressions = anyOf("impressions audience figures values")
)

// The roles of the columns about what is for sale.
var (
	available = role{
		{rank: surely, any: "available", none: "start since first end till spots sov impressions quantity price"},
		{rank: likely, any: "booked", only: "y n yes number status"},
		{rank: perhaps, any: "status", only: "billboard face site booking sales sale current hold"},
		{rank: perhaps, any: "active enabled occupant tenant", only: "billboard face site y n current status"},
		{rank: perhaps, any: "advertiser client", and: "current", only: "name"},
		spotsLeft[0],
	}
	spotsLeft     = role{{rank: perhaps, any: "spots", and: "available remaining left", only: "number of"}}
	booked        = role{{rank: surely, any: "booked", none: "available"}}
	availableFrom = role{
		{rank: surely, any: "available", and: "start since first", none: "end till"},
		{rank: likely, any: "booked", and: "end till", none: "start since first"},
	}
	contractEnd = role{{rank: surely, any: "+contract", and: "end till +expiry", none: "start available land landlord"}}
	availableTo = role{{rank: surely, any: "available", and: "end till", none: "start since first"}}
	slotStart   = role{{rank: surely, any: "start", only: "time hour slot daypart window local hh mm"}}
	slotEnd     = role{{rank: surely, any: "end", only: "time hour slot daypart window local hh mm"}}
	ofSlots     = anyOf("time slot")
	lastDay     = anyOf("end till")
	// daypart gives a slot's start and end in one cell.
	daypart = role{{rank: surely, any: "+daypart slot", only: "time hour +hourly"}}
)

const (
	timeUnits   = "s sec secs second seconds sek seg ms min mins minutes 秒"
	lengthUnits = "m ft cm mm feet foot metres meters inches mts mtr"
)

// The roles of the columns about how a billboard is seen.
var (
	probability = role{{rank: surely, any: "probability"}, {rank: perhaps, any: "p", only: nothing}}
	size        = role{
		{rank: perhaps, any: "size", and: "pixel"},
		{rank: surely, any: "size", none: "file sample audience vendor number id name type lot font price amount " +
			fixedCostTerms},
		{rank: likely, any: "sq square", and: "ft feet m metres meters footage", only: "total"},
		{rank: surely, any: "area", only: "billboard face total copy ad m ft sq square feet metres meters 2"},
		{rank: likely, any: "width w b l wx bx lx", and: "height h", only: "x " + lengthUnits},
		{rank: perhaps, any: "m", and: "2", only: nothing},
	}
	width = role{
		{rank: perhaps, any: "width", and: "pixel"},
		{rank: surely, any: "width", none: "height vendor road geographic"},
		{rank: likely, any: "w b l base", and: "size", only: lengthUnits},
		{rank: perhaps, any: "w b l base length", only: lengthUnits},
	}
	height = role{
		{rank: perhaps, any: "height", and: "pixel"},
		{rank: surely, any: "height", none: "width above ground pole"},
		{rank: likely, any: "h", and: "size", only: lengthUnits},
		{rank: perhaps, any: "h", only: lengthUnits},
	}
	ofArea  = anyOf("sq square area")
	ofUnits = anyOf("billboard size uom")
	digital = role{{rank: surely, any: "digital", only: "static or y n yes number flag billboard face format type"}}
	facing  = role{
		{rank: surely, any: "facing", none: "id number name lat lon quantity"},
		{rank: likely, any: "faces", none: "id number name lat lon quantity"},
		{rank: likely, any: "face", and: "dir", only: nothing},
		{rank: perhaps, any: "face", only: "billboard"},
	}
	ofTraffic    = anyOf("+travel")
	viewDistance = role{
		{rank: surely, any: "view", and: "distance radius", none: "min minimum"},
		{rank: surely, any: "view", and: lengthUnits, only: nothing},
	}
	spotLength = role{
		{rank: surely, any: "spot ad slot flip", and: "length duration " + timeUnits,
			none: "loop price amount max maximum minimum"},
		{rank: likely, any: "spot", only: "time"},
	}
	loopLength = role{
		{rank: surely, any: "loop", and: "length duration time " + timeUnits, none: "spot spots price amount"},
		{rank: likely, any: "loop", only: nothing},
	}
	spotsPerLoop = role{
		{rank: surely, any: "spots spot client", and: "loop",
			none: "length duration price amount available booked our your"},
		{rank: likely, any: "spots", and: "number quantity total", only: "of digital"},
	}
	shareOfVoice = role{
		{rank: surely, any: "sov", none: "price amount impressions"},
		{rank: likely, any: "share", and: "time loop"},
	}
)

// impressionsTerms may stand in a header of impressions without changing what they count.
const impressionsTerms = "impressions total amount net number billboard face side site format spot district period " +
	"person household view vendor audience loop flip slot full whole"

// The roles of the columns that give the vendor's own audience figures.
var (
	influence = role{{rank: surely, any: "influence", only: "slot score billboard value"}}
	// "Impressions per 4 week period" holds impressions, and "Impressions period" does not: the cells tell.
	impressions = role{{rank: surely, any: "impressions",
		none: "cpm price multiplier source start type percent pct share index comp composition rank"}}
	impressionsPeriod = role{{rank: surely, any: "impressions", and: "period", only: nothing}}
	// The impressions that an ad gets are those of its own spot, among people of the market.
	ofOwnSpot   = role{{rank: surely, any: "spot ad sov flip slot", none: "all loop"}}
	ofWholeLoop = role{{rank: surely, any: "screen frame loop spots full whole", none: "spot ad sov flip slot"}}
	inMarket    = role{{rank: surely, any: "market dma cbsa", none: "out outside"}}
	allAdults   = role{{rank: surely, any: "15 16 18", and: "plus", none: "w f women men male female hispanic"}}
	targetGroup = anyOf("w f women men male female hispanic 24 34 49 54")
	traffic     = role{{rank: surely, any: "+traffic", none: "facing price type id number"}}
	reach       = role{{rank: surely, any: "reach", none: "price cpm percent pct frequency index effective eff"}}
	frequency   = role{{rank: surely, any: "frequency",
		none: "price reach billing loop spot spots cap refresh effective eff"}}
)
