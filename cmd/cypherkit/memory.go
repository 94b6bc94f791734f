package main

import (
	"math"
	"os"
	"runtime/debug"
	"sync"
)

// large counts the bytes of the large files that are being worked on.
var large struct {
	sync.Mutex
	bytes int64
}

// reserve keeps the heap near what a large file's tree needs. Left alone, the collector
// lets it grow to twice that. The bound is soft: a denser text takes what it must.
func reserve(bytes int) (release func()) {
	const smallest, heapPerByte = 4 << 20, 42
	if bytes < smallest || os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	change := func(by int) {
		large.Lock()
		defer large.Unlock()
		limit := int64(math.MaxInt64)
		if large.bytes += int64(by); large.bytes > 0 {
			limit = large.bytes * heapPerByte
		}
		debug.SetMemoryLimit(limit)
	}
	change(bytes)
	return func() { change(-bytes) }
}
