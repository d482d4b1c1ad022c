package header

const (
	// otherFigures are the terms of what else a header can call a rate or a cost.
	otherFigures = "cpm production install fixed type status id number currency date percent exchange conversion " +
		"click occupancy vacancy refresh bit commission saving savings note notes centre center thousand 1000 impressions reach rank score index change increase"
	neverAPrice = otherFigures + " period"
	notAPrice   = neverAPrice + " tax discount size area sq"
	notAnID     = "of type status name text address size price amount date time quantity period"
	// ofSomethingElse are the terms of identifiers that are not a billboard's.
	ofSomethingElse = " vendor client district format slot currency spots"
	withOrWithout   = "ht ttc ex exc excl excluding inc incl including plus zzgl inkl"
	ofAFixedCost    = "r us money fixed one time once est estimated initial face billboard"
	timeUnits       = "s sec secs second seconds sek seg ms min mins minutes 秒"
	lengthUnits     = "m ft cm mm feet foot metres meters inches mts mtr"
)

// The roles of the columns that say which billboard a row is, and whose.
var (
	ID = Role{
		{rank: Surely, anyOf: "id", otherwiseOnly: "billboard face side"},
		{rank: Surely, anyOf: "billboard face side", andAnyOf: "id number", noneOf: notAnID + " slot spots"},
		{rank: Surely, anyOf: "billboard face side", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "site", andAnyOf: "id number", noneOf: notAnID},
		{rank: Likely, anyOf: "site", otherwiseOnly: nothing}, // the cells tell
		{rank: Likely, anyOf: "id", noneOf: notAnID + ofSomethingElse},
		{rank: Perhaps, anyOf: "number", noneOf: notAnID + ofSomethingElse},
		{rank: Perhaps, anyOf: "vendor format", andAnyOf: "id number", otherwiseOnly: nothing},
	}
	// Face tells apart the faces of one structure.
	Face = Role{{rank: Surely, anyOf: "face side facing", otherwiseOnly: "id number billboard"}}
	Name = Role{
		{rank: Surely, anyOf: "name", otherwiseOnly: "billboard site face side"},
		{rank: Likely, anyOf: "text", otherwiseOnly: "billboard site face side"},
		{rank: Likely, anyOf: "name", otherwiseOnly: "station venue place billboard site"},
		{rank: Likely, anyOf: "site", otherwiseOnly: "billboard"},
		{rank: Perhaps, anyOf: "address", noneOf: "email mail ip"},
		{rank: Perhaps, anyOf: "billboard household", otherwiseOnly: nothing}, // "Domicilio" is an address
		{rank: Perhaps, anyOf: "name text site", andAnyOf: "record object feature billboard site",
			noneOf: "vendor client district format type status id number file contact price size lat lon coord"},
	}
	Vendor = Role{
		{rank: Surely, anyOf: "vendor", otherwiseOnly: "format name billboard site company"},
		{rank: Likely, anyOf: "company firma empresa societe azienda", otherwiseOnly: "format name"},
	}
	// Format also finds the columns that may tell digital from static.
	Format = Role{
		{rank: Surely, anyOf: "format", noneOf: "file creative vendor price amount impressions id number size"},
		{rank: Likely, anyOf: "type", otherwiseOnly: "billboard face site ad name"},
		{rank: Perhaps, anyOf: "type status", noneOf: "spot price"},
	}
)

