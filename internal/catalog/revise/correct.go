package revise

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// Correction overrules what the files said. What it leaves out stays as it is.
type Correction struct {
	// Vendor limits the correction to one vendor's billboards, and "" to those with none.
	Vendor *string `json:"vendor"`
	// VendorName renames that vendor, and Remove takes all its billboards away.
	VendorName string `json:"vendor_name"`
	Remove     bool   `json:"remove"`

	Currency          string           `json:"currency"`
	PricePeriod       dataset.Period   `json:"price_period"`
	ImpressionsPeriod dataset.Period   `json:"impressions_period"`
	RatesAre          dataset.RatesAre `json:"rates_are"`
	Probability       *float64         `json:"probability"`
	FullSize          *float64         `json:"full_size"`
	Digital           *bool            `json:"digital"`

	Billboards []BillboardCorrection `json:"billboards"`
}

// IsEmpty reports whether the correction asks for nothing.
func (c Correction) IsEmpty() bool {
	c.Vendor = nil
	return reflect.ValueOf(c).IsZero()
}

// Correct applies a correction, whole or not at all.
func Correct(stored *dataset.Inventory, c Correction) (*dataset.Inventory, *Changes, error) {
	if err := c.check(); err != nil {
		return nil, nil, err
	}
	inv := clone(stored)
	scope, err := scopeOf(inv, c.Vendor)
	if err != nil {
		return nil, nil, err
	}
	for _, step := range []func(Correction) error{
		scope.setCurrency, scope.setPeriods, scope.setProbability, scope.setMarks, scope.correctBillboards, scope.rename, scope.remove,
	} {
		if err := step(c); err != nil {
			return nil, nil, err
		}
	}
	settle(inv)
	return inv, compare(stored, inv, nil), nil
}

func badValue(text string, args ...any) error {
	return fault.New(fault.Unusable, "bad_value", text, args...)
}

// check puts the values that an import takes too through the import's own checks, which also tidy them.
func (c *Correction) check() error {
	options := ingest.BillboardOptions{
		Vendor: c.VendorName, Currency: c.Currency, PricePeriod: c.PricePeriod, ImpressionsPeriod: c.ImpressionsPeriod,
		RatesAre: c.RatesAre, Probability: c.Probability,
	}
	if err := options.Tidy(); err != nil {
		return err
	}
	c.VendorName, c.Currency, c.PricePeriod, c.ImpressionsPeriod = strings.TrimSpace(options.Vendor), options.Currency, options.PricePeriod, options.ImpressionsPeriod
	switch {
	case c.FullSize != nil && !(*c.FullSize > 0):
		return badValue("full_size must be above 0. Give the area that counts as a probability of 1, in the file's own unit.")
	case c.FullSize != nil && c.Probability != nil:
		return badValue("probability and full_size are two ways of setting the same thing. Send one of them.")
	case c.Vendor == nil && (c.Remove || c.VendorName != ""):
		return badValue(`vendor_name and remove need a vendor. Name one, or send "" for the billboards that have none.`)
	}
	return nil
}

// scope is the part of a cloned inventory that a correction is for.
type scope struct {
	inv     *dataset.Inventory
	boards  []*dataset.Billboard
	sources []*dataset.Source
}

