package catalog

import (
	"context"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

// pendingUpload runs the readings and the save of one upload, one at a time, in the background.
type pendingUpload struct {
	catalog *Catalog
	files   Files

	// Guarded by the catalog's lock.
	state  Upload
	expiry *time.Timer
	// cancel and ended belong to the latest task.
	cancel context.CancelFunc
	ended  chan struct{}

	// Touched only by the task in hand, or when there is none. The billboards' list comes first.
	skipped      [2]*skippedList
	lastAudience *audienceReading
}

func (u *pendingUpload) prepare(options *Options) error {
	for i, file := range []string{"billboards", "audience"} {
		scratch, err := u.catalog.newScratchFile()
		if err != nil {
			return err
		}
		u.skipped[i] = &skippedList{file: file, scratch: scratch}
	}
	return checkParts(u.files, options)
}

func (u *pendingUpload) deleteFiles() {
	u.files.Close()
	for _, list := range u.skipped {
		if list != nil {
			list.scratch.discard()
		}
	}
}

// start replaces the task in hand. It is called with the lock held, and so is the function that the task returns,
// unless another task has replaced it by then.
func (u *pendingUpload) start(status UploadStatus, task func(context.Context, *importer) (finish func())) {
	if u.cancel != nil {
		u.cancel()
	}
	ctx, cancel := context.WithCancel(context.Background())
	earlier, ended := u.ended, make(chan struct{})
	u.cancel, u.ended = cancel, ended
	u.state.Status, u.state.Progress, u.state.Error = status, 0, nil
	ifCurrent := func(change func()) {
		u.catalog.mu.Lock()
		defer u.catalog.mu.Unlock()
		if ctx.Err() == nil {
			change()
		}
	}
	im := &importer{Catalog: u.catalog, files: u.files, options: u.state.Options, progress: func(fraction float64) {
		ifCurrent(func() { u.state.Progress = fraction })
	}}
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
		var review *Review
		err := fault.Contain(func() error {
			release, err := u.catalog.waitForTurn(ctx, u.files)
			if err == nil {
				defer release()
				review = u.review(ctx, im)
			}
			return err
		})
		if err != nil {
			review = &Review{Problem: problemOf(ctx, err)}
		}
		return func() { u.state.Status, u.state.Progress, u.state.Review = Ready, 1, review }
	})
}

func (u *pendingUpload) save() {
	u.start(Saving, func(ctx context.Context, im *importer) func() {
		var saved *dataset.Summary
		err := fault.Contain(func() (err error) {
			saved, err = u.catalog.store(ctx, im)
			return err
		})
		if problem := problemOf(ctx, err); problem != nil {
			return func() { u.state.Status, u.state.Error = Ready, problem }
		}
		u.deleteFiles()
		u.lastAudience = nil
		return func() { u.state.Status, u.state.Progress, u.state.Review, u.state.DatasetID = Saved, 1, nil, saved.ID }
	})
}
