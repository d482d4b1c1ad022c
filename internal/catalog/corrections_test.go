package catalog

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

// send imports billboards with options written as "name=text", into a dataset or, with "", a new one.
func send(t *testing.T, c *Catalog, id, name, text string, choices ...string) (*Changed, error) {
	t.Helper()
	options := Options{DatasetID: id}
	for _, choice := range choices {
		option, value, _ := strings.Cut(choice, "=")
		must(t, options.Set(option, value))
	}
	return c.Import(asServer(t), Files{Billboards: []*SpooledFile{spoolAs(t, c, name, text)}}, options)
}

func mustSend(t *testing.T, c *Catalog, id, text string, choices ...string) string {
	t.Helper()
	changed, err := send(t, c, id, "rates.csv", text, choices...)
	must(t, err)
	return changed.ID
}

func tryPatch(t *testing.T, c *Catalog, id, text string) (*Changed, error) {
	t.Helper()
	var patch Patch
	must(t, json.Unmarshal([]byte(text), &patch))
	return c.Correct(asServer(t), id, patch)
}

func patch(t *testing.T, c *Catalog, id, text string) *Changed {
	t.Helper()
	changed, err := tryPatch(t, c, id, text)
	must(t, err)
	return changed
}

func inventoryOf(t *testing.T, c *Catalog, id string) *dataset.Inventory {
	t.Helper()
	d, err := c.Dataset(asServer(t), id)
	must(t, err)
	return d.Inventory
}

