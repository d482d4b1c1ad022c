package model

// Index lists, for each term, the items that reach it.
type Index struct {
	first []int32
	items []int32
}

// NewIndex turns a model's lists round.
func NewIndex(m *Model) *Index {
	x := &Index{first: make([]int32, len(m.Weight)+1), items: make([]int32, len(m.terms))}
	for _, term := range m.terms {
		x.first[term]++
	}
	for term := range m.Weight {
		x.first[term+1] += x.first[term]
	}
	for item := int32(m.Items()) - 1; item >= 0; item-- {
		for _, run := range m.RunsOf(item) {
			for _, term := range m.TermsOf(&run) {
				x.first[term]--
				x.items[x.first[term]] = item
			}
		}
	}
	return x
}

// ItemsOf returns the items that reach a term, ascending.
func (x *Index) ItemsOf(term int32) []int32 { return x.items[x.first[term]:x.first[term+1]] }
