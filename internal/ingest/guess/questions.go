package guess

import (
	"slices"
	"strings"

	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// columnQuestions say, for each of our columns that is asked about, what it gives and what follows from having none.
var columnQuestions = map[string]struct{ gives, without string }{
	"price":              {"the rent that you will pay", ""},
	"price_period":       {"the length of time that each price is for", "None: it is something else"},
	"discount":           {"a discount that comes off the price", "None: the prices are what is paid"},
	"quantity":           {"the number of billboards to multiply the price by", "None: the price is for the whole row"},
	"impressions":        {"the impressions that plans use", ""},
	"impressions_period": {"the length of time that the impressions are for", "None: use the period given"},
	"available":          {"whether each billboard is sold or for sale", "None: it is something else"},
	"available_from":     {"the date after which each billboard is free", "None: the date is something else"},
	"start":              {"the hours that each row sells", "None: every hour of the day is sold"},
	"person_id":          {"the person whom each row is about", "None: count each row as one trip"},
	"household_id":       {"the household within which people are numbered", "None: each number is one person"},
	"weight":             {"the weight, or how many people each stands for", "None: count each once"},
	"count":              {"the count of trips that each row stands for", "None: count each row once"},
}

// askColumn asks which column, if any, is one of ours. It returns the suggested one, which may be none.
func (g *guesser) askColumn(name string, suggested *column, others ...*column) *column {
	const most = 12
	words, all := columnQuestions[name], append(columns{suggested}, columns(others).except(suggested, none)...)
	all = all[:min(len(all), most)]
	if words.without != "" && suggested != none {
		all = append(all, none)
	}
	var answers []review.Answer
	for _, c := range all {
		answers = append(answers, either(c == none, g.leave(words.without, name), g.use("Use", name, c)))
	}
	named := all.except(none)
	message := named.quoted() + " may give " + words.gives + ". " + either(len(named) == 1, "Does it?", "Which does?")
	g.report.Ask(review.WhichColumn, message, g.shown(named...), answers...)
	return suggested
}

// lastAnswers are those of the latest question, for an answer that must take another option with it.
func (g *guesser) lastAnswers() []review.Answer {
	return g.report.Questions[len(g.report.Questions)-1].Answers
}

// use is the answer that takes a column for one of ours.
func (g *guesser) use(label, name string, c *column) review.Answer {
	return g.report.Answer(label+" "+c.quoted(), "columns."+name, c.text)
}

// leave is the answer that leaves one of our columns unused.
func (g *guesser) leave(label, name string) review.Answer {
	return g.report.Answer(label, "columns."+name, "")
}

// gap is something in a column that we cannot use, and that would change the result.
type gap struct {
	isIn func(*column) bool
	// says continues "In the column …,", and ends with the cure.
	says string
}

// askOfGaps asks one question about all that the reading leaves out.
func (g *guesser) askOfGaps(gaps ...gap) {
	var sentences, values []string
	for _, one := range gaps {
		if found := g.all.where(one.isIn); len(found) > 0 {
			sentences = append(sentences, "In "+found.quoted()+", "+one.says)
			values = append(values, g.shown(found...)...)
		}
	}
	if sentences != nil {
		g.report.Confirm("not_read", strings.Join(sentences, " "), values)
	}
}

// uncalculated is the gap of formulas with no value, in a column that is used or is headed as if it would be.
func (g *guesser) uncalculated(roles ...role) gap {
	return gap{func(c *column) bool {
		return g.source.Column(c.at.Index()).Uncalculated && (g.taken[c] || slices.ContainsFunc(roles, c.is))
	}, "the formulas were never calculated, so their cells were read as blank. " + source.CalculateHint}
}

// shown returns the first values of some columns, unless they are an audience's.
func (g *guesser) shown(cs ...*column) []string {
	if g.report.File == review.Audience {
		return nil
	}
	return columns(cs).examples()
}
