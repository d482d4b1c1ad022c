package dataset

import "testing"

func TestABlankNameFallsBackOnTheAddress(t *testing.T) {
	row := func(name string, cells ...string) Billboard {
		return Billboard{Name: name, Offers: []Offer{{Extra: cells}}}
	}
	inventory := Inventory{
		ExtraColumns: []string{"Email address", "location_type", "Street Address", "Location"},
		Billboards:   []Billboard{row("Pier", "", "", "1 Main St"), row("", "a@b.c", "Kiosk", " 2 Main St"), row("", "", "", "", "By the park"), row("", "a@b.c")},
	}
	for site, want := range []string{"Pier", "2 Main St", "By the park", ""} {
		if got := inventory.Label(site); got != want {
			t.Errorf("billboard %d is called %q, want %q", site, got, want)
		}
	}
}
