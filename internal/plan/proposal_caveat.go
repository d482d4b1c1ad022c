package plan

import "strings"

// format1Advice is how the advice begins in each warning of format 1 that has a caveat, which it stored as one message.
var format1Advice = map[string][]string{
	"nothing_bought":     {" Solve it again", " Widen the radius", " Check the dataset", " Remove an exclusion", " Raise the budget"},
	"empty_zones":        {" Enlarge or delete such a zone"},
	"thin_sample":        {" Longer slots hold up better", " An audience file with more people"},
	"not_checked":        {" Solve it again"},
	"short_sample":       nil,
	"long_sample":        nil,
	"assumed_digital":    {" Check with the vendor"},
	"static_on_weekdays": {" A poster stays up all week"},
	WarningFixedCosts:    {" Allow for them on top"},
}

// ForClient returns what a client must read of the warning: its caveat, with no advice. It is "" when there is none.
func (w Warning) ForClient() string {
	openings, known := format1Advice[w.Code]
	switch {
	case w.Caveat != "" || !known:
		return w.Caveat
	case openings == nil:
		return w.Message
	}
	for _, opening := range openings {
		if at := strings.LastIndex(w.Message, opening); at >= 0 {
			return w.Message[:at]
		}
	}
	return ""
}
