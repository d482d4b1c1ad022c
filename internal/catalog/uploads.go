package catalog

import (
	"cmp"
	"context"
	"crypto/rand"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/report/export"
)

// UploadStatus is how far an upload has come.
type UploadStatus string

// The statuses. A save that fails goes back to ready, with its cause in Upload.Error.
const (
	Reading UploadStatus = "reading"
	Ready   UploadStatus = "ready"
	Saving  UploadStatus = "saving"
	Saved   UploadStatus = "saved"
)

// Upload is a set of files under review. Only its uploader knows its ID.
type Upload struct {
	ID     string       `json:"id"`
	Status UploadStatus `json:"status"`
	// Progress is the share read or saved, from 0 to 1.
	Progress float64 `json:"progress"`
	// Lookup is nil unless addresses are being looked up.
	Lookup  *LookupProgress `json:"lookup"`
	Options Options         `json:"options"`
	// Review is nil until the first reading ends, and once saved. During a later reading it is the last one's.
	Review *Review `json:"review"`
	// Error says why the last save failed.
	Error *fault.Error `json:"error"`
	// HasBillboards is false when the upload only gives a dataset an audience.
	HasBillboards bool `json:"-"`
	// DatasetID is set once saved.
	DatasetID string `json:"dataset_id"`
}

// LookupProgress counts a file's different addresses.
type LookupProgress struct {
	Done  int `json:"done"`
	Total int `json:"total"`
}

const mostUploads = 100

var (
	errNoUpload = fault.New(fault.NotFound, "not_found",
		"This upload is gone: it was cancelled, was left for an hour, or the server restarted. Nothing was saved "+
			"from it. Upload the files again.")
	errNoRoomToReview = fault.New(fault.Busy, "too_many_uploads",
		"Other very large billboard files are waiting for their review, and there is no memory for this one too. "+
			"Upload it again once they are saved or cancelled. One that is left alone is dropped after an hour.")
	errUploadBusy = fault.New(fault.Conflict, "upload_busy",
		"This upload is still being read or saved. Wait until that ends.")
	errUploadSaved = fault.New(fault.Conflict, "upload_saved",
		"This upload has been saved, and can no longer be changed. Correct the dataset on its own page.")
)

// BeginUpload takes ownership of the files, and starts to read them for a review.
func (c *Catalog) BeginUpload(ctx context.Context, files Files, options Options) (Upload, error) {
	u := &pendingUpload{catalog: c, files: files, readings: &readings{isReviewed: true}, state: Upload{
		ID: strings.ToLower(rand.Text()), HasBillboards: len(files.Billboards) > 0,
	}}
	ctx, err := c.enterWorkspace(ctx, options)
	if err = cmp.Or(err, checkParts(files, &options)); err != nil {
		u.deleteFiles()
		return Upload{}, err
	}
	u.uploader = caller.From(ctx)
	c.mu.Lock()
	defer c.mu.Unlock()
	unsaved := 0
	for _, other := range c.uploads {
		if other.state.Status != Saved {
			unsaved++
		}
	}
	if unsaved >= mostUploads {
		u.deleteFiles()
		return Upload{}, fault.New(fault.Busy, "too_many_uploads",
			"%d uploads are waiting for their review. Save or cancel one, or try again later.", unsaved)
	}
	id := u.state.ID
	c.uploads[id] = u
	u.expiry = time.AfterFunc(c.uploadLife, func() { _ = c.CancelUpload(id) })
	u.read(options)
	return u.state, nil
}

// withUpload calls use with the lock held, and puts off the upload's expiry.
func (c *Catalog) withUpload(id string, use func(*pendingUpload) error) (Upload, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	u, found := c.uploads[id]
	if !found {
		return Upload{}, errNoUpload
	}
	u.expiry.Reset(c.uploadLife)
	err := use(u)
	return u.state, err
}

// Upload returns an upload as it stands.
func (c *Catalog) Upload(id string) (Upload, error) {
	return c.withUpload(id, func(*pendingUpload) error { return nil })
}

// ReviseUpload reads an upload again with other options, which replace the old ones.
func (c *Catalog) ReviseUpload(id string, options Options) (Upload, error) {
	return c.readAgain(id, func(Options) (Options, error) { return options, nil })
}

// ChooseForUpload reads an upload again with some of its options changed, as Options.With does it.
func (c *Catalog) ChooseForUpload(id string, choices map[string]string) (Upload, error) {
	return c.readAgain(id, func(options Options) (Options, error) { return options.With(choices) })
}

func (c *Catalog) readAgain(id string, change func(Options) (Options, error)) (Upload, error) {
	return c.withUpload(id, func(u *pendingUpload) error {
		if u.state.Status == Saving || u.state.Status == Saved {
			return errUploadSaved
		}
		options, err := change(u.state.Options)
		if err == nil {
			u.read(options)
		}
		return err
	})
}

// SaveUpload starts to store a reviewed upload. Asking twice stores it once.
func (c *Catalog) SaveUpload(id string) (Upload, error) {
	return c.withUpload(id, func(u *pendingUpload) error {
		switch {
		case u.state.Status == Reading:
			return errUploadBusy
		case u.state.Status == Ready && u.state.Review.Problem != nil:
			return u.state.Review.Problem
		case u.state.Status == Ready:
			u.save()
		}
		return nil
	})
}

// SkippedRows returns every skipped row of a reviewed upload, as CSV for a spreadsheet.
func (c *Catalog) SkippedRows(id string) (rows io.Reader, err error) {
	_, err = c.withUpload(id, func(u *pendingUpload) error {
		if u.state.Status != Ready {
			return errUploadBusy
		}
		rows = io.MultiReader(strings.NewReader(export.ByteOrderMark+"file,row,reason\r\n"), u.readings.skippedRows())
		return nil
	})
	return rows, err
}

// CancelUpload ends whatever is being done with an upload, and deletes its files.
func (c *Catalog) CancelUpload(id string) error {
	var ended <-chan struct{}
	var upload *pendingUpload
	_, err := c.withUpload(id, func(u *pendingUpload) error {
		delete(c.uploads, id)
		u.expiry.Stop()
		u.cancel()
		upload, ended = u, u.ended
		return nil
	})
	if err == nil {
		<-ended
		upload.deleteFiles()
	}
	return err
}

// Close cancels every upload, and waits until the work on them has ended.
func (c *Catalog) Close() {
	c.mu.Lock()
	ids := slices.Collect(maps.Keys(c.uploads))
	c.mu.Unlock()
	for _, id := range ids {
		_ = c.CancelUpload(id)
	}
	c.background.Wait()
}