// The roles of the columns about money.
var (
	Price = Role{
		{rank: Likely, anyOf: "price", andAnyOf: "total " + AllIn, noneOf: notAPrice},
		{rank: Surely, anyOf: "price", noneOf: notAPrice},
		{rank: Surely, anyOf: "price", andAnyOf: "incl including excl excluding ex exc inc plus before after with without net amount zzgl inkl exkl eks ekskl " +
			"ohne hors sin con mas sem com esclusa bez haric dahil без 含税 nach apres", noneOf: neverAPrice + " size area sq"},
		{rank: Likely, anyOf: "price", andAnyOf: "period tax", noneOf: "cpm production install fixed type id number currency date percent impressions size area sq"},
		{rank: Perhaps, anyOf: "amount fee net money", noneOf: notAPrice + " weight"},
	}
	// Rate is any header about money, such as a rate per square metre or a cost per thousand.
	Rate        = Role{{rank: Surely, anyOf: "price amount fee net cpm", noneOf: "production install fixed"}}
	PricePeriod = Role{
		{rank: Surely, anyOf: "price", andAnyOf: "period", noneOf: "impressions"},
		{rank: Likely, anyOf: "period", noneOf: "impressions", otherwiseOnly: "type billboard billing booking buy"},
		{rank: Perhaps, anyOf: "price", andAnyOf: "billboard type duration length frequency", otherwiseOnly: nothing},
		{rank: Perhaps, anyOf: "duration length frequency billboard", otherwiseOnly: "billing booking"},
	}
	// Terms are lengths of time that are not a price's period.
	Terms     = Role{{rank: Surely, anyOf: "min minimum minima minimo mindest max maximum lead notice cancellation deadline vorlauf impressions reach available"}}
	FixedCost = Role{
		{rank: Surely, anyOf: "fixed", andAnyOf: "price amount fee net", otherwiseOnly: "total money"},
		{rank: Surely, anyOf: "production", andAnyOf: "install", noneOf: "date deadline due"},
		{rank: Surely, anyOf: "production install", andAnyOf: "total"},
		{rank: Likely, anyOf: "production install", andAnyOf: "price amount fee net money", noneOf: "date deadline due sq size area"},
		{rank: Likely, anyOf: "production install", otherwiseOnly: ofAFixedCost},
		{rank: Likely, anyOf: "production install", andAnyOf: withOrWithout, otherwiseOnly: ofAFixedCost + " tax"},
		{rank: Likely, anyOf: "fixed", andAnyOf: "price amount fee", noneOf: "week weekly month monthly day daily"},
	}
	// FurtherFixedCost is paid only by some, as for a change of artwork.
	FurtherFixedCost = Role{{rank: Surely, anyOf: "production install", otherwiseOnly: "additional addl extra re subsequent rush tax " + withOrWithout}}
	Currency         = Role{{rank: Surely, anyOf: "currency cur", otherwiseOnly: "price number"}}
	Discount         = Role{{rank: Surely, anyOf: "discount commission", noneOf: "after with discounted"}}
	// Surcharge is paid on top of the price.
	Surcharge = Role{{rank: Surely, anyOf: "surcharge premium markup uplift zuschlag aufschlag majoration recargo acrescimo toeslag"}}
	// AgreedPrice is what is paid, as against the rate card.
	AgreedPrice = Role{
		{rank: Surely, anyOf: "negotiated discounted proposed offered offer agreed special final quoted quote net negociado negociada",
			noneOf: otherFigures + " total size area"},
	}
	// Cycles counts the periods that are booked.
	Cycles   = Role{{rank: Surely, anyOf: "periods cycles lunars", otherwiseOnly: "number quantity of total billing 2 4 week wk"}}
	Quantity = Role{
		{rank: Surely, anyOf: "quantity faces caras", otherwiseOnly: "number of total billboard face site nombre name"},
		{rank: Perhaps, anyOf: "quantity", noneOf: "spots loop impressions traffic lane lanes people vehicle person"},
	}
)

// The roles of the columns about what is for sale.
var (
	Available = Role{
		{rank: Surely, anyOf: "available", noneOf: "start since first end till spots sov impressions quantity price"},
		{rank: Likely, anyOf: "booked", otherwiseOnly: "y n yes number status"},
		{rank: Perhaps, anyOf: "status", otherwiseOnly: "billboard face site booking sales sale current hold"},
	}
	AvailableFrom = Role{{rank: Surely, anyOf: "available", andAnyOf: "start since first", noneOf: "end till"}}
	AvailableTo   = Role{{rank: Surely, anyOf: "available", andAnyOf: "end till", noneOf: "start since first"}}
	// BookedUntil gives the last day on which a billboard is not available.
	BookedUntil = Role{{rank: Surely, anyOf: "booked", andAnyOf: "end till", noneOf: "start since first"}}
	SlotStart   = Role{{rank: Surely, anyOf: "start", otherwiseOnly: "time hour slot daypart window local hh mm"}}
	SlotEnd     = Role{{rank: Surely, anyOf: "end", otherwiseOnly: "time hour slot daypart window local hh mm"}}
	// FirstDay and LastDay are those of a booking.
	FirstDay = Role{{rank: Surely, anyOf: "start since"}}
	LastDay  = Role{{rank: Surely, anyOf: "end till"}}
	// Daypart gives a slot's start and end in one cell.
	Daypart = Role{{rank: Surely, anyOf: "daypart slot timeslot zeitschiene franja faixa fascia tranche 時間帯 时段", otherwiseOnly: "time hour horaria horaire oraria"}}
)

