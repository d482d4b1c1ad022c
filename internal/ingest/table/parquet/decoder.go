package parquet

import (
	"encoding/binary"
	"strings"
)

// The encodings.
const (
	plainEncoding           = 0
	olderDictionaryEncoding = 2
	runLengthEncoding       = 3
	deltaEncoding           = 5
	deltaLengthEncoding     = 6
	deltaPrefixEncoding     = 7
	dictionaryEncoding      = 8
	byteSplitEncoding       = 9
)

// decoder reads the values of one page. The count that it is given has been accounted for.
type decoder struct {
	cursor
	*Column
	hold func(size int64) error
}

func (d *decoder) values(encoding, count int) (found values, err error) {
	isBytes := d.physical >= typeBytes
	switch {
	case count == 0:
	case encoding == plainEncoding:
		found = d.plain(count)
	case encoding == byteSplitEncoding && d.width() > 0:
		d.joinStreams(count)
		found = d.plain(count)
	case encoding == runLengthEncoding && d.physical == typeBoolean:
		d.data = d.sized()
		for _, bit := range d.runs(1, count) {
			found.numbers = append(found.numbers, int64(bit))
		}
	case encoding == deltaEncoding && d.isInteger():
		found.numbers = d.deltas(count, d.physical)
	case encoding == deltaLengthEncoding && isBytes:
		found.texts = d.textsAfterLengths(count)
	case encoding == deltaPrefixEncoding && isBytes:
		found.texts, err = d.textsWithPrefixes(count)
	default:
		return found, unsupported("an encoding that we do not know")
	}
	if d.failed {
		return values{}, errDamaged
	}
	return found, err
}

// width is the bytes of a value, or 0 where that varies or is less than one.
func (d *decoder) width() int {
	const longest = 1 << 24
	return [...]int{typeInt32: 4, typeInt64: 8, typeInt96: 12, typeFloat: 4, typeDouble: 8, typeFixedBytes: min(d.length, longest)}[d.physical]
}

func (d *decoder) plain(count int) values {
	if d.physical == typeBytes {
		return values{texts: d.sizedTexts(count)}
	}
	width := d.width()
	data := d.take(max(width*count, (count+7)/8))
	if d.failed {
		return values{}
	}
	if d.physical == typeFixedBytes {
		texts, all := make([]string, count), string(data)
		for i := range texts {
			texts[i] = all[i*width:][:width]
		}
		return values{texts: texts}
	}
	const julianDayOf1970 = 2440588
	numbers := make([]int64, count)
	for i := range numbers {
		switch stored := data[i*width:]; width {
		case 8:
			numbers[i] = int64(binary.LittleEndian.Uint64(stored))
		case 4:
			numbers[i] = int64(int32(binary.LittleEndian.Uint32(stored)))
		case 12:
			numbers[i] = (int64(binary.LittleEndian.Uint32(stored[8:]))-julianDayOf1970)*24*60*60 + int64(binary.LittleEndian.Uint64(stored)/1e9)
		default:
			numbers[i] = int64(data[i/8] >> (i % 8) & 1)
		}
	}
	return values{numbers: numbers}
}

func (d *decoder) sizedTexts(count int) []string {
	texts, all := make([]string, count), string(d.data)
	for i := range texts {
		length := len(d.sized())
		if d.failed {
			return nil
		}
		end := len(all) - len(d.data)
		texts[i] = all[end-length : end]
	}
	return texts
}

// joinStreams undoes the encoding that has all the values' first bytes, then all their second bytes, and so on.
func (d *decoder) joinStreams(count int) {
	width := d.width()
	streams := d.take(width * count)
	d.data = make([]byte, len(streams))
	for i, b := range streams {
		d.data[i%count*width+i/count] = b
	}
}

// unpackBits returns the i-th number of so many bits, packed from the lowest bit up. Bits past the end are 0.
func unpackBits(data []byte, i, width int) uint64 {
	at, shift := i*width/8, i*width%8
	var value uint64
	if at+8 <= len(data) && width <= 56 {
		value = binary.LittleEndian.Uint64(data[at:]) >> shift
	} else {
		var padded [9]byte
		copy(padded[:], data[min(at, len(data)):])
		value = binary.LittleEndian.Uint64(padded[:])>>shift | uint64(padded[8])<<(64-shift)
	}
	return value & (1<<width - 1)
}

// runs reads numbers of so many bits, in runs that either repeat one or pack several.
func (c *cursor) runs(width, count int) []int32 {
	if width > 32 {
		c.fail()
	}
	numbers := make([]int32, 0, count)
	for len(numbers) < count && !c.failed {
		header := c.unsigned()
		length, left := int(min(header>>1, uint64(count))), count-len(numbers)
		if header&1 == 0 {
			repeated := int32(unpackBits(c.take((width+7)/8), 0, width))
			for range min(length, left) {
				numbers = append(numbers, repeated)
			}
			continue
		}
		// The last group of eight may be cut short.
		length = min(8*length, left)
		packed := c.take((length*width + 7) / 8)
		for i := range length {
			numbers = append(numbers, int32(unpackBits(packed, i, width)))
		}
	}
	return numbers
}

// deltas reads whole numbers as packed differences, in blocks that are cut into miniblocks.
func (c *cursor) deltas(count, physical int) []int64 {
	const largestBlock = 1 << 20
	block, miniblocks, claimed, last := c.unsigned(), c.unsigned(), c.unsigned(), c.signed()
	if block == 0 || block > largestBlock || miniblocks == 0 || miniblocks > block || block%(8*miniblocks) != 0 || claimed != uint64(count) {
		c.fail()
		return nil
	}
	numbers, each := append(make([]int64, 0, count), last), int(block/miniblocks)
	for len(numbers) < count && !c.failed {
		least := c.signed()
		for _, width := range c.take(int(miniblocks)) {
			if len(numbers) == count {
				break
			}
			packed := c.take(each * int(width) / 8)
			if width > 64 || c.failed {
				c.fail()
				return nil
			}
			for i := range min(each, count-len(numbers)) {
				last += least + int64(unpackBits(packed, i, int(width)))
				numbers = append(numbers, last)
			}
		}
	}
	if physical == typeInt32 {
		for i, number := range numbers {
			numbers[i] = int64(int32(number))
		}
	}
	return numbers
}

func (d *decoder) textsAfterLengths(count int) []string {
	lengths := d.deltas(count, typeInt32)
	texts, rest := make([]string, len(lengths)), string(d.data)
	for i, length := range lengths {
		if length < 0 || length > int64(len(rest)) {
			d.fail()
			return nil
		}
		texts[i], rest = rest[:length], rest[length:]
	}
	return texts
}

// textsWithPrefixes reads texts that each start with part of the one before, and so can be far longer than the page.
func (d *decoder) textsWithPrefixes(count int) ([]string, error) {
	shared := d.deltas(count, typeInt32)
	texts := d.textsAfterLengths(count)
	total, previous := int64(0), int64(0)
	for i, suffix := range texts {
		if d.failed || shared[i] < 0 || shared[i] > previous {
			return nil, errDamaged
		}
		previous = shared[i] + int64(len(suffix))
		total += previous
	}
	if err := d.hold(total); err != nil {
		return nil, err
	}
	var all strings.Builder
	all.Grow(int(total))
	for i, suffix := range texts {
		start := all.Len()
		all.WriteString(texts[max(i-1, 0)][:shared[i]])
		all.WriteString(suffix)
		texts[i] = all.String()[start:]
	}
	return texts, nil
}
