// Package builtin knows the functions that Cypher has built in.
package builtin

import (
	"math"
	"strings"
)

// A Function is what every version that has a function agrees on, or else the most
// that any of them allows.
type Function struct {
	Name             string // with its namespace, in the manual's spelling
	In               Versions
	MinArgs, MaxArgs int
	Args             []Type // the last stands for any further ones
	Result           Type
	Aggregates       bool
	Volatile         bool // two calls with the same arguments may differ
}

// Versions is a set of versions of Cypher. It is empty for a function that only
// older servers have.
type Versions uint8

// The versions.
const (
	Cypher5 Versions = 1 << iota
	Cypher25
)

// Arg returns the type that the argument at index i may have.
func (f *Function) Arg(i int) Type {
	if len(f.Args) == 0 {
		return Any
	}
	return f.Args[min(i, len(f.Args)-1)]
}

// Lookup returns the built-in function with that name in any case, or nil.
func Lookup(namespace []string, name string) *Function {
	name = Dotted(namespace, name)
	if f, ok := functions[name]; ok {
		return f
	}
	return functions[strings.ToLower(name)]
}

// Spelling returns the manual's spelling of a built-in function that has no
// namespace, whose case Cypher ignores. It returns any other name as it is.
func Spelling(namespace []string, name string) string {
	if len(namespace) == 0 {
		if f := Lookup(nil, name); f != nil {
			return f.Name
		}
	}
	return name
}

// Names returns the name of every built-in function.
func Names() []string {
	var names []string
	for _, s := range signatures {
		for name := range strings.FieldsSeq(s.names) {
			names = append(names, strings.TrimSuffix(name, only25))
		}
	}
	return names
}

// functions is keyed by the three commonest spellings, which then need no folding.
var functions = func() map[string]*Function {
	byName := map[string]*Function{}
	for _, s := range signatures {
		for name := range strings.FieldsSeq(s.names) {
			f := s.function(name)
			byName[f.Name], byName[strings.ToLower(f.Name)], byName[strings.ToUpper(f.Name)] = f, f, f
		}
	}
	return byName
}()

func (s signature) function(name string) *Function {
	name, isNew := strings.CutSuffix(name, only25)
	f := &Function{
		Name: name, In: Cypher5 | Cypher25,
		MinArgs: s.required, MaxArgs: len(s.args), Args: s.args, Result: s.result,
		Aggregates: s.traits&aggregates != 0, Volatile: s.traits&volatile != 0,
	}
	if isNew {
		f.In = Cypher25
	}
	if s.traits&removed != 0 {
		f.In = 0
	}
	if s.traits&variadic != 0 {
		f.MaxArgs = math.MaxInt
	}
	return f
}

// Dotted returns the name of a function or a procedure with its namespace.
func Dotted(namespace []string, name string) string {
	if len(namespace) == 0 {
		return name
	}
	return strings.Join(namespace, ".") + "." + name
}
