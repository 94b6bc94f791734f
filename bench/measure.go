package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"
)

// A cost is what one operation takes.
type cost struct{ nanoseconds, bytes, allocations float64 }

// measure runs the operations in turn, whole passes at a time. The time is that of
// the median round.
func measure(operations []func() error, rounds int, roundTime time.Duration) (cost, error) {
	var times []float64
	var before, after runtime.MemStats
	total := 0
	runtime.GC()
	runtime.ReadMemStats(&before)
	for range rounds {
		start, count := time.Now(), 0
		for passes := 1; time.Since(start) < roundTime; passes = min(passes*2, 1+1000/len(operations)) {
			for range passes {
				for _, run := range operations {
					if err := run(); err != nil {
						return cost{}, err
					}
				}
			}
			count += passes * len(operations)
		}
		times, total = append(times, float64(time.Since(start))/float64(count)), total+count
	}
	runtime.ReadMemStats(&after)
	return cost{
		nanoseconds: median(times),
		bytes:       float64(after.TotalAlloc-before.TotalAlloc) / float64(total),
		allocations: float64(after.Mallocs-before.Mallocs) / float64(total),
	}, nil
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func duration(nanoseconds float64) string {
	if nanoseconds >= 1e6 {
		return fmt.Sprintf("%.1f ms", nanoseconds/1e6)
	}
	return fmt.Sprintf("%.1f µs", nanoseconds/1e3)
}
