package worddiff

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

const (
	soft    = 65  // columns after which a line is broken at a gap
	width   = 110 // and at which it is broken anywhere
	context = 3   // unchanged lines shown on each side of a change
)

// A row is a line of each text, side by side.
type row struct{ a, b line }

type line struct {
	text, carets  string
	changed, kept bool // whether it has such words
}

func (r row) changed() bool { return r.a.changed || r.b.changed }

func (l *line) add(w word, changed bool) {
	if l.text == "" {
		w.gap = strings.TrimLeft(w.gap, " ")
		if !changed && strings.TrimSpace(w.text) == "" {
			return
		}
	}
	mark := " "
	if changed {
		mark = "^"
	}
	l.text += strings.Map(visible, w.gap+w.text)
	l.carets += strings.Repeat(" ", utf8.RuneCountInString(w.gap)) + strings.Repeat(mark, utf8.RuneCountInString(w.text))
	l.changed, l.kept = l.changed || changed, l.kept || !changed
}

func visible(r rune) rune {
	switch {
	case r == '\n':
		return '↵'
	case r == '\t':
		return '→'
	case unicode.IsControl(r):
		return utf8.RuneError
	}
	return r
}

func compare(a, b []word) string {
	rows := align(a, b)
	if !slices.ContainsFunc(rows, row.changed) {
		return ""
	}
	var out strings.Builder
	elided := false
	for i, r := range rows {
		near := slices.ContainsFunc(rows[max(i-context, 0):min(i+context+1, len(rows))], row.changed)
		switch {
		case r.changed():
			r.a.print(&out, "- ")
			r.b.print(&out, "+ ")
		case near:
			r.b.print(&out, "  ")
		case !elided:
			out.WriteString("  ...\n")
		}
		elided = !near
	}
	return out.String()
}

func (l line) print(out *strings.Builder, sign string) {
	if l.text == "" && !l.changed {
		return
	}
	out.WriteString(strings.TrimRight(sign+l.text, " ") + "\n")
	if l.changed && l.kept {
		out.WriteString("  " + strings.TrimRight(l.carets, " ") + "\n")
	}
}

// align breaks both texts into lines at the same words.
func align(a, b []word) []row {
	var rows []row
	rowFor := func(w word) *row {
		n := len(rows)
		if n == 0 || w.startsLine || full(rows[n-1], w) {
			rows = append(rows, row{})
		}
		return &rows[len(rows)-1]
	}
	codes := codebook{}
	for _, edit := range diffmatchpatch.New().DiffMainRunes(codes.spell(a, 0), codes.spell(b, 1), false) {
		for range utf8.RuneCountInString(edit.Text) {
			switch edit.Type {
			case diffmatchpatch.DiffEqual:
				r := rowFor(b[0])
				r.a.add(a[0], false)
				r.b.add(b[0], false)
				a, b = a[1:], b[1:]
			case diffmatchpatch.DiffDelete:
				rowFor(a[0]).a.add(a[0], true)
				a = a[1:]
			case diffmatchpatch.DiffInsert:
				rowFor(b[0]).b.add(b[0], true)
				b = b[1:]
			}
		}
	}
	return rows
}

func full(r row, next word) bool {
	used := max(len(r.a.carets), len(r.b.carets))
	return next.gap != "" && used > soft || used+len(next.text) > width
}

// A codebook spells each word as one rune, which is the unit that go-diff compares.
type codebook map[string]rune

func (c codebook) spell(list []word, side rune) []rune {
	const first = 0xE000 // above the surrogates, which a string cannot hold
	runes := make([]rune, len(list))
	for i, w := range list {
		code, known := c[w.text]
		if !known {
			code = side // once the runes run out, new words match nothing
			if next := first + rune(len(c)); next <= unicode.MaxRune {
				code, c[w.text] = next, next
			}
		}
		runes[i] = code
	}
	return runes
}
