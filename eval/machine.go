package eval

import (
	"errors"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

var errNotCompiled = errors.New("the program was not made by Compile")

// code computes the value of one expression.
type code func(*machine) any

// A machine is the state of one evaluation.
//
// An operation that fails records its error here and gives null, which every other
// operation passes on; loops stop because spend then reports false. So no
// operation needs an error result.
type machine struct {
	options  Options
	slots    []any // inputs and local variables
	steps    int   // that are left
	depth    int   // within a value
	err      *source.Error
	patterns map[string]*pattern // those that were not known when compiling
}

func newMachine(o Options, slots int) *machine {
	return &machine{options: o, slots: make([]any, slots), steps: o.MaxSteps}
}

// fail records the first error, and returns null.
func (m *machine) fail(format string, args ...any) any {
	if m.err == nil {
		m.err = source.Errorf(source.Span{}, format, args...)
	}
	return nil
}

// locate puts an error that has no position yet at n.
func (m *machine) locate(n ast.Node) {
	if m.err != nil && m.err.Span.File == nil {
		m.err.Span = n.Span()
	}
}

// spend reports whether the machine may do that much more work. It is called
// before the work, so that nothing too large is ever allocated.
func (m *machine) spend(steps int) bool {
	if steps > m.steps {
		m.fail("the evaluation takes more than %d steps; MaxSteps sets this limit", m.options.MaxSteps)
	}
	if m.err != nil {
		return false
	}
	m.steps -= steps
	return true
}

func (m *machine) spendBytes(n int) bool { return m.spend(n / 16) }

// enter steps into a list or map of that size. If it reports true, leave must follow.
func (m *machine) enter(size int) bool {
	if m.depth >= m.options.MaxDepth {
		m.fail("a value is nested more than %d levels deep, or contains itself; MaxDepth sets this limit", m.options.MaxDepth)
	}
	if !m.spend(size + 1) {
		return false
	}
	m.depth++
	return true
}

func (m *machine) leave() { m.depth-- }

// An input is a variable or a parameter that the environment must give.
type input struct {
	inputName
	slot  int
	first ast.Node
}

type inputName struct {
	name      string
	parameter bool
}

// load binds every input before the run, so that a misspelt name is an error even
// where the run would pass it by.
func (m *machine) load(inputs []input, env Env) {
	for _, in := range inputs {
		values, kind := env.Variables, "variable "
		if in.parameter {
			values, kind = env.Params, "parameter $"
		}
		value, ok := values[in.name]
		if !ok {
			m.fail("%s%s has no value%s", kind, in.name, suggest.Hint(in.name, slices.Collect(maps.Keys(values))))
		}
		m.bind(in, value)
	}
}

func (m *machine) bind(in input, value any) {
	m.slots[in.slot] = m.fromGo(value)
	m.locate(in.first)
}
