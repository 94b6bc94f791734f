package main

import (
	"math"
	"os"
	"runtime"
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

// collectLessOften lets the heap grow by some megabytes more between collections. A server's own
// heap is so small that the collector would run many times a second. The bytes that count towards
// it are never touched, so they take no memory themselves.
func collectLessOften() (release func()) {
	ballast := make([]byte, 24<<20)
	return func() { runtime.KeepAlive(ballast) }
}
