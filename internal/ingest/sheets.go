package ingest

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/guess"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
	"zonereach/internal/limits"
)

// sampleRows is how many of a table's first rows its header is looked for in, and an audience's columns judged by.
const sampleRows = 2000

// sheet is one of a file's, with its header found.
type sheet struct {
	*guess.Sheet
	name     string
	isHidden bool
	// table starts below the header. It is nil when err says why the sheet has none.
	table *source.Table
	err   error
	// holds is what guess.Holds makes of it.
	holds string
}

// openSheets opens the one that is named, or else all that are visible.
func openSheets(ctx context.Context, file File, limit limits.Limits, name string, report *Report) ([]*sheet, error) {
	offered, err := file.sheets(ctx, limit)
	if err != nil {
		return nil, err
	}
	for _, one := range offered {
		if one.Name != "" {
			report.Sheets = append(report.Sheets, one.Name)
		}
	}
	chosen := guess.Find(report.Sheets, name)
	if name != "" && chosen < 0 {
		return nil, unknownSheet(name, report.Sheets)
	}
	sheets := make([]*sheet, len(offered))
	for i, one := range offered {
		sheets[i] = &sheet{name: one.Name, isHidden: one.Hidden}
		if (name == "" && !one.Hidden) || (name != "" && i == chosen) {
			sheets[i].err = sheets[i].open(one, len(offered) > 1)
		}
		if err := sheets[i].err; err != nil && !fault.Is(err, fault.Unusable) {
			return nil, err
		}
	}
	return sheets, nil
}

func (s *sheet) open(offered source.Sheet, isOneOfSeveral bool) error {
	table, err := offered.Open()
	if err != nil {
		return err
	}
	rows, err := table.Head(sampleRows)
	if err != nil {
		return err
	}
	s.Sheet = guess.FindHeader(s.name, table, rows)
	s.table = table.Below(s.DataAfter, s.Headers)
	if isOneOfSeveral {
		// A zip can hold a thousand parts, whose rows are not kept.
		const enough = 100
		s.Rows = slices.Clone(s.Rows[:min(len(s.Rows), enough)])
		s.holds = guess.Holds(s.Sheet)
	}
	return nil
}

func unknownSheet(wanted string, names []string) error {
	if len(names) == 0 {
		return review.Refusal("unknown_sheet",
			"The sheet %s was asked for, but the file is not a workbook. Leave the sheet blank.", format.Quote(wanted))
	}
	return review.Refusal("unknown_sheet", "The file has no sheet %s. Choose from %s.",
		format.Quote(wanted), review.Quoted(names...))
}

// best returns the first sheet that holds what is wanted, or else any places, or else has the likeliest header.
func best(sheets []*sheet, wanted string) (*sheet, error) {
	merit := func(s *sheet) int {
		switch {
		case s.table == nil:
			return -2
		case s.holds == wanted:
			return 2000
		case s.holds == guess.Addresses:
			return 500
		case s.holds != "":
			return 1000
		}
		return s.Score - 1 + min(len(s.Rows), 1)
	}
	failure := source.Unreadable("It holds no table that is not hidden. Send a CSV file or an Excel workbook (.xlsx).")
	for _, s := range slices.Backward(sheets) {
		failure = cmp.Or(s.err, failure)
	}
	if len(sheets) > 0 {
		if found := slices.MaxFunc(sheets, func(a, b *sheet) int { return merit(a) - merit(b) }); found.table != nil {
			return found, nil
		}
	}
	return nil, failure
}

// whyUnread is a sentence about a sheet that is not the one in use.
func (s *sheet) whyUnread() string {
	switch {
	case s.isHidden:
		return "It is hidden."
	case s.err != nil:
		return fault.From(s.err).Message
	case s.table == nil:
		return "Another sheet was chosen."
	case len(s.Rows) == 0:
		return "It has no rows."
	case s.holds == "" || s.holds == guess.Addresses:
		return "It holds no places."
	}
	return "Another sheet was read, and this one is not a part of it."
}

// openTable finds the table to read, and accounts for every other sheet. An audience may come in several parts.
func openTable(ctx context.Context, file File, limit limits.Limits, name string, report *Report) (*sheet, error) {
	sheets, err := openSheets(ctx, file, limit, name, report)
	if err != nil {
		return nil, err
	}
	found, err := best(sheets, report.File)
	if err != nil {
		return nil, err
	}
	parts := []*sheet{found}
	if report.File == review.Audience {
		parts = partsLike(found, sheets)
	}
	var missed []string
	for _, s := range sheets {
		if !slices.Contains(parts, s) {
			report.Unread = append(report.Unread, review.UnreadSheet{Name: s.name, Reason: s.whyUnread()})
			if s.holds == found.holds && s.holds != "" {
				missed = append(missed, s.name)
			}
		}
	}
	if missed != nil && report.File == review.Audience {
		report.Confirm("parts_unread", fmt.Sprintf("Only %s was read. %s seem to hold people too, under other headers. "+
			"To read them all, give them the same headers.", format.Quote(found.name), review.Quoted(missed...)), missed)
	}
	if len(sheets) > 1 {
		if found, err = joined(parts, report); err != nil {
			return nil, err
		}
	}
	describe(found, report)
	if len(found.Rows) == 0 {
		return nil, read.ErrNoRows
	}
	return found, nil
}

