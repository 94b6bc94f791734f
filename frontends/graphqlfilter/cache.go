package graphqlfilter

import "sync"

// cacheBytes bounds the shapes and the Cypher text that one prepared request keeps; the
// trees beside them are in proportion. Clients choose the shapes, so there must be a bound.
const cacheBytes = 128 << 10

// A cache holds compiled requests by the shape of their variables. The nil cache keeps
// nothing.
type cache struct {
	mu      sync.RWMutex
	entries map[string]*compiled
	bytes   int
}

func (c *cache) get(shape []byte) *compiled {
	if c == nil {
		return nil
	}
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.entries[string(shape)]
}

func (c *cache) put(shape []byte, entry *compiled) {
	if c == nil {
		return
	}
	size := len(shape) + entry.size()
	c.mu.Lock()
	defer c.mu.Unlock()
	if size > cacheBytes || c.entries[string(shape)] != nil {
		return
	}
	// A map ranges in random order. Evicting that way needs no write on a hit, and a
	// shape that is often used soon comes back.
	for old, evicted := range c.entries {
		if c.bytes+size <= cacheBytes {
			break
		}
		c.bytes -= len(old) + evicted.size()
		delete(c.entries, old)
	}
	if c.entries == nil {
		c.entries = map[string]*compiled{}
	}
	c.entries[string(shape)], c.bytes = entry, c.bytes+size
}

func (c *compiled) size() int {
	size := 64 // so that empty entries count too
	for i := range c.templates {
		size += len(c.templates[i].Cypher)
	}
	return size
}
