package view

// Paging is one page's place in a long list.
type Paging struct {
	// Number counts from 1. The page holds the items from From up to, but not including, To.
	Number, From, To, Total int
}

// Paginate returns the items of one page. A number out of range gives the nearest page.
func Paginate[Item any](items []Item, number, size int) ([]Item, Paging) {
	pages := max(1, (len(items)+size-1)/size)
	number = min(max(number, 1), pages)
	from := (number - 1) * size
	to := min(from+size, len(items))
	return items[from:to], Paging{Number: number, From: from, To: to, Total: len(items)}
}
