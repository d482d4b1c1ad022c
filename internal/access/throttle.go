package access

import (
	"math"
	"net/netip"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"zonereach/internal/fault"
	"zonereach/internal/words"
)

const (
	freeFailures = 5
	longestWait  = time.Minute
	// Only time forgives failures. If a success did, a script behind the same address would keep resetting a guesser's count.
	forgottenAfter = 15 * time.Minute
	mostSenders    = 10_000
)

// throttle makes a sender wait after repeated wrong passwords, twice as long each time.
type throttle struct {
	mu      sync.Mutex
	senders *simplelru.LRU[string, failures]
}

type failures struct {
	count int
	last  time.Time
}

func newThrottle() *throttle {
	senders, err := simplelru.NewLRU[string, failures](mostSenders, nil)
	if err != nil {
		panic(err)
	}
	return &throttle{senders: senders}
}

// judge answers a guess. During a wait even the right one is refused, or guessing could go on at full speed.
func (t *throttle) judge(address string, right bool, now time.Time) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	sender := network(address)
	record, _ := t.senders.Get(sender)
	if now.Sub(record.last) > forgottenAfter {
		record = failures{}
	}
	if record.count >= freeFailures {
		wait := min(time.Second<<min(record.count-freeFailures, 10), longestWait)
		if left := record.last.Add(wait).Sub(now); left > 0 {
			return fault.New(fault.Busy, "too_many_attempts", "There were too many wrong passwords from this address. Wait %s, and try again.",
				words.Count(int(math.Ceil(left.Seconds())), "second", "seconds"))
		}
	}
	if right {
		return nil
	}
	t.senders.Add(sender, failures{record.count + 1, now})
	return errWrongPassword
}

// network counts a whole IPv6 /64 as one sender, since one machine usually has all of it.
func network(address string) string {
	if ip, err := netip.ParseAddr(address); err == nil && ip.Unmap().Is6() {
		return netip.PrefixFrom(ip.WithZone(""), 64).Masked().String()
	}
	return address
}
