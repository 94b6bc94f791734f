package eval_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

// <p> is a pattern, <t> one term of it, and <c> an item of a class.
var regexpGrammar = grammar{
	"<p>": {
		[]string{"<t>", "<t>*", "<t>+", "<t><t>"},
		[]string{
			"<p><p>", "<p>|<p>", "(?i)<p>", "(?iu)<p>", "(?iu)<t><t>", "(?s)<p>", "(?m)<p>", "(?d)<p>", "(?x) <p>", "^<p>$",
			"(?iu)ß<p>", "(?iu)<t>ß<p>", "<t>?<p>", "<t>{1,2}", "<t>*?.*",
		},
	},
	"<t>": {
		strings.Fields(`a b A k é É ı İ s ß ẞ σ ǅ µ 😀 . . \w \W \s \S \d \h \v \R \n \. \x41 \u00e9 \Qa.\E
			\p{L} \p{Lu} \P{Ll} \p{IsGreek} \p{Lower} \p{Punct} \b \B $ ^ \Z ] } -`),
		[]string{"(<p>)", "(?:<p>)", "(?i:<p>)", "(?iu:<p>)", "(?-i:<p>)", "[<c>]", "[<c><c>]", "[^<c><c>]", "[<c><c>&&[^<c>]]"},
	},
	"<c>": {strings.Fields(`a K é ß ẞ ς ÿ µ a-z A-Z À-ÿ ſ-ſ α-ω \w \S \p{Lu} \- - . ^ \n \]`), []string{"[<c>]", "[^<c>]", "<c><c>"}},
}

var regexpTexts = []string{
	"", "a", "A", "b", "k", "K", "\u212a", "é", "É", "i", "İ", "ſ", "S", "ß", "ẞ", "aẞ", "ßa", "Σ", "ς", "Ǆ", "Μ", "Ÿ",
	"ab", "aB", "a.", "1", " ", "-", "]", "\n", "\r", "a\n", "\r\n", "a\nb", "\u0085", "😀",
}

// A trial is a pattern and a text.
type trial struct{ pattern, text string }

// compareMatches returns the number of trials that eval did not refuse. If the server
// fails, eval must fail on each.
func compareMatches(t *testing.T, server *neotest.Server, trials []trial) (compared int) {
	t.Helper()
	matches, err := eval.Compile(mustParse(t, "text =~ pattern"))
	if err != nil {
		t.Fatal(err)
	}
	var rows []any
	for _, c := range trials {
		rows = append(rows, map[string]any{"text": c.text, "pattern": c.pattern})
	}
	result, serverErr := server.Try(t, "UNWIND $rows AS row RETURN row.text =~ row.pattern", map[string]any{"rows": rows})
	for i, c := range trials {
		got, err := matches.Value(eval.Env{Variables: rows[i].(map[string]any)})
		if err != nil && strings.Contains(err.Error(), "Go's engine") {
			continue
		}
		if compared++; (err == nil) != (serverErr == nil) || err == nil && got != result.Rows[i][0] {
			t.Errorf("%+q =~ %+q: eval gives %v, %v; the server does not (%v)", c.text, c.pattern, got, err, serverErr)
		}
	}
	return compared
}

func wantMostCompared(t *testing.T, compared, total int) {
	t.Helper()
	if t.Logf("compared %d of %d matches", compared, total); compared < total*8/10 {
		t.Error("too many were refused")
	}
}

func TestRandomPatternsOnTheServers(t *testing.T) {
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		compared := 0
		for _, pattern := range regexpGrammar.sample(*expressions, "<p>") {
			var trials []trial
			for _, text := range regexpTexts {
				trials = append(trials, trial{pattern, text})
			}
			compared += compareMatches(t, server, trials)
		}
		wantMostCompared(t, compared, *expressions*len(regexpTexts))
	})
}

// Java folds case in one way for a character alone, in another for a run of them, and in
// two more in a class.
func TestEveryCasedLetterOnTheServers(t *testing.T) {
	var trials []trial
	for r := range unicode.MaxRune {
		others := []rune{unicode.ToUpper(r), unicode.ToLower(r)}
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			others = append(others, other)
		}
		slices.Sort(others)
		for _, other := range slices.Compact(others) {
			if other == r {
				continue
			}
			for _, form := range []string{"(?iu)-(%c)", "(?iu)-%c", "(?iu)-[%c]", "(?iu)-[%c-%[1]c]"} {
				trials = append(trials, trial{fmt.Sprintf(form, r), "-" + string(other)}, trial{fmt.Sprintf(form, other), "-" + string(r)})
			}
		}
	}
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		wantMostCompared(t, compareMatches(t, server, trials), len(trials))
	})
}
