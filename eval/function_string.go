package eval

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/cypherkit/cypherkit/ast"
)

// One letter may become several, as ß does, which strings.ToUpper cannot do.

func toLower(_ *machine, args []any) any {
	return cases.Lower(language.Und).String(as[string](args[0]))
}

func toUpper(_ *machine, args []any) any {
	return cases.Upper(language.Und).String(as[string](args[0]))
}

// isWhitespace is Java's, which leaves out the spaces that do not break.
func isWhitespace(r rune) bool {
	switch r {
	case '\u0085', '\u00a0', '\u2007', '\u202f':
		return false
	}
	return unicode.IsSpace(r) || r >= 0x1c && r <= 0x1f
}

type cutter func(s string, unwanted func(rune) bool) string

func trimmer(cut cutter) body {
	return func(_ *machine, args []any) any {
		if len(args) == 1 {
			return cut(as[string](args[0]), isWhitespace)
		}
		unwanted := map[rune]bool{}
		for _, r := range as[string](args[1]) {
			unwanted[r] = true
		}
		return cut(as[string](args[0]), func(r rune) bool { return unwanted[r] })
	}
}

var trimSides = map[ast.TrimSide]cutter{
	ast.Both:     strings.TrimFunc,
	ast.Leading:  strings.TrimLeftFunc,
	ast.Trailing: strings.TrimRightFunc,
}

func (c *compiler) trim(e *ast.Trim) code {
	cut, ok := trimSides[cmp.Or(e.Side, ast.Both)]
	if !ok {
		return c.refuse(e, "%q is not a side of a string", e.Side)
	}
	args := []ast.Expr{e.Source}
	if !missing(e.Characters) {
		args = append(args, e.Characters)
	}
	return c.invoke(&function{name: "trim", params: []kind{stringKind, stringKind}, body: func(m *machine, args []any) any {
		if len(args) > 1 && utf8.RuneCountInString(as[string](args[1])) != 1 {
			return m.fail("trim() cuts one character; btrim(), ltrim() and rtrim() take several")
		}
		return trimmer(cut)(m, args)
	}}, args...)
}

// count returns an argument that is a length or a start, cut down to limit.
func (m *machine) count(v any, limit int) int {
	n := as[int64](v)
	if n < 0 {
		m.fail("a length or a start cannot be negative")
		return 0
	}
	return int(min(n, int64(limit)))
}

func left(m *machine, args []any) any {
	runes := []rune(as[string](args[0]))
	return string(runes[:m.count(args[1], len(runes))])
}

func right(m *machine, args []any) any {
	runes := []rune(as[string](args[0]))
	return string(runes[len(runes)-m.count(args[1], len(runes)):])
}

func substring(m *machine, args []any) any {
	runes := []rune(as[string](args[0]))
	runes = runes[m.count(args[1], len(runes)):]
	if len(args) > 2 {
		runes = runes[:m.count(args[2], len(runes))]
	}
	return string(runes)
}

func replace(m *machine, args []any) any {
	s, old, with := as[string](args[0]), as[string](args[1]), as[string](args[2])
	n := strings.Count(s, old)
	if len(args) > 3 {
		n = m.count(args[3], n)
	}
	if !m.spend(n) || !m.spendBytes(n*len(with)) {
		return nil
	}
	return strings.Replace(s, old, with, n)
}

func split(m *machine, args []any) any {
	s := as[string](args[0])
	var delimiters []string
	for _, d := range asList(args[1]) {
		if !m.expect("split()", stringKind, d) || !m.spend(1+len(s)*(1+len(as[string](d))/16)) {
			return nil
		}
		delimiters = append(delimiters, as[string](d))
	}
	parts, start := []any{}, 0
	for at := 0; at < len(s); {
		_, width := utf8.DecodeRuneInString(s[at:])
		switch i := slices.IndexFunc(delimiters, func(d string) bool { return strings.HasPrefix(s[at:], d) }); {
		case i < 0:
			at += width
		case delimiters[i] == "": // stands between any two characters
			if at += width; at < len(s) {
				parts, start = append(parts, s[start:at]), at
			}
		default:
			parts = append(parts, s[start:at])
			at += len(delimiters[i])
			start = at
		}
	}
	return append(parts, s[start:])
}

var normalForms = map[ast.NormalForm]norm.Form{ast.NFC: norm.NFC, ast.NFD: norm.NFD, ast.NFKC: norm.NFKC, ast.NFKD: norm.NFKD}

func (c *compiler) normalForm(at ast.Expr, name ast.NormalForm) norm.Form {
	form, ok := normalForms[cmp.Or(name, ast.NFC)]
	if !ok {
		c.refuse(at, "%q is not a normal form", name)
	}
	return form
}

func normalizer(form norm.Form) body {
	return func(_ *machine, args []any) any { return form.String(as[string](args[0])) }
}

var toNFC = normalizer(norm.NFC)

func (c *compiler) normalize(e *ast.Normalize) code {
	return c.invoke(&function{name: "normalize", params: []kind{stringKind}, body: normalizer(c.normalForm(e, e.Form))}, e.Operand)
}

func (c *compiler) isNormalized(e *ast.IsNormalized) code {
	operand, form := c.expr(e.Operand), c.normalForm(e, e.Form)
	return negated(e.Not, func(m *machine) any {
		if s, ok := operand(m).(string); ok && m.spendBytes(len(s)) {
			return form.IsNormalString(s)
		}
		return nil
	})
}
