package ingest_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
)

func unplacedIn(report *ingest.Report) (rows []string) {
	for _, one := range report.Unplaced {
		rows = append(rows, fmt.Sprint(one.Row, " ", one.Name, " ", one.Address))
	}
	return rows
}

func TestASheetOfAddressesIsReadOnceItIsPlaced(t *testing.T) {
	data := lines("Unit,Address,City,Province,Postal code,Country,Weekly rate",
		"A1,1 King St,Toronto,ON,M5H 1A1,Canada,$100", "A2,2 Bay St,Toronto,ON,,Canada,$200",
		"A3,3 Bay St,Toronto,ON,,Canada,call", "Total,,,,,,$300")
	_, report, err := tryBillboards(t, data, ingest.BillboardOptions{})
	refused(t, err, "missing_column", "no latitude and longitude")
	same(t, "unplaced", strings.Join(unplacedIn(report), "; "),
		"2 1 King St {1 King St Toronto ON M5H 1A1 Canada}; 3 2 Bay St {2 Bay St Toronto ON  Canada}")
	same(t, "the second's price", price(*report.Unplaced[1].Billboard), "200.00/week")
	same(t, "its number", report.Unplaced[1].Billboard.VendorUnit, "A2")

	inventory, report := readBillboards(t, data, ingest.BillboardOptions{Placed: map[int]orb.Point{2: {-79.38, 43.65}}})
	same(t, "places", each(inventory, place), "43.6500,-79.3800")
	same(t, "currency", inventory.Currency, "CAD")
	same(t, "time zone", report.Timezone, "America/Toronto")
	same(t, "left", len(report.Unplaced), 1)
	same(t, "the street's column", report.Column("address").Header, "Address")
}

func TestAGapInTheCoordinatesIsListedAndAnyRowCanBeMoved(t *testing.T) {
	data := lines("id,lat,lon,Street,Weekly rate", "A,40.7,-74,1 Main St,5", "B,,,2 Main St,6")
	_, report := readBillboards(t, data, ingest.BillboardOptions{})
	same(t, "unplaced", fmt.Sprint(unplacedIn(report)), "[3  {2 Main St    }]")
	moved := map[int]orb.Point{2: {-74.1, 40.8}, 3: {-74.2, 40.9}}
	inventory, _ := readBillboards(t, data, ingest.BillboardOptions{Placed: moved})
	same(t, "places", each(inventory, place), "40.8000,-74.1000 40.9000,-74.2000")
}

func TestAnAddressInSeveralColumnsIsJoined(t *testing.T) {
	for _, test := range [][3]string{
		{"Street No,Street,City,ST", "12,Main St,Austin,TX", "{12 Main St Austin TX  }"},
		{"Straße,Hausnummer,Ort", "Ringweg,7a,Bonn", "{7a Ringweg Bonn   }"},
		{"Address 1,Address 2,City", "The Mall,9 High St,Leeds", "{The Mall, 9 High St Leeds   }"},
	} {
		_, report, _ := tryBillboards(t, lines(test[0], test[1]), priced())
		same(t, "rows", len(report.Unplaced), 1)
		same(t, test[0], fmt.Sprint(report.Unplaced[0].Address), test[2])
	}
}

func TestStoresWithOnlyAddresses(t *testing.T) {
	for data, want := range map[string]string{
		lines("Store,Address,City", "Soho,1 Main St,New York", "Chelsea"): "[2 Soho {1 Main St New York   } 3 Chelsea {    }]",
		lines("Address", "1 Main St", "2 Main St"):                        "[2 1 Main St {1 Main St    } 3 2 Main St {2 Main St    }]",
	} {
		_, report, err := ingest.Places(t.Context(), ingest.FromBytes("stores", []byte(data)), limits.Limits{})
		refused(t, err, "missing_column")
		same(t, "unplaced", fmt.Sprint(unplacedIn(report)), want)
	}
}

func TestPhotoLinks(t *testing.T) {
	link := func(b dataset.Billboard) any { return "<" + b.PhotoURL + ">" }
	inventory, _ := readBillboards(t, placed("Photo", "https://example.com/a", "javascript://x/%0aalert(1)", ""), priced())
	same(t, "links", each(inventory, link), "<https://example.com/a> <> <>")

	book, err := excelize.OpenReader(bytes.NewReader(workbook(t,
		sheet{"Rates", [][]any{{"id", "lat", "lon", "Photo"}, {"A", 40.7, -74.1, "View"}}})))
	must(t, err)
	must(t, book.SetCellHyperLink("Rates", "D2", "https://example.com/b", "External"))
	data, err := book.WriteToBuffer()
	must(t, err)
	inventory, _ = readBillboards(t, data.Bytes(), priced())
	same(t, "the link behind a cell", each(inventory, link), "<https://example.com/b>")
}

func TestHomesAreKeptForEachPersonAndAreNoAttribute(t *testing.T) {
	audience, report := readAudience(t, lines("person_id,home_lat,home_lon,lat,lon,time",
		"a,,,40.7,-74.1,2026-05-04 08:00", "b,,,40.7,-74.1,2026-05-04 08:00", "a,41,-73,40.8,-74.2,2026-05-04 09:00",
		"a,42,-72,40.8,-74.2,2026-05-04 10:00"), ingest.AudienceOptions{})
	same(t, "homes", fmt.Sprint(audience.Homes), "[[-73 41] [0 0]]")
	same(t, "the first point", rowsOf(audience)[0], "0 40.7 -74.1 2026-05-04 08:00")
	same(t, "attributes", len(audience.Attributes)+len(report.Attributes), 0)
}

func TestAZoneKeepsItsFilesFigures(t *testing.T) {
	zones, _, err := readZones(t, lines("name,OBJECTID,zip,Population,Median income,note,lat,lon,radius_m",
		`North,1,10001,"12,500",$48000,x,40.8,-74,500`, "South,2,10002,900,,7,40.7,-74,500"), limits.Default())
	must(t, err)
	same(t, "numbers", fmt.Sprint(zones[0].Numbers, zones[1].Numbers),
		"map[Median income:48000 Population:12500] map[Population:900]")
}
