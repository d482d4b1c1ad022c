package access

import (
	"testing"
	"time"

	"zonereach/internal/fault"
)

func TestRepeatedFailuresAreSlowedDown(t *testing.T) {
	throttle, now := newThrottle(), time.Now()
	try := func(address string, right bool, want string) {
		t.Helper()
		got := "ok"
		if err := throttle.judge(address, right, now); err != nil {
			got = fault.From(err).Code
		}
		if got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
	for range freeFailures {
		try("2001:db8::1", true, "ok")
		try("2001:db8::1", false, "wrong_password")
	}
	for _, seconds := range []time.Duration{1, 2, 4, 8, 16, 32, 60, 60} {
		now = now.Add(seconds*time.Second - time.Millisecond)
		try("2001:db8::2", true, "too_many_attempts")
		try("2001:db8:0:1::1", true, "ok")
		now = now.Add(time.Millisecond)
		try("2001:db8::1", true, "ok")
		try("2001:db8::1", false, "wrong_password")
	}
	now = now.Add(forgottenAfter + time.Second)
	try("2001:db8::1", false, "wrong_password")
	try("2001:db8::1", true, "ok")
}
