package access

import (
	"context"
	"math"
	"net/netip"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

const (
	// After freeFailures, a sender gets one guess a second, and after lockedFrom one a minute.
	freeFailures = 5
	lockedFrom   = 30
	// Only time forgives failures. If a success did, a script behind the same address would keep resetting a guesser's count.
	forgottenAfter = 15 * time.Minute
	mostSenders    = 10_000
	// A sender who would have to wait longer than this is refused instead.
	longestHold = 3 * time.Second
)

// throttle slows down a sender who keeps giving wrong passwords.
type throttle struct {
	mu      sync.Mutex
	senders *simplelru.LRU[string, failures]
}

type failures struct {
	// guesses counts a wrong password only once however often it is repeated in a row,
	// so that a script with an old one cannot lock out everyone at its address.
	guesses, repeats int
	last             time.Time
	lastGuess        string
}

func newThrottle() *throttle {
	senders, err := simplelru.NewLRU[string, failures](mostSenders, nil)
	if err != nil {
		panic(err)
	}
	return &throttle{senders: senders}
}

// verdict is what to do with a guess: wait, and then either give the answer or, if it is undecided, ask again.
type verdict struct {
	wait    time.Duration
	decided bool
	answer  error
}

// check answers a guess, given as its hash, after whatever wait its sender has earned. A long wait is a refusal instead.
func (t *throttle) check(ctx context.Context, address string, guess []byte, right bool) error {
	for deadline := time.Now().Add(longestHold); ; {
		v := t.judge(address, string(guess), right, time.Now())
		if !v.decided && time.Now().Add(v.wait).After(deadline) {
			return tooManyAttempts(v.wait)
		}
		select {
		case <-time.After(v.wait):
		case <-ctx.Done():
			return ctx.Err()
		}
		if v.decided {
			return v.answer
		}
	}
}

func tooManyAttempts(wait time.Duration) error {
	return fault.New(fault.Busy, "too_many_attempts",
		"There were too many wrong passwords from this address. Wait %s, and try again.",
		format.Count(int(math.Ceil(wait.Seconds())), "second", "seconds"))
}

// refuseIfLocked spares the slow hash of a guess that check would refuse unseen.
func (t *throttle) refuseIfLocked(address string) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	record, _ := t.senders.Peek(network(address))
	if left := time.Until(record.last.Add(pauseAfter(record.guesses))); left > longestHold {
		return tooManyAttempts(left)
	}
	return nil
}

// judge makes even the right password wait its turn, or guessing could go on at full speed.
func (t *throttle) judge(address, guess string, right bool, now time.Time) verdict {
	t.mu.Lock()
	defer t.mu.Unlock()
	sender := network(address)
	record, _ := t.senders.Get(sender)
	if now.Sub(record.last) > forgottenAfter {
		record = failures{}
	}
	if guess == record.lastGuess {
		record.repeats++
		t.senders.Add(sender, record)
		return verdict{wait: min(pauseAfter(record.repeats), time.Second), decided: true, answer: errWrongPassword}
	}
	if left := record.last.Add(pauseAfter(record.guesses)).Sub(now); left > 0 && record.guesses >= freeFailures {
		return verdict{wait: left}
	}
	if right {
		return verdict{decided: true}
	}
	t.senders.Add(sender, failures{guesses: record.guesses + 1, last: now, lastGuess: guess})
	return verdict{decided: true, answer: errWrongPassword}
}

func pauseAfter(failures int) time.Duration {
	switch {
	case failures >= lockedFrom:
		return time.Minute
	case failures >= freeFailures:
		return time.Second
	default:
		return 0
	}
}

// network counts a whole IPv6 /64 as one sender, since one machine usually has all of it.
func network(address string) string {
	if ip, err := netip.ParseAddr(address); err == nil && ip.Unmap().Is6() {
		return netip.PrefixFrom(ip.WithZone(""), 64).Masked().String()
	}
	return address
}
