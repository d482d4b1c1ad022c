package plan

import (
	"cmp"
	"slices"
	"strings"
)

// Disclosure says what a proposal or a link keeps from its reader.
type Disclosure struct {
	HidePrices bool `json:"hide_prices"`
	// ShowNotes matters only where prices are hidden, since notes may name amounts.
	ShowNotes bool `json:"show_notes"`
}

// ForClient returns the details that a client may read.
func (p Proposal) ForClient(to Disclosure) Proposal {
	shown := Proposal{Advertiser: p.Advertiser, Campaign: p.Campaign, Agency: p.Agency, Logo: p.Logo}
	if !to.HidePrices || to.ShowNotes {
		shown.Notes = p.Notes
	}
	return shown
}

// ForClient returns what a client may read of a solved plan.
// It copies each field by name, so a field that is added later stays hidden until it is listed here.
func (p *Plan) ForClient(to Disclosure) *Plan {
	shown := &Plan{
		ID: p.ID, Currency: p.Currency, Status: p.Status, CreatedAt: p.CreatedAt, DatasetChanged: p.DatasetChanged,
		Request: to.request(&p.Request), Result: to.result(p.Result),
	}
	to.addRules(shown, p)
	if to.HidePrices {
		return shown
	}
	from, result := p.Result, shown.Result
	shown.Name, shown.Request.Budget = p.Name, p.Request.Budget
	shown.Request.Terms, shown.Request.AgencyFee, shown.Request.PackagePrice = p.Request.Terms, p.Request.AgencyFee, p.Request.PackagePrice
	result.Discount, result.AgencyFee, result.CostBound = from.Discount, from.AgencyFee, from.CostBound
	result.Cost, result.FixedCostsNotIncluded = from.Cost, from.FixedCostsNotIncluded
	result.TypicalSpend, result.Figures.CPM = from.TypicalSpend, from.Figures.CPM
	result.ByVendor, result.ByFormat, result.Places = from.ByVendor, from.ByFormat, from.Places
	result.Zones, result.Slots, result.Billboards = from.Zones, from.Slots, from.Billboards
	return shown
}

func (to Disclosure) request(r *Request) Request {
	return Request{
		Target: r.Target, Buy: r.Buy, MinFrequency: r.MinFrequency,
		Zones: withoutNumbers(r.Zones), OnlyInZones: r.OnlyInZones, Places: r.Places, SpacingM: r.SpacingM,
		Include: r.Include, Exclude: r.Exclude, Only: slices.DeleteFunc(slices.Clone(r.Only), to.hides),
		StartDate: r.StartDate, FlightDays: r.FlightDays, Hours: r.Hours, Weekdays: r.Weekdays, SlotMinutes: r.SlotMinutes,
		Billing: r.Billing, FixedCosts: r.FixedCosts, DateFrom: r.DateFrom, DateTo: r.DateTo, ReachBasis: r.ReachBasis,
		Counting: r.Counting, PathGapS: r.PathGapS, View: r.View, RadiusM: r.RadiusM, PlanFor: r.PlanFor,
		Segment: r.Segment, LivesIn: r.LivesIn, VisitsWithinM: r.VisitsWithinM,
		ImpressionsColumn: r.ImpressionsColumn, Objective: r.Objective, Overlap: r.Overlap,
	}
}

// withoutNumbers leaves out a zone file's own figures, which may be anything, such as a margin.
func withoutNumbers(zones Zones) Zones {
	zones = slices.Clone(zones)
	for z := range zones {
		zones[z].Numbers = nil
	}
	return zones
}

