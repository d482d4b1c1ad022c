package guess

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

var billboardColumns = []review.Column{
	{Name: "id", Label: "Identifier"},
	{Name: "name", Label: "Name"},
	{Name: "lat", Label: "Latitude", Needed: true},
	{Name: "lon", Label: "Longitude", Needed: true},
	{Name: "price", Label: "Price", Needed: true},
	{Name: "price_period", Label: "Price period"},
	{Name: "currency", Label: "Currency"},
	{Name: "fixed_cost", Label: "Production cost"},
	{Name: "probability", Label: "Chance of being noticed"},
	{Name: "size", Label: "Size"},
	{Name: "width", Label: "Width"},
	{Name: "height", Label: "Height"},
	{Name: "digital", Label: "Digital"},
	{Name: "start", Label: "Slot start"},
	{Name: "end", Label: "Slot end"},
	{Name: "influence", Label: "Influence"},
	{Name: "impressions", Label: "Impressions"},
	{Name: "impressions_period", Label: "Impressions period"},
	{Name: "reach", Label: "Reach"},
	{Name: "frequency", Label: "Frequency"},
	{Name: "vendor", Label: "Vendor"},
	{Name: "format", Label: "Format"},
	{Name: "photo", Label: "Link to a photo"},
	{Name: "available", Label: "Available"},
	{Name: "available_from", Label: "Available from"},
	{Name: "available_to", Label: "Available to"},
	{Name: "facing", Label: "Facing"},
	{Name: "view_m", Label: "Viewing distance"},
	{Name: "spot_s", Label: "Spot length"},
	{Name: "loop_s", Label: "Loop length"},
	{Name: "spots_per_loop", Label: "Spots per loop"},
	{Name: "share_of_voice", Label: "Share of voice"},
	{Name: "discount", Label: "Discount on the price"},
	{Name: "quantity", Label: "Quantity that multiplies the price"},
}

// billboards works out the mapping of a billboard file.
type billboards struct {
	*guesser
	options *review.BillboardOptions
	m       *mapping.Billboards
	// kept holds the columns in use whose cells also stay among the vendor's own.
	kept map[*column]bool
	// captions are the sheet's name, the titles above the table, and the notes in and below it.
	captions []header
	// notes are the titles, headings and footnotes, from the top.
	notes []source.Row
	// points is a sample of the places, and area is where they lie.
	points []orb.Point
	area   locale.Area
}

// Billboards maps a billboard file, and leaves in the sheet only the rows that have a place.
func Billboards(sheet *Sheet, options *review.BillboardOptions, report *review.Report) (*mapping.Billboards, error) {
	b := &billboards{guesser: newGuesser(sheet, report), options: options}
	b.m, b.kept = &mapping.Billboards{}, map[*column]bool{}
	report.Columns = slices.Clone(billboardColumns)
	report.Column("price").Needed = options.Price == nil
	b.choose(options.Columns, slices.Concat(billboardColumns, addressColumns()))
	if b.refusal != nil {
		return nil, b.refusal
	}
	b.completeCutHeaders()
	p := cmp.Or(b.findPlace("", anyColumn), newPlace(none, none))
	b.locate(p)
	b.m.Table = b.Table
	refusal := b.refusal
	// From the surest headers to the vaguest, because a column that is taken is not offered again.
	b.settleMark(options.DecimalMark, b.m.Place.Lat.Column, b.m.Place.Lon.Column)
	b.findSlots()
	b.findLoop()
	b.findMeasure()
	b.findSize()
	b.findMoney()
	b.findProbability()
	b.findFormat()
	b.findVendor()
	b.findIdentifiers()
	b.findNames()
	b.findAvailability()
	b.findView()
	b.findPriceFactors()
	named := b.findCurrency()
	if p.lat != none {
		b.askOfPlace(p, named, options.CoordinateOrder != "" || options.Hemisphere != "")
	}
	b.findPhoto()
	b.askOfHours()
	b.askOfNotes()
	b.askOfGaps(b.gaps()...)
	b.findExtras()
	if len(b.points) == 0 && b.m.Address.Street == 0 {
		return b.m, refusal // each row will say why it has no place, which matters more
	}
	return b.m, b.refusal
}

