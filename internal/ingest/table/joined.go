package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"

	"zonereach/internal/ingest/unpack"
)

const joinedName = "All "

// joinedSheet offers, as one table, the most files that share a first line: large exports come cut into such parts.
func joinedSheet(parts []*unpack.Part, options Options) []sheet {
	groups := map[string][]*unpack.Part{}
	var largest []*unpack.Part
	for _, part := range parts {
		if line, _, whole := bytes.Cut(part.Head, []byte("\n")); whole && !bytes.ContainsAny(line, "{[") {
			groups[string(line)] = append(groups[string(line)], part)
			if len(groups[string(line)]) > len(largest) {
				largest = groups[string(line)]
			}
		}
	}
	if len(largest) < 2 {
		return nil
	}
	slices.SortFunc(largest, func(a, b *unpack.Part) int { return strings.Compare(a.Name, b.Name) })
	return []sheet{{fmt.Sprintf("%s%d files", joinedName, len(largest)), func() (*Table, error) {
		first, err := largest[0].Text()
		if err != nil {
			return nil, err
		}
		t, err := openDelimited(first, func() (*unpack.Stream, error) { return join(largest), nil }, options)
		if err == nil {
			t.Notes = append(t.Notes, fmt.Sprintf("The zip holds %d files with the same header. They were read as one table, "+
				"in order of name, with row numbers running on.", len(largest)))
		}
		return t, err
	}}}
}

func join(parts []*unpack.Part) *unpack.Stream {
	joined := &joiner{parts: parts}
	return &unpack.Stream{Reader: joined, Progress: func() float64 { return float64(joined.done.Load()) / float64(len(parts)) }}
}

// joiner reads texts one after another, each ending in a line end.
type joiner struct {
	parts   []*unpack.Part
	done    atomic.Int64
	current io.Reader
	last    byte
}

func (j *joiner) Read(buffer []byte) (int, error) {
	if j.current == nil {
		if int(j.done.Load()) == len(j.parts) {
			return 0, io.EOF
		}
		text, err := j.parts[j.done.Load()].Text()
		if err != nil {
			return 0, err
		}
		if j.current, err = text.Open(); err != nil {
			return 0, err
		}
	}
	n, err := j.current.Read(buffer)
	switch {
	case n > 0:
		j.last = buffer[n-1]
	case errors.Is(err, io.EOF):
		j.current = nil
		j.done.Add(1)
		if j.last != '\n' {
			n = copy(buffer, "\n")
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return n, err
}
