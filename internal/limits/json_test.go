package limits

import (
	"strings"
	"testing"

	"zonereach/internal/fault"
)

func TestLimitsOnJSONJustUnderAndJustOver(t *testing.T) {
	limit := Default()
	for _, c := range []struct {
		check func([]byte) error
		piece string
		most  int
	}{
		{limit.CheckJSONDepth, `["[\"{",`, 64},
		{limit.CheckRequestValues, `{},`, 254_000},
		{limit.CheckRequestValues, `1,`, 4_500_000},
	} {
		if err := c.check([]byte(strings.Repeat(c.piece, c.most))); err != nil {
			t.Errorf("%d of %s: %v", c.most, c.piece, err)
		}
		if err := c.check([]byte(strings.Repeat(c.piece, c.most+1))); !fault.Is(err, fault.TooLarge) {
			t.Errorf("%d of %s: got %v", c.most+1, c.piece, err)
		}
	}
}