// locate applies what the planner said of the coordinates, and finds where the billboards stand.
func (b *billboards) locate(p *place) {
	if b.options.CoordinateOrder != "" && p.IsPair() {
		p.Swapped = b.options.CoordinateOrder == review.LongitudeFirst
	}
	p.Lat.Negative = p.Lat.Negative || strings.Contains(b.options.Hemisphere, "south")
	p.Lon.Negative = p.Lon.Negative || strings.Contains(b.options.Hemisphere, "west")
	const mostCaptions = 200
	p.Given = b.options.Placed
	b.m.Address = b.findAddress(p)
	b.notes = slices.Concat(b.Titles, b.keepPlaced(p))
	b.notes = slices.DeleteFunc(b.notes, func(row source.Row) bool { return row.Number > b.HeaderRow && row.Filled() > 1 })
	b.captions = []header{parseHeader(b.Name, "")}
	for _, row := range b.notes[:min(len(b.notes), mostCaptions)] {
		b.captions = append(b.captions, parseHeader(textOf(row), ""))
	}
	b.m.Place, b.points = p.Place, pointsIn(&p.Place, b.Rows)
	b.area, b.report.Timezone = locale.Of(b.points), locale.TimezoneAt(b.points)
}

func (b *billboards) captionsAbout(role role) []header {
	return slices.DeleteFunc(slices.Clone(b.captions), func(caption header) bool { return !caption.is(role) })
}

// keep marks a column whose cells stay among the vendor's own.
func (b *billboards) keep(c *column) *column {
	b.kept[c] = true
	return c
}

// completeCutHeaders reads a header that a shapefile cut short as the one of ours that starts so, and asks.
// Headers that were cut to the same are numbered, and are taken in our order.
func (b *billboards) completeCutHeaders() {
	wholes := []string{"weekly_impressions", "monthly_impressions", "daily_impressions", "production_cost", "installation"}
	for _, ours := range billboardColumns {
		wholes = append(wholes, ours.Name)
	}
	var readings []string
	for _, c := range b.free() {
		start := strings.ToLower(c.text)
		if cut := len(start) - len("_1"); cut > 0 && start[cut] == '_' && strings.Contains(digits, start[cut+1:]) {
			start = start[:cut]
		}
		at := slices.IndexFunc(wholes, func(whole string) bool {
			return len(whole) > len(c.text) && strings.HasPrefix(whole, start)
		})
		if len(c.text) == b.source.NamesCutAt && at >= 0 && !slices.Contains(wholes, strings.ToLower(c.text)) {
			whole := parseHeader(wholes[at], "")
			whole.text, readings = c.text, append(readings, c.text+" as "+wholes[at])
			c.header, wholes = whole, slices.Delete(wholes, at, at+1)
		}
	}
	if readings != nil {
		b.report.Confirm("cut_headers", "A shapefile cuts its headers short, so some had to be completed. "+
			"If one was misread, choose its column yourself.", readings)
	}
}

func (b *billboards) findProbability() {
	c := b.find("probability", probability, (*column).isFilled)
	b.m.Probability = mapping.Probability{
		Share: mapping.Share{Column: c.at, InPercent: c.is(percent)}, ForAll: b.options.Probability,
		FullSize: b.options.FullSize,
	}
	if c != none && b.options.Probability != nil {
		b.report.Warn("The one probability given was not used, because the file has its own in %s. "+
			"To use it, leave that column unused.", c.quoted())
	}
	isBySize := c == none && b.options.Probability == nil && b.m.Size.Column() != 0
	if b.options.FullSize != 0 && !isBySize {
		b.report.Warn("The area that counts as 100%% was not used, because the probabilities do not come from " +
			"the billboards' sizes.")
	}
	if isBySize && b.arePixels() {
		b.report.Confirm("sizes_in_pixels", "The sizes look like pixels, which do not say how large a screen is. "+
			"Should the chance of being noticed still follow them?", b.shown(b.column(b.m.Size.Column())),
			b.report.Answer("Give every screen the same chance", "probability", "0.5"))
	}
}

