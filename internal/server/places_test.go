package server

import (
	"bytes"
	"image"
	"image/png"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/catalog"
	"zonereach/internal/geocode/geocodetest"
)

// tryPlaces calls the routes for addresses and photos, on a dataset that has a billboard A.
func tryPlaces(t *testing.T, client *apptest.Client, dataset string) {
	t.Helper()
	stub := geocodetest.Start(t, map[string][]geocodetest.Place{"Long Road": {{Lat: 10, Lon: 1, Rank: 26}}})
	const search = `{"address": "Long Road, Lome"}`
	client.Call("POST", "/addresses/search", search).Refusal(409, "geocoder_off")
	client.Call("PUT", "/settings/geocoder", map[string]string{"url": stub.URL}).Expect(200)
	client.Call("GET", "/settings/geocoder", nil).Expect(200)
	client.Call("POST", "/addresses/search", search).Expect(200)
	stores := map[string][]byte{"file": []byte("Store,Address,City\nNorth,Long Road,Lome\n")}
	client.Call("POST", "/places/read", apptest.Form{Files: stores}).Expect(200)
	client.Call("PUT", "/settings/geocoder", `{"url": ""}`).Expect(200)

	var picture bytes.Buffer
	must(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 3, 2))))
	form := apptest.Form{Files: map[string][]byte{"photos": picture.Bytes()}}
	client.Call("POST", dataset+"/photos", form).Expect(200)
	form.Fields = map[string]string{"billboard_id": "A"}
	kept := apptest.Decode[catalog.PhotoReport](client.Call("POST", dataset+"/photos", form).Expect(200)).Kept[0]
	client.Call("GET", dataset+"/photos", nil).Expect(200)
	client.Call("GET", dataset+"/photos/"+kept.ID, nil).Expect(200)
	client.Call("DELETE", dataset+"/photos/"+kept.ID, nil).Expect(204)
	client.Call("GET", dataset+"/photos/"+kept.ID, nil).Expect(404)
}
