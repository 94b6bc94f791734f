package lower

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

// Names hands out the variables and parameters of one statement. Each is named
// after a hint, with a number if that is taken: name, name2, name3. The zero Names
// is ready to use.
type Names struct {
	variables, parameters namespace
	values                map[string]any
}

// Variable returns a variable that is new in the statement.
func (n *Names) Variable(hint string) *ast.Variable { return ast.Var(n.variables.fresh(hint)) }

// Rename returns a new variable in place of one in Cypher that somebody else wrote. It has
// the same name, however odd, unless that is taken.
func (n *Names) Rename(name string) *ast.Variable {
	if n.variables.has(name) {
		return n.Variable(name)
	}
	n.Reserve(name)
	return ast.Var(name)
}

// Reserve keeps Variable from ever returning that name.
func (n *Names) Reserve(variable string) { n.variables.take(variable) }

// ReserveParameter keeps Parameter from ever returning that name.
func (n *Names) ReserveParameter(name string) { n.parameters.take(name) }

// Parameter returns a new parameter that has that plain value.
func (n *Names) Parameter(hint string, value any) *ast.Parameter {
	name := n.parameters.fresh(hint)
	n.Params()[name] = value
	return ast.Param(name)
}

// Params returns the value of each parameter. It is never nil.
func (n *Names) Params() map[string]any {
	if n.values == nil {
		n.values = map[string]any{}
	}
	return n.values
}

// Initial returns the hint for a node with that label: "p" for Person.
func Initial(label string) string {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	for i := range len(label) {
		if at := strings.IndexByte(letters, label[i]|0x20); at >= 0 {
			return letters[at : at+1]
		}
	}
	return "n"
}

// A namespace holds the names that are taken.
type namespace struct {
	few   [8]string // the first ones, which spare most statements a map
	count int
	// more has the others, and the last number tried after a hint, so that n uses of one
	// hint take linear time.
	more map[string]int
}

func (s *namespace) has(name string) bool {
	return slices.Contains(s.few[:s.count], name) || s.more[name] != 0
}

func (s *namespace) take(name string) {
	switch {
	case s.has(name):
	case s.count < len(s.few):
		s.few[s.count] = name
		s.count++
	case s.more == nil:
		s.more = map[string]int{name: 1}
	default:
		s.more[name] = 1
	}
}

func (s *namespace) fresh(hint string) string {
	hint = identifier(hint)
	name, number := hint, max(s.more[hint], 1)
	for s.has(name) {
		number++
		name = hint + strconv.Itoa(number)
	}
	s.take(name)
	if s.more != nil {
		s.more[hint] = number
	}
	return name
}

// identifier makes a hint short and plain, so that any shell and driver takes it.
func identifier(hint string) string {
	const longest = 40
	hint = strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, hint[:min(len(hint), longest)])
	if hint == "" || hint[0] <= '9' {
		return "v" + hint
	}
	return hint
}
