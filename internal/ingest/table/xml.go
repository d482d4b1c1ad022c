package table

import (
	"encoding/xml"
	"errors"
	"io"

	"zonereach/internal/ingest/unpack"
)

// xmlBlocks streams a document's rows. take is given every token, and returns a row once it is complete.
func xmlBlocks(document *unpack.XML, take func(xml.Token) (*Row, error)) *blockReader {
	next := func() (block, error) {
		var rows []Row
		for room := blockBytes; room > 0; {
			token, err := document.Token()
			if errors.Is(err, io.EOF) && len(rows) > 0 {
				break
			}
			if err != nil {
				return nil, err
			}
			row, err := take(token)
			if err != nil {
				return nil, err
			}
			if row != nil {
				rows, room = append(rows, *row), room-row.weight()
			}
		}
		return heldRows(rows), nil
	}
	return &blockReader{next: next, progress: document.Progress}
}