// partsLike returns the sheets that have the headers of one, whatever their order and case, in order of name.
func partsLike(one *sheet, sheets []*sheet) []*sheet {
	parts := slices.DeleteFunc(slices.Clone(sheets), func(s *sheet) bool {
		if s.table == nil || (len(s.Rows) == 0 && s != one) {
			return true
		}
		// Records leave out the fields that they lack.
		isAlike := s.holds == review.Audience && one.holds == s.holds && s.HeaderRow+one.HeaderRow == 0
		return !isAlike && slices.ContainsFunc(one.Headers, func(text string) bool { return guess.Find(s.Headers, text) < 0 })
	})
	slices.SortStableFunc(parts, func(a, b *sheet) int { return cmp.Compare(a.name, b.name) })
	return parts
}

// joined returns some sheets as one, with its full sample of rows.
func joined(parts []*sheet, report *Report) (_ *sheet, err error) {
	whole := parts[0]
	if len(parts) > 1 {
		var tables []*source.Table
		for _, part := range parts {
			names := slices.Clone(part.Headers)
			for _, text := range whole.Headers {
				if at := guess.Find(names, text); at >= 0 {
					names[at] = text
				}
			}
			tables = append(tables, part.table.Below(part.DataAfter, names))
		}
		whole.name, whole.table = "", source.Join(tables)
		report.Warn("The file holds %d sheets or files with the same header. They were read as one table, in order of "+
			"name, with row numbers running on.", len(parts))
	}
	whole.Rows, err = whole.table.Head(sampleRows)
	return whole, err
}

// explained adds to a refusal what seemed off when the table was opened, which may be its cause: a wrong encoding
// garbles headers, and formulas with no value look like missing cells.
func (s *sheet) explained(refusal error) error {
	if len(s.table.Notes) == 0 || !fault.Is(refusal, fault.Unusable) {
		return refusal
	}
	known, notes := *fault.From(refusal), " "+strings.Join(s.table.Notes, " ")
	known.Message, known.Plain = known.Message+notes, known.ForPeople()+notes
	return &known
}

// describe tells the review what was opened.
func describe(s *sheet, report *Report) {
	report.Sheet, report.Headers, report.HeaderRow = s.name, append([]string{}, s.Headers...), s.HeaderRow
	report.Encoding, report.EncodingAssumed = s.table.Encoding, s.table.IsEncodingGuessed
	report.Preview = read.AsWritten(s.Headers, s.Rows)
	for _, row := range s.Titles {
		report.PassOver(row.Number, "It stands above the header.")
	}
	for _, note := range s.table.Notes {
		report.Warn("%s", note)
	}
	if s.table.IsCutOff {
		report.Confirm("cut_off", "The export says that it was cut off at its server's limit, so it holds only part of "+
			"the map. Export the rest too, unless this part is all that you need.", nil)
	}
}

// BillboardSheets lists the visible sheets of a workbook, or the files of a zip, that hold billboards, and accounts for
// the others. Both are nil for a plain file. When none is seen to hold any, it gives the one that an import would read.
func BillboardSheets(ctx context.Context, file File, limit limits.Limits) (names []string, unread []UnreadSheet, _ error) {
	sheets, err := openSheets(ctx, file, limit, "", review.NewReport("", nil))
	if err != nil {
		return nil, nil, named(review.Billboards, err)
	}
	first, err := best(sheets, review.Billboards)
	if err != nil || first.name == "" {
		return nil, nil, named(review.Billboards, err)
	}
	for _, s := range sheets {
		isLikeFirst := s == first || (s.holds == guess.Addresses && first.holds == guess.Addresses)
		if isLikeFirst || s.holds == review.Billboards || s.holds == review.Places {
			names = append(names, s.name)
		} else {
			unread = append(unread, UnreadSheet{Name: s.name, Reason: s.whyUnread()})
		}
	}
	return names, unread, nil
}

// LooksLike tells from a file's first rows whether it holds "billboards" or an "audience". It is "" when it
// cannot tell.
func LooksLike(ctx context.Context, file File, limit limits.Limits) string {
	sheets, _ := openSheets(ctx, file, limit, "", review.NewReport("", nil))
	for _, s := range sheets {
		if s.table == nil {
			continue
		}
		if holds := guess.Holds(s.Sheet); holds == review.Billboards || holds == review.Audience {
			return holds
		}
	}
	return ""
}

func orDefault(limit limits.Limits) limits.Limits { return cmp.Or(limit, limits.Default()) }
