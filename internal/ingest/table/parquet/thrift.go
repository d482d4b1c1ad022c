package parquet

import "encoding/binary"

// The types of Thrift's compact protocol.
const (
	thriftTrue = iota + 1
	thriftFalse
	thriftByte
	thriftInt16
	thriftInt32
	thriftInt64
	thriftDouble
	thriftBinary
	thriftList
	thriftSet
	thriftMap
	thriftStruct
)

// cursor reads bytes from the front of a slice. Once it has failed it gives only zeros, so callers check at the end.
type cursor struct {
	data   []byte
	failed bool
}

func (c *cursor) fail() { c.data, c.failed = nil, true }

func (c *cursor) take(count int) []byte {
	if count < 0 || count > len(c.data) {
		c.fail()
		return nil
	}
	taken := c.data[:count]
	c.data = c.data[count:]
	return taken
}

func (c *cursor) byte() byte {
	if taken := c.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

// sized takes bytes that follow their own length, in four bytes.
func (c *cursor) sized() []byte {
	if length := c.take(4); length != nil {
		return c.take(int(binary.LittleEndian.Uint32(length)))
	}
	return nil
}

func (c *cursor) unsigned() uint64 {
	value, length := binary.Uvarint(c.data)
	if length <= 0 {
		c.fail()
		return 0
	}
	c.data = c.data[length:]
	return value
}

func (c *cursor) signed() int64 {
	zigzag := c.unsigned()
	return int64(zigzag>>1) ^ -int64(zigzag&1)
}

// thrift reads the structures of a file's footer and page headers.
type thrift struct {
	cursor
	// kind is the type of the value that comes next, and 0 once that has been read.
	kind  byte
	depth int
}

// deepest is far more than the format's own structures need.
const deepest = 16

func (t *thrift) expect(first, last byte) bool {
	if t.kind < first || t.kind > last {
		t.fail()
	}
	t.kind = 0
	return !t.failed
}

func (t *thrift) flag() bool {
	isTrue := t.kind == thriftTrue
	return t.expect(thriftTrue, thriftFalse) && isTrue
}

func (t *thrift) number() int {
	t.expect(thriftInt16, thriftInt64)
	return int(t.signed())
}

func (t *thrift) text() []byte {
	t.expect(thriftBinary, thriftBinary)
	return t.take(int(t.unsigned()))
}

// fields calls visit with the number of each field of the structure that comes next, and skips those that it does not read.
func (t *thrift) fields(visit func(field int)) {
	t.descend(thriftStruct, thriftStruct)
	for field := 0; !t.failed; t.skip() {
		header := t.byte()
		if header == 0 {
			break
		}
		if field += int(header >> 4); header>>4 == 0 {
			field = int(t.signed())
		}
		t.kind = header & 0xf
		visit(field)
	}
	t.depth--
}

// list calls visit for each item. However many the list claims, each takes at least a byte or fails.
func (t *thrift) list(visit func()) {
	t.descend(thriftList, thriftSet)
	header := t.byte()
	count := uint64(header >> 4)
	if count == 0xf {
		count = t.unsigned()
	}
	for ; count > 0 && !t.failed; count-- {
		t.item(header & 0xf)
		visit()
		t.skip()
	}
	t.depth--
}

// item starts a member of a list or map, where a truth value takes a byte.
func (t *thrift) item(kind byte) {
	if t.kind = max(kind, thriftByte); kind == 0 {
		t.fail()
	}
}

func (t *thrift) descend(first, last byte) {
	if t.depth++; !t.expect(first, last) || t.depth > deepest {
		t.fail()
	}
}

func (t *thrift) skip() {
	switch t.kind {
	case 0, thriftTrue, thriftFalse:
	case thriftByte:
		t.take(1)
	case thriftDouble:
		t.take(8)
	case thriftBinary:
		t.text()
	case thriftList, thriftSet:
		t.list(func() {})
	case thriftStruct:
		t.fields(func(int) {})
	case thriftMap:
		t.fail() // the format has none
	default:
		t.number()
	}
	t.kind = 0
}
