package parallel

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestOrderIsKeptWhenTheFirstEndsLast(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	second := make(chan struct{})
	got := slices.Collect(Map(t.Context(), []int{1, 2, 3}, func(n int) int {
		switch n {
		case 1:
			<-second
		case 2:
			close(second)
		}
		return n * 10
	}))
	if !slices.Equal(got, []int{10, 20, 30}) {
		t.Errorf("got %v", got)
	}
}

func TestAllThatStartedIsYieldedAfterCanceling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var started, yielded atomic.Int64
	for range Map(ctx, make([]int, 100_000), func(int) int64 { return started.Add(1) }) {
		yielded.Add(1)
		cancel()
	}
	if n := started.Load(); n == 100_000 || n != yielded.Load() {
		t.Errorf("%d started, %d yielded", n, yielded.Load())
	}
}
