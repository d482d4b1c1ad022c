package parquet

import (
	"io"
	"math/bits"
	"slices"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
)

// Reader goes through a file once, holding one page of each column that is wanted.
type Reader struct {
	*File
	columns []*columnReader
	// rowsLeft is of the row group before nextGroup.
	nextGroup, rowsLeft int
	// held is the memory of the pages in hand, and unpacked all that they have come to so far.
	held, unpacked int64
	decompressor
	packed []byte
}

type columnReader struct {
	*Column
	number int
	// chunk is what is left of it.
	chunk      chunk
	dictionary values
	// hasShortTexts is set when no text of the dictionary is long.
	hasShortTexts bool
	page          Vector
	rowsInPage    int

	pageBytes, dictionaryBytes int64
}

// NewReader reads the given columns, or all of them for nil.
func (f *File) NewReader(wanted []int) *Reader {
	r := &Reader{File: f}
	for i := range f.Columns {
		if !f.Columns[i].isRepeated && (wanted == nil || slices.Contains(wanted, i)) {
			r.columns = append(r.columns, &columnReader{Column: &f.Columns[i], number: i})
		}
	}
	return r
}

// Next returns some rows, as a vector for each column that is read and nil for the others, or io.EOF.
func (r *Reader) Next() (vectors []*Vector, rows int, err error) {
	const cellsAtOnce = 32 << 10
	if r.rowsLeft == 0 {
		if r.nextGroup == len(r.groups) || len(r.columns) == 0 {
			return nil, 0, io.EOF
		}
		group := r.groups[r.nextGroup]
		for _, column := range r.columns {
			*column = columnReader{Column: column.Column, number: column.number, chunk: group.chunks[column.number]}
		}
		r.nextGroup, r.rowsLeft, r.held = r.nextGroup+1, group.rows, 0
	}
	rows = min(r.rowsLeft, max(cellsAtOnce/len(r.columns), 1))
	for _, column := range r.columns {
		for column.rowsInPage == 0 {
			if err := r.readPage(column); err != nil {
				return nil, 0, err
			}
		}
		rows = min(rows, column.rowsInPage)
	}
	vectors = make([]*Vector, len(r.Columns))
	for _, column := range r.columns {
		vectors[column.number] = new(column.page)
		column.page.first, column.rowsInPage = column.page.first+rows, column.rowsInPage-rows
	}
	r.rowsLeft -= rows
	return vectors, rows, r.part.CheckUnpacked(r.unpacked)
}

// The kinds of page.
const (
	dataPage       = 0
	dictionaryPage = 2
	dataPageV2     = 3
)

type pageHeader struct {
	kind, size, packedSize int
	count, encoding        int
	levelEncoding          int
	// In version 2 the levels come first, and are never compressed.
	levelBytes, repetitionBytes int
	isStoredPlain               bool
}

func (r *Reader) readPageHeader(c *columnReader) (pageHeader, error) {
	// Statistics can make a header long, but seldom do.
	const usual, longest = 256, 16 << 20
	for length := int64(usual); ; length *= 16 {
		data, err := r.read(r.packed, c.chunk.start, min(length, c.chunk.size))
		if err != nil {
			return pageHeader{}, err
		}
		t := &thrift{cursor: cursor{data: data}, kind: thriftStruct}
		header := parsePageHeader(t)
		if !t.failed {
			used := int64(len(data) - len(t.data))
			c.chunk.start, c.chunk.size = c.chunk.start+used, c.chunk.size-used
			return header, nil
		}
		if length >= min(c.chunk.size, longest) {
			return header, errDamaged
		}
	}
}

func parsePageHeader(t *thrift) pageHeader {
	const compressedField = 7
	var h pageHeader
	numbers := func(targets ...*int) func(int) {
		return func(field int) {
			if field >= 1 && field <= len(targets) && targets[field-1] != nil {
				*targets[field-1] = t.number()
			}
		}
	}
	t.fields(func(field int) {
		switch field {
		case 5:
			t.fields(numbers(&h.count, &h.encoding, &h.levelEncoding))
		case 7:
			t.fields(numbers(&h.count, &h.encoding))
		case 8:
			t.fields(func(field int) {
				numbers(&h.count, nil, nil, &h.encoding, &h.levelBytes, &h.repetitionBytes)(field)
				h.isStoredPlain = h.isStoredPlain || (field == compressedField && !t.flag())
			})
		default:
			numbers(&h.kind, &h.size, &h.packedSize)(field)
		}
	})
	return h
}

// hold accounts for memory before it is taken. A small file gets little, whatever it claims.
func (r *Reader) hold(account *int64, size int64) error {
	const largest = 768 << 20
	most := min(largest, max(2*limits.RatioGraceBytes, r.data.Size()*min(r.limit.CompressionRatio, largest)))
	if *account, r.held = *account+size, r.held+size; r.held > most {
		return tooLarge("pages", most)
	}
	return nil
}

