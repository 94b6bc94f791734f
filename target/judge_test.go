package target

import (
	"encoding/json"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/tck"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
)

var (
	full     = flag.Bool("full", false, "put every query to the servers, not a sample")
	seed     = flag.Uint64("seed", 1, "the seed of the samples and the changed tokens")
	verdicts = flag.String("verdicts", "", "a folder that keeps the servers' verdicts between runs")
)

func readLines(t testing.TB, file string) []string {
	t.Helper()
	return slices.DeleteFunc(strings.Split(readFile(t, file), "\n"), func(line string) bool {
		return line == "" || strings.HasPrefix(line, "//")
	})
}

func tckQueries(t *testing.T) []string {
	t.Helper()
	queries := tck.ValidQueries(t)
	for _, s := range tck.Scenarios(t) {
		queries = append(queries, s.Query)
	}
	slices.Sort(queries)
	return slices.Compact(queries)
}

// keywordQueries puts each keyword in each place where a name can stand.
func keywordQueries(t *testing.T) (queries []string) {
	t.Helper()
	words, places, _ := strings.Cut(readFile(t, "testdata/keywords.txt"), "\n\n")
	for place := range strings.Lines(places) {
		for word := range strings.FieldsSeq(words) {
			queries = append(queries, strings.ReplaceAll(strings.TrimSpace(place), "@", word))
		}
	}
	return queries
}

// withOneChange returns a thousand queries made of the given ones, each with one token
// dropped, doubled, or replaced by a token of another.
func withOneChange(given []string) []string {
	valid := slices.DeleteFunc(given, func(query string) bool {
		_, err := parse.Statement(query)
		return err != nil || len(query) > 1000
	})
	r := rand.New(rand.NewPCG(*seed, 0))
	pick := func() (before, token, after string, kind lex.Kind) {
		query := valid[r.IntN(len(valid))]
		tokens := lex.Scan(query)
		at := tokens[1+r.IntN(len(tokens)-2)]
		return query[:at.Start], query[at.Start:at.End], query[at.End:], at.Kind
	}
	var queries []string
	for len(queries) < 1000 {
		before, token, after, kind := pick()
		_, other, _, _ := pick()
		_, similar, _, similarKind := pick()
		for similarKind != kind && kind != lex.Quoted { // these are too rare to wait for
			_, similar, _, similarKind = pick()
		}
		if with := []string{"", token + " " + token, other, similar, similar}[r.IntN(5)]; with != token {
			queries = append(queries, before+" "+with+" "+after)
		}
	}
	return queries
}

func TestTheServersJudge(t *testing.T) {
	for _, corpus := range []struct {
		name    string
		queries func(*testing.T) []string
	}{
		{"own", func(t *testing.T) []string { return readLines(t, syntaxFile) }},
		{"keywords", keywordQueries},
		{"tck", tckQueries},
		{"changed", func(t *testing.T) []string { return withOneChange(tck.ValidQueries(t)) }},
		{"mutated", func(t *testing.T) []string { return withOneChange(readLines(t, syntaxFile)) }},
	} {
		t.Run(corpus.name, func(t *testing.T) {
			neotest.Each(t, func(t *testing.T, server *neotest.Server) {
				queries := corpus.queries(t)
				if !*full {
					rand.New(rand.NewPCG(*seed, 0)).Shuffle(len(queries), func(i, j int) { queries[i], queries[j] = queries[j], queries[i] })
					queries = queries[:100]
				}
				j := newJudge(t, server)
				for _, query := range queries {
					j.try(query)
				}
				t.Logf("%d queries: %v", len(queries), j.counts)
			})
		})
	}
}

type verdict struct {
	Refusal string
	Columns []string
}

type judge struct {
	t           *testing.T
	server      *neotest.Server
	known       map[string]verdict
	counts      map[string]int
	differences []string
}

