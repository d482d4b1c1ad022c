package view

import (
	"fmt"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/report"
)

func TestAPhotoGivesTheVendorsImpressionsOnlyForWhatIsBought(t *testing.T) {
	const day = dataset.DayMinutes
	p := planOf(slot("whole", 0, day, 100, 700), slot("morning", 360, 600, 100, 300), slot("linked", 0, day, 100, 200))
	inventory := inventoryOf(p)
	for i := range inventory.Billboards {
		board := &inventory.Billboards[i]
		board.Offers[0].Impressions, board.Offers[0].ImpressionsPeriod = 90_000, dataset.PerWeek
		board.PhotoURL = "https://vendor.example/" + board.ID
	}
	whole := &inventory.Billboards[0]
	whole.WidthM, whole.HeightM, whole.AreaUnitM, whole.Facing = 6, 3, 1, new(350.0)
	list, addresses := NewBuyList(p, inventory), map[string]string{"whole": "/1", "morning": "/2", "not bought": "/3"}

	sheets := NewPhotoSheets(p, list, inventory, addresses, true)
	cards := sheets.Sheets[0]
	if got := fmt.Sprint(cards[0].Facts); got != "[[Size 6 × 3 m] [Facing North] [Vendor’s impressions 90,000 a week]]" {
		t.Errorf("for the whole day, got %s", got)
	}
	if got := fmt.Sprint(cards[1].Facts); got != "[["+report.AddedLabel(dataset.UnitPeople)+" 300]]" {
		t.Errorf("for a morning, got %s", got)
	}
	if sheets.Count() != 3 || sheets.Links[0].Address != "https://vendor.example/linked" {
		t.Errorf("got %d, with the links %+v", sheets.Count(), sheets.Links)
	}
	if links := NewPhotoSheets(p, list, inventory, addresses, false).Links; len(links) > 0 {
		t.Errorf("with prices hidden, got the links %+v", links)
	}
}
