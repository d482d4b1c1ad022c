package mapfile

import (
	"bytes"
	"errors"
	"strconv"

	"github.com/paulmach/orb"
)

// coordinates walks the nested lists of a valid JSON value. encoding/json would build them all before any limit could apply.
type coordinates struct {
	text    []byte
	at      int
	reserve func(positions int) error
}

func (c *coordinates) peek() byte {
	for ; c.at < len(c.text); c.at++ {
		if next := c.text[c.at]; next > ' ' && next != ',' {
			return next
		}
	}
	return 0
}

// list calls item for each member of the list that comes next.
func (c *coordinates) list(item func() error) error {
	if c.peek() != '[' {
		return errBadRings
	}
	for c.at++; c.peek() != ']'; {
		if err := item(); err != nil {
			return err
		}
	}
	c.at++
	return nil
}

// number reads a number, in quotation marks or not. A null is NaN.
func (c *coordinates) number() (float64, error) {
	c.peek()
	length := bytes.IndexAny(c.text[c.at:], ",] \t\r\n")
	if length < 0 {
		return 0, errBadRings
	}
	text := string(bytes.Trim(c.text[c.at:c.at+length], `"`))
	if c.at += length; text == "null" {
		return missing[0], nil
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, errBadRings
	}
	return value, nil
}

func (c *coordinates) position() (orb.Point, error) {
	if c.peek() == 'n' {
		_, err := c.number()
		return missing, err
	}
	position, axis := missing, 0
	err := c.list(func() error {
		value, err := c.number()
		if axis++; axis <= len(position) {
			position[axis-1] = value
		}
		return err
	})
	return position, err
}

// listOf builds a list. An empty one takes memory too, and counts as a position.
func listOf[T any](c *coordinates, item func() (T, error)) ([]T, error) {
	var items []T
	err := c.list(func() error {
		next, err := item()
		items = append(items, next)
		return err
	})
	if err == nil && len(items) == 0 {
		err = c.reserve(1)
	}
	return items, err
}

func (c *coordinates) ring() (orb.Ring, error) {
	return listOf(c, func() (orb.Point, error) {
		if err := c.reserve(1); err != nil {
			return missing, err
		}
		return c.position()
	})
}

func (c *coordinates) polygon() (orb.Polygon, error) { return listOf(c, c.ring) }

// each visits the positions that lie so many lists deep, and keeps none.
func (c *coordinates) each(depth int, visit func(orb.Point)) error {
	if depth > 0 {
		return c.list(func() error { return c.each(depth-1, visit) })
	}
	position, err := c.position()
	visit(position)
	return err
}

// blame makes bad coordinates the feature's problem, and returns any other error.
func (f *Feature) blame(err error) error {
	if errors.Is(err, errBadRings) {
		f.Problem = err
		return nil
	}
	return err
}
