package eval

import (
	"math"
	"slices"
	"unicode/utf8"
)

func nullIf(m *machine, args []any) any {
	if m.equal(args[0], args[1]) == true {
		return nil
	}
	return args[0]
}

func size(_ *machine, args []any) any {
	if s, ok := args[0].(string); ok {
		return int64(utf8.RuneCountInString(s))
	}
	return int64(len(as[[]any](args[0])))
}

func isEmpty(m *machine, args []any) any {
	if o, ok := args[0].(*object); ok {
		return len(m.keys(o)) == 0
	}
	return size(m, args) == int64(0)
}

func stringList(list []string) []any { return mapped(list, func(s string) any { return s }) }

func keys(m *machine, args []any) any { return stringList(m.keys(as[*object](args[0]))) }

func properties(m *machine, args []any) any { return newMap(m.entries(as[*object](args[0]))) }

func labels(_ *machine, args []any) any { return stringList(as[*object](args[0]).entity.labels) }

func relationshipType(_ *machine, args []any) any { return as[*object](args[0]).entity.labels[0] }

func elementID(_ *machine, args []any) any { return as[*object](args[0]).entity.id }

func elementAt(i int64) body {
	return func(_ *machine, args []any) any { return element(as[[]any](args[0]), i) }
}

func tail(_ *machine, args []any) any {
	list := as[[]any](args[0])
	return list[min(1, len(list)):]
}

func reverse(m *machine, args []any) any {
	if s, ok := args[0].(string); ok {
		runes := []rune(s)
		slices.Reverse(runes)
		return string(runes)
	}
	if !m.spend(len(as[[]any](args[0]))) {
		return nil
	}
	list := slices.Clone(as[[]any](args[0]))
	slices.Reverse(list)
	return list
}

func rangeList(m *machine, args []any) any {
	if slices.Contains(args, nil) {
		return m.fail("range() cannot take null")
	}
	from, to, step := as[int64](args[0]), as[int64](args[1]), int64(1)
	if len(args) > 2 {
		step = as[int64](args[2])
	}
	// The differences are taken unsigned, where they cannot overflow.
	var steps uint64
	switch {
	case step == 0:
		return m.fail("the step of range() cannot be zero")
	case step > 0 && from <= to:
		steps = uint64(to-from) / uint64(step)
	case step < 0 && from >= to:
		steps = uint64(from-to) / uint64(-step)
	default:
		return []any{}
	}
	if !m.spend(int(min(steps, math.MaxInt-1)) + 1) {
		return nil
	}
	list := make([]any, steps+1)
	for i := range list {
		list[i] = from + int64(i)*step
	}
	return list
}

func each(convert body) body {
	return func(m *machine, args []any) any {
		return mapped(as[[]any](args[0]), func(item any) any {
			if !m.spend(1 + len(as[string](item))/16) {
				return nil
			}
			return convert(m, []any{item})
		})
	}
}
