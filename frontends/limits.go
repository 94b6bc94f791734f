package frontends

import "cmp"

// Limits bound the work that one request may ask for. A zero field means its
// default.
type Limits struct {
	// MaxRequestBytes bounds the text of a request. The default is 1 MiB.
	MaxRequestBytes int
	// MaxVariablesBytes bounds its variables, as JSON. The default is 16 MiB.
	MaxVariablesBytes int
	// MaxDepth bounds nesting in the text and the variables. The default is 100.
	MaxDepth int
	// MaxSelections bounds the selections, once fragments are expanded. The
	// default is 100,000.
	MaxSelections int
}

// WithDefaults returns the limits with each zero field set to its default.
func (l Limits) WithDefaults() Limits {
	return Limits{
		MaxRequestBytes:   cmp.Or(l.MaxRequestBytes, 1<<20),
		MaxVariablesBytes: cmp.Or(l.MaxVariablesBytes, 16<<20),
		MaxDepth:          cmp.Or(l.MaxDepth, 100),
		MaxSelections:     cmp.Or(l.MaxSelections, 100_000),
	}
}
