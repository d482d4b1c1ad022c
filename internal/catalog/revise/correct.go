package revise

import (
	"cmp"
	"crypto/rand"
	"maps"
	"reflect"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// Request asks for changes to a stored inventory. What it leaves out stays as it is.
type Request struct {
	// Vendor limits the request to one vendor's billboards, and "" to those with none.
	Vendor *string `json:"vendor"`
	// VendorName renames that vendor, and Remove takes all its billboards away.
	VendorName string `json:"vendor_name"`
	Remove     bool   `json:"remove"`
	Currency   string `json:"currency"`

	// Each of these becomes a correction for each vendor.
	PricePeriod       dataset.Period   `json:"price_period"`
	ImpressionsPeriod dataset.Period   `json:"impressions_period"`
	RatesAre          dataset.RatesAre `json:"rates_are"`
	Probability       *float64         `json:"probability"`
	FullSize          *float64         `json:"full_size"`
	Digital           *bool            `json:"digital"`

	Billboards []BillboardRequest `json:"billboards"`

	// Withdraw is the ID of a correction to take away.
	Withdraw string `json:"-"`
}

// IsEmpty reports whether the request asks for nothing.
func (r Request) IsEmpty() bool {
	r.Vendor = nil
	return reflect.ValueOf(r).IsZero()
}

// VendorValues returns what the request sets for whole vendors.
func (r Request) VendorValues() map[dataset.CorrectedField]dataset.Values {
	values := map[dataset.CorrectedField]dataset.Values{}
	for name, value := range map[dataset.CorrectedField]dataset.Values{
		dataset.FieldPricePeriod:       {Period: r.PricePeriod},
		dataset.FieldImpressionsPeriod: {Period: r.ImpressionsPeriod},
		dataset.FieldRatesAre:          {RatesAre: r.RatesAre},
		dataset.FieldProbability:       {Probability: r.Probability, FullSize: r.FullSize},
		dataset.FieldDigital:           {Is: r.Digital},
	} {
		if value != (dataset.Values{}) {
			values[name] = value
		}
	}
	return values
}

// Correct carries out a request, whole or not at all. The result is to be stored as the given revision.
func Correct(stored *dataset.Inventory, r Request, revision int) (*dataset.Inventory, *Changes, error) {
	if err := r.check(); err != nil {
		return nil, nil, err
	}
	e := &edit{stored: stored, inv: uncorrected(stored), revision: revision}
	e.isNew, e.inForce = map[string]bool{}, map[subject]dataset.Values{}
	for _, c := range stored.Corrections {
		e.inForce[subjectOf(c)] = c.Value
	}
	for _, step := range []func(Request) error{
		e.pickVendors, e.withdraw, e.setCurrency, e.correctVendors, e.correctBillboards, e.rename, e.remove,
	} {
		if err := step(r); err != nil {
			return nil, nil, err
		}
	}
	e.dropOverruled()
	// To set a value back to the vendor's is to take its correction away.
	settle(e.inv, func(c dataset.Correction, found finding) bool { return !e.isNew[c.ID] || !found.isNeedless })
	return e.inv, compare(stored, e.inv, nil), nil
}

func badValue(text string, args ...any) error {
	return fault.New(fault.Unusable, "bad_value", text, args...)
}

// check puts the values that an import takes too through the import's own checks, which also tidy them.
func (r *Request) check() error {
	options := ingest.BillboardOptions{
		Vendor: r.VendorName, Currency: r.Currency, PricePeriod: r.PricePeriod, ImpressionsPeriod: r.ImpressionsPeriod,
		RatesAre: r.RatesAre, Probability: r.Probability,
	}
	if err := options.Tidy(); err != nil {
		return err
	}
	r.VendorName, r.Currency = strings.TrimSpace(options.Vendor), options.Currency
	r.PricePeriod, r.ImpressionsPeriod = options.PricePeriod, options.ImpressionsPeriod
	switch {
	case r.FullSize != nil && !(*r.FullSize > 0):
		return badValue("full_size must be above 0. Give the area that counts as 100%%, in the file's own unit.")
	case r.FullSize != nil && r.Probability != nil:
		return badValue("probability and full_size are two ways of setting the same thing. Send one of them.")
	case r.Vendor == nil && (r.Remove || r.VendorName != ""):
		return badValue(`vendor_name and remove need a vendor. Name one, or send "" for the billboards that have none.`)
	}
	return nil
}

// edit is a request being carried out on inv, an uncorrected copy of stored.
type edit struct {
	stored, inv *dataset.Inventory
	revision    int
	// vendors are those that the request is for, and isWhole is set when there is no other.
	vendors []string
	isWhole bool
	// isNew holds the IDs of the corrections that the request made.
	isNew   map[string]bool
	inForce map[subject]dataset.Values
}

// subject is what a correction is about. A later one on the same subject overrules it.
type subject struct {
	target
	field dataset.CorrectedField
	start dataset.Clock
}

const allSlots = dataset.Clock(dataset.DayMinutes)

func subjectOf(c dataset.Correction) subject {
	return subject{target{c.Vendor, c.BillboardID}, c.Field, *cmp.Or(c.Start, new(allSlots))}
}

func (e *edit) pickVendors(r Request) error {
	var names []string
	for _, vendor := range e.stored.Vendors() {
		if r.Vendor == nil || dataset.SameName(vendor.Name, *r.Vendor) {
			e.vendors = append(e.vendors, vendor.Name)
		}
		names = append(names, NameOf(vendor.Name))
	}
	if len(e.vendors) == 0 {
		return fault.New(fault.Unusable, "unknown_vendor",
			"This dataset has no vendor %s. It has %s. Name one of these, or leave vendor out to correct all.",
			format.Quote(*r.Vendor), format.List(names, 12))
	}
	e.isWhole = len(e.vendors) == len(names)
	return nil
}

// hasAny reports whether a billboard that the request is for passes a test.
func (e *edit) hasAny(passes func(*dataset.Billboard) bool) bool {
	for i := range e.inv.Billboards {
		if board := &e.inv.Billboards[i]; (e.isWhole || board.Vendor == e.vendors[0]) && passes(board) {
			return true
		}
	}
	return false
}

func (e *edit) withdraw(r Request) error {
	if r.Withdraw == "" {
		return nil
	}
	at := slices.IndexFunc(e.inv.Corrections, func(c dataset.Correction) bool { return c.ID == r.Withdraw })
	if at < 0 {
		return fault.New(fault.NotFound, "not_found",
			"This dataset has no such correction. It may have been removed meanwhile: look at the list again.")
	}
	if err := checkWithdrawal(e.inv, e.inv.Corrections[at]); err != nil {
		return err
	}
	e.inv.Corrections = slices.Delete(e.inv.Corrections, at, at+1)
	return nil
}

func (e *edit) setCurrency(r Request) error {
	if r.Currency != "" && r.Currency != e.inv.Currency && !e.isWhole {
		return fault.New(fault.Unusable, "mixed_currencies",
			"A dataset has one currency, and the other vendors' prices "+
				"are in %s. Correct the currency for all vendors, or convert this one's prices.", e.inv.Currency)
	}
	e.inv.Currency = cmp.Or(r.Currency, e.inv.Currency)
	return nil
}

func (e *edit) correctVendors(r Request) error {
	hasImpressions := func(board *dataset.Billboard) bool {
		return slices.ContainsFunc(board.Offers, func(offer dataset.Offer) bool {
			return offer.ImpressionsPeriod != ""
		})
	}
	switch {
	case r.ImpressionsPeriod != "" && !e.hasAny(hasImpressions):
		return badValue("These billboards have no impressions, so impressions_period has nothing to correct. Leave it out.")
	case r.FullSize != nil && e.hasAny(func(board *dataset.Billboard) bool { return board.Area == 0 }):
		return badValue("Some of these billboards have no size, so full_size cannot apply to them. " +
			"Name a vendor whose file has sizes, or give a probability.")
	}
	values := r.VendorValues()
	for _, vendor := range e.vendors {
		for _, name := range slices.Sorted(maps.Keys(values)) {
			e.add(dataset.Correction{Vendor: vendor, Field: name, Value: values[name]})
		}
	}
	return nil
}

func (e *edit) add(c dataset.Correction) {
	// Saying the same again must not make a new revision.
	if value, isSet := e.inForce[subjectOf(c)]; isSet && isSameValue(value, c.Value) {
		return
	}
	c.ID, e.inForce[subjectOf(c)] = newCorrectionID(), c.Value
	e.inv.Corrections, e.isNew[c.ID] = append(e.inv.Corrections, c), true
}

func newCorrectionID() string { return strings.ToLower(rand.Text()[:12]) }

// dropOverruled takes away each correction that a later one covers wholly.
func (e *edit) dropOverruled() {
	var kept []dataset.Correction
	later := map[subject]bool{}
	for _, c := range slices.Backward(e.inv.Corrections) {
		own, whole := subjectOf(c), subject{target{c.Vendor, c.BillboardID}, c.Field, allSlots}
		if !later[whole] && !later[own] {
			kept, later[own] = append(kept, c), true
		}
	}
	slices.Reverse(kept)
	e.inv.Corrections = kept
}

func (e *edit) rename(r Request) error {
	old := e.vendors[0]
	if r.VendorName == "" || r.VendorName == old {
		return nil
	}
	for _, source := range e.inv.Sources {
		if source.Vendor != old && dataset.SameName(source.Vendor, r.VendorName) {
			return fault.New(fault.Unusable, "vendor_exists",
				"This dataset already has a vendor %s. Choose another name.", format.Quote(source.Vendor))
		}
	}
	// What is left of a removed vendor of that name must not fall on this one.
	e.inv.Corrections = slices.DeleteFunc(e.inv.Corrections, func(c dataset.Correction) bool {
		return c.Vendor != old && dataset.SameName(c.Vendor, r.VendorName)
	})
	renameVendors(e.inv, func(name string) string {
		if name == old {
			return r.VendorName
		}
		return name
	})
	rewriteVendorColumn(e.inv, old)
	e.inv.Renames = append(e.inv.Renames, dataset.Rename{Revision: e.revision, From: old, To: r.VendorName})
	e.vendors[0] = r.VendorName
	return nil
}

// remove keeps the vendor's corrections, for the day that its file is added again.
func (e *edit) remove(r Request) error {
	if !r.Remove {
		return nil
	}
	if e.isWhole {
		return fault.New(fault.Unusable, "last_vendor",
			"This is the dataset's only vendor. Replace its file, or delete the dataset.")
	}
	inv, vendor := e.inv, e.vendors[0]
	for i := range inv.Billboards {
		if board := &inv.Billboards[i]; board.Vendor == vendor {
			inv.Retired = append(inv.Retired, board.Identity())
		}
	}
	inv.Billboards = slices.DeleteFunc(inv.Billboards, func(b dataset.Billboard) bool { return b.Vendor == vendor })
	inv.Sources = slices.DeleteFunc(inv.Sources, func(source dataset.Source) bool { return source.Vendor == vendor })
	moveCells(inv, columnsInUse(inv, inv, nil))
	return nil
}
