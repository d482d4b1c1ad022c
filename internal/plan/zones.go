package plan

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	lru "github.com/hashicorp/golang-lru/v2"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
)

// Zone is an area with a minimum influence, or one to stay out of. At most one of the three is set.
type Zone struct {
	ZoneProperties
	Shape geo.Shape
}

// ZoneProperties are the GeoJSON properties that a zone keeps.
type ZoneProperties struct {
	Name         string   `json:"name"`
	MinInfluence *float64 `json:"min_influence,omitempty"`
	MinShare     *float64 `json:"min_share,omitempty"`
	Exclude      bool     `json:"exclude,omitempty"`
	// Circle lets the map draw and edit the zone as a circle. The shape alone decides what is inside.
	Circle *Circle `json:"circle,omitempty"`
	// Numbers are the zone file's own figures, such as a population, by their names there.
	Numbers map[string]float64 `json:"numbers,omitempty"`
}

// MaxZoneNumbers bounds ZoneProperties.Numbers.
const MaxZoneNumbers = 20

// Circle is a centre and a radius.
type Circle struct {
	Lat     float64 `json:"lat"`
	Lon     float64 `json:"lon"`
	RadiusM float64 `json:"radius_m"`
}

// Zones is a GeoJSON FeatureCollection in JSON.
type Zones []Zone

type feature[Properties, Geometry any] struct {
	Type       string     `json:"type"`
	Properties Properties `json:"properties"`
	Geometry   Geometry   `json:"geometry"`
}

type featureCollection[Feature any] struct {
	Type     string    `json:"type"`
	Features []Feature `json:"features"`
}

// MarshalJSON writes a FeatureCollection.
func (zones Zones) MarshalJSON() ([]byte, error) {
	features := make([]feature[ZoneProperties, geo.Shape], len(zones))
	for i, zone := range zones {
		features[i] = feature[ZoneProperties, geo.Shape]{"Feature", zone.ZoneProperties, zone.Shape}
	}
	return json.Marshal(featureCollection[feature[ZoneProperties, geo.Shape]]{"FeatureCollection", features})
}

// ForDrawing returns the zones for a map that only shows them.
func (zones Zones) ForDrawing() Zones {
	drawn := slices.Clone(zones)
	for i := range drawn {
		drawn[i].Shape = drawn[i].Shape.ForDrawing()
	}
	return drawn
}

// recentZones goes by the hash of their text. Every view of a plan reads its zones again, and a thousand take longer
// than all else that it does. Only a size below 1 gives an error.
var recentZones, _ = lru.New[[sha256.Size]byte, Zones](8)

// UnmarshalJSON reads a FeatureCollection and tidies its shapes. Check does the slower tests.
func (zones *Zones) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	key := sha256.Sum256(text)
	read, known := recentZones.Get(key)
	if !known {
		if err := read.parse(text); err != nil {
			return err
		}
		recentZones.Add(key, read)
	}
	*zones = slices.Clone(read)
	return nil
}

func (zones *Zones) parse(text []byte) error {
	var collection featureCollection[feature[map[string]json.RawMessage, json.RawMessage]]
	if err := json.Unmarshal(text, &collection); err != nil || collection.Type != "FeatureCollection" {
		return fault.New(fault.Malformed, "bad_zones",
			`zones must be a GeoJSON FeatureCollection, such as {"type": "FeatureCollection", "features": []}.`)
	}
	*zones = make(Zones, len(collection.Features))
	for i, raw := range collection.Features {
		zone := &(*zones)[i]
		err := zone.readProperties(raw.Properties, i)
		if err == nil {
			zone.Shape, _, err = geo.ParseShape(raw.Geometry)
		}
		if err != nil {
			return ZoneFault(zone.Name, err)
		}
	}
	return nil
}

func (z *Zone) readProperties(properties map[string]json.RawMessage, index int) error {
	var number json.Number
	if json.Unmarshal(properties["name"], &z.Name) != nil && json.Unmarshal(properties["name"], &number) == nil {
		z.Name = number.String()
	}
	if strings.TrimSpace(z.Name) == "" {
		z.Name = fmt.Sprintf("Zone %d", index+1)
	}
	for _, known := range []struct {
		name, form string
		target     any
	}{
		{"min_influence", "a number", &z.MinInfluence},
		{"min_share", "a number from 0 to 1", &z.MinShare},
		{"exclude", "true or false", &z.Exclude},
	} {
		if raw, given := properties[known.name]; given && json.Unmarshal(raw, known.target) != nil {
			return fmt.Errorf("has a bad %s. Write it as %s, without quotes", known.name, known.form)
		}
	}
	// Another program's "circle" property is ignored like any other.
	if json.Unmarshal(properties["circle"], &z.Circle) != nil || (z.Circle != nil && z.Circle.RadiusM <= 0) {
		z.Circle = nil
	}
	if json.Unmarshal(properties["numbers"], &z.Numbers) != nil || len(z.Numbers) > MaxZoneNumbers {
		z.Numbers = nil
	}
	return nil
}

// ZoneFault words a refusal of the named zone. The cause continues the sentence, as geo's errors do.
func ZoneFault(name string, cause error) error {
	return fault.New(fault.Unusable, "bad_zone", "Zone %s %v.", format.Quote(name), cause)
}
