package exposure

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// SmallestSegment is the fewest sampled people that a segment may have. Fewer would say little, and could single someone out.
const SmallestSegment = 20

// Segment picks people by their attributes. It is JSON in a fixed order, so that a Spec stays comparable. "" is everyone.
type Segment string

// NewSegment keeps the people who have, for every attribute named, one of the values given.
func NewSegment(values map[string][]string) Segment {
	if len(values) == 0 {
		return ""
	}
	sorted := map[string][]string{}
	for name, chosen := range values {
		sorted[name] = slices.Compact(slices.Sorted(slices.Values(chosen)))
	}
	text, _ := json.Marshal(sorted) // Strings always can be.
	return Segment(text)
}

// members are the people of an audience who count.
type members struct {
	// outside marks the others. It is nil when there are none.
	outside []bool
	count   int
	// share is their part of the audience's weight.
	share float64
}

func (m *members) has(person int32) bool { return m.outside == nil || !m.outside[person] }

// Members marks the people of an audience who are in the segment.
func (s Segment) Members(audience *dataset.Audience) ([]bool, error) {
	found, err := s.members(audience)
	if err != nil {
		return nil, err
	}
	marks := make([]bool, audience.People)
	for person := range marks {
		marks[person] = found.has(int32(person))
	}
	return marks, nil
}

// members refuses an unknown attribute or value, and a segment that is too small.
func (s Segment) members(audience *dataset.Audience) (*members, error) {
	if s == "" {
		return &members{count: audience.People, share: 1}, nil
	}
	var values map[string][]string
	if err := json.Unmarshal([]byte(s), &values); err != nil {
		return nil, err
	}
	m := &members{outside: make([]bool, audience.People)}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		attribute, err := findAttribute(audience.Attributes, name)
		if err != nil {
			return nil, err
		}
		chosen, err := chosenCodes(attribute, values[name])
		if err != nil {
			return nil, err
		}
		for person, code := range attribute.Of {
			m.outside[person] = m.outside[person] || !chosen[code]
		}
	}
	for person := range int32(audience.People) {
		if weight := audience.Weight(person); m.has(person) && weight > 0 {
			m.count++
			m.share += weight
		}
	}
	if m.count < SmallestSegment {
		return nil, TooFewPeople("segment", "Choose more values, or narrow it in fewer ways.")
	}
	m.share /= audience.TotalWeight()
	return m, nil
}

// TooFewPeople refuses a target group under SmallestSegment, which a field of the request has led to.
func TooFewPeople(field, cure string) error {
	return fault.New(fault.Unusable, "segment_too_small",
		"The target group%s has fewer than %d sampled people, which would say little and could single someone out. %s",
		fault.Field(field), SmallestSegment, cure)
}

const mostListed = 12

func findAttribute(attributes []dataset.Attribute, name string) (*dataset.Attribute, error) {
	names := make([]string, len(attributes))
	for i := range attributes {
		names[i] = attributes[i].Name
	}
	if found := matching(names, name); len(found) > 0 {
		return &attributes[found[0]], nil
	}
	cure := "It has no attributes: clear the target group, or add an audience file with columns such as age or gender."
	if len(names) > 0 {
		cure = "Choose from " + quotedList(names) + "."
	}
	return nil, fault.New(fault.Unusable, "unknown_attribute",
		"The target group%s goes by %s, which this dataset's audience does not have. %s", fault.Field("segment"), format.Quote(name), cure)
}

// chosenCodes marks the entries of Attribute.Of that stand for the values.
func chosenCodes(attribute *dataset.Attribute, values []string) (chosen [256]bool, err error) {
	if len(values) == 0 {
		return chosen, fault.New(fault.Unusable, "unknown_attribute_value",
			"The target group%s gives no value for %s. Choose from %s, or leave it out.", fault.Field("segment"), format.Quote(attribute.Name), quotedList(attribute.Values))
	}
	for _, value := range values {
		found := matching(attribute.Values, value)
		if len(found) == 0 {
			return chosen, fault.New(fault.Unusable, "unknown_attribute_value",
				"The target group%s asks for %s, but nobody in the audience has that as their %s. Choose from %s.", fault.Field("segment"),
				format.Quote(value), format.Quote(attribute.Name), quotedList(attribute.Values))
		}
		for _, index := range found {
			chosen[index+1] = true
		}
	}
	return chosen, nil
}

// matching returns the index of the word that is written exactly so or, failing that, of those that differ only in case and outer spaces.
func matching(words []string, wanted string) (found []int) {
	if exact := slices.Index(words, wanted); exact >= 0 {
		return []int{exact}
	}
	for i, word := range words {
		if strings.EqualFold(strings.TrimSpace(word), strings.TrimSpace(wanted)) {
			found = append(found, i)
		}
	}
	return found
}

func quotedList(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = format.Quote(word)
	}
	return format.List(quoted, mostListed)
}
