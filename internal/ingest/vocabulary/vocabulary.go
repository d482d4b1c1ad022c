// Package vocabulary holds the words that files use, in every language that we know: see vocabulary.txt.
package vocabulary

import (
	_ "embed"
	"strings"
)

//go:embed vocabulary.txt
var text string

// wordsOf lists each term's words, and termsOf each word's terms, in the order of the rows.
var wordsOf, termsOf = func() (wordsOf, termsOf map[string][]string) {
	wordsOf, termsOf = map[string][]string{}, map[string][]string{}
	for line := range strings.Lines(text) {
		term, words, _ := strings.Cut(line, ":")
		if strings.HasPrefix(term, "#") {
			continue
		}
		for word := range strings.FieldsSeq(words) {
			if wordsOf[term] = append(wordsOf[term], word); !strings.Contains(term, ".") {
				termsOf[word] = append(termsOf[word], term)
			}
		}
	}
	return wordsOf, termsOf
}()

// HeaderTerms gives the terms and traits of each word of a header. It must not be changed.
func HeaderTerms() map[string][]string { return termsOf }

// Set returns the words of a term.
func Set(term string) map[string]bool { return Meanings(map[bool]string{true: term}) }

// Meanings takes a term for each meaning, and returns the meaning of each of their words.
func Meanings[M comparable](terms map[M]string) map[string]M {
	meanings := map[string]M{}
	for meaning, term := range terms {
		if wordsOf[term] == nil {
			panic("vocabulary.txt has no row for " + term)
		}
		for _, word := range wordsOf[term] {
			meanings[word] = meaning
		}
	}
	return meanings
}

// Group returns, for each word of the terms such as "month.Jan" that start with a name, the rest of its term.
func Group(name string) map[string]string {
	terms := map[string]string{}
	for term := range wordsOf {
		if rest, isIn := strings.CutPrefix(term, name+"."); isIn {
			terms[rest] = term
		}
	}
	return Meanings(terms)
}
