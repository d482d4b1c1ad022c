package dataset

import "slices"

// DefaultImpressionsColumns lists the headers that were chosen at import, one for each vendor, without repeats.
func (inv *Inventory) DefaultImpressionsColumns() []string {
	var columns []string
	for _, source := range inv.Sources {
		if header := source.Columns["impressions"]; header != "" && !slices.Contains(columns, header) {
			columns = append(columns, header)
		}
	}
	return columns
}

// OtherImpressionsColumns lists the headers that any vendor has beside its chosen one, such as target groups'.
func (inv *Inventory) OtherImpressionsColumns() []string {
	var columns []string
	for i := range inv.Billboards {
		for _, offer := range inv.Billboards[i].Offers {
			for _, other := range offer.OtherImpressions {
				if !slices.Contains(columns, other.Column) {
					columns = append(columns, other.Column)
				}
			}
		}
	}
	return columns
}

// ImpressionsColumns lists every header that a request's impressions column may name.
func (inv *Inventory) ImpressionsColumns() []string {
	columns := inv.DefaultImpressionsColumns()
	for _, other := range inv.OtherImpressionsColumns() {
		if !slices.Contains(columns, other) {
			columns = append(columns, other)
		}
	}
	return columns
}
