package templates

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"zonereach/internal/catalog/revise"
	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/report"
)

func (f reviewFile) vendorPlaceholder() string {
	if f.Report != nil && len(f.Report.Vendors) > 0 && f.options.Vendor == "" {
		return "From the file: " + format.List(f.Report.Vendors, 3)
	}
	return "The vendor's name (optional)"
}

// whatItReplaces says what saving a file that has been read does to a stored dataset's vendors.
func (f reviewFile) whatItReplaces(stored dataset.Summary) string {
	var replaced []string
	for _, own := range f.Inventory.Vendors() {
		for _, vendor := range stored.Vendors {
			if dataset.SameName(vendor.Name, own.Name) {
				count := format.Count(vendor.Billboards, "billboard", "billboards")
				replaced = append(replaced, "the "+count+" of "+cmp.Or(vendor.Name, "the unnamed vendor"))
			}
		}
	}
	if len(replaced) == 0 {
		return "This is a new vendor. To replace a vendor's billboards instead, give its name."
	}
	return "This replaces " + format.List(replaced, 4) + "."
}

func (f reviewFile) impressionsPeriodLabel() string {
	if f.Inventory == nil || f.options.ImpressionsPeriod != "" {
		return "As the file says"
	}
	period := f.Inventory.Billboards[0].Offers[0].ImpressionsPeriod
	return "As the file says: " + strings.ToLower(labelOf(periodChoices, string(period)))
}

// probabilityRule words the rule of a file that has been read, as it will be in the dataset.
func (f reviewFile) probabilityRule(d dataset.Summary) string {
	own := f.Inventory.Probability
	if own.ScaleSetBy != "" && d.Billboards > len(f.Inventory.Billboards) && d.Audience != dataset.AudienceTable {
		return "It follows size, and the largest billboard of any vendor counts as 100%."
	}
	d.Probability = own
	return datasetProbability(d)
}

func labelOf(choices []choice, value string) string {
	if at := slices.IndexFunc(choices, func(one choice) bool { return one.value == value }); at >= 0 {
		return choices[at].label
	}
	return value
}

var (
	optionLabels = map[string]string{
		"price_period": "A price buys", "impressions_period": "Impressions are counted over",
		"rates_are": "A listed rate pays for", "decimal_mark": "Numbers", "date_order": "Dates", "digital": "Digital",
		"probability": "Chance of being noticed", "full_size": "Area that counts as 100%", "size_unit": "Sizes are in",
		"coordinate_order": "Coordinates", "hemisphere": "Hemisphere", "zero_prices": "A price of 0 is",
		"timezone": "Times are written in", "leave_out_attributes": "Not stored", "vendor": "Vendor", "sheet": "Sheet",
		"unnamed_vendor": "Replaces the unnamed vendor", "price": "Price", "encoding": "Encoding",
		"city": "City", "unsure": "Addresses with no sure match",
		// These are followed by a word of the file's.
		"statuses": "For sale if", "charges": "How to pay", "scales": "Scale of",
	}
	valueLabels = slices.Concat(periodChoices, decimalMarkChoices, dateOrderChoices, rateChoices, []choice{
		{"true", "yes"}, {"false", "no"}, {"lat_lon", "latitude first"}, {"lon_lat", "longitude first"},
		{"with_rent", "with the rent"}, {"unpaid", "not at all"},
		{"leave_out", "left out"}, {"take_best", "the best is taken"},
	})
)

// choiceWords words some of this file's options.
func (f reviewFile) choiceWords(options map[string]string) string {
	var all []string
	for _, name := range slices.Sorted(maps.Keys(options)) {
		text := options[name]
		option, subject, _ := strings.Cut(strings.TrimPrefix(name, "audience_"), ".")
		label := cmp.Or(optionLabels[option], option)
		switch _, isOverruled := options[subject]; {
		case option == "places":
			all = append(all, "Rows placed or left out by hand")
		case option == "confirm":
			all = append(all, "Right as read")
		case option == "columns" && text != "":
			all = append(all, f.columnLabel(subject)+": the column "+format.Quote(text))
		case option == "columns" && !isOverruled:
			all = append(all, f.columnLabel(subject)+": no column")
		case option == "columns":
		case subject != "":
			all = append(all, label+" "+format.Quote(subject)+": "+labelOf(valueLabels, text))
		default:
			all = append(all, label+": "+strings.Trim(labelOf(valueLabels, text), "[]"))
		}
	}
	return strings.Join(slices.Compact(all), " · ")
}

func (f reviewFile) columnLabel(name string) string {
	if f.Report == nil {
		return name
	}
	return cmp.Or(f.Report.Column(name).Label, name)
}

// changeWords says what has become of a billboard.
func changeWords(change revise.Change, currency string) string {
	price := func(offer dataset.Offer) string {
		return offer.Price.Format(currency) + " " + report.Period(offer.Period)
	}
	before, after := change.Before, change.After
	if before == nil || after == nil {
		return price(cmp.Or(before, after).Offers[0])
	}
	var parts []string
	say := func(differs bool, text string, args ...any) {
		if differs {
			parts = append(parts, fmt.Sprintf(text, args...))
		}
	}
	was, is := before.Offers[0], after.Offers[0]
	for i := range min(len(before.Offers), len(after.Offers)) {
		if price(was) == price(is) {
			was, is = before.Offers[i], after.Offers[i]
		}
	}
	say(price(was) != price(is), "%s → %s", strings.TrimSuffix(price(was), " "+report.Period(is.Period)), price(is))
	say(before.FixedCost != after.FixedCost, "production cost %s → %s",
		before.FixedCost.Format(currency), after.FixedCost.Format(currency))
	say(!before.Unavailable && after.Unavailable, "no longer available")
	say(before.Unavailable && !after.Unavailable, "available again")
	say(fmt.Sprint(before.AvailableFrom, before.AvailableTo) != fmt.Sprint(after.AvailableFrom, after.AvailableTo),
		"other dates")
	say(was.Impressions != is.Impressions, "impressions %s → %s",
		format.Figure(was.Impressions), format.Figure(is.Impressions))
	say(len(before.Offers) != len(after.Offers) || was.Window != is.Window, "other dayparts")
	say(before.Place() != after.Place(), "moved")
	say(parts == nil && before.Uncorrected != nil, "the file changes, and your correction holds")
	return cmp.Or(strings.Join(parts, "; "), "other details")
}