func (r *Reader) readPage(c *columnReader) error {
	const largestClaim = 1 << 31
	h, err := r.readPageHeader(c)
	if err != nil {
		return err
	}
	if min(h.size, h.count, h.packedSize, h.levelBytes, h.repetitionBytes) < 0 || max(h.size, h.count, h.levelBytes, h.repetitionBytes) > largestClaim || int64(h.packedSize) > c.chunk.size ||
		h.repetitionBytes+h.levelBytes > min(h.size, h.packedSize) || (h.kind != dictionaryPage && h.count > r.rowsLeft) {
		return errDamaged
	}
	account := &c.pageBytes
	if h.kind == dictionaryPage {
		account = &c.dictionaryBytes
	}
	r.held, *account, r.unpacked = r.held-*account, 0, r.unpacked+int64(max(h.size, h.packedSize)+1)
	if err := r.part.CheckUnpacked(r.unpacked); err != nil {
		return err
	}
	if err := r.hold(account, int64(max(h.size, h.packedSize))+int64(h.count)*c.bytesPerRow(h.encoding)); err != nil {
		return err
	}
	if r.packed, err = r.read(r.packed, c.chunk.start, int64(h.packedSize)); err != nil {
		return err
	}
	c.chunk.start, c.chunk.size = c.chunk.start+int64(h.packedSize), c.chunk.size-int64(h.packedSize)
	levels, body := r.packed[h.repetitionBytes:][:h.levelBytes], r.packed[h.repetitionBytes+h.levelBytes:]
	if !h.isStoredPlain {
		if body, err = r.decompress(c.chunk.codec, body, h.size-h.repetitionBytes-h.levelBytes); err != nil {
			return err
		}
	}
	d := &decoder{cursor: cursor{data: body}, Column: c.Column, hold: func(size int64) error { return r.hold(account, size) }}
	switch h.kind {
	case dictionaryPage:
		c.dictionary, err = d.values(plainEncoding, h.count)
		c.hasShortTexts = !slices.ContainsFunc(c.dictionary.texts, func(text string) bool { return len(text) > usualTextBytes })
	case dataPage, dataPageV2:
		if h.kind == dataPage && c.defined > 0 {
			if levels = d.sized(); h.levelEncoding != runLengthEncoding {
				return unsupported("an obsolete encoding")
			}
		}
		c.page, err = c.decodePage(d, h, levels)
		usesDictionary := h.encoding == dictionaryEncoding || h.encoding == olderDictionaryEncoding
		if c.rowsInPage = h.count; err == nil && (!usesDictionary || !c.hasShortTexts) {
			err = r.chargeLongTexts(&c.page, h.count)
		}
	}
	return err
}

const usualTextBytes = 256

// chargeLongTexts counts what a page's texts come to in its rows, since a dictionary can repeat a long one for nothing.
func (r *Reader) chargeLongTexts(page *Vector, rows int) error {
	if page.texts == nil {
		return nil
	}
	for row := range rows {
		place := page.place(row)
		if place == null || len(page.texts[place]) <= usualTextBytes {
			continue
		}
		if r.unpacked += int64(len(page.texts[place])); int64(len(page.texts[place])) > r.limit.LineBytes {
			return fault.New(fault.TooLarge, "line_too_long", "The file has a single value of over %s, which is the limit. Shorten or remove it.", format.Bytes(r.limit.LineBytes))
		}
	}
	return r.part.CheckUnpacked(r.unpacked)
}

// bytesPerRow is the memory of a decoded row: its index, and any value of its own.
func (c *columnReader) bytesPerRow(encoding int) int64 {
	const index, number, text = 4, 8, 16
	switch {
	case encoding == dictionaryEncoding:
		return 2 * index
	case c.physical >= typeBytes:
		return index + text
	}
	return index + number
}

func (c *columnReader) decodePage(d *decoder, h pageHeader, levels []byte) (page Vector, err error) {
	page.Column = c.Column
	filled := h.count
	if c.defined > 0 {
		if page.index, filled = placesOf(levels, h.count, c.defined); filled < 0 {
			return page, errDamaged
		}
	}
	if h.encoding != dictionaryEncoding && h.encoding != olderDictionaryEncoding {
		page.values, err = d.values(h.encoding, filled)
		return page, err
	}
	var keys []int32
	if filled > 0 {
		keys = d.runs(int(d.byte()), filled)
	}
	if page.values = c.dictionary; d.failed || slices.ContainsFunc(keys, func(key int32) bool { return key < 0 || int(key) >= page.count() }) {
		return page, errDamaged
	}
	if page.index == nil {
		page.index = keys
		return page, nil
	}
	for row, place := range page.index {
		if place != null {
			page.index[row] = keys[place]
		}
	}
	return page, nil
}

// placesOf turns definition levels into each row's place among the values, or nil if none is null. filled is -1 for bad levels.
func placesOf(levels []byte, count, defined int) (places []int32, filled int) {
	run := cursor{data: levels}
	if header := run.unsigned(); header&1 == 0 && header>>1 >= uint64(count) && int(run.byte()) == defined {
		return nil, count
	}
	c := cursor{data: levels}
	if places = c.runs(bits.Len(uint(defined)), count); c.failed {
		return nil, -1
	}
	for row, level := range places {
		if places[row] = null; int(level) == defined {
			places[row] = int32(filled)
			filled++
		}
	}
	return places, filled
}
