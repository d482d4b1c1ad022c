package migrations

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A trait is something that format 2 knows of a billboard, with the headers that give it.
type trait struct {
	header *regexp.Regexp
	add    func(board object, cell string)
	column int
}

type traits []trait

//nolint:misspell // the words of other languages
func traitsIn(headers []string) (found traits) {
	for pattern, add := range map[string]func(object, string){
		`(media )?(vendor|owner|operator|supplier|anbieter|afficheur|proveedor)( name)?`: setText("vendor"),
		`(media |unit |product )?(format|formato|type|medium)`:                           setText("format"),
		`(booking )?(status|available|availability|avail|verfügbar(keit)?|disponible)`:   addStatus,
		`(avail(able)?|free) (from|start|date)`:                                          setDate("available_from"),
		`(avail(able)?|free) (to|until|end)`:                                             setDate("available_to"),
		`facing( direction)?|faces|direction|orientation`:                                addFacing,
		`(view(ing)? distance|view)( m)?`:                                                setNumber("view_m"),
		`spot (length|duration|s)( sec| s| seconds)?`:                                    setNumber("spot_s"),
		`loop (length|duration|s)( sec| s| seconds)?`:                                    setNumber("loop_s"),
		`(size|dimensions)( ?[hw] ?x ?[hw])?`:                                            addSides,
	} {
		known := trait{header: regexp.MustCompile(`^(?:` + pattern + `)$`), add: add}
		known.column = slices.IndexFunc(headers, func(header string) bool {
			return known.header.MatchString(strings.Join(words.FindAllString(folded(header), -1), " "))
		})
		if known.column >= 0 {
			found = append(found, known)
		}
	}
	slices.SortFunc(found, func(a, b trait) int { return a.column - b.column })
	return found
}

func (all traits) addTo(board object) {
	cells := board.children("offers")[0].texts("extra")
	for _, known := range all {
		if known.column < len(cells) && cells[known.column] != "" {
			known.add(board, cells[known.column])
		}
	}
	spot, _ := board["spot_s"].(float64)
	if loop, _ := board["loop_s"].(float64); spot == 0 || spot > loop {
		delete(board, "spot_s")
		delete(board, "loop_s")
	}
}

//nolint:misspell // the words of other languages
var (
	words  = regexp.MustCompile(`[\pL\d]+`)
	booked = regexp.MustCompile(`^(n|no|false|0|nein|non)$|^(not |on )(avail|hold)|^(unavail|booked|sold|hold|held|reserv|` +
		`option|occup|taken|contracted|leased|rented|blocked|inactive|removed|belegt|gebucht|vermietet|verkauft|` +
		`réserv|vendu|indispon|ocupad|vendid|bezet|geboekt|verhuurd)`)
	sides = regexp.MustCompile(`^([\d.]+) ?('|ft|m)? ?[x×] ?([\d.]+) ?('|ft|m)$`)
)

func setText(field string) func(object, string) {
	return func(board object, cell string) { board[field] = cell }
}

func setNumber(field string) func(object, string) {
	return func(board object, cell string) {
		if value, err := strconv.ParseFloat(strings.TrimRight(cell, " secm"), 64); err == nil && value > 0 && value <= 5000 {
			board[field] = value
		}
	}
}

func setDate(field string) func(object, string) {
	return func(board object, cell string) {
		for _, layout := range []string{time.DateOnly, time.DateTime, "2.1.2006", "2 Jan 2006", "Jan 2, 2006"} {
			if date, err := time.Parse(layout, cell); err == nil {
				board[field] = date.Format(time.DateOnly)
			}
		}
	}
}

// addStatus leaves a billboard with listed slots for sale, since one that is booked says nothing of the others.
func addStatus(board object, cell string) {
	board["unavailable"] = booked.MatchString(folded(cell)) && len(board.children("offers")) == 1
}

var compassLetters = strings.NewReplacer("north", "n", "south", "s", "east", "e", "west", "w", "facing", "", " ", "", "-", "")

func addFacing(board object, cell string) {
	points := strings.Fields("n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw")
	if point := slices.Index(points, compassLetters.Replace(folded(cell))); point >= 0 {
		board["facing"] = 22.5 * float64(point)
	}
	// A small number may only number a face.
	const mostFaces = 8
	if degrees, err := strconv.ParseFloat(strings.TrimSuffix(cell, "°"), 64); err == nil && degrees > mostFaces && degrees < 360 {
		board["facing"] = degrees
	}
}

func addSides(board object, cell string) {
	parts := sides.FindStringSubmatch(folded(cell))
	if parts == nil {
		return
	}
	unit := map[string]float64{"'": 0.3048, "ft": 0.3048, "m": 1}[parts[4]]
	first, _ := strconv.ParseFloat(parts[1], 64)
	second, _ := strconv.ParseFloat(parts[3], 64)
	board["width_m"], board["height_m"] = max(first, second)*unit, min(first, second)*unit
}
