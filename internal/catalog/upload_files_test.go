package catalog

import (
	"testing"

	"zonereach/internal/fault"
)

func TestAnyFileCanBeSwappedLeftOutOrPutBack(t *testing.T) {
	c := open(t)
	const pdf, bare = "%PDF-1.7\n\x00\x01", "Unit,Lat,Long,Rate\n7,10,1,24000\n"
	files := Files{[]*SpooledFile{spoolAs(t, c, "a.pdf", pdf), spoolAs(t, c, "bravo.csv", bare)}, spoolAs(t, c, "b.pdf", pdf)}
	upload, err := c.BeginUpload(asServer(t), files, Options{})
	must(t, err)
	id := upload.ID
	review := choose(t, c, id, map[string]string{
		"files.0.skip": "yes", "files.1.skip": "yes", "files.1.price_period": "week", "skip_audience": "yes",
	})
	if review.Problem.Code != "missing_file" || len(review.Files) != 2 || !review.Audience.Skipped {
		t.Fatalf("with all left out: %+v", review)
	}
	if review = choose(t, c, id, map[string]string{"files.1.skip": "no"}); review.Problem != nil {
		t.Fatalf("with one put back: %v", review.Problem)
	}

	_, err = c.AddToUpload(id, Files{[]*SpooledFile{spoolAs(t, c, "alpha.csv", boards)}, spoolAs(t, c, "p.csv", points)}, new(0))
	must(t, err)
	review = awaitUpload(t, c, id, Ready).Review
	if review.Problem != nil || vendorsOf(review.Dataset) != "Bravo 1, Alpha 1" || review.Dataset.People != 2 {
		t.Fatalf("got %v and %+v", review.Problem, review.Dataset)
	}
	if !isDeleted(files.Billboards[0]) || !isDeleted(files.Audience) {
		t.Error("the files that were replaced are still there")
	}
	refused := spool(t, c, boards, "")
	if _, err = c.AddToUpload(id, refused, new(2)); !fault.Is(err, fault.Unusable) || !isDeleted(refused.Billboards[0]) {
		t.Errorf("replacing a file that is not there: %v", err)
	}
}

func TestSwappedFilesAreRecognisedAndPutRight(t *testing.T) {
	c := open(t)
	upload, err := c.BeginUpload(asServer(t), spool(t, c, points, boards), Options{})
	must(t, err)
	if review := awaitUpload(t, c, upload.ID, Ready).Review; !review.Billboards.Misplaced || !review.Audience.Misplaced {
		t.Errorf("got %+v and %+v", review.Billboards, review.Audience)
	}
	_, err = c.SwapInUpload(upload.ID, new(0))
	must(t, err)
	if review := awaitUpload(t, c, upload.ID, Ready).Review; review.Problem != nil || review.Dataset.People != 2 {
		t.Errorf("got %v and %+v", review.Problem, review.Dataset)
	}
}
