package header

import "slices"

// Rank is how surely a header names a role. A column of lower rank is used only when there is none higher.
type Rank int

// The ranks.
const (
	No Rank = iota
	Perhaps
	Likely
	Surely
)

// Role is something that a column can hold, with the rules that recognise its header. The first rule that is met counts.
type Role []rule

// rule describes headers in the vocabulary's terms. Each field lists terms, with spaces between.
type rule struct {
	rank Rank
	// The header has one of anyOf, one of andAnyOf if that is set, and none of noneOf.
	anyOf, andAnyOf, noneOf string
	// otherwiseOnly, if set, lists the only other terms that the header may have.
	otherwiseOnly string
}

// nothing, as otherwiseOnly, allows no other term.
const nothing = filler

func (r rule) matches(h Header) bool {
	if !h.Has(r.anyOf) || (r.andAnyOf != "" && !h.Has(r.andAnyOf)) || h.Has(r.noneOf) {
		return false
	}
	return r.otherwiseOnly == "" || !slices.ContainsFunc(h.meanings, func(term string) bool {
		return !lists(r.otherwiseOnly, term) && !lists(r.anyOf, term) && !lists(r.andAnyOf, term)
	})
}

// Rank returns the rank of the first rule that the header meets.
func (role Role) Rank(h Header) Rank {
	for _, r := range role {
		if r.matches(h) {
			if h.hasUnknownPart {
				return max(r.rank-1, Perhaps)
			}
			return r.rank
		}
	}
	return No
}

// Names reports whether the header may name the role.
func (role Role) Names(h Header) bool { return role.Rank(h) != No }
