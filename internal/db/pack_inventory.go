package db

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"

	"zonereach/internal/dataset"
)

// An inventory is packed as packJSON would, but a billboard at a time: as one piece, the text of millions would take gigabytes.

const billboardsField = "billboards"

var errDamagedInventory = errors.New("a stored list of billboards is damaged")

func packInventory(inventory *dataset.Inventory) ([]byte, error) {
	rest := *inventory
	rest.Billboards = nil
	text, err := json.Marshal(rest)
	if err != nil {
		return nil, err
	}
	opening, closing, found := bytes.Cut(text, []byte(`"`+billboardsField+`":null`))
	if !found {
		return nil, errDamagedInventory
	}
	var packed bytes.Buffer
	zipped, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return nil, err
	}
	// A bufio.Writer keeps its first error for Flush.
	out := bufio.NewWriterSize(zipped, 64<<10)
	_, _ = out.WriteString(string(opening) + `"` + billboardsField + `":[`)
	encoder := json.NewEncoder(out)
	for i := range inventory.Billboards {
		if i > 0 {
			_ = out.WriteByte(',')
		}
		if err := encoder.Encode(&inventory.Billboards[i]); err != nil {
			return nil, err
		}
	}
	_, _ = out.WriteString("]" + string(closing))
	err = errors.Join(out.Flush(), zipped.Close())
	return packed.Bytes(), err
}

// packedInventory scans an inventory. Room for the billboards is made at once, if their number is known.
type packedInventory struct {
	target     *dataset.Inventory
	billboards int
}

func (p *packedInventory) Scan(column any) error {
	packed, _ := column.([]byte)
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(reader)
	// The billboards have been the first field in every format.
	for _, want := range []json.Token{json.Delim('{'), billboardsField, json.Delim('[')} {
		if token, err := decoder.Token(); err != nil || token != want {
			return errors.Join(errDamagedInventory, err)
		}
	}
	boards := make([]dataset.Billboard, 0, p.billboards)
	for decoder.More() {
		boards = append(boards, dataset.Billboard{})
		if err := decoder.Decode(&boards[len(boards)-1]); err != nil {
			return err
		}
	}
	if _, err := decoder.Token(); err != nil {
		return err
	}
	rest := io.MultiReader(strings.NewReader(`{"`+billboardsField+`":null`), decoder.Buffered(), reader)
	err = json.NewDecoder(rest).Decode(p.target)
	p.target.Billboards = boards
	return err
}