// wantTerms compares each billboard's id, prices and whether it is sold.
func wantTerms(t *testing.T, c *Catalog, id, want string) {
	t.Helper()
	var all []string
	for _, board := range inventoryOf(t, c, id).Billboards {
		terms := board.ID
		for _, offer := range board.Offers {
			terms += fmt.Sprintf(" %v/%s", offer.Price.Float(), offer.Period)
		}
		if board.Unavailable {
			terms += " sold"
		}
		all = append(all, terms)
	}
	if got := strings.Join(all, ", "); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// asked returns the only question that an import was refused with.
func asked(t *testing.T, err error, code string) fault.Question {
	t.Helper()
	known := fault.From(err)
	if known.Code != NeedsAnswer || len(known.Questions) != 1 || known.Questions[0].Code != code {
		t.Fatalf("got %v with %+v, want the question %s", err, known.Questions, code)
	}
	return known.Questions[0]
}

func choicesOf(answer fault.Answer) (choices []string) {
	for name, text := range answer.Options {
		choices = append(choices, name+"="+text)
	}
	return choices
}

const weekly = "Unit,Lat,Long,Weekly rate\n1,40.70,-74,100\n2,40.71,-74,200\n3,40.72,-74,300\n"

func TestCorrectionsOutlastFilesUntilTheyAreRemoved(t *testing.T) {
	c := open(t)
	id := mustSend(t, c, "", weekly, "vendor=Alpha")
	patch(t, c, id, `{"billboards": [{"id": "1", "price": 90}, {"id": "3", "available": false}]}`)
	mustSend(t, c, id, strings.Replace(weekly, ",200", ",250", 1), "vendor=Alpha")
	wantTerms(t, c, id, "1 90/week, 2 250/week, 3 300/week sold")

	// The sold unit misses a file, and the vendor is renamed, before it comes back.
	mustSend(t, c, id, strings.Replace(weekly, "3,40.72,-74,300\n", "", 1), "vendor=Alpha")
	patch(t, c, id, `{"vendor": "Alpha", "vendor_name": "Acme"}`)
	mustSend(t, c, id, weekly, "vendor=Acme")
	wantTerms(t, c, id, "1 90/week, 2 200/week, 3 300/week sold")

	listed, err := c.Corrections(asServer(t), id)
	must(t, err)
	if len(listed) != 2 || *listed[0].VendorValue.Amount != 100_00 || listed[1].Vendor != "Acme" {
		t.Fatalf("got %+v", listed)
	}
	_, err = c.RemoveCorrection(asServer(t), id, listed[0].ID)
	must(t, err)
	patch(t, c, id, `{"billboards": [{"id": "3", "available": true}]}`)
	wantTerms(t, c, id, "1 100/week, 2 200/week, 3 300/week")
	if left := inventoryOf(t, c, id).Corrections; len(left) > 0 {
		t.Errorf("still listed: %+v", left)
	}
}

func TestAFileThatChangesACorrectedValueIsAskedAbout(t *testing.T) {
	dearer := strings.Replace(weekly, ",100", ",120", 1)
	for answer, want := range []string{"1 90/week", "1 120/week"} {
		c := open(t)
		id := mustSend(t, c, "", weekly, "vendor=Alpha")
		patch(t, c, id, `{"billboards": [{"id": "1", "price": 90}]}`)
		_, err := send(t, c, id, "new.csv", dearer, "vendor=Alpha")
		question := asked(t, err, "correction_disputed")
		if !strings.Contains(question.Message, "to $90 a week. The old file had $100 a week, and the new one has $120 a week") {
			t.Errorf("it asks %s", question.Message)
		}
		mustSend(t, c, id, dearer, append(choicesOf(question.Answers[answer]), "vendor=Alpha")...)
		// What was answered is not asked again for the next file.
		mustSend(t, c, id, dearer, "vendor=Alpha")
		wantTerms(t, c, id, want+", 2 200/week, 3 300/week")
	}
}

func TestAVendorsPeriodSparesNegotiatedPricesAndServesItsNextFile(t *testing.T) {
	c, bare := open(t), strings.Replace(weekly, "Weekly rate", "Rate", 1)
	id := mustSend(t, c, "", bare, "vendor=Alpha", "price_period=week")
	patch(t, c, id, `{"billboards": [{"id": "1", "price": 90, "price_period": "day"}]}`)
	corrected := patch(t, c, id, `{"vendor": "Alpha", "price_period": "4weeks"}`)
	if again := patch(t, c, id, `{"vendor": "Alpha", "price_period": "4weeks"}`); again.Revision != corrected.Revision {
		t.Error("the same correction made another revision")
	}
	upload, err := c.BeginUpload(asServer(t), spool(t, c, bare, ""), Options{})
	must(t, err)
	if offered := awaitUpload(t, c, upload.ID, Ready).Review.Billboards.Remembered; offered != nil {
		t.Errorf("the wrong choice is offered again: %v", offered)
	}
	mustSend(t, c, id, strings.Replace(bare, ",200", ",250", 1), "vendor=Alpha")
	wantTerms(t, c, id, "1 90/day, 2 250/4weeks, 3 300/4weeks")
	mustSend(t, c, id, bare, "vendor=Alpha", "price_period=month", "answers=suggested")
	wantTerms(t, c, id, "1 90/day, 2 200/month, 3 300/month")
}

func TestOneDaypartsPriceDoesNotChangeWhatTheOthersPayFor(t *testing.T) {
	c := open(t)
	id := mustSend(t, c, "", "id,lat,lon,start,end,Weekly rate\nA,40.7,-74,07:00,10:00,800\nA,40.7,-74,16:00,19:00,1000\n")
	patch(t, c, id, `{"billboards": [{"id": "A", "start": "16:00", "price": 800}]}`)
	board := &inventoryOf(t, c, id).Billboards[0]
	for _, offer := range board.Offers {
		if cost := (dataset.Tariff{Flight: dataset.Flight{Days: 7}}).Charge(board, offer.Window).Cost; cost != 800_00 {
			t.Errorf("%s costs %s", offer.Window, cost)
		}
	}
}

func TestACorrectionGivesWhatTheSameChoiceInTheReviewDoes(t *testing.T) {
	c := open(t)
	files := []string{
		"Unit,Lat,Long,4 Week Rate,Weekly Impressions,Size,Format\n1,40.7,-74,4000,700,10x20 ft,Poster\n2,40.8,-74,900,70,5x4 ft,LED\n",
		"Unit,Lat,Long,8 Week Rate,8 Week Impressions,8 Week Impressions 18-34,Weekly Impressions 55+\n1,40.7,-74,4001,800000,80000,700\n",
		"Unit,Lat,Long,Weekly rate,Weekly Impressions,Weekly Reach\n1,40.7,-74,500,80000,20000\n",
		"Unit,Lat,Long,CPM,8 Week Impressions\n1,40.7,-74,5,800000\n",
		"id,lat,lon,price,price_period,impressions,impressions_period,probability,digital\nA,40.7,-74,5,day,9,week,0.3,yes\n",
	}
	choices := [][2]string{{"price_period", `"2weeks"`}, {"impressions_period", `"day"`}, {"probability", "0.2"}, {"digital", "false"}}
	// plain is a billboard without the notes on how its values came about.
	plain := func(board dataset.Billboard) dataset.Billboard {
		offer := board.Offers[0]
		offer.Extra, board.Uncorrected = nil, nil
		board.Offers = []dataset.Offer{offer}
		return board
	}
	for _, text := range files {
		for _, choice := range choices {
			given := Options{Answers: "suggested"}
			if strings.Contains(text, "CPM") {
				given.Columns = map[string]string{"price": "CPM"}
			}
			options, err := given.With(map[string]string{choice[0]: strings.Trim(choice[1], `"`)})
			must(t, err)
			reviewed, err := c.Import(asServer(t), spool(t, c, text, ""), options)
			must(t, err)
			first, err := c.Import(asServer(t), spool(t, c, text, ""), given)
			must(t, err)
			id := first.ID
			before := inventoryOf(t, c, id)
			patch(t, c, id, fmt.Sprintf(`{%q: %s}`, choice[0], choice[1]))
			corrected := inventoryOf(t, c, id)
			for i, want := range inventoryOf(t, c, reviewed.ID).Billboards {
				if got := plain(corrected.Billboards[i]); !reflect.DeepEqual(got, plain(want)) {
					t.Errorf("%v of %q:\ngot  %#v\nwant %#v", choice, text, got, plain(want))
				}
			}
			_, err = c.RemoveCorrection(asServer(t), id, corrected.Corrections[0].ID)
			must(t, err)
			if after := inventoryOf(t, c, id); !reflect.DeepEqual(after.Billboards, before.Billboards) || after.Probability != before.Probability {
				t.Errorf("removing %v of %q left %+v", choice, text, after)
			}
		}
	}
}
