package main

import (
	"errors"
	"testing"
	"time"
)

func TestMeasureStopsAtAnError(t *testing.T) {
	want := errors.New("refused")
	if _, err := measure([]func() error{func() error { return want }}, 1, time.Second); !errors.Is(err, want) {
		t.Errorf("got %v", err)
	}
}

// The table of growth means something only while its inputs are valid.
func TestEachWorkloadRuns(t *testing.T) {
	for _, w := range workloads() {
		run, err := w.prepare(3)
		if err == nil {
			err = run()
		}
		if err != nil {
			t.Errorf("%s of %s: %v", w.work, w.dimension, err)
		}
	}
}
