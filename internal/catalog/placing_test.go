package catalog

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/fault"
	"zonereach/internal/geocode"
	"zonereach/internal/geocode/geocodetest"
)

const addressHeader = "Unit,Address,City,4 Week Rate\n"

func openWithGeocoder(t *testing.T) (*Catalog, *geocodetest.Stub) {
	t.Helper()
	c, stub := open(t), geocodetest.Start(t, map[string][]geocodetest.Place{
		"1 Mill Lane": geocodetest.House(51.51, -0.11), "2 Mill Lane": geocodetest.House(51.52, -0.12),
		"3 Long Road": {{Lat: 51.53, Lon: -0.13, Rank: 26}},
		"4 High St":   {{Lat: 51.54, Lon: -0.14, Rank: 30}, {Lat: 51.44, Lon: -0.14, Rank: 30}},
		"5 Stray Ave": geocodetest.House(42.98, -81.25),
	})
	c.Geocoder.Interval = 0
	must(t, c.Geocoder.Start(asServer(t), stub.URL, "test"))
	return c, stub
}

// inLondon lists billboards A, B and so on.
func inLondon(streets ...string) string {
	text := addressHeader
	for i, street := range streets {
		text += fmt.Sprintf("%c,%s,London,900\n", 'A'+i, street)
	}
	return text
}

