package review

import (
	"slices"
	"strings"

	"zonereach/internal/fault"
)

// Question is a doubt that could change a price, a place, a time, an audience figure or what is for sale.
// Its values never come from an audience's cells.
type Question = fault.Question

// Answer is one way to settle a question.
type Answer = fault.Answer

// Answer returns the answer that sets some options, given as names and values in turn, under a billboard file's names.
func (r *Report) Answer(label string, options ...string) Answer {
	answer := Answer{Label: label, Options: map[string]string{}}
	for option := range slices.Chunk(options, 2) {
		name := option[0]
		group, _, _ := strings.Cut(name, ".")
		if r.File == Audience && (group == "columns" || group == "confirm" || group == "decimal_mark") {
			name = "audience_" + name
		}
		answer.Options[name] = option[1]
	}
	return answer
}

// Ask adds a question. The first answer must say what the reading has done.
func (r *Report) Ask(code, message string, values []string, answers ...Answer) {
	answers = slices.Clone(answers)
	answers[0].Suggested = true
	r.Questions = append(r.Questions, Question{Code: code, Message: message, Values: values, Answers: answers})
}

// Confirm asks about what is only implausible, and suggests that it be kept as read.
func (r *Report) Confirm(code, message string, values []string, others ...Answer) {
	if r.confirmed[code] == "" {
		keep := r.Answer("It is right as read", "confirm."+code, "yes")
		r.Ask(code, message, values, append([]Answer{keep}, others...)...)
	}
}

// ScalesOtherThan returns the answers that count the "price" or the "impressions" in another power of ten.
func (r *Report) ScalesOtherThan(name string, power int) (answers []Answer) {
	for _, scale := range [][2]string{{"1", "in full"}, {"1000", "in thousands"}, {"1000000", "in millions"}} {
		if Scales[scale[0]] != power {
			answers = append(answers, r.Answer("The "+name+" column is "+scale[1], "scales."+name, scale[0]))
		}
	}
	return answers
}
