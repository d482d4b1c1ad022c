package report

import (
	"fmt"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// MadeUp labels everything that comes from the generated sample city.
const MadeUp = "This uses the sample city, where everything is made up."

// Basis says what a plan's figures are modelled from: the size and dates of the sample, and over what time they count.
func Basis(p *plan.Plan) string {
	basis := p.Result.Basis
	switch {
	case basis.Overlap != nil:
		return join("Reach is an estimate from vendors' impressions, not a measurement.", LocalTo(p).overlapAssumptions(basis.Overlap), impressionsSource(p))
	case basis.Unit == dataset.UnitInfluence:
		return "The audience score is the billboard file's own influence column. It is simply added up, so overlap between billboards is not allowed for."
	case basis.Unit == dataset.UnitImpressions:
		return join("Impressions are those of the billboard file, prorated to the flight. They count views, not different people.", impressionsSource(p))
	case basis.Unit == dataset.UnitArea:
		return "Planned on the size of the billboards, in the billboard file's own unit. It says nothing of how many people see them."
	case basis.Unit == dataset.UnitBillboards:
		return "Planned on the number of billboards. It says nothing of how many people see them."
	}
	source := "Modelled from a sample of " + Amount(float64(basis.SampledPeople), basis.Unit)
	if basis.From != nil && basis.To != nil {
		source += " seen " + Dates(*basis.From, *basis.To)
	}
	var madeUp string
	if basis.MadeUp {
		madeUp = MadeUp
	}
	return join(source+".", whoCounts(p), scaling(basis), span(basis, p.Request.FlightDays), expectation(p.Result), madeUp)
}

func scaling(basis plan.Basis) string {
	var text string
	switch {
	case basis.InSample && basis.Expected:
		text = "With no weights or population, figures are for a sample of that size."
	case basis.InSample:
		text = "With no weights or population, figures count only those in the sample."
	case !basis.OfTable:
		text = "They stand for " + Amount(basis.TotalWeight, basis.Unit) + "."
	}
	if basis.OfTable {
		text = join(text, "Percentages are of the people in the exposure table.")
	}
	return text
}

func span(basis plan.Basis, flightDays int) string {
	switch {
	case basis.CoveredDays > 0:
		return "Figures are for the " + days(basis.CoveredDays) + " of the flight that the audience covers."
	case basis.PerFlight && basis.Windows > 1:
		return fmt.Sprintf("Figures are for one flight: the mean of %s periods of %s.", format.Integer(basis.Windows), days(flightDays))
	case basis.PerFlight:
		return "Figures are for one flight of " + days(flightDays) + "."
	case basis.Days > 0:
		return fmt.Sprintf("Figures count the data's %s in full, while the cost is for a flight of %s.", days(basis.Days), days(flightDays))
	}
	return "The audience has no dates, so it is counted in full whatever the flight's length."
}

// Dates writes "4 May 2026" or "4 May – 31 May 2026", with the first year only when it differs.
func Dates(from, to dataset.Date) string {
	const full = "2 Jan 2006"
	switch {
	case from == to:
		return to.Time().Format(full)
	case from.Time().Year() == to.Time().Year():
		return from.Time().Format("2 Jan") + " – " + to.Time().Format(full)
	}
	return from.Time().Format(full) + " – " + to.Time().Format(full)
}

// Day writes the date of a moment, as the calendar of a time zone has it.
func Day(moment time.Time, timezone string) string {
	date := dataset.DateIn(timezone, moment)
	return Dates(date, date)
}
