package eval

import (
	"cmp"

	"github.com/cypherkit/cypherkit/ast"
)

// Options change how an expression is evaluated. The zero value is standard Cypher.
type Options struct {
	// ListEquality makes = between a list and a scalar test membership, and <> its
	// negation, as some other engines do. A node in the list stands for its name
	// property.
	ListEquality bool
	// MaxSteps bounds the time and memory of one evaluation. A step is one
	// operation, one element of a list or map, or 16 bytes of a string. The default
	// is 10,000,000.
	MaxSteps int
	// MaxDepth bounds the nesting of the expression and of values. The default is
	// 1,000.
	MaxDepth int
}

// An Env gives values to the names in an expression. To read a name that it lacks
// is an error, not null.
type Env struct {
	// Variables holds the value of x under "x".
	Variables map[string]any
	// Params holds the value of $x under "x".
	Params map[string]any
}

// A Program is a checked expression. It is safe for concurrent use.
type Program struct {
	options Options
	root    ast.Expr
	run     code
	inputs  []input
	slots   int
}

// Compile checks e with the default options.
func Compile(e ast.Expr) (*Program, error) { return Options{}.Compile(e) }

// Value evaluates e once, with the default options.
func Value(e ast.Expr, env Env) (any, error) { return Options{}.Value(e, env) }

// Compile checks e and prepares it to run. It reports, as [source.Errors], every
// part that cannot be evaluated, whether or not a run would reach it.
func (o Options) Compile(e ast.Expr) (*Program, error) {
	o.MaxSteps, o.MaxDepth = cmp.Or(o.MaxSteps, 10_000_000), cmp.Or(o.MaxDepth, 1000)
	c := &compiler{options: o, locals: map[string][]int{}, inputSlots: map[inputName]int{}, folded: map[ast.Expr]bool{}}
	run := c.expr(e)
	if err := c.errs.Err(); err != nil {
		return nil, err
	}
	return &Program{options: o, root: e, run: run, inputs: c.inputs, slots: c.slots}, nil
}

// Value evaluates e once.
func (o Options) Value(e ast.Expr, env Env) (any, error) {
	p, err := o.Compile(e)
	if err != nil {
		return nil, err
	}
	return p.Value(env)
}

// Value returns the value of the expression. An error is a [*source.Error] at the
// operation that failed.
func (p *Program) Value(env Env) (any, error) {
	m := p.start()
	m.load(p.inputs, env)
	return finish(m, p, m.export)
}

// Holds reports whether WHERE would keep a row: true if the value is true, and
// false if it is false or null. Any other value is an error.
func (p *Program) Holds(env Env) (bool, error) {
	m := p.start()
	m.load(p.inputs, env)
	return finish(m, p, m.holds)
}

// Filter returns the items on which p holds, in order, with each in turn as the
// value of variable. The rest of the names come from env. Each item has
// [Options.MaxSteps] to itself.
func Filter[T any](p *Program, variable string, items []T, env Env) ([]T, error) {
	var item *input
	var others []input
	for _, in := range p.inputs {
		if in.inputName == (inputName{name: variable}) {
			item = &in
		} else {
			others = append(others, in)
		}
	}
	m := p.start()
	if m.load(others, env); m.err != nil {
		return nil, m.err
	}
	var kept []T
	for _, value := range items {
		m.steps = p.options.MaxSteps
		if item != nil {
			m.bind(*item, value)
		}
		holds, err := finish(m, p, m.holds)
		if err != nil {
			return nil, err
		}
		if holds {
			kept = append(kept, value)
		}
	}
	return kept, nil
}

func (p *Program) start() *machine { return newMachine(p.options, p.slots) }

// finish runs p on a loaded machine, and gives its value the form that the caller
// wants.
func finish[T any](m *machine, p *Program, convert func(any) T) (T, error) {
	var none T
	if p.run == nil {
		return none, errNotCompiled
	}
	result := convert(p.run(m))
	if m.locate(p.root); m.err != nil {
		return none, m.err
	}
	return result, nil
}