// result has no amount of money.
func (to Disclosure) result(r *Result) *Result {
	shown := &Result{
		Outcome: r.Outcome, Influence: r.Influence, InfluenceRange: r.InfluenceRange, Basis: r.Basis,
		Target: r.Target, Gap: r.Gap, StopReason: r.StopReason, SlotMinutes: r.SlotMinutes,
		HoldoutRatio: r.HoldoutRatio, HoldoutShare: r.HoldoutShare,
		ClosestPairM: r.ClosestPairM, LocksBreakSpacing: r.LocksBreakSpacing, NearPlacesM: r.NearPlacesM,
		ByVendor: byBillboards(r.ByVendor), ByFormat: byBillboards(r.ByFormat),
		Figures: Figures{
			ReachPct: r.Figures.ReachPct, Impressions: r.Figures.Impressions, Frequency: r.Figures.Frequency,
			Reach3Plus: r.Figures.Reach3Plus, GRP: r.Figures.GRP,
			SeenAtLeast: r.Figures.SeenAtLeast, EffectiveReach: r.Figures.EffectiveReach,
		},
	}
	for _, z := range r.Zones {
		shown.Zones = append(shown.Zones, ZoneResult{
			Name: z.Name, Excluded: z.Excluded, Billboards: z.Billboards, Cause: z.Cause, TooFewSampled: z.TooFewSampled,
			Influence: z.Influence, InfluenceRange: z.InfluenceRange, MinInfluence: z.MinInfluence, MaxInfluence: z.MaxInfluence,
			ResidentsReached: z.ResidentsReached, ResidentsReachedPct: z.ResidentsReachedPct,
		})
	}
	for _, p := range r.Places {
		shown.Places = append(shown.Places, PlaceResult{Name: p.Name, Billboards: p.Billboards, Nearest: p.Nearest})
	}
	for _, s := range r.Slots {
		shown.Slots = append(shown.Slots, Slot{BillboardID: s.BillboardID, Window: s.Window, Influence: s.Influence, Locked: s.Locked})
	}
	for _, b := range r.Billboards {
		shown.Billboards = append(shown.Billboards, ChosenBillboard{
			ID: b.ID, Number: b.Number, Name: b.Name, Lat: b.Lat, Lon: b.Lon, Zones: b.Zones, Slots: b.Slots,
			Influence: b.Influence, Vendor: b.Vendor, VendorUnit: b.VendorUnit, Format: b.Format, NearestPlace: b.NearestPlace,
		})
	}
	for _, warning := range r.Warnings {
		if warning.Caveat != "" && (!to.HidePrices || slices.Contains(caveatsWithoutMoney, warning.Code)) {
			shown.Warnings = append(shown.Warnings, Warning{Code: warning.Code, Message: warning.Caveat, Caveat: warning.Caveat})
		}
	}
	return shown
}

// caveatsWithoutMoney are the codes of the warnings that a client reads even where prices are hidden.
var caveatsWithoutMoney = []string{
	"nothing_bought", "empty_zones", "missing_figures", "locked_unavailable", "no_start_date", "assumed_digital",
	"static_on_weekdays", "thin_sample", "small_sample", "too_few_sampled", "not_checked", "short_sample", "long_sample",
	"unrecorded_weekdays", "no_market_size", "reach_above_population", "frequency_below_one", "outside_brief",
}

// byBillboards sorts again, since the order was that of spend.
func byBillboards(spends []Spend) (counts []Spend) {
	for _, spend := range spends {
		counts = append(counts, Spend{Name: spend.Name, Billboards: spend.Billboards, Influence: spend.Influence})
	}
	slices.SortFunc(counts, func(a, b Spend) int {
		return cmp.Or(cmp.Compare(b.Billboards, a.Billboards), cmp.Compare(a.Name, b.Name))
	})
	return counts
}

// addRules keeps the rules that may be shown. That one of the others is not met is still said.
func (to Disclosure) addRules(shown, p *Plan) {
	allMet := true
	for i, rule := range p.Request.Rules {
		standing := p.Result.Rules[i]
		isOnSpend := rule.Measure != MeasureBillboards
		if to.hidesColumn(rule.Each) || slices.ContainsFunc(rule.Where, to.hides) || (to.HidePrices && isOnSpend) {
			allMet = allMet && standing.Met
			continue
		}
		if to.HidePrices {
			rule.Name, standing.Name = "", ""
		}
		shown.Request.Rules, shown.Result.Rules = append(shown.Request.Rules, rule), append(shown.Result.Rules, standing)
	}
	if !allMet {
		const caveat = "A rule that is not shown here is not met."
		shown.Result.Warnings = append(shown.Result.Warnings, Warning{Code: "rule_not_shown", Message: caveat, Caveat: caveat})
	}
}

// A client may read of these columns of ours, and never of a vendor's own, which may hold a rebate or a margin.
var (
	plainColumns = []string{
		"", "id", "name", "vendor", "vendor_unit", "format", "digital", "available", "available_from", "available_to",
		"lat", "lon", "size", "facing", "view_m", "spot_s", "loop_s", "impressions", "influence", "reach", "frequency", "probability",
	}
	moneyColumns = []string{"price", "listed_price", "price_period", "fixed_cost", "cpm"}
)

func (to Disclosure) hides(s Selector) bool { return to.hidesColumn(s.Column) }

// hidesColumn takes a column of money only by its exact name, since "Price" may be a vendor's own.
func (to Disclosure) hidesColumn(name string) bool {
	if slices.Contains(moneyColumns, name) {
		return to.HidePrices
	}
	return !slices.Contains(plainColumns, strings.ToLower(strings.TrimSpace(name)))
}
