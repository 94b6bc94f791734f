package dsl

import "slices"

// A Boolean is a grammar for conditions: tests of your own grammar T, joined by NOT,
// AND and OR, from the tightest to the loosest, and grouped by parentheses.
//
//	a AND NOT (b OR c)
type Boolean[T any] struct {
	Or []*conjunction[T] `parser:"@@ ('OR':Keyword @@)*"`
}

type conjunction[T any] struct {
	And []*operand[T] `parser:"@@ ('AND':Keyword @@)*"`
}

// Terms is [Boolean] as in a search box, where AND may be left out and a minus sign
// means NOT.
//
//	a -(b OR c)
type Terms[T any] struct {
	Or []*juxtaposition[T] `parser:"@@ ('OR':Keyword @@)*"`
}

type juxtaposition[T any] struct {
	And []*term[T] `parser:"@@ ('AND':Keyword? @@)*"`
}

// An operand repeats its NOTs, and so recurses only at a parenthesis, which the limit
// on nesting counts.
type operand[T any] struct {
	Nots  []string    `parser:"@'NOT':Keyword*"`
	Group *Boolean[T] `parser:"( '(' @@ ')'"`
	Test  *T          `parser:"| @@ )"`
}

type term[T any] struct {
	Nots  []string  `parser:"@('NOT':Keyword | '-')*"`
	Group *Terms[T] `parser:"( '(' @@ ')'"`
	Test  *T        `parser:"| @@ )"`
}

// Condition returns the whole condition, given that of each test. If b is nil, the
// condition is left out, as by cypher.If.
func (b *Boolean[T]) Condition(test func(*T) Condition) Condition {
	if b == nil {
		return leftOut()
	}
	return Or(conditions(b.Or, func(c *conjunction[T]) Condition {
		return And(conditions(c.And, func(o *operand[T]) Condition {
			return conditionOf(o.Nots, o.Group, o.Test, test)
		})...)
	})...)
}

// Condition is as [Boolean.Condition].
func (t *Terms[T]) Condition(test func(*T) Condition) Condition {
	if t == nil || len(t.Or) == 0 {
		return leftOut()
	}
	return Or(conditions(t.Or, func(j *juxtaposition[T]) Condition {
		return And(conditions(j.And, func(o *term[T]) Condition {
			return conditionOf(o.Nots, o.Group, o.Test, test)
		})...)
	})...)
}

// Extract removes and returns the tests that are really settings, such as limit:10.
// It leaves one that is negated, in parentheses, or all there is on its side of an
// OR: so a setting that still reaches [Terms.Condition] is misplaced.
func (t *Terms[T]) Extract(isSetting func(*T) bool) (settings []*T) {
	if t == nil {
		return nil
	}
	setting := func(o *term[T]) bool { return o.Test != nil && len(o.Nots) == 0 && isSetting(o.Test) }
	for _, j := range t.Or {
		others := slices.DeleteFunc(slices.Clone(j.And), setting)
		if len(others) == 0 && len(t.Or) > 1 {
			continue
		}
		for _, o := range j.And {
			if setting(o) {
				settings = append(settings, o.Test)
			}
		}
		j.And = others
	}
	t.Or = slices.DeleteFunc(t.Or, func(j *juxtaposition[T]) bool { return len(j.And) == 0 })
	return settings
}

type group[T any] interface {
	Condition(test func(*T) Condition) Condition
}

func conditionOf[T any](nots []string, g group[T], leaf *T, test func(*T) Condition) (c Condition) {
	if leaf != nil {
		c = test(leaf)
	} else {
		c = g.Condition(test)
	}
	if len(nots)%2 == 1 {
		return Not(c)
	}
	return c
}

func conditions[T any](parts []T, of func(T) Condition) []Condition {
	all := make([]Condition, len(parts))
	for i, part := range parts {
		all[i] = of(part)
	}
	return all
}
