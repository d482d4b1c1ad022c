package db

import (
	"context"
	"database/sql"
)

// Photo names a billboard's photo. A new photo has a new ID.
type Photo struct {
	ID          string `json:"id"`
	BillboardID string `json:"billboard_id"`
}

// SavePhoto stores a billboard's photo, in place of any that it has.
func (db *DB) SavePhoto(ctx context.Context, datasetID string, photo Photo, jpeg []byte) error {
	return db.write(ctx, func(c *change) {
		c.mustEdit(Dataset, datasetID)
		c.exec(`INSERT OR REPLACE INTO photos (id, dataset_id, billboard_id, jpeg) VALUES (?, ?, ?, ?)`,
			photo.ID, datasetID, photo.BillboardID, jpeg)
	})
}

// Photos lists a dataset's photos, newest first.
func (db *DB) Photos(ctx context.Context, datasetID string) ([]Photo, error) {
	scan := func(rows *sql.Rows, photo *Photo) error { return rows.Scan(&photo.ID, &photo.BillboardID) }
	return readAll(ctx, db, scan,
		`SELECT id, billboard_id FROM photos WHERE dataset_id = ? ORDER BY rowid DESC`, datasetID)
}

// PhotoFile is a photo with its content.
type PhotoFile struct {
	Photo
	JPEG []byte
}

// PhotoFile returns one of a dataset's photos.
func (db *DB) PhotoFile(ctx context.Context, datasetID, id string) (*PhotoFile, error) {
	scan := func(rows *sql.Rows, file *PhotoFile) error { return rows.Scan(&file.ID, &file.BillboardID, &file.JPEG) }
	return readOne(ctx, db, "photo", scan,
		`SELECT id, billboard_id, jpeg FROM photos WHERE dataset_id = ? AND id = ?`, datasetID, id)
}

// DeletePhoto wipes one of a dataset's photos.
func (db *DB) DeletePhoto(ctx context.Context, datasetID, id string) error {
	err := db.writeEvenIfFull(ctx, func(c *change) {
		c.mustEdit(Dataset, datasetID)
		c.mustChange(notFound("photo"), `DELETE FROM photos WHERE dataset_id = ? AND id = ?`, datasetID, id)
	})
	if err != nil {
		return err
	}
	return db.erase(ctx)
}
