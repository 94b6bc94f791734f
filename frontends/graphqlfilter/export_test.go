package graphqlfilter

import "github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/compile"

const CacheBytes = compile.PreparedBytes

func (p *Prepared) KeptBytes() int { return (*compile.Prepared)(p).Kept() }
