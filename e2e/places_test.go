package e2e

import (
	"archive/zip"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/catalog"
	"zonereach/internal/geocode/geocodetest"
	"zonereach/internal/plan"
)

func startGeocoder(t *testing.T) *geocodetest.Stub {
	return geocodetest.Start(t, map[string][]geocodetest.Place{
		"1 Mill Lane": geocodetest.House(40.71, -74.01), "2 Mill Lane": geocodetest.House(40.72, -74),
		"3 Long Road": {{Lat: 40.73, Lon: -73.99, Rank: 26}},
	})
}

// grainyPhotos is a zip of pictures that pack badly, each unlike the others.
func grainyPhotos(t *testing.T, width, height int, names ...string) []byte {
	return fileOf(t, func(w io.Writer) error {
		archive, grain := zip.NewWriter(w), rand.NewChaCha8([32]byte{})
		pixels := image.NewGray(image.Rect(0, 0, width, height))
		for _, name := range names {
			_, _ = grain.Read(pixels.Pix)
			entry, err := archive.CreateHeader(&zip.FileHeader{Name: name})
			if err == nil {
				err = jpeg.Encode(entry, pixels, nil)
			}
			if err != nil {
				return err
			}
		}
		return archive.Close()
	})
}

func clickPicker(tab *browsertest.Tab) {
	tab.Wait(".picker-map canvas")
	tab.ClickAt(tab.Within(".picker-map", 0.3, 0.3))
	tab.Click("button >> Put it here")
}

func TestFromASheetOfAddressesToAProposalWithPhotos(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	stub := startGeocoder(t)
	tab.Go("/settings")
	tab.Wait(".badge >> Off")
	tab.CheckAccessible("the settings")
	tab.Fill("#geocoder-url", stub.URL+kb.Enter)
	tab.Wait("button >> Turn off")

	sendFiles(tab, "plan.csv", []byte("Unit,Address,Size,Facing,4 Week Rate,Weekly impressions\n"+
		"12,1 Mill Lane,14' x 48',N,900,90000\n112,2 Mill Lane,14' x 48',SW,700,70000\n"+
		"13,3 Long Road,10' x 22',E,800,60000\n14,4 Nowhere,10' x 22',E,9000,100\n"), nil)
	stub.FailOnce("2 Mill Lane", geocodetest.Refuse(http.StatusTooManyRequests, 0))
	tab.Fill("#ask-city", "New York"+kb.Tab)
	tab.Wait("#review-questions >> too many requests")
	stub.FailOnce("4 Nowhere", geocodetest.Hang)
	tab.Click("#review-questions button >> Try again")
	tab.Wait("#review-status >> Looking up addresses: 2 of 4")
	apptest.Await(t, "the request that hangs", func() bool { return len(stub.Requests()) == 4 })
	tab.Click("#review-stop-lookup")
	tab.Click("button >> Go on looking up")
	tab.Wait("[data-question=unsure_addresses] >> 2 addresses have no sure match")
	tab.CheckAccessible("addresses with no sure match")
	tab.Click("#billboards-unplaced-4 [data-place]")
	tab.Click(".picker-matches button >> only the street")
	tab.CheckAccessible("placing a row")
	tab.Click("button >> Put it here")
	tab.Wait("[data-question=unsure_addresses] >> 1 address has")
	tab.Click("#billboards-unplaced-5 [data-place]")
	clickPicker(tab)
	tab.Wait("#billboards-places >> All settled")
	id := saveReview(tab)
	boards := storedBillboards(server, id)
	if len(boards) != 4 || boards["112"].Lat != 40.72 || boards["13"].Lat != 40.73 {
		t.Fatalf("stored %+v", boards)
	}

	tab.Upload("#photos-file", "photos.zip", grainyPhotos(t, 90, 60, "12.jpg", "112 north.jpg", "14.jpg", "logo.jpg"))
	tab.Wait("#photos-status >> logo.jpg: Its name holds no unit number")
	tab.WaitCount("#photo-list img", 3)
	tab.CheckAccessible("a dataset's photos")
	tab.Click("[aria-label='Remove the photo of 14']")
	tab.Wait("#photos-count >> 2 of 4")

	openDraft(server, tab, id, object{"budget": 2400})
	tab.Fill("#map-search", "12"+kb.Enter)
	tab.Until(`document.querySelector("#billboard-card img[alt='Billboard 12']")?.naturalWidth === 90`)
	tab.Upload("#billboard-card input[type=file]", "any name.png", greyPNG(t, 120, 60))
	tab.Until(`document.querySelector("#billboard-card img")?.naturalWidth === 120`)
	solve(tab)
	solved := latestPlan(server)
	tab.Go("/plans/" + solved.ID + "/print")
	wantText(t, tab.Text(".photo-sheets"), "2 of 3 billboards", "1 Mill Lane", "48 × 14 ft", "South-west", "360,000")
	tab.CheckAccessible("a proposal with photos")
	withPhotos := pdfPages(tab)
	if tab.Click("#with-photos"); pdfPages(tab) != withPhotos-1 {
		t.Errorf("without its photos, a proposal of %d pages has %d", withPhotos, pdfPages(tab))
	}
}