// findFormat also takes a column that gives the size or says which billboards are digital.
func (b *billboards) findFormat() {
	saysDigital := func(c cell.Cell) bool {
		_, ok := cell.ParseDigital(c)
		return ok
	}
	namesFormat := func(c cell.Cell) bool {
		_, ok := cell.FormatIsDigital(c)
		return ok
	}
	flag := b.find("digital", digital, some(saysDigital))
	open := b.all.where(func(c *column) bool { return !b.taken[c] || b.kept[c] || (c == flag && !c.is(digital)) })
	found := open.byRank(mediaFormat).where(some(isWords))
	// Of several, the one that tells digital from static is the format.
	found = found.byMerit(func(c *column) int { return oneIf(c.some(namesFormat)) })
	own := b.keep(b.take("format", b.chosenOr("format", found).first()))
	b.kept[flag] = b.kept[flag] || !flag.is(digital)
	b.m.Format, b.m.Digital = own.at, mapping.Given[*bool]{Column: flag.at, Value: b.options.Digital}
	b.m.FormatSaysDigital = b.chosen["digital"] != none
	b.report.SaysDigital = flag != none || (b.m.FormatSaysDigital && b.options.Digital == nil && own.mostly(namesFormat))
}

// findPhoto goes by the header, or by links that name a picture.
func (b *billboards) findPhoto() {
	links := b.free().where(some(isLink))
	pictures := links.where(mostly(func(c cell.Cell) bool { return pictureLink.MatchString(c.Text) }))
	found := append(links.named(photo), pictures...)
	b.m.Photo = b.keep(b.take("photo", b.chosenOr("photo", found).first())).at
}

var pictureLink = regexp.MustCompile(`(?i)\.(?:jpe?g|png|webp|gif)(?:$|[?#])`)

func (b *billboards) findVendor() {
	c := b.keep(b.find("vendor", vendor, some(isWords)))
	b.m.Vendor = mapping.Given[string]{Column: c.at, Value: b.options.Vendor}
	if b.options.Vendor != "" && len(c.values(2)) > 1 {
		b.report.Confirm("several_vendors", "The column "+c.quoted()+" names several vendors. Do all of the "+
			"billboards belong to "+review.Quoted(b.options.Vendor)+"?", b.shown(c),
			b.report.Answer("Use the file's vendors", "vendor", ""))
	}
}

// findNames takes the surest column that names most billboards. The others name those that it leaves blank.
func (b *billboards) findNames() {
	found := b.free().byRank(name).where(func(c *column) bool { return c.isFilled() && !c.holdsPairs() && !c.mostly(isLink) })
	found = b.chosenOr("name", oursFirst(found, "name").byMerit(func(c *column) int {
		first := &column{at: c.at, rows: c.rows[:min(len(c.rows), rowsJudged)]}
		return oneIf(2*len(first.cells()) >= len(first.rows))
	}))
	b.take("name", found.first())
	for _, c := range found {
		b.m.Names = append(b.m.Names, c.at)
	}
}

// findExtras lists the vendor's own columns, and those of which we keep less than they say.
func (b *billboards) findExtras() {
	for _, c := range b.all {
		isWritten := slices.ContainsFunc(b.Rows, func(row source.Row) bool { return c.at.In(row).Text != "" })
		if (!b.taken[c] || b.kept[c]) && (isWritten || !c.isUnnamed()) {
			b.m.Extras = append(b.m.Extras, mapping.Number{Column: c.at, Mark: b.number(c).Mark})
		}
	}
}
