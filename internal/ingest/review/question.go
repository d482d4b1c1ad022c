package review

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/fault"
)

// Question is a doubt that could change a price, a place, a time, an audience figure or what is for sale.
// Its values never come from an audience's cells.
type Question = fault.Question

// Answer is one way to settle a question.
type Answer = fault.Answer

// Every question is one of these.
const (
	WhichColumn = "column"
	HowPaid     = "charge"
	IsForSale   = "status"
	HowMeant    = "meaning"
	IsRight     = "check"
)

// Choice is a value for an option, and the words for it.
type Choice struct{ Value, Label string }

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

// Choose asks for the value of one option, and suggests the one that the reading has used.
func (r *Report) Choose(code, option, used, message string, values []string, choices ...Choice) {
	var answers []Answer
	for _, choice := range choices {
		answer := r.Answer(choice.Label, option, choice.Value)
		if choice.Value == used {
			answers = slices.Insert(answers, 0, answer)
		} else {
			answers = append(answers, answer)
		}
	}
	r.Ask(code, message, values, answers...)
}

// Confirm asks about what is only implausible, and suggests that it be kept as read. The name is the doubt's own.
func (r *Report) Confirm(name, message string, values []string, others ...Answer) {
	if r.confirmed[name] == "" {
		keep := r.Answer("It is right as read", "confirm."+name, "yes")
		r.Ask(IsRight, message, values, append([]Answer{keep}, others...)...)
	}
}

// AskOfScale asks what the numbers of the "price" or the "impressions" count, once.
func (r *Report) AskOfScale(name string, power int, message string, values []string) {
	used := strconv.FormatFloat(math.Pow10(power), 'f', -1, 64)
	choices := []Choice{{used, "They are right as read"}}
	for _, other := range []Choice{{"1", "in full"}, {"1000", "in thousands"}, {"1000000", "in millions"}} {
		if other.Value != used {
			choices = append(choices, Choice{other.Value, "The " + name + " column is " + other.Label})
		}
	}
	if !r.Asks("scales." + name) {
		r.Choose(HowMeant, "scales."+name, used, message, values, choices...)
	}
}

// Asks reports whether a question is open whose suggested answer sets an option.
func (r *Report) Asks(option string) bool {
	return slices.ContainsFunc(r.Questions, func(open Question) bool {
		_, isSet := open.Answers[0].Options[option]
		return isSet
	})
}