func wantPlaces(t *testing.T, c *Catalog, id, want string) {
	t.Helper()
	var all []string
	for _, board := range inventoryOf(t, c, id).Billboards {
		all = append(all, fmt.Sprintf("%s %g,%g", board.ID, board.Lat, board.Lon))
	}
	if got := strings.Join(all, "; "); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAddressesGiveThePlacesAndWithThemTheCurrencyAndTimeZone(t *testing.T) {
	c, stub := openWithGeocoder(t)
	changed, err := send(t, c, "", "rates.csv", inLondon("1 Mill Lane", "2 Mill Lane", "1 Mill Lane"))
	must(t, err)
	wantPlaces(t, c, changed.ID, "A 51.51,-0.11; B 51.52,-0.12; C 51.51,-0.11")
	if changed.Currency != "GBP" || changed.Timezone != "Europe/London" {
		t.Errorf("got %s in %s", changed.Currency, changed.Timezone)
	}
	if asked := stub.Queries(); !slices.Equal(asked, []string{"1 Mill Lane, London", "2 Mill Lane, London"}) {
		t.Errorf("sent %q", asked)
	}
}

func TestAGuessIsAskedAboutAndNeverSuggested(t *testing.T) {
	c, _ := openWithGeocoder(t)
	const sure = "A 51.51,-0.11; B 51.52,-0.12"
	for street, best := range map[string]string{
		"3 Long Road": "; C 51.53,-0.13", "4 High St": "; C 51.54,-0.14",
		"5 Stray Ave": "; C 42.98,-81.25", "6 Nowhere": "",
	} {
		file := inLondon("1 Mill Lane", "2 Mill Lane", street)
		_, err := send(t, c, "", "rates.csv", file)
		if values := asked(t, err, UnsureAddresses).Values; len(values) != 1 || !strings.Contains(values[0], street) {
			t.Errorf("%s: asked about %q", street, values)
		}
		changed, err := send(t, c, "", "rates.csv", file, "answers=suggested")
		must(t, err)
		wantPlaces(t, c, changed.ID, sure)
		if warnings := fmt.Sprint(changed.Warnings); !strings.Contains(warnings, street) {
			t.Errorf("%s was left out in silence: %s", street, warnings)
		}
		wantPlaces(t, c, mustSend(t, c, "", file, "unsure=take_best", "answers=suggested"), sure+best)
		wantPlaces(t, c, mustSend(t, c, "", file, "places.4=51.5, -0.1"), sure+"; C 51.5,-0.1")
	}
	_, err := send(t, c, "", "rates.csv", inLondon("3 Long Road"))
	asked(t, err, UnsureAddresses)
	_, err = send(t, c, "", "rates.csv", inLondon("3 Long Road"), "answers=suggested")
	if fault.From(err).Code != "no_places" {
		t.Errorf("with only a guess, got %v", err)
	}
}

func TestTheCityIsAskedForOnceBeforeAnythingIsSent(t *testing.T) {
	c, stub := openWithGeocoder(t)
	files := Files{Billboards: []*SpooledFile{
		spoolAs(t, c, "alpha.csv", "Unit,Address,4 Week Rate\nA,1 Mill Lane,900\n"),
		spoolAs(t, c, "bravo.csv", "Unit,Address,4 Week Rate\nB,2 Mill Lane,900\n"),
	}}
	upload, err := c.BeginUpload(asServer(t), files, Options{})
	must(t, err)
	questions := awaitUpload(t, c, upload.ID, Ready).Review.Questions
	if len(questions) != 1 || questions[0].Code != CityNeeded || len(stub.Requests()) > 0 {
		t.Fatalf("asked %+v, and sent %q", questions, stub.Queries())
	}
	review := choose(t, c, upload.ID, map[string]string{"city": "London"})
	if review.Problem != nil || len(review.Places) != 2 || stub.Queries()[0] != "1 Mill Lane, London" {
		t.Errorf("got %v and %v, from %q", review.Problem, review.Places, stub.Queries())
	}
}

func TestAFailedLookupSavesNothingAndGoesOnWhereItStopped(t *testing.T) {
	c, stub := openWithGeocoder(t)
	file := inLondon("1 Mill Lane", "2 Mill Lane")
	for _, status := range []int{http.StatusTooManyRequests, http.StatusForbidden} {
		stub.FailOnce("2 Mill Lane", geocodetest.Refuse(status, 0))
		if _, err := send(t, c, "", "rates.csv", file, "answers=suggested"); fault.From(err).Code != geocode.Unavailable {
			t.Fatalf("after %d, got %v", status, err)
		}
	}
	stub.FailOnce("2 Mill Lane", geocodetest.Refuse(http.StatusServiceUnavailable, 0))
	upload, err := c.BeginUpload(asServer(t), spool(t, c, file, ""), Options{})
	must(t, err)
	if review := awaitUpload(t, c, upload.ID, Ready).Review; review.Problem == nil || len(review.Places) != 1 {
		t.Fatalf("got %v and %v", review.Problem, review.Places)
	}
	for more, looksUp := range []string{"no", "yes"} {
		review := choose(t, c, upload.ID, map[string]string{"look_up": looksUp})
		if review.Problem != nil || len(review.Places) != 1+more {
			t.Errorf("with look_up=%s, got %v and %v", looksUp, review.Problem, review.Places)
		}
	}
	if asked := stub.Queries(); len(asked) != 5 || slices.Contains(asked[1:], asked[0]) {
		t.Errorf("sent %q", asked)
	}
}

func TestALookupHoldsUpNoOtherUpload(t *testing.T) {
	c, stub := openWithGeocoder(t)
	release := make(chan struct{})
	defer close(release)
	stub.FailOnce("1 Mill Lane", func(http.ResponseWriter, *http.Request) { <-release })
	for range 5 {
		upload, err := c.BeginUpload(asServer(t), spool(t, c, inLondon("1 Mill Lane"), ""), Options{})
		must(t, err)
		apptest.Await(t, "the lookup to begin", func() bool {
			upload, _ = c.Upload(upload.ID)
			return upload.Lookup != nil && upload.Lookup.Total == 1
		})
	}
	mustSend(t, c, "", boards)
}

func TestAPlaceSetByHandOutlastsANewFile(t *testing.T) {
	c := open(t)
	const file = "Unit,Address,Lat,Lon,4 Week Rate\nA,1 Mill Lane,51.51,-0.11,900\nB,2 Mill Lane,%s,%d\n"
	id := mustSend(t, c, "", fmt.Sprintf(file, ",", 700), "vendor=Alpha", "places.3=51.5,-0.1", "moves.A=51.511,-0.111")
	wantPlaces(t, c, id, "A 51.511,-0.111; B 51.5,-0.1")
	patch(t, c, id, `{"billboards": [{"id": "B", "lat": 51.501, "lon": -0.101}]}`)
	const byHand = "A 51.511,-0.111; B 51.501,-0.101"
	mustSend(t, c, id, fmt.Sprintf(file, ",", 750), "vendor=Alpha")
	wantPlaces(t, c, id, byHand)

	corrections := inventoryOf(t, c, id).Corrections
	if _, err := c.RemoveCorrection(asServer(t), id, corrections[1].ID); fault.From(err).Code != "no_other_place" {
		t.Errorf("taking away the only place gave %v", err)
	}
	withCoordinates := fmt.Sprintf(file, "51.52,-0.12", 750)
	_, err := send(t, c, id, "rates.csv", withCoordinates, "vendor=Alpha")
	asked(t, err, "correction_disputed")
	mustSend(t, c, id, withCoordinates, "vendor=Alpha", "answers=suggested")
	wantPlaces(t, c, id, byHand)
	for _, correction := range corrections {
		_, err := c.RemoveCorrection(asServer(t), id, correction.ID)
		must(t, err)
	}
	wantPlaces(t, c, id, "A 51.51,-0.11; B 51.52,-0.12")
}

func TestAMovedBillboardWithNoNumberIsKnownInTheNextFile(t *testing.T) {
	c := open(t)
	const file = "Name,Lat,Lon,4 Week Rate\nPier,51.51,-0.11,900\n"
	id := mustSend(t, c, "", file, "vendor=Alpha")
	patch(t, c, id, `{"billboards": [{"id": "2", "lat": 51.6, "lon": -0.2}]}`)
	mustSend(t, c, id, file, "vendor=Alpha")
	wantPlaces(t, c, id, "2 51.6,-0.2")
}

func TestAnotherVendorsBillboardDoesNotTakeAPlaceSetByHand(t *testing.T) {
	c := open(t)
	const file = "Unit,Address,Lat,Lon,4 Week Rate\n%s,1 Mill Lane,51.51,-0.11,900\nB,%s,,,700\n"
	id := mustSend(t, c, "", fmt.Sprintf(file, "A", "2 Mill Lane"), "vendor=Alpha", "places.3=51.5,-0.1")
	mustSend(t, c, id, fmt.Sprintf(file, "C", "9 Dock St"), "vendor=Bravo")
	wantPlaces(t, c, id, "A 51.51,-0.11; B 51.5,-0.1; C 51.51,-0.11")
}

func TestANewFileIsNotLookedUpAgainAndErasingADatasetForgetsTheAnswers(t *testing.T) {
	c, stub := openWithGeocoder(t)
	const file = "Unit,Address,4 Week Rate\nA,1 Mill Lane,900\n"
	id := mustSend(t, c, "", file, "vendor=Alpha", "city=London")
	erase(t, c, mustSend(t, c, "", boards))
	if mustSend(t, c, id, file, "vendor=Alpha"); len(stub.Requests()) != 1 {
		t.Errorf("for the same addresses, sent %q", stub.Queries())
	}
	if mustSend(t, c, "", file, "city=London"); len(stub.Requests()) != 2 {
		t.Errorf("after a dataset was erased, sent %q", stub.Queries())
	}
}

func TestTheSameStreetOfAnotherVendorMayBeInAnotherCity(t *testing.T) {
	c, _ := openWithGeocoder(t)
	const file = "Unit,Address,4 Week Rate\nA,1 Mill Lane,900\n"
	_, err := send(t, c, mustSend(t, c, "", file, "vendor=Alpha", "city=London"), "rates.csv", file, "vendor=Bravo")
	asked(t, err, CityNeeded)
}

func TestWhatIsNoPlaceIsRefused(t *testing.T) {
	c := open(t)
	for _, choice := range []string{"places.2=here", "places.2=91,0", "moves.A=0,0", "moves.A=NaN,1", "unsure=guess"} {
		if _, err := send(t, c, "", "rates.csv", boards, choice); fault.From(err).Code != "bad_value" {
			t.Errorf("%s: got %v", choice, err)
		}
	}
	if _, err := tryPatch(t, c, mustSend(t, c, "", boards), `{"billboards": [{"id": "A", "lat": 5}]}`); err == nil {
		t.Error("a latitude alone was taken")
	}
}

func TestStoresArePlacedByAddressAndTheUnsureAreListed(t *testing.T) {
	c, stub := openWithGeocoder(t)
	file := spoolAs(t, c, "stores.csv", "Store,Address\nNorth,1 Mill Lane\nSouth,3 Long Road\n").File
	read := func(city string, looksUp bool) *Stores {
		stores, err := c.ReadStores(asServer(t), file, city, looksUp)
		must(t, err)
		return stores
	}
	if stores := read("", true); !stores.NeedsCity || len(stores.Unplaced) != 2 {
		t.Errorf("without a city, got %+v", stores)
	}
	if stores := read("London", false); len(stores.Pending) != 2 || len(stub.Requests()) > 0 {
		t.Errorf("without a lookup, got %+v", stores)
	}
	stores := read("London", true)
	if fmt.Sprint(stores.Places) != "[{North 51.51 -0.11}]" || stores.Unplaced[0].Doubt != geocode.OnlyStreet ||
		len(stores.Warnings) != 1 {
		t.Errorf("got %+v", stores)
	}
}
