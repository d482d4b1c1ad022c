package catalog

import (
	"cmp"
	"context"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/photo"
)

// MostPhotos bounds the files of one upload of photos, those in zips included.
const MostPhotos = 2000

// ErrTooManyPhotos refuses more than MostPhotos.
var ErrTooManyPhotos = fault.New(fault.TooLarge, "too_many_files",
	"One upload takes at most %s photos. Nothing was saved. Send them in several parts.", format.Integer(MostPhotos))

// Photo names a billboard's photo.
type Photo = db.Photo

// PhotoReport accounts for every file of an upload of photos.
type PhotoReport struct {
	Kept    []KeptPhoto    `json:"kept"`
	Refused []RefusedPhoto `json:"refused"`
}

// KeptPhoto is a file that is now a billboard's photo.
type KeptPhoto struct {
	File string `json:"file"`
	Photo
}

// RefusedPhoto is a file that was not kept, and why.
type RefusedPhoto struct {
	File    string `json:"file"`
	Code    string `json:"code"`
	Message string `json:"message"`
}

// AddPhotos gives each image to the billboard that it is named after or, if billboardID is set, to that one.
// A file that cannot be used is reported, and the others are kept.
func (c *Catalog) AddPhotos(ctx context.Context, datasetID, billboardID string, sent []*SpooledFile,
) (*PhotoReport, error) {
	d, err := c.Dataset(ctx, datasetID)
	if err != nil {
		return nil, err
	}
	files, err := photoFiles(sent)
	if err != nil {
		return nil, err
	}
	match, err := photoMatcher(d.Inventory, billboardID, files)
	if err != nil {
		return nil, err
	}
	batch := &photoBatch{Catalog: c, datasetID: datasetID, match: match, fileOf: map[string]string{}}
	report := &PhotoReport{Kept: []KeptPhoto{}, Refused: []RefusedPhoto{}}
	for _, file := range files {
		switch kept, err := batch.add(ctx, file); {
		case err == nil:
			report.Kept = append(report.Kept, KeptPhoto{file.Path, kept})
		case fault.Is(err, fault.Unusable), fault.Is(err, fault.TooLarge), fault.Is(err, fault.DiskFull):
			report.Refused = append(report.Refused, RefusedPhoto{file.Path, fault.From(err).Code, fault.From(err).Message})
		default:
			return nil, err
		}
	}
	return report, nil
}

// photoFiles puts the shortest names first, so that "12.jpg" is kept and not "12 map.jpg".
func photoFiles(sent []*SpooledFile) (files []photo.File, _ error) {
	for _, one := range sent {
		if files = append(files, photo.FilesIn(one.Name, one.Data, one.Size)...); len(files) > MostPhotos {
			return nil, ErrTooManyPhotos
		}
	}
	if len(files) == 0 {
		return nil, fault.New(fault.Unusable, "missing_file",
			"There is no photo. Send images or a zip of them, each as a part named photos.")
	}
	slices.SortStableFunc(files, func(a, b photo.File) int {
		return cmp.Or(cmp.Compare(len(a.Path), len(b.Path)), cmp.Compare(a.Path, b.Path))
	})
	return files, nil
}

func photoMatcher(inventory *dataset.Inventory, billboardID string, files []photo.File,
) (func(path string) (*dataset.Billboard, error), error) {
	if billboardID == "" {
		paths := make([]string, len(files))
		for i, file := range files {
			paths[i] = file.Path
		}
		return photo.NewMatcher(inventory.Billboards, paths).Match, nil
	}
	at := slices.IndexFunc(inventory.Billboards, func(board dataset.Billboard) bool { return board.ID == billboardID })
	if at < 0 {
		return nil, fault.New(fault.Unusable, "unknown_billboard",
			"This dataset has no billboard %s. Use an id from its list of billboards.", format.Quote(billboardID))
	}
	return func(string) (*dataset.Billboard, error) { return &inventory.Billboards[at], nil }, nil
}

type photoBatch struct {
	*Catalog
	datasetID string
	match     func(path string) (*dataset.Billboard, error)
	// fileOf has the file that each billboard has been given.
	fileOf map[string]string
}

func (b *photoBatch) add(ctx context.Context, file photo.File) (Photo, error) {
	picture, err := file.Open()
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return Photo{}, err
	}
	board, err := b.match(file.Path)
	if err != nil {
		return Photo{}, err
	}
	if other, isTaken := b.fileOf[board.ID]; isTaken {
		return Photo{}, fault.New(fault.Unusable, "second_photo",
			"A billboard has one photo, and %s was given %s. Send this one by itself to use it instead.",
			format.Quote(board.ID), format.Quote(other))
	}
	release, err := b.Memory.Reserve(ctx, picture.MemoryNeeded())
	if err != nil {
		return Photo{}, err
	}
	defer release()
	jpeg, err := picture.Shrink()
	if err != nil {
		return Photo{}, err
	}
	kept := Photo{ID: db.NewID(), BillboardID: board.ID}
	if err := b.db.SavePhoto(ctx, b.datasetID, kept, jpeg); err != nil {
		return Photo{}, err
	}
	b.fileOf[board.ID] = file.Path
	return kept, nil
}

// Photos lists a dataset's photos, newest first. Those of billboards that have since been removed are among them.
func (c *Catalog) Photos(ctx context.Context, datasetID string) ([]Photo, error) {
	return c.db.Photos(ctx, datasetID)
}

// PhotoFile returns one of a dataset's photos.
func (c *Catalog) PhotoFile(ctx context.Context, datasetID, id string) (*db.PhotoFile, error) {
	return c.db.PhotoFile(ctx, datasetID, id)
}

// DeletePhoto removes one of a dataset's photos.
func (c *Catalog) DeletePhoto(ctx context.Context, datasetID, id string) error {
	return c.db.DeletePhoto(ctx, datasetID, id)
}
