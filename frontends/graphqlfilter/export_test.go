package graphqlfilter

const CacheBytes = cacheBytes

func (p *Prepared) KeptBytes() (size int) {
	for shape, entry := range p.shapes.entries {
		size += len(shape) + entry.size()
	}
	return size
}
