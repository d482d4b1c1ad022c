package db

import (
	"context"
	"database/sql"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/caller"

	"zonereach/internal/dataset"
)

// AudienceWriter stores an audience a chunk at a time, so that other writes go on during a long import.
// The audience does not exist until a dataset is stored with it; a crash before that leaves nothing.
// Until then it is in no workspace, so the server writes it.
type AudienceWriter struct {
	db     *DB
	id     string
	chunks int
}

// BeginAudience starts an import. Call Discard when done with it, whatever happened.
func (db *DB) BeginAudience(ctx context.Context) (*AudienceWriter, error) {
	writer := &AudienceWriter{db: db, id: NewID()}
	db.importing.Store(writer.id, true)
	err := db.write(caller.AsServer(ctx), func(c *change) { c.exec(`INSERT INTO audiences (id) VALUES (?)`, writer.id) })
	if err != nil {
		db.importing.Delete(writer.id)
	}
	return writer, err
}

// ID returns the identifier that a dataset refers to the audience by.
func (w *AudienceWriter) ID() string { return w.id }

// Add implements dataset.ChunkSink.
func (w *AudienceWriter) Add(ctx context.Context, chunk *dataset.Chunk) error {
	w.chunks++
	return w.addPart(ctx, "rows", w.chunks-1, packChunk(chunk))
}

// Reset implements dataset.ChunkSink.
func (w *AudienceWriter) Reset(ctx context.Context) error {
	w.chunks = 0
	return w.db.deleteAudienceParts(ctx, w.id)
}

// Describe stores the audience's description, weights, homes and attributes, after its last chunk.
func (w *AudienceWriter) Describe(ctx context.Context, audience *dataset.Audience) error {
	number := 0
	for weights := range slices.Chunk(audience.Weights, 4*dataset.ChunkRows) {
		if err := w.addPart(ctx, "weights", number, appendFloats(nil, weights)); err != nil {
			return err
		}
		number++
	}
	number = 0
	for homes := range slices.Chunk(audience.Homes, 2*dataset.ChunkRows) {
		var packed []byte
		for _, home := range homes {
			packed = appendFloats(packed, home[:])
		}
		if err := w.addPart(ctx, "homes", number, packed); err != nil {
			return err
		}
		number++
	}
	// The attributes' values stand end to end, a byte for each person.
	number = 0
	for _, attribute := range audience.Attributes {
		for values := range slices.Chunk(attribute.Of, 32*dataset.ChunkRows) {
			if err := w.addPart(ctx, "attributes", number, values); err != nil {
				return err
			}
			number++
		}
	}
	description, err := packJSON(audience)
	if err != nil {
		return err
	}
	return w.addPart(ctx, "description", 0, description)
}

func (w *AudienceWriter) addPart(ctx context.Context, kind string, number int, packed []byte) error {
	return w.db.write(caller.AsServer(ctx), func(c *change) {
		c.exec(`INSERT INTO audience_parts (audience_id, kind, number, packed) VALUES (?, ?, ?, ?)`, w.id, kind, number, packed)
	})
}

// Discard removes the audience, unless a dataset has been stored with it.
func (w *AudienceWriter) Discard(ctx context.Context) error {
	w.db.importing.Delete(w.id)
	return w.db.Sweep(ctx)
}

// Audience returns a stored audience, whose chunks are read as they are asked for.
func (db *DB) Audience(ctx context.Context, id string) (*dataset.Audience, error) {
	weights, err := db.joinedParts(ctx, id, "weights")
	if err != nil {
		return nil, err
	}
	values, err := db.joinedParts(ctx, id, "attributes")
	if err != nil {
		return nil, err
	}
	homes, err := db.joinedParts(ctx, id, "homes")
	if err != nil {
		return nil, err
	}
	// Read last: if the audience is still stored now, no deletion had begun when the other parts were read.
	audience, err := readOne(ctx, db, "audience", func(rows *sql.Rows, audience *dataset.Audience) error {
		chunks := &storedChunks{db: db, id: id}
		audience.Chunks = chunks
		return rows.Scan(packedJSON{audience}, &chunks.count)
	}, `SELECT packed, (SELECT count(*) FROM audience_parts WHERE audience_id = ?1 AND kind = 'rows')
		FROM audience_parts JOIN audiences ON id = audience_id WHERE id = ?1 AND kind = 'description' AND stored`, id)
	if err != nil {
		return nil, err
	}
	if len(weights) > 0 {
		audience.Weights = readFloats(weights)
	}
	for home := range slices.Chunk(readFloats(homes), 2) {
		audience.Homes = append(audience.Homes, orb.Point(home))
	}
	if len(values) != len(audience.Attributes)*audience.People {
		return nil, errDamagedChunk
	}
	for i := range audience.Attributes {
		audience.Attributes[i].Of, values = values[:audience.People:audience.People], values[audience.People:]
	}
	return audience, nil
}

func (db *DB) joinedParts(ctx context.Context, id, kind string) ([]byte, error) {
	parts, err := readAll(ctx, db, scanColumn[[]byte], `SELECT packed FROM audience_parts WHERE audience_id = ? AND kind = ? ORDER BY number`, id, kind)
	return slices.Concat(parts...), err
}

type storedChunks struct {
	db    *DB
	id    string
	count int
}

func (s *storedChunks) Count() int { return s.count }

func (s *storedChunks) Chunk(ctx context.Context, number int) (*dataset.Chunk, error) {
	// Whoever holds the chunks was let in when the dataset was loaded, and shared work has no one caller.
	chunk, err := readOne(caller.AsServer(ctx), s.db, "audience", func(rows *sql.Rows, chunk **dataset.Chunk) (err error) {
		var packed sql.RawBytes
		if err = rows.Scan(&packed); err == nil {
			*chunk, err = unpackChunk(packed)
		}
		return err
	}, `SELECT packed FROM audience_parts WHERE audience_id = ? AND kind = 'rows' AND number = ?`, s.id, number)
	if err != nil {
		return nil, err
	}
	return *chunk, nil
}