// The roles of the columns about how a billboard is seen.
var (
	Probability = Role{{rank: Surely, anyOf: "probability"}, {rank: Perhaps, anyOf: "p", otherwiseOnly: nothing}}
	Size        = Role{
		{rank: Perhaps, anyOf: "size", andAnyOf: "pixel"},
		{rank: Surely, anyOf: "size", noneOf: "file sample audience vendor number id name type lot font price amount production install"},
		{rank: Likely, anyOf: "sq square", andAnyOf: "ft feet m metres meters footage", otherwiseOnly: "total"},
		{rank: Surely, anyOf: "area", otherwiseOnly: "billboard face total copy ad m ft sq square feet metres meters 2"},
		{rank: Likely, anyOf: "width w b l wx bx lx", andAnyOf: "height h", otherwiseOnly: "x " + lengthUnits},
		{rank: Perhaps, anyOf: "m", andAnyOf: "2", otherwiseOnly: nothing},
	}
	Width = Role{
		{rank: Perhaps, anyOf: "width", andAnyOf: "pixel"},
		{rank: Surely, anyOf: "width", noneOf: "height vendor road geographic"},
		{rank: Likely, anyOf: "w b l base", andAnyOf: "size", otherwiseOnly: lengthUnits},
		{rank: Perhaps, anyOf: "w b l base length", otherwiseOnly: lengthUnits},
	}
	Height = Role{
		{rank: Perhaps, anyOf: "height", andAnyOf: "pixel"},
		{rank: Surely, anyOf: "height", noneOf: "width above ground pole"},
		{rank: Likely, anyOf: "h", andAnyOf: "size", otherwiseOnly: lengthUnits},
		{rank: Perhaps, anyOf: "h", otherwiseOnly: lengthUnits},
	}
	Digital = Role{{rank: Surely, anyOf: "digital", otherwiseOnly: "static or y n yes number flag billboard face format type"}}
	Facing  = Role{
		{rank: Surely, anyOf: "facing faces", noneOf: "id number name lat lon quantity"},
		{rank: Likely, anyOf: "face", andAnyOf: "dir", otherwiseOnly: nothing},
		{rank: Perhaps, anyOf: "face", otherwiseOnly: "billboard"},
	}
	ViewDistance = Role{
		{rank: Surely, anyOf: "view", andAnyOf: "distance radius", noneOf: "min minimum"},
		{rank: Surely, anyOf: "view", andAnyOf: lengthUnits, otherwiseOnly: nothing},
	}
	SpotLength = Role{
		{rank: Surely, anyOf: "spot ad slot flip", andAnyOf: "length duration " + timeUnits, noneOf: "loop price amount max maximum minimum"},
		{rank: Likely, anyOf: "spot", otherwiseOnly: "time"},
	}
	LoopLength = Role{
		{rank: Surely, anyOf: "loop", andAnyOf: "length duration time " + timeUnits, noneOf: "spot spots price amount"},
		{rank: Likely, anyOf: "loop", otherwiseOnly: nothing},
	}
	SpotsPerLoop = Role{
		{rank: Surely, anyOf: "spots spot client", andAnyOf: "loop", noneOf: "length duration price amount available booked our your"},
		{rank: Likely, anyOf: "spots", andAnyOf: "number quantity total", otherwiseOnly: "of digital"},
	}
	ShareOfVoice = Role{{rank: Surely, anyOf: "sov", noneOf: "price amount impressions"}, {rank: Likely, anyOf: "share", andAnyOf: "time loop"}}
)

// The roles of the columns that give the vendor's own audience figures.
var (
	Influence = Role{{rank: Surely, anyOf: "influence", otherwiseOnly: "slot score billboard value"}}
	// "Impressions per 4 week period" holds impressions, and "Impressions period" does not: the cells tell.
	Impressions       = Role{{rank: Surely, anyOf: "impressions", noneOf: "cpm price multiplier source start type percent pct share index comp composition rank"}}
	ImpressionsPeriod = Role{{rank: Surely, anyOf: "impressions", andAnyOf: "period", otherwiseOnly: nothing}}
	Traffic           = Role{{rank: Surely, anyOf: "circ circulation traffic aadt footfall", noneOf: "facing price type id number"}}
	Reach             = Role{{rank: Surely, anyOf: "reach", noneOf: "price cpm percent pct frequency index effective eff"}}
	Frequency         = Role{{rank: Surely, anyOf: "frequency", noneOf: "price reach billing loop spot spots cap refresh effective eff"}}
)
