package main

import (
	"go/scanner"
	"go/token"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/grammar"
)

func TestEveryClauseIsTakenForCypher(t *testing.T) {
	text, err := os.ReadFile("../../internal/grammar/words.go")
	if err != nil {
		t.Fatal(err)
	}
	var words scanner.Scanner
	words.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	clauses := 0
	for _, kind, literal := words.Scan(); kind != token.EOF; _, kind, literal = words.Scan() {
		word, _ := strconv.Unquote(literal)
		if !grammar.StartsClause(word) {
			continue
		}
		clauses++
		for _, request := range []string{word + " with a mistake", strings.ToLower(word) + " with a mistake"} {
			if got := detectDialect(request, false); got != cypherDialect {
				t.Errorf("%s: got %s", request, got)
			}
		}
	}
	if clauses < 20 {
		t.Errorf("only %d keywords start a clause", clauses)
	}
}

func TestKeywordOrLabel(t *testing.T) {
	for want, requests := range map[string][]string{
		cypherDialect: {
			"FOR x IN [1] RETURN x", "FILTER x > 1", "filter true return 1", "WHEN true THEN RETURN 1", "when true then return 1",
			"TERMINATE TRANSACTIONS 'a'", "FINISH", "finish", "ORDER BY 1 RETURN 1", "DEFINE FUNCTION f() = 1 RETURN f()",
			"USING PERIODIC COMMIT LOAD CSV FROM 'a' AS r CREATE ()", "GRANT ROLE a TO b", "alter user a set status active", "START DATABASE a",
			"DROP INDEX i", "CYPHER 25 RETURN 1", "EXPLAIN RETURN 1", "Match (n) Return n", "Return 1", "match (n:Person)", "MATCH(n) RETRN n",
			"\n\t return 1", "// a\nRETURN 1", "; RETURN 1", "{ MATCH (n:A) RETURN n } UNION { MATCH (n:B) RETURN n }", "{ RETURN 1 }",
			"RETURN '" + strings.Repeat("é", 200) + "'",
		},
		searchDialect: {
			"Filter size>2", "Order", "Finish", "Return amount>5", "order status:open", "order customer.name:Ann", "grant amount>5",
			"start city:Oslo", "Order status:", "FORM a:1", "FOR_SALE a:1", "foré a:1", "USING a:1", "`MATCH` a:1", "PERSON a:1", "",
		},
		matchDialect:  {"{ RETURN { a } }"},
		filterDialect: {"{ finish }", "{ match(id: x) }"},
	} {
		for _, request := range requests {
			if got := detectDialect(request, false); got != want {
				t.Errorf("%s: got %s, want %s", request, got, want)
			}
		}
	}
}
