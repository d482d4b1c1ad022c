package catalog

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
	"zonereach/internal/report"
)

// An import is always assembled as the suggested answers say. So to take them, it is enough not to ask.

// NeedsAnswer is the code of the error that lists an import's open questions.
const NeedsAnswer = "needs_answer"

// unanswered returns nil when the import may be saved.
func (im *importer) unanswered(questions []fault.Question) error {
	if len(questions) == 0 || im.options.Answers == suggestedAnswers {
		return nil
	}
	first := questions[0].Message
	if len(questions) > 1 {
		first = fmt.Sprintf("There are %d questions. The first: %s", len(questions), first)
	}
	return &fault.Error{
		Kind: fault.Unusable, Code: NeedsAnswer, Questions: questions,
		Message: first + " Nothing was saved. Send the options of an answer to each question, or answers=suggested.",
	}
}

// newQuestion takes the suggested answer first.
func newQuestion(code, message string, answers ...fault.Answer) fault.Question {
	answers[0].Suggested = true
	return fault.Question{Code: code, Message: message, Answers: answers}
}

func newAnswer(label, option, text string) fault.Answer {
	return fault.Answer{Label: label, Options: map[string]string{option: text}}
}

// about ties a question to one table, so that its answers set that table's options.
func (im *importer) about(table *tableReading, question fault.Question) fault.Question {
	question.File, question.Answers = table.label(), slices.Clone(question.Answers)
	// A form with one table needs no numbers. A review does, since it may gain files.
	if im.readings.isReviewed || len(im.readings.tables) > 1 {
		for i, answer := range question.Answers {
			question.Answers[i].Options = im.options.NamedForFile(table.number, answer.Options)
		}
	}
	return question
}

// fileQuestions lists what reading the files left open.
func (im *importer) fileQuestions() []fault.Question {
	questions := im.askForCity()
	for _, table := range im.tablesInUse() {
		questions = append(questions, im.askIfUnsure(table)...)
		for _, question := range questionsIn(table.report, table.isMisplaced) {
			// A question about the whole dataset, such as its currency, is asked once.
			question = im.about(table, question)
			isAsked := func(asked fault.Question) bool { return reflect.DeepEqual(asked.Answers, question.Answers) }
			if !slices.ContainsFunc(questions, isAsked) {
				questions = append(questions, question)
			}
		}
	}
	if file := im.files.Audience; file != nil {
		for _, question := range questionsIn(im.readings.audience.report, im.readings.audience.isMisplaced) {
			question.File = file.Name
			questions = append(questions, question)
		}
	}
	return questions
}

// questionsIn has none for a file that could not be opened, or is of the other kind.
func questionsIn(report *ingest.Report, isMisplaced bool) []fault.Question {
	if report == nil || isMisplaced {
		return nil
	}
	return report.Questions
}

// askIfElsewhere asks when an import brings together an audience and billboards that are nowhere near each other.
func (im *importer) askIfElsewhere(d *dataset.Dataset) []fault.Question {
	const code = "audience_elsewhere"
	isNew := im.files.Audience != nil || im.shared != nil
	hasPlaces := d.Audience != nil && d.Audience.Kind != dataset.AudienceTable
	if !isNew || !hasPlaces || im.options.AudienceConfirm[code] != "" {
		return nil
	}
	warnings, _ := ingest.Crosscheck(d.Inventory, d.Audience)
	if len(warnings) == 0 {
		return nil
	}
	return []fault.Question{newQuestion(code, warnings[0].Message,
		newAnswer("It is right as read", "audience_confirm."+code, "yes"))}
}

// The answers to a dispute, as values of Options.Corrections.
const (
	keepCorrection   = "keep"
	removeCorrection = "remove"
	allCorrections   = "all"
)

// disputes settles, for one merge, the corrections whose vendors have changed the value beneath them.
type disputes struct {
	answers map[string]string
	// given has the options that were set for each vendor's file.
	given map[string]map[string]string
	open  []revise.Dispute
}

func (d *disputes) keeps(dispute revise.Dispute) bool {
	for _, name := range []string{dispute.ID, allCorrections} {
		if answer := d.answers[name]; answer != "" {
			return answer == keepCorrection
		}
	}
	// An option that was given for the file is the planner's later word on the same thing.
	if dispute.BillboardID == "" && d.given[strings.ToLower(dispute.Vendor)][string(dispute.Field)] != "" {
		return false
	}
	d.open = append(d.open, dispute)
	return true
}

// questions asks about each of a few disputes, and about many at once.
func (d *disputes) questions(stored *dataset.Inventory) (questions []fault.Question) {
	const mostApart, mostListed, code = 10, 200, "correction_disputed"
	if len(d.open) == 0 {
		return nil
	}
	words := report.NewCorrectionWords(stored)
	var listed []string
	for _, dispute := range d.open[:min(len(d.open), mostListed)] {
		c, option := dispute.Correction, "corrections."+dispute.ID
		own, now := words.Value(c, c.Value), words.Value(c, dispute.Now)
		files := "The new file has " + now
		if was := words.Value(c, c.VendorValue); was != own {
			files = fmt.Sprintf("The old file had %s, and the new one has %s", was, now)
		}
		message := fmt.Sprintf("%s: you corrected “%s” to %s. %s.", words.Subject(c), words.Field(c), own, files)
		listed = append(listed, message)
		questions = append(questions, newQuestion(code, message+" Which holds?",
			newAnswer("Keep mine: "+own, option, keepCorrection),
			newAnswer("Take the file's: "+now, option, removeCorrection)))
	}
	if len(d.open) <= mostApart {
		return questions
	}
	all := newQuestion(code,
		fmt.Sprintf("The new file changes %s values that you had corrected. Which hold? "+
			"A correction that you keep can be removed later, on the dataset's page.", format.Integer(len(d.open))),
		newAnswer("Keep all of mine", "corrections."+allCorrections, keepCorrection),
		newAnswer("Take all from the file", "corrections."+allCorrections, removeCorrection))
	all.Values = listed
	return []fault.Question{all}
}
