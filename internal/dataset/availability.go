package dataset

// IsAvailable reports whether the billboard is for sale for a whole flight. With no start, its dates do not count.
func (b *Billboard) IsAvailable(start *Date, days int) bool {
	if b.Unavailable || start == nil {
		return !b.Unavailable
	}
	return (b.AvailableFrom == nil || *b.AvailableFrom <= *start) && (b.AvailableTo == nil || *start+Date(days-1) <= *b.AvailableTo)
}
