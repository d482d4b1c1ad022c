package access

import (
	"fmt"
	"testing"
	"time"

	"zonereach/internal/fault"
)

func TestGuessesAreSlowedDown(t *testing.T) {
	throttle, now := newThrottle(), time.Now()
	want := func(address, guess string, expected verdict) {
		t.Helper()
		if got := throttle.judge(address, guess, guess == "right", now); got != expected {
			t.Fatalf("%s from %s: got %+v, want %+v", guess, address, got, expected)
		}
	}
	admitted, refused := verdict{decided: true}, verdict{decided: true, answer: errWrongPassword}
	for guesses := 1; guesses <= lockedFrom; guesses++ {
		want("2001:db8::1", fmt.Sprint("guess ", guesses), refused)
		if guesses >= freeFailures {
			pause := map[bool]time.Duration{false: time.Second, true: time.Minute}[guesses == lockedFrom]
			want("2001:db8::2", "right", verdict{wait: pause})
			want("2001:db8:0:1::1", "right", admitted)
			now = now.Add(pause)
		}
		want("2001:db8::1", "right", admitted)
	}
	now = now.Add(forgottenAfter)
	want("2001:db8::1", "much later", refused)
	want("2001:db8::1", "right", admitted)
}

func TestAnOldPasswordIsSlowedButLocksNobodyOut(t *testing.T) {
	throttle, now := newThrottle(), time.Now()
	var last verdict
	for range 2 * lockedFrom {
		last = throttle.judge("192.0.2.1", "old", false, now)
	}
	if last != (verdict{time.Second, true, errWrongPassword}) || throttle.judge("192.0.2.1", "new", true, now) != (verdict{decided: true}) {
		t.Errorf("got %+v", last)
	}
}

func TestALongWaitIsARefusal(t *testing.T) {
	throttle := newThrottle()
	throttle.senders.Add("192.0.2.1", failures{guesses: lockedFrom, last: time.Now()})
	if err := throttle.check(t.Context(), "192.0.2.1", []byte("right"), true); !fault.Is(err, fault.Busy) {
		t.Errorf("got %v", err)
	}
}
