package work

import (
	"context"
	"testing"
	"time"
)

func TestAMeterIsSpentAtItsAllowanceAndCountsItsParts(t *testing.T) {
	meter := NewMeter(context.Background(), 1000)
	meter.Add(200)
	meter.Within(0.5, func(part *Meter) {
		for !part.Spent() {
			part.Add(1)
		}
	})
	if meter.Used() != 600 || meter.Progress() != 0.6 || meter.Spent() {
		t.Fatalf("after half of the rest: used %d, progress %v", meter.Used(), meter.Progress())
	}
	if goOn := meter.Add(400); !goOn || !meter.Spent() || meter.Halted() || meter.Hurried() {
		t.Errorf("a used allowance should be spent, and no more: %+v", meter)
	}
}

func TestAMeterHaltsSoonAfterItsContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	meter := Unlimited(ctx)
	meter.Add(1)
	cancel()
	if meter.Add(unitsPerCheck) || !meter.Halted() || !meter.Spent() {
		t.Errorf("not halted: %+v", meter)
	}
}

func TestATimedMeterIsSpentAtItsEnd(t *testing.T) {
	meter := NewTimedMeter(context.Background(), time.Now().Add(time.Millisecond))
	time.Sleep(2 * time.Millisecond)
	if goOn := meter.Add(1); !goOn || !meter.Spent() || !meter.Hurried() {
		t.Errorf("not spent: %+v", meter)
	}
}