func scopeOf(inv *dataset.Inventory, vendor *string) (*scope, error) {
	s := &scope{inv: inv}
	for i := range inv.Billboards {
		if vendor == nil || folded(inv.Billboards[i].Vendor) == folded(*vendor) {
			s.boards = append(s.boards, &inv.Billboards[i])
		}
	}
	var names []string
	for i, source := range inv.Sources {
		if vendor == nil || folded(source.Vendor) == folded(*vendor) {
			s.sources = append(s.sources, &inv.Sources[i])
		}
		if name := nameOf(source.Vendor); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(s.boards) == 0 {
		return nil, fault.New(fault.Unusable, "unknown_vendor", "This dataset has no vendor %s. It has %s. Name one of these, or leave vendor out to correct all.",
			format.Quote(*vendor), format.List(names, 12))
	}
	return s, nil
}

func (s *scope) isWhole() bool { return len(s.boards) == len(s.inv.Billboards) }

func (s *scope) setCurrency(c Correction) error {
	if c.Currency != "" && c.Currency != s.inv.Currency && !s.isWhole() {
		return fault.New(fault.Unusable, "mixed_currencies",
			"A dataset has one currency, and the other vendors' prices are in %s. Correct the currency for all vendors, or convert this one's prices.", s.inv.Currency)
	}
	s.inv.Currency = cmp.Or(c.Currency, s.inv.Currency)
	return nil
}

func (s *scope) setPeriods(c Correction) error {
	if c.PricePeriod == "" && c.ImpressionsPeriod == "" {
		return nil
	}
	hasImpressions := false
	for _, board := range s.boards {
		for i := range ownOffers(board) {
			offer := &board.Offers[i]
			offer.Period = cmp.Or(c.PricePeriod, offer.Period)
			if c.ImpressionsPeriod != "" && offer.ImpressionsPeriod != "" {
				hasImpressions = true
				setImpressionsPeriod(offer, c.ImpressionsPeriod)
			}
		}
	}
	if c.ImpressionsPeriod != "" && !hasImpressions {
		return badValue("These billboards have no impressions, so impressions_period has nothing to correct. Leave it out.")
	}
	return nil
}

// setImpressionsPeriod also corrects the target groups' figures that were read as being for the same period.
func setImpressionsPeriod(offer *dataset.Offer, period dataset.Period) {
	offer.OtherImpressions = slices.Clone(offer.OtherImpressions)
	for i, other := range offer.OtherImpressions {
		if other.Period == offer.ImpressionsPeriod {
			offer.OtherImpressions[i].Period = period
		}
	}
	offer.ImpressionsPeriod = period
}

func (s *scope) setProbability(c Correction) error {
	var rule dataset.ProbabilityRule
	switch {
	case c.Probability != nil:
		rule = dataset.ProbabilityRule{Source: dataset.ProbabilityGiven, Value: *c.Probability}
		for _, board := range s.boards {
			board.Probability = rule.Value
		}
	case c.FullSize == nil:
		return nil
	case slices.ContainsFunc(s.boards, func(board *dataset.Billboard) bool { return board.Area == 0 }):
		return badValue("Some of these billboards have no size, so full_size cannot give them a probability. Name a vendor whose file has sizes, or give a probability.")
	default:
		rule = ingest.ScaleBySize(s.boards, *c.FullSize)
	}
	for _, board := range s.boards {
		board.OnSharedScale = false
	}
	for _, source := range s.sources {
		source.Probability = rule
	}
	return nil
}

func (s *scope) setMarks(c Correction) error {
	for _, board := range s.boards {
		board.Digital = cmp.Or(c.Digital, board.Digital)
		if c.RatesAre == dataset.RatesForWholeDay {
			board.RatesAre = ""
		} else if c.RatesAre != "" {
			board.RatesAre = c.RatesAre
		}
	}
	return nil
}

func (s *scope) rename(c Correction) error {
	if c.VendorName == "" {
		return nil
	}
	old := s.boards[0].Vendor
	for _, source := range s.inv.Sources {
		if source.Vendor != old && folded(source.Vendor) == folded(c.VendorName) {
			return fault.New(fault.Unusable, "vendor_exists", "This dataset already has a vendor %s. Choose another name.", format.Quote(source.Vendor))
		}
	}
	renameVendors(s.inv, func(name string) string {
		if name == old {
			return c.VendorName
		}
		return name
	})
	rewriteVendorColumn(s.inv, old)
	return nil
}

func (s *scope) remove(c Correction) error {
	if !c.Remove {
		return nil
	}
	if s.isWhole() {
		return fault.New(fault.Unusable, "last_vendor", "This is the dataset's only vendor. Replace its file, or delete the dataset.")
	}
	inv, vendor := s.inv, s.boards[0].Vendor
	for _, board := range s.boards {
		inv.Retired = append(inv.Retired, board.Identity())
	}
	inv.Billboards = slices.DeleteFunc(inv.Billboards, func(board dataset.Billboard) bool { return board.Vendor == vendor })
	inv.Sources = slices.DeleteFunc(inv.Sources, func(source dataset.Source) bool { return source.Vendor == vendor })
	moveCells(inv, columnsInUse(inv, inv, nil))
	return nil
}
