package javaregexp

import (
	"slices"
	"sync"
	"unicode"
)

// foldKey is what Java compares under (?iu).
func foldKey(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }

// cased lists the characters that have another case.
var cased = sync.OnceValue(func() []rune {
	var list []rune
	for _, c := range unicode.CaseRanges {
		for r := rune(c.Lo); r <= rune(c.Hi); r++ {
			list = append(list, r)
		}
	}
	return list
})

// sameKey returns the characters that have the [foldKey] of r.
func sameKey(r rune) set {
	candidates := []rune{r, 'İ', 'ı', 'i', 'I'} // the letters that SimpleFold keeps apart
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		candidates = append(candidates, other)
	}
	return chars(string(slices.DeleteFunc(candidates, func(other rune) bool { return foldKey(other) != foldKey(r) })))
}

// A plainChar is a character outside a class. Under (?iu), Java folds one that has no upper
// case, as ß, only in a run of two or more, so it is written once its run has ended.
type plainChar struct{ alone, inRun set }

func (t *translator) writeChar(r rune) {
	c := plainChar{alone: t.counted(t.foldChar(r))}
	if c.inRun = c.alone; t.ignoreCase && t.unicodeCase {
		c.inRun = sameKey(r)
	}
	t.run, t.repeatable = append(t.run, c), true
}

// endRun writes the plain characters that are waiting, except the last so many.
func (t *translator) endRun(except int) {
	ended := t.run[:max(len(t.run)-except, 0)]
	for _, c := range ended {
		if len(ended) > 1 {
			t.out = append(t.out, c.inRun.String()...)
		} else {
			t.out = append(t.out, c.alone.String()...)
		}
	}
	t.run = t.run[len(ended):]
}

// foldChar returns r, with its other cases if case is ignored.
func (t *translator) foldChar(r rune) set {
	if !t.ignoreCase || !t.unicodeCase {
		return t.foldRange(span{r, r})
	}
	if t.limit(newCase); isNewLetter(r) {
		t.lacks("the case of a letter newer than Unicode 13")
	}
	if foldKey(r) == unicode.ToUpper(r) {
		return single(r)
	}
	return sameKey(r)
}

// foldRange adds to a range the characters whose other case is in it, if case is ignored.
// Without the flag u, only ASCII letters have another case.
func (t *translator) foldRange(in span) set {
	s := set{in}
	switch {
	case t.ignoreCase && t.unicodeCase:
		t.limit(newCase)
		t.ranges += len(cased()) / 16
		for _, r := range cased() {
			if s[:1].has(unicode.ToUpper(r)) || s[:1].has(foldKey(r)) {
				s = append(s, span{r, r})
			}
		}
	case t.ignoreCase:
		for upper := 'A'; upper <= 'Z'; upper++ {
			if lower := unicode.ToLower(upper); s[:1].has(upper) || s[:1].has(lower) {
				s = append(s, span{upper, upper}, span{lower, lower})
			}
		}
	}
	return s.normal()
}
