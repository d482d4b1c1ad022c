package view

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func slot(id string, start, end dataset.Clock, cost dataset.Cents, influence float64) plan.Slot {
	return plan.Slot{BillboardID: id, Window: dataset.Window{Start: start, End: end}, Cost: cost, Influence: influence}
}

// planOf adds slots up into a plan, as the planner does.
func planOf(slots ...plan.Slot) *plan.Plan {
	result := &plan.Result{Outcome: plan.Met, Slots: slots, Basis: plan.Basis{Unit: dataset.UnitPeople}}
	for _, slot := range slots {
		at := slices.IndexFunc(result.Billboards, func(b plan.ChosenBillboard) bool { return b.ID == slot.BillboardID })
		if at < 0 {
			at, result.Billboards = len(result.Billboards), append(result.Billboards, plan.ChosenBillboard{ID: slot.BillboardID, Number: len(result.Billboards) + 1})
		}
		result.Billboards[at].Slots++
		result.Billboards[at].Cost += slot.Cost
		result.Billboards[at].Influence += slot.Influence
		result.Cost += slot.Cost
		result.Influence += slot.Influence
	}
	return &plan.Plan{Currency: "USD", Request: plan.NewRequest(), Result: result}
}

// inventoryOf sells each of a plan's billboards all day.
func inventoryOf(p *plan.Plan) *dataset.Inventory {
	inventory := &dataset.Inventory{}
	for _, chosen := range p.Result.Billboards {
		inventory.Billboards = append(inventory.Billboards, dataset.Billboard{ID: chosen.ID, Offers: []dataset.Offer{{Window: dataset.WholeDay}}})
	}
	return inventory
}

func listOf(result *plan.Result) BuyList {
	p := &plan.Plan{Request: plan.NewRequest(), Result: result}
	return NewBuyList(p, inventoryOf(p))
}

func TestTheFiguresShownAddUpToTheTotalShown(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		scale := math.Pow10(random.IntN(7) - 2)
		slots := make([]plan.Slot, 1+random.IntN(300))
		for i := range slots {
			slots[i] = slot(strconv.Itoa(random.IntN(20)), dataset.Clock(i), dataset.Clock(i+1), 100, scale*random.Float64())
		}
		result := planOf(slots...).Result
		list := listOf(result)
		var sum float64
		for i, line := range list.Lines {
			if exact := result.Billboards[i].Influence; math.Abs(line.Influence-exact) > math.Pow10(-list.decimals) {
				t.Fatalf("a billboard that adds %v shows %v", exact, line.Influence)
			}
			for _, booking := range line.Bookings {
				shown, err := strconv.ParseFloat(strings.ReplaceAll(list.Figure(plan.Total(booking.Purchases...).Influence), ",", ""), 64)
				if err != nil || shown < 0 {
					t.Fatalf("a booking shows %v (%v)", shown, err)
				}
				sum += shown
			}
		}
		if want := list.Figure(result.Influence); list.Figure(sum) != want || list.Figure(list.Total().Influence) != want {
			t.Fatalf("the rows add up to %v under a total of %v, want %s", sum, list.Total().Influence, want)
		}
	}
}

func TestFacesWithOneNameAreToldApart(t *testing.T) {
	result := planOf(slot("3-N", 0, 60, 1, 1), slot("3-S", 0, 60, 1, 1), slot("4", 0, 60, 1, 1), slot("5", 0, 60, 1, 1)).Result
	for i, name := range []string{"Main St", "Main St", "Pier"} {
		result.Billboards[i].Name = name
	}
	var titles []string
	for _, line := range listOf(result).Lines {
		titles = append(titles, line.Title())
	}
	if want := []string{"3-N · Main St", "3-S · Main St", "Pier", "5"}; !slices.Equal(titles, want) {
		t.Errorf("got %q, want %q", titles, want)
	}
}

func TestHoursOfABillboard(t *testing.T) {
	line := listOf(planOf(slot("A", 480, 540, 200, 3), slot("A", 1410, 30, 50, 2), slot("A", 420, 480, 100, 1)).Result).Lines[0]
	if got, want := line.Hours(), "07:00–09:00 and 23:30–00:30"; got != want {
		t.Errorf("the hours are %q, want %q", got, want)
	}
	if got, want := line.MinutesByHour(), [24]int{0: 30, 7: 60, 8: 60, 23: 30}; got != want {
		t.Errorf("the minutes by hour are %v, want %v", got, want)
	}
}

func TestALockKeepsTheHoursThatTheLineShows(t *testing.T) {
	lines := listOf(planOf(slot("A", 0, 120, 1, 1), slot("A", 1320, 1440, 1, 1), slot("B", 0, 720, 1, 1), slot("B", 720, 1440, 1, 1)).Result).Lines
	if got := fmt.Sprint(lines[0].ShortHours(), lines[0].Windows(), lines[1].ShortHours(), lines[1].Windows()); got != "22:00–02:00[22:00–02:00]All day[]" {
		t.Error(got)
	}
}

func TestTheSmallestSpendsAreAddedUp(t *testing.T) {
	got := FoldSpends([]plan.Spend{{Cost: 9}, {Name: "B", Cost: 4, Billboards: 1}, {Name: "C", Cost: 2, Billboards: 1}, {Name: "D", Cost: 1, Billboards: 5}}, 2)
	if want := []plan.Spend{{Name: "Not named", Cost: 9}, {Name: "3 others", Cost: 7, Billboards: 7}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSearchAndSort(t *testing.T) {
	result := planOf(slot("b", 0, 60, 100, 5), slot("C", 0, 60, 300, 9), slot("a", 0, 60, 200, 1)).Result
	result.Zones = []plan.ZoneResult{{Name: "Old Town"}}
	result.Billboards[1].Zones = []int{0}
	list := listOf(result)
	ids := func(list BuyList) (ids string) {
		for _, line := range list.Lines {
			ids += line.ID
		}
		return ids
	}
	for order, want := range map[Order]string{"": "bCa", "nonsense": "bCa", "-rank": "aCb", "name": "abC", "-cost": "Cab", "influence": "abC"} {
		if got := ids(list.Sorted(order)); got != want {
			t.Errorf("sorted by %q: %s, want %s", order, got, want)
		}
	}
	if found := list.Matching(" TOWN c "); ids(found) != "C" || found.Total().Cost != 300 {
		t.Errorf("the search finds %+v", found.Lines)
	}
}

func TestPaginate(t *testing.T) {
	for number, want := range map[int]string{-1: "[1 2]", 2: "[3 4]", 3: "[5]", math.MaxInt: "[5]"} {
		if items, _ := Paginate([]int{1, 2, 3, 4, 5}, number, 2); fmt.Sprint(items) != want {
			t.Errorf("page %d is %v, want %s", number, items, want)
		}
	}
	if items, paging := Paginate([]int{}, 4, 2); len(items) != 0 || paging.Number != 1 {
		t.Errorf("an empty list gives %v on %+v", items, paging)
	}
}
