package catalog

import (
	"cmp"
	"context"
	"log/slog"
	"reflect"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
)

// Review shows how an upload is understood, before anything is saved. It is never changed once made.
type Review struct {
	// Problem is the first thing that stands in the way of saving, or nil.
	Problem *fault.Error `json:"problem"`
	// Billboards and Audience are nil for a file that was not sent, or not reached because of a problem with the options.
	Billboards *FileReview `json:"billboards"`
	Audience   *FileReview `json:"audience"`
	// Dataset is what would be saved, as far as it could be read. It is nil while the billboards cannot be.
	Dataset *dataset.Summary `json:"dataset"`
	// Places are the billboards' as [longitude, latitude], thinned evenly to MostPlaces.
	Places []orb.Point `json:"places"`
	// Inventory is nil when Dataset is.
	Inventory *dataset.Inventory `json:"-"`
}

// MostPlaces bounds Review.Places.
const MostPlaces = 20_000

// FileReview is one file's part of a Review.
type FileReview struct {
	Name  string `json:"name"`
	Bytes int64  `json:"bytes"`
	// Report is nil when the file could not be opened as a table.
	Report  *ingest.Report `json:"report"`
	Problem *fault.Error   `json:"problem"`
}

// audienceReading is kept between reviews, so that a change to a price does not read millions of points again.
type audienceReading struct {
	options  AudienceOptions
	timezone string
	audience *dataset.Audience
	review   *FileReview
}

// review reads an upload without storing it. Both files are read even if the first has a problem, so that all can be settled at once.
func (u *pendingUpload) review(ctx context.Context, im *importer) *Review {
	review := &Review{Places: []orb.Point{}}
	if review.Problem = problemOf(ctx, im.begin(ctx)); review.Problem != nil {
		return review
	}
	if file := im.files.Billboards; file != nil {
		report, err := im.readBillboards(ctx, u.skipped[0].emptied())
		review.Billboards = &FileReview{file.Name, file.Size, report, problemOf(ctx, cmp.Or(err, u.skipped[0].flush()))}
		review.Problem = review.Billboards.Problem
	}
	if im.files.Audience != nil {
		review.Audience = u.reviewAudience(ctx, im)
		review.Problem = cmp.Or(review.Problem, review.Audience.Problem)
	}
	if review.Problem == nil {
		review.Problem = problemOf(ctx, im.crosscheck())
	}
	if inventory := im.dataset.Inventory; inventory != nil {
		review.Inventory, review.Dataset = inventory, new(im.dataset.Summary())
		review.Dataset.ID = im.options.DatasetID
		for site := 0; site < len(inventory.Billboards); site += (len(inventory.Billboards)-1)/MostPlaces + 1 {
			review.Places = append(review.Places, inventory.Billboards[site].Place())
		}
	}
	return review
}

func (u *pendingUpload) reviewAudience(ctx context.Context, im *importer) *FileReview {
	if last := u.lastAudience; last != nil && last.timezone == im.dataset.Timezone && reflect.DeepEqual(last.options, im.options.AudienceOptions) {
		im.dataset.Audience = last.audience
		im.warn(last.review.Report.Warnings)
		return last.review
	}
	u.lastAudience = nil
	file := im.files.Audience
	report, err := im.readAudience(ctx, nil, u.skipped[1].emptied())
	review := &FileReview{file.Name, file.Size, report, problemOf(ctx, cmp.Or(err, u.skipped[1].flush()))}
	if review.Problem == nil {
		u.lastAudience = &audienceReading{im.options.AudienceOptions, im.dataset.Timezone, im.dataset.Audience, review}
	}
	return review
}

// problemOf words an error for the uploader, and logs one that is our own fault.
func problemOf(ctx context.Context, err error) *fault.Error {
	if err == nil {
		return nil
	}
	if fault.Is(err, fault.Internal) && ctx.Err() == nil {
		slog.Error("an upload could not be read", "error", err)
	}
	return fault.From(err)
}