func TestALinkGivesOnlyThePhotosOfItsOwnPlan(t *testing.T) {
	server := apptest.Start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=a long passphrase"}})
	solved := solveTwoVendors(server, object{})
	photoOf := func(billboardID string) string {
		form := apptest.Form{
			Files: map[string][]byte{"photos": greyPNG(t, 3, 2)}, Fields: map[string]string{"billboard_id": billboardID},
		}
		reply := server.Call(http.MethodPost, "/datasets/"+solved.DatasetID+"/photos", form)
		return "/photos/" + apptest.Decode[catalog.PhotoReport](reply).Kept[0].ID
	}
	bought, notBought := photoOf("8"), photoOf("9")
	token := apptest.Decode[plan.Link](server.Call(http.MethodPost, "/plans/"+solved.ID+"/links", nil)).Token
	client, link := apptest.NewClient(t, server.URL), "/s/"+token
	get := func(path string, status int) string {
		t.Helper()
		return string(client.Send(client.NewRequest(http.MethodGet, path, nil)).Expect(status).Body)
	}
	if page := get(link, http.StatusOK); !strings.Contains(page, link+bought) || strings.Contains(page, notBought) {
		t.Error("the page does not name just its own photo")
	}
	get(link+bought, http.StatusOK)
	get(link+notBought, http.StatusNotFound)
	get("/api/v1/datasets/"+solved.DatasetID+bought, http.StatusUnauthorized)
	server.Call(http.MethodDelete, "/links/"+token, nil).Expect(http.StatusNoContent)
	get(link+bought, http.StatusNotFound)
}

func TestAProposalWithAHundredPhotosIsUnderTenMegabytes(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sheet, names := "Unit,Name,Lat,Lon,Size,Facing,4 Week Rate,Weekly impressions\n", []string{}
	for i := range 100 {
		sheet += fmt.Sprintf("B%[1]d,%[1]d Broadway,40.7%02[1]d,-74,14' x 48',NW,900,90000\n", i)
		names = append(names, fmt.Sprintf("B%d.jpg", i))
	}
	id := server.Upload([]byte(sheet), nil, nil).ID
	tab.Go("/datasets/" + id)
	tab.Wait("#photos-count >> 0 of 100")
	// At this size, grain fills nearly all that a photo may take.
	tab.Upload("#photos-file", "photos.zip", grainyPhotos(t, 400, 290, names...))
	tab.Wait("#photos-status >> Added 100 photos")
	tab.Go("/plans/" + server.Solve(object{"dataset_id": id, "budget": 90_000}).ID + "/print")
	pdf := tab.PDF()
	withPhotos := pagesOf(pdf)
	if photos := strings.Count(string(pdf), "/DCTDecode"); photos != 100 || len(pdf) > 10e6 {
		t.Errorf("the PDF has %d photos in %d bytes", photos, len(pdf))
	}
	tab.Click("#with-photos")
	if sheets := withPhotos - pdfPages(tab); sheets != 17 {
		t.Errorf("100 photos take %d pages", sheets)
	}
}

func TestWithNoGeocoderAGapIsPlacedAndABillboardMovedByAClick(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	const sheet = "Unit,Address,Lat,Lon,4 Week Rate\nA,1 Mill Lane,40.71,-74.01,900\nB,2 Mill Lane,,,700\n"
	sendFiles(tab, "gaps.csv", []byte(sheet), nil)
	tab.Click("#review-map")
	tab.Click("button >> Move A")
	tab.Fill("#picked-place", "40.712, -74.012"+kb.Enter)
	tab.Wait("#review-moved >> You moved A")
	tab.Click("[data-place]")
	clickPicker(tab)
	tab.Wait("#billboards-places >> All settled")
	id := saveReview(tab)
	before := storedBillboards(server, id)
	if before["A"].Lat != 40.712 || before["B"].Lat <= 40.712 || before["B"].Lon >= -74.012 {
		t.Fatalf("stored %+v", before)
	}
	tab.Wait("#dataset-corrections tr >> Place 40.71200, -74.01200 40.71000, -74.01000")

	openBillboard(tab, "2 mill")
	tab.Click("button >> Move it on the map")
	clickPicker(tab)
	tab.Wait(".toast >> 1 billboard changed")
	if moved := storedBillboards(server, id)["B"]; moved.Lat <= before["B"].Lat {
		t.Errorf("it stands at %+v", moved)
	}
}

func TestTheSearchBoxFindsEverythingAndSendsAnAddressOnlyOnEnter(t *testing.T) {
	stub := startGeocoder(t)
	server, tab := start(t, apptest.Options{Env: []string{"ZONEREACH_GEOCODER=" + stub.URL}})
	openDraft(server, tab, uploadTown(server), object{"budget": 100, "zones": westAndEast(0, 0)})
	tab.Upload("#store-file", "stores.csv", []byte("Store,Address\nCafé West,2 Mill Lane\nOutlet,3 Long Road\n"))
	tab.Fill("#stores-city", "New York"+kb.Enter)
	tab.Wait("dialog >> 1 store without a sure place")
	tab.Click("button >> Place on the map")
	clickPicker(tab)
	tab.Click("dialog button >> Import")
	tab.Wait(".toast >> Imported 2 stores")

	tab.Fill("#map-search", "west")
	wantText(t, tab.Text("#map-search-options"), "West Zone", "Café West Store", "Billboard", "Look up “west”")
	tab.CheckAccessible("the search box")
	tab.Fill("#map-search", "cafe"+kb.Enter)
	tab.Wait(".leaflet-popup >> Café West")
	tab.Fill("#map-search", "1 Mill Lane")
	tab.Wait("[role=option] >> Look up “1 Mill Lane”")
	if asked := stub.Queries(); len(asked) != 2 {
		t.Errorf("while typing, sent %q", asked)
	}
	tab.Press(kb.Enter)
	tab.Wait("#map-search-note >> OpenStreetMap contributors")
	tab.Press(kb.Enter)
	tab.Click("button >> Add a store here")
	tab.WaitCount("#store-list li", 3)
}
