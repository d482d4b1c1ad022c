package catalog

import (
	"archive/zip"
	"bytes"
	"image"
	"image/png"
	"maps"
	"strings"
	"testing"

	"zonereach/internal/photo"
)

func TestABadFileIsRefusedByNameAndTheOthersOutlastANewFile(t *testing.T) {
	c := open(t)
	const file = "Unit,Lat,Lon,4 Week Rate\n12,10,1,900\n112,10.1,1,700\n13,10.2,1,700\n"
	id := mustSend(t, c, "", file, "vendor=Alpha")
	var picture, packed bytes.Buffer
	must(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 30, 20))))
	archive := zip.NewWriter(&packed)
	for name, content := range map[string]string{
		"12.png": picture.String(), "12 map.png": picture.String(), "999.png": picture.String(),
		"13.jpg": "not a picture", "13 cut.png": picture.String()[:45], "__MACOSX/._12.png": "", "Thumbs.db": "",
		"13 huge.png": picture.String() + strings.Repeat("\x00", photo.MostBytes),
	} {
		entry, err := archive.Create(name)
		must(t, err)
		_, err = entry.Write([]byte(content))
		must(t, err)
	}
	must(t, archive.Close())
	report, err := c.AddPhotos(asServer(t), id, "", []*SpooledFile{
		spoolAs(t, c, "all.zip", packed.String()), spoolAs(t, c, "112.png", picture.String()),
		spoolAs(t, c, "cut.zip", "PK"),
	})
	must(t, err)
	got := map[string]string{}
	for _, kept := range report.Kept {
		got[kept.File] = kept.BillboardID
	}
	for _, refused := range report.Refused {
		got[refused.File] = refused.Code
	}
	if want := map[string]string{
		"all.zip/12.png": "12", "112.png": "112", "all.zip/12 map.png": "second_photo", "cut.zip": "not_an_image",
		"all.zip/999.png": "unknown_billboard", "all.zip/13.jpg": "not_an_image", "all.zip/13 cut.png": "not_an_image",
		"all.zip/13 huge.png": "photo_too_large",
	}; !maps.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}

	mustSend(t, c, id, "Unit,Lat,Lon,4 Week Rate\n112,10.1,1,750\n12,10,1,950\n", "vendor=Alpha")
	photos, err := c.Photos(asServer(t), id)
	positions := inventoryOf(t, c, id).Positions()
	if must(t, err); len(photos) != 2 || positions[photos[0].BillboardID] != 1 {
		t.Errorf("after a new file, got %+v", photos)
	}
	if _, err := c.PhotoFile(asServer(t), mustSend(t, c, "", boards), photos[0].ID); err == nil {
		t.Error("another dataset gave out the photo")
	}
}
