package catalog

import (
	"encoding/json"
	"strings"
	"testing"

	"zonereach/internal/plan"
)

const elsewhere = "Unit,Lat,Long,Weekly rate\n1,40.80,-73.9,10\n9,40.81,-73.9,20\n"

func wantVendors(t *testing.T, c *Catalog, id, want string) {
	t.Helper()
	summary, err := c.Summary(asServer(t), id)
	must(t, err)
	if got := vendorsOf(summary); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFileReplacesOnlyTheVendorThatItIsSentFor(t *testing.T) {
	c := open(t)
	id := mustSend(t, c, "", weekly)
	_, err := send(t, c, id, "bravo.csv", elsewhere)
	must(t, err)
	wantVendors(t, c, id, " 3, Bravo 2")
	mustSend(t, c, id, "Vendor,Unit,Lat,Long,Weekly rate\nBravo,7,40.6,-74,5\n", "unnamed_vendor=yes")
	wantVendors(t, c, id, " 1, Bravo 2")
}

func TestAGuessAtAFilesVendorIsAQuestion(t *testing.T) {
	oneRow := "Unit,Lat,Long,Weekly rate\n1,40.70,-74,150\n"
	for _, one := range []struct{ name, text, code, suggested, other string }{
		{"update.csv", strings.Replace(weekly, ",100", ",150", 1), "whose_file", "Alpha 3", "Alpha 3, Update 3"},
		{"extra.csv", oneRow, "whose_file", "Alpha 3, Extra 1", "Alpha 1"},
		{"alpha.csv", elsewhere, "whose_file", "Alpha 3, Alpha 2 2", "Alpha 2"},
		{"a.csv", "Vendor,Unit,Lat,Long,Weekly rate\nAlpha,1,40.70,-74,150\n", "removes_most", "Alpha 1", ""},
	} {
		for answer, want := range []string{one.suggested, one.other, one.suggested} {
			if want == "" {
				continue
			}
			c := open(t)
			id := mustSend(t, c, "", weekly, "vendor=Alpha")
			_, err := send(t, c, id, one.name, one.text)
			answers, choices := asked(t, err, one.code).Answers, []string{"answers=suggested"}
			wantVendors(t, c, id, "Alpha 3")
			if answer < len(answers) {
				choices = choicesOf(answers[answer])
			}
			_, err = send(t, c, id, one.name, one.text, choices...)
			must(t, err)
			if got := vendorsOf(&patch(t, c, id, `{"name": "a"}`).Summary); !strings.EqualFold(got, want) {
				t.Errorf("%s with %v: got %q, want %q", one.name, choices, got, want)
			}
		}
	}
}

func TestFilesOfTheSameNameAreDifferentVendors(t *testing.T) {
	c := open(t)
	files := Files{Billboards: []*SpooledFile{spoolAs(t, c, "inventory.csv", weekly), spoolAs(t, c, "inventory.csv", elsewhere)}}
	changed, err := c.Import(asServer(t), files, Options{})
	must(t, err)
	wantVendors(t, c, changed.ID, "inventory 3, inventory 2 2")
}

func TestDraftsAndFilesFollowARenamedVendor(t *testing.T) {
	c, named := open(t), "Vendor,Unit,Lat,Long,Weekly rate\nCoast,1,40.70,-74,100\n"
	id := mustSend(t, c, "", named)
	request := `{"budget":1e3,"only":[{"column":"vendor","not":true,"values":[" coast","Bravo"]},{"column":"name","values":["Coast"]}],` +
		`"rules":[{"where":[{"column":"Vendor","values":["Coast"]}]},7]}`
	must(t, c.db.CreateDraft(asServer(t), &plan.Draft{ID: "d", DatasetID: id, Request: json.RawMessage(request)}))
	patch(t, c, id, `{"vendor": "Coast", "vendor_name": "Pacific"}`)
	draft, err := c.db.Draft(asServer(t), "d")
	must(t, err)
	want := strings.NewReplacer(`" coast"`, `"Pacific"`, `Vendor","values":["Coast"`, `Vendor","values":["Pacific"`).Replace(request)
	if string(draft.Request) != want || draft.Revision != 2 {
		t.Errorf("revision %d is %s", draft.Revision, draft.Request)
	}
	mustSend(t, c, id, named+"Coast,2,40.71,-74,100\n")
	wantVendors(t, c, id, "Pacific 2")
	// The old name is free for another vendor.
	mustSend(t, c, id, elsewhere, "vendor=Coast")
	wantVendors(t, c, id, "Pacific 2, Coast 2")
}
