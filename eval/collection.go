package eval

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

func (c *compiler) list(e *ast.List) code {
	items := c.exprs(e.Items)
	return func(m *machine) any { return m.all(items) }
}

func (m *machine) all(codes []code) []any {
	return mapped(codes, func(run code) any { return run(m) })
}

// An entry puts one item of a map or a map projection in its place.
type entry struct {
	key   string
	value code
}

func (m *machine) fill(into map[string]any, entries []entry) any {
	for _, e := range entries {
		into[e.key] = e.value(m)
	}
	return newMap(into)
}

func (c *compiler) mapLiteral(e *ast.Map) code {
	var entries []entry
	for _, item := range e.Entries {
		if c.present(item) {
			entries = append(entries, entry{item.Key, c.expr(item.Value)})
		}
	}
	return func(m *machine) any { return m.fill(make(map[string]any, len(entries)), entries) }
}

func (c *compiler) mapProjection(e *ast.MapProjection) code {
	subject := c.typed("a map projection", objectKind, e.Variable)
	var entries []entry
	everything := false
	for _, item := range e.Items {
		if !c.present(item) {
			continue
		}
		switch item := item.(type) {
		case *ast.MapEntry:
			entries = append(entries, entry{item.Key, c.expr(item.Value)})
		case *ast.PropertySelector:
			entries = append(entries, entry{item.Key, c.expr(ast.Prop(e.Variable, item.Key))})
		case *ast.VariableSelector:
			if c.present(item.Variable) {
				entries = append(entries, entry{item.Variable.Name, c.expr(item.Variable)})
			}
		case *ast.AllProperties:
			everything = true
		}
	}
	return func(m *machine) any {
		o, ok := subject(m).(*object)
		if !ok {
			return nil
		}
		result := map[string]any{}
		if everything { // wherever .* stands, the other items win
			maps.Copy(result, m.entries(o))
		}
		return m.fill(result, entries)
	}
}

func (c *compiler) interpolation(e *ast.Interpolation) code {
	if len(e.Texts) != len(e.Values)+1 {
		return c.refuse(e, "%d values cannot stand between %d texts", len(e.Values), len(e.Texts))
	}
	parts := []code{constant(e.Texts[0])}
	for i, value := range e.Values {
		parts = append(parts, c.typed("a value in a string", scalarKind, value), constant(e.Texts[i+1]))
	}
	return func(m *machine) any {
		var result strings.Builder
		for _, part := range m.all(parts) {
			if part == nil || !m.spendBytes(len(text(part))) {
				return nil
			}
			result.WriteString(text(part))
		}
		return result.String()
	}
}

func (c *compiler) property(e *ast.Property) code {
	subject, key := c.typed("."+e.Key, objectKind|temporalKind, e.Subject), e.Key
	return func(m *machine) any { return m.property(subject(m), key) }
}

func (m *machine) property(subject any, key string) any {
	switch subject := subject.(type) {
	case nil:
		return nil
	case *object:
		return m.get(subject, key)
	}
	return m.component(subject, key)
}

func (c *compiler) propertyExists(e *ast.PropertyExists) code {
	subject, key := c.typed("property_exists", entityKind, e.Variable), e.Key
	return func(m *machine) any {
		if o, ok := subject(m).(*object); ok {
			return m.get(o, key) != nil
		}
		return nil
	}
}

func (c *compiler) index(e *ast.Index) code {
	subject, index := c.expr(e.Subject), c.expr(e.Index)
	return func(m *machine) any {
		from, at := subject(m), index(m)
		if at == nil || !m.expect("[]", listKind|objectKind, from) {
			return nil
		}
		if o, ok := from.(*object); ok {
			if !m.expect("the key of a map", stringKind, at) || !m.spendBytes(len(as[string](at))) {
				return nil
			}
			return m.get(o, as[string](at))
		}
		if !m.expect("the index of a list", integerKind, at) {
			return nil
		}
		return element(as[[]any](from), as[int64](at))
	}
}

// element counts a negative index from the end, and is null outside the list.
func element(list []any, i int64) any {
	if i < 0 {
		i += int64(len(list))
	}
	if i < 0 || i >= int64(len(list)) {
		return nil
	}
	return list[i]
}

func (c *compiler) slice(e *ast.Slice) code {
	bound := func(e ast.Expr, fallback int64) code {
		if missing(e) {
			return constant(fallback)
		}
		return c.typed("the bound of a slice", numberKind, e)
	}
	parts := []code{c.listOperand("a slice", e.Subject), bound(e.From, 0), bound(e.To, math.MaxInt64)}
	return func(m *machine) any {
		values := m.all(parts)
		if slices.Contains(values, nil) {
			return nil
		}
		list := as[[]any](values[0])
		from, to := clamp(truncate(values[1]), len(list)), clamp(truncate(values[2]), len(list))
		return list[from:max(from, to)]
	}
}

func clamp(i int64, length int) int64 {
	if i < 0 {
		i += int64(length)
	}
	return min(max(i, 0), int64(length))
}
