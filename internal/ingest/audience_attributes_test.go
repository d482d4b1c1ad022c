package ingest_test

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

// described writes two points for each of some people, with one more column.
func described(people int, header string, value func(person int) string) string {
	text := "person_id,lat,lon,time," + header + "\n"
	for row := range 2 * people {
		text += fmt.Sprintf("p%d,40.5,-74.5,2026-05-04 08:00,%s\n", row%people, value(row%people))
	}
	return text
}

func attributesOf(audience *dataset.Audience) string {
	var texts []string
	for _, attribute := range audience.Attributes {
		texts = append(texts, fmt.Sprintf("%s%v %v %d", attribute.Name, attribute.Values, attribute.People, attribute.Of))
	}
	return strings.Join(texts, " ")
}

func TestAttributesKeepEachPersonsFirstValue(t *testing.T) {
	const point = ",40.5,-74.5,2026-05-04 08:00,"
	data := lines("person_id,lat,lon,time,gender,Age band,country,speed",
		"a"+point+"M,18-24,US,1", "b"+point+",5-17,US,1", "a"+point+"F,65+,US,2", "b"+point+"f,,US,2", "c"+point+"F,n/a,US,1", "d,,,,X,X,X,1", "e"+point+"m,18-24,US,2")
	audience, report := readAudience(t, data, ingest.AudienceOptions{})
	same(t, "attributes", attributesOf(audience), "gender[f M] [2 2] [2 1 1 2] Age band[5-17 18-24] [1 2] [2 1 0 2]")
	same(t, "the review", fmt.Sprint(report.Attributes), "[{gender [f M] true} {Age band [5-17 18-24] true}]")

	audience, report = readAudience(t, data, ingest.AudienceOptions{LeaveOut: []string{"Gender"}})
	same(t, "with one left out", attributesOf(audience), "Age band[5-17 18-24] [1 2] [2 1 0 2]")
	same(t, "the review", fmt.Sprint(report.Attributes), "[{gender [f M] false} {Age band [5-17 18-24] true}]")

	_, _, err := tryAudience(t, data, ingest.AudienceOptions{LeaveOut: []string{"gendre"}})
	refused(t, err, "unknown_column", "gendre")
}

func TestEachTripHasItsOwnAttributes(t *testing.T) {
	const trip = "2026-05-04 08:50,2026-05-04 09:10,40.5,-74.5,40.6,-74.6,"
	audience, _ := readAudience(t, lines("started_at,ended_at,start_lat,start_lng,end_lat,end_lng,member_casual", trip+"member", trip+"casual", trip+"member", trip+"member"), ingest.AudienceOptions{})
	same(t, "attributes", attributesOf(audience), "member_casual[casual member] [1 3] [2 1 2 2]")
}

func TestAnAttributeHasAtMostFiftyValues(t *testing.T) {
	for values, want := range map[int]int{50: 1, 51: 0} {
		// The last value comes after the rows that are sampled.
		audience, _ := readAudience(t, described(2550, "area", func(person int) string { return fmt.Sprint("Z", min(person/50, values-1)) }), ingest.AudienceOptions{})
		same(t, fmt.Sprint("attributes with ", values, " values"), len(audience.Attributes), want)
	}
}

func TestNoIdentifierIsKeptAsAnAttribute(t *testing.T) {
	isKept := func(people int, header string, value func(int) string) bool {
		audience, report := readAudience(t, described(people, header, value), ingest.AudienceOptions{})
		return len(audience.Attributes)+len(report.Attributes) > 0
	}
	// Five values, with twenty people each, so that only the header or the spelling can tell.
	shared := func(pattern string) func(int) string {
		return func(person int) string { return fmt.Sprintf(pattern, person%5) }
	}
	for _, header := range []string{"email", "E-Mail", "Phone Number", "Telefonnummer", "name", "First Name", "Nachname", "driver_name", "household_id", "bikeid",
		"maid", "ip", "licence_plate", "home_address", "cookie", "start_station_name", "geohash"} {
		same(t, header, isKept(100, header, shared("v%d")), false)
	}
	for _, pattern := range []string{"ann%d@example.org", "+44 20 7946 095%d", "(212) 555-010%d", "212555010%d", "10.0.0.%d", "3c:22:fb:01:9a:0%d",
		"6d92078a-8246-4ba4-ae5b-76104861e7d%d", "9f86d081884c7d6%d", "U10023%d", "40.7190%d", "1984-03-0%d1", "1%d Elm Street", "@ann%d"} {
		same(t, pattern, isKept(100, "extra", shared(pattern)), false)
	}
	names := strings.Fields("Ann Bob Cem Dee Eve Fay Gus Hal Ida Jo")
	for people := 1; people <= len(names); people++ {
		same(t, fmt.Sprint(people, " names"), isKept(people, "extra", func(person int) string { return names[person] }), false)
	}
	same(t, "names for a few", isKept(100, "extra", func(person int) string { return append(names[:10:10], "other")[min(person, 10)] }), false)

	for header, pattern := range map[string]string{"segment_id": "%d", "device_type": "Pixel %d", "age": "2%d-34", "income": "%d5000-99999", "home_zip": "1000%d", "birth year": "198%d"} {
		same(t, header, isKept(100, header, shared(pattern)), true)
	}
}
