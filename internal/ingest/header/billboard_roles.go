package header

const (
	notABarePrice = "cpm production install fixed type id number currency date percent discount exchange conversion " +
		"click occupancy vacancy refresh bit commission saving savings note notes centre center thousand 1000 impressions size area sq rank score index change increase"
	notAPrice = notABarePrice + " tax vat"
	notAnID   = "of type name text address size price amount date time count qty quantity period"
)

// The roles of a billboard file's columns.
var (
	ID = Role{
		{rank: Surely, anyOf: "id", otherwiseOnly: "billboard face"},
		{rank: Surely, anyOf: "billboard face", andAnyOf: "id number", noneOf: notAnID + " slot"},
		{rank: Surely, anyOf: "billboard face", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "site", andAnyOf: "id number", noneOf: notAnID},
		{rank: Likely, anyOf: "site", otherwiseOnly: nothing}, // the cells tell
		{rank: Likely, anyOf: "id", noneOf: notAnID + " vendor district format slot currency"},
		{rank: Perhaps, anyOf: "number", noneOf: notAnID + " vendor district format slot currency"},
		{rank: Perhaps, anyOf: "vendor", andAnyOf: "id number", otherwiseOnly: nothing},
	}
	Face = Role{{rank: Surely, anyOf: "face", otherwiseOnly: "id number billboard"}}
	Name = Role{
		{rank: Surely, anyOf: "name", otherwiseOnly: "billboard site face"},
		{rank: Likely, anyOf: "text", otherwiseOnly: "billboard site face"},
		{rank: Likely, anyOf: "name", noneOf: "vendor district format type file contact", otherwiseOnly: "station venue place billboard site"},
		{rank: Likely, anyOf: "site", otherwiseOnly: "billboard"},
		{rank: Perhaps, anyOf: "address", noneOf: "email mail ip"},
		{rank: Perhaps, anyOf: "billboard", otherwiseOnly: nothing},
	}
	Price = Role{
		{rank: Likely, anyOf: "price", andAnyOf: "total", noneOf: notAPrice},
		{rank: Surely, anyOf: "price", noneOf: notAPrice},
		{rank: Surely, anyOf: "price", andAnyOf: "incl including excl excluding ex inc", noneOf: notABarePrice},
		{rank: Perhaps, anyOf: "amount $ € £ ¥ usd eur gbp", noneOf: notAPrice + " size weight"},
	}
	PricePeriod = Role{
		{rank: Surely, anyOf: "price", andAnyOf: "period", noneOf: "impressions", otherwiseOnly: "type billboard"},
		{rank: Likely, anyOf: "period", noneOf: "impressions", otherwiseOnly: "type billing booking pricing buy"},
		{rank: Perhaps, anyOf: "price", andAnyOf: "billboard type duration", otherwiseOnly: nothing},
		{rank: Perhaps, anyOf: "duration billboard", otherwiseOnly: "billing booking pricing"},
	}
	FixedCost = Role{
		{rank: Surely, anyOf: "fixed", andAnyOf: "price amount", otherwiseOnly: "total $ € £ usd eur gbp"},
		{rank: Surely, anyOf: "production", andAnyOf: "install", noneOf: "date deadline due"},
		{rank: Surely, anyOf: "production install", andAnyOf: "total"},
		{rank: Likely, anyOf: "production install", andAnyOf: "price amount $ € £ usd eur gbp", noneOf: "date deadline due incl including excl excluding sq size area"},
		{rank: Likely, anyOf: "production install", otherwiseOnly: nothing},
		{rank: Likely, anyOf: "fixed", andAnyOf: "price amount", noneOf: "week weekly month monthly day daily"},
	}
	Currency    = Role{{rank: Surely, anyOf: "currency", otherwiseOnly: "price number"}}
	Probability = Role{
		{rank: Surely, anyOf: "probability"},
		{rank: Perhaps, anyOf: "p", otherwiseOnly: nothing},
	}
	Size = Role{
		{rank: Perhaps, anyOf: "size", andAnyOf: "pixel"},
		{rank: Surely, anyOf: "size", noneOf: "file sample audience vendor number id name type lot font"},
		{rank: Likely, anyOf: "sq square", andAnyOf: "ft feet m metres meters footage", otherwiseOnly: "total"},
		{rank: Surely, anyOf: "area", otherwiseOnly: "billboard face total copy ad m ft sq square feet metres meters 2 ²"},
	}
	Width = Role{
		{rank: Perhaps, anyOf: "width", andAnyOf: "pixel"},
		{rank: Surely, anyOf: "width", noneOf: "height vendor road"},
		{rank: Perhaps, anyOf: "w", otherwiseOnly: "m ft cm"},
	}
	Height = Role{
		{rank: Perhaps, anyOf: "height", andAnyOf: "pixel"},
		{rank: Surely, anyOf: "height", noneOf: "width above ground pole"},
		{rank: Perhaps, anyOf: "h", otherwiseOnly: "m ft cm"},
	}
	Digital = Role{{rank: Surely, anyOf: "digital", otherwiseOnly: "static or y n yes number flag billboard face format type"}}
	Format  = Role{
		{rank: Surely, anyOf: "format", noneOf: "file creative"},
		{rank: Likely, anyOf: "type", noneOf: "creative price"},
	}

	SlotStart = Role{{rank: Surely, anyOf: "start", otherwiseOnly: "time hour slot daypart window local hh mm"}}
	SlotEnd   = Role{{rank: Surely, anyOf: "end", otherwiseOnly: "time hour slot daypart window local hh mm"}}

	Influence = Role{{rank: Surely, anyOf: "influence", otherwiseOnly: "slot score billboard value"}}
	// "Impressions per 4 week period" holds impressions, and "Impressions period" does not: the cells tell.
	Impressions       = Role{{rank: Surely, anyOf: "impressions", noneOf: "cpm price multiplier source start type"}}
	ImpressionsPeriod = Role{{rank: Surely, anyOf: "impressions", andAnyOf: "period", otherwiseOnly: nothing}}
)