func newJudge(t *testing.T, server *neotest.Server) *judge {
	t.Helper()
	j := &judge{t: t, server: server, known: map[string]verdict{}, counts: map[string]int{}, differences: readLines(t, "testdata/differences.txt")}
	if *verdicts == "" {
		return j
	}
	file := filepath.Join(*verdicts, string(server.Target)+".json")
	if text, err := os.ReadFile(file); err == nil {
		if err := json.Unmarshal(text, &j.known); err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(func() {
		text, err := json.Marshal(j.known)
		if err = errors.Join(err, os.WriteFile(file, text, 0o644)); err != nil {
			t.Error(err)
		}
	})
	return j
}

func (j *judge) ask(query string) verdict {
	v, ok := j.known[query]
	if ok {
		return v
	}
	result, err := j.server.Explain(query, nil)
	if refusal, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		v.Refusal, _, _ = strings.Cut(refusal.Code+": "+refusal.Msg, "\n")
	} else if err != nil {
		j.t.Fatal(err)
	} else {
		v.Columns = result.Columns
	}
	j.known[query] = v
	return v
}

// notSyntax matches the refusals that need the types of values, the database's
// procedures, indexes and columns, or its edition.
var notSyntax = regexp.MustCompile(`Type mismatch|TypeError|ArithmeticError|ProcedureNotFound|Unknown function '\w+\.|` +
	`index '\w+' does not exist|DatabaseNotFound|composite databases|Cannot use index hint|non-existing column|` +
	`valid option for interpretedPipesFallback`)

func scopeErrors(n ast.Node, server Server) error {
	return scope.Options{Cypher25: server == Cypher25}.Check(n).Err()
}

func (j *judge) try(query string) {
	options := Options{Server: Server(j.server.Target)}
	statement, ours := parse.Statement("EXPLAIN " + query)
	if ours == nil {
		ours = errors.Join(scopeErrors(statement, languageOf(statement, options.Server)), Check(statement, options).Err())
	}
	switch theirs := j.ask(query); {
	case (ours == nil) != (theirs.Refusal == "") && slices.Contains(j.differences, query):
		j.counts["known difference"]++
		return
	case ours == nil && theirs.Refusal == "":
		j.counts["both accept"]++
		j.format(query, theirs)
	case ours != nil && theirs.Refusal != "":
		j.counts["both refuse"]++
	case ours != nil:
		j.t.Errorf("only the server accepts %q: %.200v", query, ours)
	case notSyntax.MatchString(theirs.Refusal):
		j.counts["refused by the server, not for syntax"]++
	default:
		j.t.Errorf("only we accept %q: %.200s", query, theirs.Refusal)
	}
	j.convert(query, options)
}

// convert checks that the server takes what Convert makes of a query that is sound
// apart from what Convert mends.
func (j *judge) convert(query string, options Options) {
	if _, err := parse.Statement(query); err != nil {
		return
	}
	text, err := convertText(j.t, query, options)
	if err != nil || text == query || scopeErrors(mustParse(j.t, text), options.Server) != nil {
		return
	}
	j.counts["converted"]++
	if theirs := j.ask(text); theirs.Refusal != "" && !notSyntax.MatchString(theirs.Refusal) {
		j.t.Errorf("the server refuses %q, made of %q: %.200s", text, query, theirs.Refusal)
	}
}

// format checks that no style renames a column that is named after its text.
func (j *judge) format(query string, before verdict) {
	script := mustParse(j.t, query)
	atRisk := slices.ContainsFunc(slices.Collect(ast.Preorder(script)), func(n ast.Node) bool {
		item, ok := n.(*ast.Item)
		return ok && item.Alias == nil && (!is[*ast.Variable](item.Value) || !lex.IsWord(item.Span().Text()))
	})
	if !atRisk {
		return
	}
	j.counts["formatted"]++
	for _, style := range []func(ast.Node) (string, error){render.Pretty, render.Compact} {
		text, err := style(script)
		if err != nil {
			j.t.Errorf("%q: %v", query, err)
		} else if after := j.ask(text); after.Refusal != "" || !slices.Equal(after.Columns, before.Columns) {
			j.t.Errorf("%q has the columns %q, and %q has %.200q", query, before.Columns, text, after)
		}
	}
}
