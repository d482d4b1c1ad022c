package plan

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// VendorTerms are what has been agreed with one vendor for this campaign.
type VendorTerms struct {
	Vendor string `json:"vendor"`
	// Discount is the share that comes off all of its media cost, once that is FromSpend or more at rate card.
	Discount  float64       `json:"discount,omitempty"`
	FromSpend dataset.Cents `json:"from_spend,omitempty"`
	// Billing overrules the request's, unless it is "".
	Billing dataset.Billing `json:"billing,omitempty"`
}

// IsDeal reports whether the discount has to be earned.
func (t VendorTerms) IsDeal() bool { return t.Discount > 0 && t.FromSpend > 0 }

// TermsAt returns the index of a vendor's terms, or -1.
func (r *Request) TermsAt(vendor string) int {
	return slices.IndexFunc(r.Terms, func(t VendorTerms) bool { return dataset.SameName(t.Vendor, vendor) })
}

// TariffOf returns what turns one vendor's listed prices into this request's costs.
func (r *Request) TariffOf(vendor string) dataset.Tariff {
	if at := r.TermsAt(vendor); at >= 0 {
		return r.Tariff().BilledBy(r.Terms[at].Billing)
	}
	return r.Tariff()
}

// WithBilling returns the request's terms with one vendor's way of billing set.
func (r *Request) WithBilling(vendor string, billing dataset.Billing) *[]VendorTerms {
	terms, at := slices.Clone(r.Terms), r.TermsAt(vendor)
	if at < 0 {
		terms, at = append(terms, VendorTerms{Vendor: vendor}), len(terms)
	}
	terms[at].Billing = billing
	return &terms
}

func (r *Request) checkTerms() error {
	const mostTerms = 200
	err := firstBroken([]requirement{
		{"agency_fee", r.AgencyFee < 0 || r.AgencyFee > 1, "must be from 0 to 100%. Write 10% as 0.1"},
		{"terms", len(r.Terms) > mostTerms, "has over " + format.Integer(mostTerms) + " entries. Keep one for each vendor"},
	})
	if err != nil {
		return err
	}
	for i, terms := range r.Terms {
		var wrong string
		switch {
		case r.TermsAt(terms.Vendor) < i:
			wrong = "are given twice. Keep one set"
		case terms.Discount < 0 || terms.Discount > 1:
			wrong = "have a discount outside 0 to 100%. Write 12% as 0.12"
		case terms.FromSpend < 0:
			wrong = "start from a spend below 0. Correct it"
		case isNoneOf(terms.Billing, dataset.Billings...):
			wrong = "need a billing of standard, prorated or whole_periods"
		default:
			continue
		}
		return fault.New(fault.Unusable, "bad_terms", "The terms for %s %s.", format.Quote(terms.Vendor), wrong)
	}
	return nil
}
