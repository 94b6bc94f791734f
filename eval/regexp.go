package eval

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/eval/internal/javaregexp"
)

type pattern = javaregexp.Regexp

func (c *compiler) matches(e *ast.Binary) code {
	left, right := c.expr(e.Left), c.typed("=~", stringKind, e.Right)
	var fixed *pattern
	if source, _ := literal(e.Right); is(source, stringKind) {
		var err error
		if fixed, err = javaregexp.Compile(as[string](source)); err != nil {
			return c.refuse(e.Right, "%v", err)
		}
	}
	return func(m *machine) any {
		s, isString := left(m).(string)
		re := fixed
		if re == nil {
			re = m.pattern(right(m))
			m.locate(e.Right)
		}
		if !isString || re == nil || !m.spendBytes(len(s)*re.Size()) {
			return nil
		}
		matches, err := re.Matches(s)
		if err != nil {
			return m.fail("%v", err)
		}
		return matches
	}
}

// pattern compiles a pattern that is not a literal, and keeps a few: a parameter is
// the same for every item of a Filter.
func (m *machine) pattern(v any) *pattern {
	source, ok := v.(string)
	if !ok || !m.spend(len(source)) {
		return nil
	}
	if re := m.patterns[source]; re != nil {
		return re
	}
	re, err := javaregexp.Compile(source)
	if err != nil {
		m.fail("%v", err)
		return nil
	}
	const kept, stepsToCompile = 16, 16
	if m.patterns == nil || len(m.patterns) == kept {
		m.patterns = map[string]*pattern{}
	}
	m.patterns[source] = re
	m.spend(stepsToCompile * (re.Size() + re.Ranges()))
	return re
}
