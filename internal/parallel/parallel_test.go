package parallel

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestEachDoesEveryItemOnce(t *testing.T) {
	done := make([]int, 1000)
	if err := Each(t.Context(), len(done), func(_, item int) error { done[item]++; return nil }); err != nil {
		t.Fatal(err)
	}
	for item, times := range done {
		if times != 1 {
			t.Fatalf("item %d was done %d times", item, times)
		}
	}
}

func TestEachEndsAtAnErrorOrACancellation(t *testing.T) {
	broken := errors.New("broken")
	if err := Each(t.Context(), 1<<40, func(int, int) error { return broken }); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if err := Each(ctx, 1<<40, func(int, int) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if value := recover(); !strings.Contains(fmt.Sprint(value), "in a worker") {
			t.Errorf("recovered %v", value)
		}
	}()
	Do(func() {}, func() { panic("in a worker") })
}
