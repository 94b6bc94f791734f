package shell

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
	"github.com/cypherkit/cypherkit/target"
)

// Name is the key under which a response has the rows of all of a script's statements.
const Name = "rows"

// Options limit a script, as those of [parse.Options] do.
type Options struct {
	MaxBytes, MaxDepth int
}

// A Dialect takes Cypher for a request, and the request's variables for its parameters.
// It converts the statements if the request names a target, and else leaves them as
// they are. Of cypher-shell's commands it takes :param, and :begin and :commit around
// the whole script.
//
// A variable may be any Go value that stands for null, a boolean, a number, a string, a
// list or a map; a struct is a map. Bytes, times and points are refused.
//
// A :param whose value JSON cannot carry, such as date('2024-01-01'), is not among a
// statement's Params: its expression is written where the statement reads it.
type Dialect struct {
	options Options
}

// New returns the dialect of plain Cypher.
func New(options Options) *Dialect { return &Dialect{options} }

// Translate returns the statements of the script, each with the parameters that it reads.
func (d *Dialect) Translate(request frontends.Request) (*frontends.Translation, error) {
	if !slices.Contains([]frontends.Target{"", frontends.Neo4j5, frontends.Cypher25}, request.Target) {
		return nil, source.Errorf(source.Span{}, "plain Cypher has no target %q; use %s or %s", request.Target, frontends.Neo4j5, frontends.Cypher25)
	}
	parser := parse.Options{Name: request.Name, MaxBytes: d.options.MaxBytes, MaxDepth: d.options.MaxDepth}
	script, err := parser.Script(request.Text)
	if err != nil {
		return nil, err
	}
	start := source.NewFile(request.Name, request.Text).Span(0, 0)
	if request.Operation != "" {
		return nil, source.Errorf(start, "Cypher has no operations to pick %q from", request.Operation)
	}
	r := reader{parser: parser, params: newParameters(request.Variables, len(request.Text))}
	for _, item := range script.Items {
		if err := r.take(item); err != nil {
			return nil, err
		}
	}
	switch {
	case r.begun != nil && !r.committed:
		return nil, source.Errorf(r.begun.Span(), "this transaction has no :commit")
	case len(r.statements) == 0:
		return nil, source.Errorf(start, "there is no statement")
	case request.Target != "":
		if r.statements, err = Convert(r.statements, request.Target); err != nil {
			return nil, err
		}
	}
	return &frontends.Translation{Statements: r.statements}, nil
}

// Convert returns the statements as a server takes them: [frontends.Neo4j5] or
// [frontends.Cypher25]. It is how the output of a reference target is run.
func Convert(statements []frontends.Statement, to frontends.Target) ([]frontends.Statement, error) {
	converted := slices.Clone(statements)
	for i := range converted {
		s := &converted[i]
		var err error
		if s.Tree == nil {
			if s.Tree, err = parse.Statement(s.Cypher); err != nil {
				return nil, err
			}
		}
		if s.Tree, err = target.Convert(s.Tree, target.Options{Server: target.Server(to)}); err != nil {
			return nil, err
		}
		if s.Cypher, err = text(s.Tree); err != nil {
			return nil, err
		}
	}
	return converted, nil
}

func text(s *ast.Statement) (string, error) {
	exact, err := render.Exact(s)
	return strings.TrimSpace(exact), err
}

// A reader goes through a script in order.
type reader struct {
	parser     parse.Options
	params     *parameters
	statements []frontends.Statement
	begun      *ast.ShellCommand
	committed  bool
}

func (r *reader) take(item ast.ScriptItem) error {
	if r.committed {
		return source.Errorf(item.Span(), "nothing can follow :commit, as a script runs in one transaction")
	}
	if command, ok := item.(*ast.ShellCommand); ok {
		return r.command(command)
	}
	s := frontends.Statement{Name: Name, Shape: frontends.Rows}
	var err error
	if s.Tree, err = r.params.inline(item.(*ast.Statement)); err != nil {
		return err
	}
	if s.Params, err = r.params.supply(s.Tree); err != nil {
		return err
	}
	s.Cypher, err = text(s.Tree)
	r.statements = append(r.statements, s)
	return err
}
