package catalog

import (
	"context"
	"errors"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
)

// pendingUpload runs the readings and the save of one upload, one at a time, in the background.
type pendingUpload struct {
	catalog  *Catalog
	uploader caller.Caller

	// Guarded by the catalog's lock. The files change only while there is no task.
	files  Files
	state  Upload
	expiry *time.Timer
	// held is the memory that its review holds.
	held int64
	// cancel and ended belong to the latest task.
	cancel context.CancelFunc
	ended  chan struct{}

	// Touched only by the task in hand, or when there is none.
	readings *readings
}

func (u *pendingUpload) deleteFiles() {
	u.files.Close()
	u.readings.discard()
}

// start replaces the task in hand. It is called with the lock held, and so is the function that the task returns,
// unless another task has replaced it by then.
func (u *pendingUpload) start(status UploadStatus, task func(context.Context, *importer) (finish func())) {
	if u.cancel != nil {
		u.cancel()
	}
	ctx, cancel := context.WithCancel(caller.With(context.Background(), u.uploader))
	earlier, ended := u.ended, make(chan struct{})
	u.cancel, u.ended = cancel, ended
	u.state.Status, u.state.Progress, u.state.Lookup, u.state.Error = status, 0, nil, nil
	ifCurrent := func(change func()) {
		u.catalog.mu.Lock()
		defer u.catalog.mu.Unlock()
		if ctx.Err() == nil {
			change()
		}
	}
	im := u.catalog.newImporter(u.files, u.state.Options, u.readings)
	im.progress = func(fraction float64) { ifCurrent(func() { u.state.Progress, u.state.Lookup = fraction, nil }) }
	im.lookupProgress = func(done, total int) { ifCurrent(func() { u.state.Lookup = &LookupProgress{done, total} }) }
	u.catalog.background.Go(func() {
		defer close(ended)
		if earlier != nil {
			<-earlier
		}
		ifCurrent(task(ctx, im))
	})
}

func (u *pendingUpload) read(options Options) {
	u.state.Options = options
	u.start(Reading, func(ctx context.Context, im *importer) func() {
		review := im.review(ctx)
		bytes := u.readings.bytes()
		return func() {
			if u.held = 0; u.catalog.hasRoomToReview(bytes) {
				u.held = bytes
			} else {
				u.readings.discard()
				review = newReview()
				review.Problem = fault.From(errNoRoomToReview)
			}
			u.state.Status, u.state.Progress, u.state.Lookup, u.state.Review = Ready, 1, nil, review
		}
	})
}

func (u *pendingUpload) save() {
	reviewed := u.state.Review.Stored
	u.start(Saving, func(ctx context.Context, im *importer) func() {
		// The review showed what would change, and that holds only for the revision that it was made on.
		given := im.options.Revision
		if im.changesBillboards() {
			im.options.Revision = &reviewed.Revision
		}
		var saved *Changed
		err := fault.Contain(func() (err error) {
			saved, err = im.store(ctx)
			return err
		})
		if errors.Is(err, db.ErrDatasetChanged) {
			im.options.Revision = given
			review := im.review(ctx)
			return func() { u.state.Status, u.state.Review, u.state.Error = Ready, review, fault.From(err) }
		}
		if problem := problemOf(ctx, err); problem != nil {
			return func() { u.state.Status, u.state.Error = Ready, problem }
		}
		u.deleteFiles()
		logUnswept(im.db.Sweep(ctx))
		return func() {
			u.state.Status, u.state.Progress, u.state.Review, u.state.DatasetID, u.held = Saved, 1, nil, saved.ID, 0
		}
	})
}
