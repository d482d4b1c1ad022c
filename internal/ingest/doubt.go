package ingest

import "fmt"

// Doubt is something that was read in one way and may be meant in another. It does not stop an import.
type Doubt struct {
	Code string `json:"code"`
	// Message says what was seen, its likely cause, and what was assumed.
	Message string `json:"message"`
	// Answers are likeliest first. There are none when only a change to the file can help.
	Answers []Answer `json:"answers"`
}

// Answer is one way to settle a doubt.
type Answer struct {
	Label string `json:"label"`
	// Options are the import options to set, as the text of a form's fields. One of our columns is named like
	// "columns.price" or "audience_columns.time", and is left unused by "".
	Options map[string]string `json:"options"`
}

// Note says what was taken from the file on one topic, such as "Availability".
type Note struct {
	Topic string `json:"topic"`
	Text  string `json:"text"`
	// Answers offer to take more from the file, such as sizes that lack only their unit.
	Answers []Answer `json:"answers,omitempty"`
}

// answer takes the options as names and values in turn.
func answer(label string, options ...string) Answer {
	chosen := Answer{Label: label, Options: map[string]string{}}
	for i := 0; i+1 < len(options); i += 2 {
		chosen.Options[options[i]] = options[i+1]
	}
	return chosen
}

// doubt adds a doubt, and its message as a warning.
func (r *Report) doubt(code, message string, answers ...Answer) {
	r.Doubts = append(r.Doubts, Doubt{Code: code, Message: message, Answers: append([]Answer{}, answers...)})
	r.warn("%s", message)
}

func (r *Report) note(topic, format string, args ...any) {
	r.Notes = append(r.Notes, Note{Topic: topic, Text: fmt.Sprintf(format, args...)})
}
