package report

import "testing"

func TestAChangeIsASignedPercentage(t *testing.T) {
	for figure, want := range map[float64]string{1000: "0.0%", 999.6: "−0.04%", 1061: "+6.1%", 0: "−100.0%"} {
		if got := Change(1000, figure); got != want {
			t.Errorf("from 1,000 to %v is %q, want %q", figure, got, want)
		}
	}
}
