package render

import (
	"math"
	"strings"
	"unicode/utf8"
)

// The pretty style first writes a statement flat, and marks where its groups start
// and end and where it may break. Then fold picks the breaks, in one pass: a group
// stays on its line if it fits there, and otherwise breaks at each of its own line
// gaps, one step further in than the line on which it starts.

const (
	indentStep = 2
	// blankLine is a break with an empty line. Only comments and layout ask for it.
	blankLine = newline + 1
)

// A grouping says how the lines of a group are indented.
type grouping uint8

const (
	nested  grouping = iota + 1 // one step in
	hanging                     // one step in, unless the group starts its line
)

type markKind uint8

const (
	groupStart markKind = iota
	groupEnd
	breakPoint
)

type mark struct {
	kind     markKind
	grouping grouping // of a groupStart
	gap      gap      // of a breakPoint
	spaced   bool     // the breakPoint is a space when it does not break
	closing  bool     // it breaks back to the line on which its group starts
	stray    bool     // it is there only because of a comment
	offset   int      // in the flat text
	column   int      // of the flat text, with the spaces of the marks before
	// reach is the column up to which the flat text must fit: for a group, that of
	// the first break point after it, and for a break point that of the next.
	reach int
}

type folder struct {
	width   int
	column  int
	marks   []mark
	opening []grouping // groups that start at the next token or break point
	done    []byte     // the statements that have been folded
}

// advance counts the columns of text.
func (w *writer) advance(text string) { w.column += utf8.RuneCountInString(text) }

func (w *writer) openGroup(g grouping) {
	if w.pretty {
		w.opening = append(w.opening, g)
	}
}

func (w *writer) startGroups() {
	for _, g := range w.opening {
		w.marks = append(w.marks, mark{kind: groupStart, grouping: g, offset: len(w.text), column: w.column})
	}
	w.opening = w.opening[:0]
}

func (w *writer) closeGroup() {
	if w.pretty {
		w.startGroups()
		w.marks = append(w.marks, mark{kind: groupEnd, offset: len(w.text), column: w.column})
	}
}

// closeGroupAt ends a group with a gap that leads back out, to a closing bracket.
func (w *writer) closeGroupAt(g gap) {
	w.glue()
	if w.pretty && w.atBreak() && g == softLine && w.lastBreak().gap == softLine && !w.needsBreak {
		w.lastBreak().gap, w.usual = tight, tight // the brackets are empty
	} else if w.gap(g); w.pretty {
		w.lastBreak().closing = true
	}
	w.closeGroup()
}

// lastBreak returns the break point at the end of the text, or nil.
func (w *writer) lastBreak() *mark {
	for i := len(w.marks) - 1; i >= 0 && w.marks[i].offset == len(w.text); i-- {
		if w.marks[i].kind == breakPoint {
			return &w.marks[i]
		}
	}
	return nil
}

func (w *writer) dropLastBreak() {
	if m := w.lastBreak(); m != nil {
		m.gap, m.spaced = tight, false
	}
}

func (w *writer) atBreak() bool { return w.lastBreak() != nil }

// breakPoint marks a place where the line may break, or widens the one that is there.
func (w *writer) breakPoint(g gap) {
	m := w.lastBreak()
	if m == nil {
		w.startGroups()
		w.marks = append(w.marks, mark{kind: breakPoint, offset: len(w.text), column: w.column})
		m = &w.marks[len(w.marks)-1]
	}
	if m.gap, m.stray = max(m.gap, g), false; g >= space {
		w.widenBreak()
	}
}

// widenBreak makes the last break point a space when it does not break.
func (w *writer) widenBreak() bool {
	if m := w.lastBreak(); !m.spaced {
		m.spaced = true
		w.column++
	}
	return true
}

// forceBreak breaks the line here, for the sake of a comment or a blank line.
func (w *writer) forceBreak(g gap) {
	if m := w.lastBreak(); m != nil {
		m.gap = max(m.gap, g)
		return
	}
	// A comment that had a line to itself leaves what follows where it would have been.
	again := mark{kind: breakPoint, gap: g, stray: w.firstToken >= 0, offset: len(w.text), column: w.column}
	for i := len(w.marks) - 1; i >= 0 && w.marks[i].offset >= w.lastToken; i-- {
		if m := w.marks[i]; m.kind == breakPoint {
			again.stray, again.closing = m.stray, m.closing
			break
		}
	}
	w.marks = append(w.marks, again)
}

// measure sets the reach of each mark.
func (w *writer) measure() {
	type end struct {
		reach, hardBreaks int
		own               int // the group's own next break point
	}
	var room [16]end
	ends, next, hardBreaks := append(room[:0], end{}), w.column, 0
	for i := len(w.marks) - 1; i >= 0; i-- {
		switch m := &w.marks[i]; m.kind {
		case groupEnd:
			ends = append(ends, end{next, hardBreaks, next})
		case groupStart:
			e := ends[len(ends)-1]
			if ends, m.reach = ends[:len(ends)-1], e.reach; hardBreaks > e.hardBreaks {
				m.reach = math.MaxInt32
			}
		case breakPoint:
			if m.gap >= hardLine {
				hardBreaks++
			}
			e := &ends[len(ends)-1]
			if m.reach = next; m.gap == softFill {
				m.reach = e.own
			}
			if m.gap != tight {
				next, e.own = m.column, m.column
			}
		}
	}
}

// fold moves the flat text to done, broken into lines.
func (w *writer) fold() {
	w.measure()
	type group struct {
		base, indent int
		flat         bool
	}
	var room [16]group
	groups := append(room[:0], group{})
	// The line so far is as wide as its indent and the flat text since the column start.
	indent, start, copied := 0, 0, 0
	for i := range w.marks {
		m := &w.marks[i]
		if m.kind == breakPoint {
			w.done, copied = append(w.done, w.text[copied:m.offset]...), m.offset
		}
		g, fits := groups[len(groups)-1], indent+m.reach-start <= w.width
		switch {
		case m.kind == groupStart:
			inner := group{base: indent, indent: indent, flat: g.flat || fits}
			// Indents stop at some point, or deep nesting would take quadratic space.
			if (m.grouping == nested || m.column > start) && indent < w.width*3/4 {
				inner.indent += indentStep
			}
			groups = append(groups, inner)
		case m.kind == groupEnd:
			groups = groups[:len(groups)-1]
		case m.gap < hardLine && (g.flat || m.gap == tight || fits && m.gap != line && m.gap != softLine):
			if m.spaced {
				w.done = append(w.done, ' ')
			}
		default:
			switch indent, start = g.indent, m.column; {
			case m.closing:
				indent = g.base
			case m.stray:
				indent += indentStep
			}
			if m.spaced {
				start++
			}
			w.breakLine(m.gap == blankLine, indent)
		}
	}
	w.done = append(w.done, w.text[copied:]...)
	w.text, w.marks, w.column, w.lastToken = w.text[:0], w.marks[:0], 0, 0
}

func (w *writer) breakLine(blank bool, indent int) {
	if len(w.done) == 0 {
		return
	}
	if w.done = append(w.done, '\n'); blank {
		w.done = append(w.done, '\n')
	}
	w.done = append(w.done, strings.Repeat(" ", indent)...)
}
