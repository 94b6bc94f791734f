package compile

import "sync"

// A Cache keeps values up to a total size. Clients choose the keys, so there must be a bound. The
// nil Cache can be read, and is empty.
type Cache[V any] struct {
	mu      sync.RWMutex
	entries map[string]sized[V]
	bytes   int
	most    int
}

type sized[V any] struct {
	value V
	bytes int
}

// NewCache returns a cache for that many bytes.
func NewCache[V any](most int) *Cache[V] { return &Cache[V]{most: most} }

// Get returns the value of a key, or the zero value.
func (c *Cache[V]) Get(key []byte) (value V) {
	if c == nil {
		return value
	}
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.entries[string(key)].value
}

// Put keeps a value, whose memory must be in proportion to its key and size.
func (c *Cache[V]) Put(key []byte, value V, size int) {
	size += len(key) + 64 // so that empty entries count too
	c.mu.Lock()
	defer c.mu.Unlock()
	if _, kept := c.entries[string(key)]; kept || size > c.most {
		return
	}
	// A map ranges in random order. Evicting that way needs no write on a hit, and a
	// key that is often used soon comes back.
	for old, evicted := range c.entries {
		if c.bytes+size <= c.most {
			break
		}
		c.bytes -= evicted.bytes
		delete(c.entries, old)
	}
	if c.entries == nil {
		c.entries = map[string]sized[V]{}
	}
	c.entries[string(key)], c.bytes = sized[V]{value, size}, c.bytes+size
}

// Size returns the bytes that are kept.
func (c *Cache[V]) Size() int {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.bytes
}
