package dataset

import "testing"

func TestABlankNameFallsBackOnTheAddress(t *testing.T) {
	row := func(name string, cells ...string) Billboard {
		var offer Offer
		for _, text := range cells {
			offer.Extra = append(offer.Extra, Cell{Text: text})
		}
		return Billboard{Name: name, Offers: []Offer{offer}}
	}
	inventory := Inventory{
		ExtraColumns: []string{"Email address", "Height above street", "Street Address", "Location"},
		Billboards:   []Billboard{row("Pier", "", "", "1 Main St"), row("", "a@b.c", "3 m", " 2 Main St"), row("", "", "", "", "By the park"), row("", "a@b.c")},
	}
	for site, want := range []string{"Pier", "2 Main St", "By the park", ""} {
		if got := inventory.Label(site); got != want {
			t.Errorf("billboard %d is called %q, want %q", site, got, want)
		}
	}
}
