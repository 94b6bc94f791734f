package target

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

// A Server is a version of Neo4j, with its language.
type Server string

// The servers.
const (
	// Neo4j5 is Neo4j 5.26, without APOC.
	Neo4j5 Server = "neo4j5"
	// Cypher25 is Cypher 25, as Neo4j 2026.08 has it.
	Cypher25 Server = "cypher25"
)

// Options say what to convert for.
type Options struct {
	// Server is the server that is to run the query. The default is [Neo4j5].
	Server Server
	// ListEquality reads = between a list and a scalar as membership, and <> as its
	// negation, as some other engines do. A node in the list stands for its name
	// property.
	ListEquality bool
}

// Convert returns n as the server takes it, and leaves n alone. The root is usually
// a script or a statement; only those can say CYPHER 25 where they need it.
//
// The error is a [source.Errors] with each place that cannot be converted safely.
func Convert[N ast.Node](n N, o Options) (N, error) {
	converted, findings := convert(n, o)
	if refused := report(slices.DeleteFunc(findings, func(f finding) bool { return f.mended })); refused != nil {
		var none N
		return none, refused
	}
	return converted, nil
}

// Check reports everything that [Convert] would change or refuse, in the order of
// the text. It is an error if the server would refuse it, and else a warning.
func Check(n ast.Node, o Options) source.Errors {
	_, findings := convert(n, o)
	return report(findings)
}

func convert[N ast.Node](n N, o Options) (N, []finding) {
	o.Server = cmp.Or(o.Server, Neo4j5)
	if o.Server != Neo4j5 && o.Server != Cypher25 {
		return n, failures(fmt.Errorf("%q is not a server; use %s or %s", o.Server, Neo4j5, Cypher25))
	}
	// The rules count on a whole tree, in which no node stands twice.
	if _, err := render.Exact(n); err != nil {
		return n, failures(err)
	}
	c := &converter{options: o}
	converted, err := ast.Rewrite(ast.Clone(n), c.enter, c.leave)
	return converted, append(c.findings, failures(err)...)
}

func failures(err error) (findings []finding) {
	for _, e := range source.All(err) {
		findings = append(findings, finding{Error: e})
	}
	return findings
}

func report(findings []finding) source.Errors {
	var errs source.Errors
	for _, f := range findings {
		errs = append(errs, f.Error)
	}
	slices.SortStableFunc(errs, func(a, b *source.Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return errs
}
